/** One board's output lines: sends only what has changed, and all the changes of one moment together. */
import type { Levels } from './device.ts';
import type { Line, Terminal } from './wiring/model.ts';

export class Outputs {
  readonly #sent = new Map<string, number | undefined>();
  readonly #waiting = new Map<string, number>();
  readonly #lines: ReadonlyMap<string, Line>;
  readonly #send: (outputs: Levels) => void;

  constructor(lines: ReadonlyMap<string, Line>, send: (outputs: Levels) => void) {
    this.#lines = lines;
    this.#send = send;
  }

  reaches({ line }: Terminal): boolean {
    return this.#sent.has(line);
  }

  /** The line is within reach, at its safe level. */
  gain(line: string): void {
    this.#sent.set(line, this.#lines.get(line)?.safe);
  }

  /** What is set while a line is out of reach is dropped, never kept for later. */
  lose(line: string): void {
    this.#sent.delete(line);
    this.#waiting.delete(line);
  }

  activate(terminal: Terminal, active: boolean): void {
    this.set(terminal, Number(active !== terminal.activeLow));
  }

  set(terminal: Terminal, level: number): void {
    if (!this.reaches(terminal)) return;
    if (this.#waiting.size === 0) queueMicrotask(() => this.flush());
    this.#waiting.set(terminal.line, level);
  }

  /** For letting go of a board: lines with no safe level stay as they are. */
  makeSafe(): void {
    for (const { name, safe } of this.#lines.values()) {
      if (safe !== undefined && this.#sent.has(name)) this.#waiting.set(name, safe);
    }
    this.flush();
  }

  flush(): void {
    const changes = new Map([...this.#waiting].filter(([line, level]) => this.#sent.get(line) !== level));
    this.#waiting.clear();
    for (const [line, level] of changes) this.#sent.set(line, level);
    if (changes.size > 0) this.#send(changes);
  }
}
