/** Writes everything that passes in a simulated run to a file, a line each, in the topics' own words. */
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { doingOf, sectionsUnder } from '../../engine/simulation/trains/doing.ts';
import type { Train } from '../../engine/simulation/trains/train.ts';
import type { Message, Refusal } from '../../engine/topics/message.ts';
import { messageOf, UserError } from '../config/errors.ts';
import { timeOf } from './report.ts';

export class Trace {
  readonly #file: string;
  readonly #descriptor: number;
  readonly #told = new WeakMap<Train, string>();
  #lines: string[] = [];

  constructor(file: string) {
    this.#file = file;
    if (/\.(ya?ml|csv)$/i.test(file))
      throw new UserError(`a trace would overwrite ${file}; name a file such as trace.txt`);
    this.#descriptor = this.#writing(() => openSync(file, 'w'));
  }

  note(atMs: number, words: string): void {
    this.#lines.push(`${timeOf(atMs)} ${words}\n`);
  }

  message(atMs: number, it: Message | Refusal): void {
    const subject = `${it.kind} ${it.id}`;
    this.note(
      atMs,
      'reason' in it ? `refused ${subject} ${it.control}: ${it.reason}` : `${it.channel} ${subject} ${it.word}`,
    );
  }

  train(atMs: number, train: Train): void {
    const words = train.phase === 'gone' ? 'gone' : `${doingOf(train)}, on ${sectionsUnder(train).join(' ')}`;
    if (this.#told.get(train) !== words) this.note(atMs, `train ${train.id} is ${words}`);
    this.#told.set(train, words);
  }

  flush(): void {
    this.#writing(() => writeFileSync(this.#descriptor, this.#lines.join('')));
    this.#lines = [];
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  #writing<T>(write: () => T): T {
    try {
      return write();
    } catch (error) {
      throw new UserError(`cannot write the trace to ${this.#file}: ${messageOf(error)}`);
    }
  }
}
