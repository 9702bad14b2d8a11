/** Tells the simulator's own reports, as the broker hands them back, from anyone else's. */
import { append } from '../../engine/plant/multimap.ts';
import type { Message } from '../../engine/topics/message.ts';

export class Echoes {
  readonly #awaited = new Map<string, string[]>();

  expect({ kind, id, word }: Message): void {
    append(this.#awaited, `${kind}/${id}`, word);
  }

  /** A broker keeps the order of one client's messages on one topic. */
  isEcho({ kind, id, word }: Message): boolean {
    const words = this.#awaited.get(`${kind}/${id}`);
    return words?.[0] === word && words.shift() === word;
  }

  /** Those that were on their way when the connection ended will not come. */
  forget(): void {
    this.#awaited.clear();
  }
}
