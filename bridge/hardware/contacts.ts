/** Turns the bouncing levels of one board's inputs into steady words, and tells a move from a discovery. */
import type { Cancel, Clock } from './clock.ts';
import type { Levels } from './device.ts';
import type { Input, Terminal, Wire } from './wiring/model.ts';
import { LEAST_STEP } from './wiring/pins.ts';

/** `moved` only where it was seen to leave another word. Whatever is first seen after a blind spell is `found`. */
export type Sighting = 'moved' | 'found' | 'blind';

const WIDEST_LADDER_WINDOW = 60;

interface Watch {
  readonly input: Input;
  /** What is believed; nothing while blind. */
  word?: string;
  /** The last word other than `unknown`. */
  last?: string;
  pending?: { readonly word: string; readonly cancel: Cancel };
}

export class Contacts {
  readonly #watches: Map<Input, Watch>;
  readonly #onLine = new Map<string, Watch[]>();
  readonly #windows = new Map<Terminal, number>();
  #levels = new Map<string, number>();
  readonly #clock: Clock;
  readonly #tell: (input: Input, word: string, sighting: Sighting) => void;

  constructor(wires: readonly Wire[], clock: Clock, tell: (input: Input, word: string, sighting: Sighting) => void) {
    this.#clock = clock;
    this.#tell = tell;
    const inputs = wires.filter((wire) => wire.type === 'input');
    this.#watches = new Map(inputs.map((input) => [input, { input }]));
    for (const watch of this.#watches.values()) {
      for (const line of new Set(watch.input.terminals.map((terminal) => terminal.line))) {
        this.#onLine.set(line, [...(this.#onLine.get(line) ?? []), watch]);
      }
    }
    const steps = inputs.flatMap(({ terminals }) => terminals).filter(({ reading }) => reading !== undefined);
    for (const step of steps) {
      const others = steps.filter((other) => other !== step && other.line === step.line);
      const gaps = others.map(({ reading = 0 }) => Math.abs(reading - (step.reading ?? 0)));
      this.#windows.set(step, Math.min(WIDEST_LADDER_WINDOW, Math.max(LEAST_STEP, Math.min(...gaps)) * 0.4));
    }
  }

  get inputs(): Iterable<Input> {
    return this.#watches.keys();
  }

  /** Nothing while one of its lines cannot be read. */
  wordOf(input: Input): string | undefined {
    return this.#watches.get(input)?.word;
  }

  /** Whether a lever has reached a position that is not yet believed. */
  get leverSettling(): boolean {
    return [...this.#watches.values()].some(
      ({ input, pending }) => input.kind === 'lever' && pending && pending.word !== 'unknown',
    );
  }

  /** Starts afresh from these levels; with none, every input is blind. */
  reset(levels: Levels = new Map()): void {
    this.#levels = new Map();
    for (const watch of this.#watches.values()) this.#look(watch);
    this.#levels = new Map(levels);
    for (const watch of this.#watches.values()) this.#look(watch);
  }

  change(line: string, level: number | undefined): void {
    if (level === undefined) this.#levels.delete(line);
    else this.#levels.set(line, level);
    for (const watch of this.#onLine.get(line) ?? []) this.#look(watch);
  }

  #isClosed(terminal: Terminal): boolean {
    const level = this.#levels.get(terminal.line) ?? 0;
    if (terminal.reading === undefined) return (level === 0) === terminal.activeLow;
    return Math.abs(level - terminal.reading) <= (this.#windows.get(terminal) ?? 0);
  }

  #read({ terminals, closed, open }: Input): string | undefined {
    if (!terminals.every(({ line }) => this.#levels.has(line))) return undefined;
    const roles = terminals.filter((terminal) => this.#isClosed(terminal)).map(({ role }) => role);
    const role = roles.includes('hand') ? 'hand' : roles[0];
    if (role === undefined) return open;
    return role === 'hand' || roles.length === 1 ? closed[role] : 'unknown';
  }

  #look(watch: Watch): void {
    const word = this.#read(watch.input);
    if (word !== undefined && word === watch.pending?.word) return;
    watch.pending?.cancel();
    watch.pending = undefined;
    if (word === watch.word) return;
    const steadyMs = word === undefined ? 0 : watch.input.steadyMs[word];
    if (word === undefined || !steadyMs) this.#believe(watch, word);
    else watch.pending = { word, cancel: this.#clock.after(steadyMs, () => this.#believe(watch, word)) };
  }

  #believe(watch: Watch, word: string | undefined): void {
    const moved = watch.last !== undefined && word !== watch.last && word !== 'unknown';
    watch.pending = undefined;
    watch.word = word;
    if (word !== 'unknown') watch.last = word;
    this.#tell(watch.input, word ?? 'unknown', word === undefined ? 'blind' : moved ? 'moved' : 'found');
  }
}
