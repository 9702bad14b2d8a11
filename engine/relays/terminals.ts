/** Where the field's reports meet the machine: each lifts the input of its word, and drops the one that was up. */
import type { Report } from './circuit.ts';
import type { Machine } from './machine.ts';

const NO_PIN = -1;

/** The reports of one kind, which all come on one channel and share their words. */
export interface Strip {
  readonly channel: Report['channel'];
  readonly words: readonly string[];
  /** By id. A terminal is a place in the list of pins. */
  readonly terminals: Map<string, number>;
}

export class Terminals {
  readonly #strips = new Map<string, Strip>();
  /** For each terminal, the pin that its last report lifted, and then the pin of each of its strip's words. */
  readonly #pins: Int32Array;
  readonly #machine: Machine;

  constructor(reports: readonly Report[], machine: Machine) {
    const pins: number[] = [];
    for (const { kind, id, channel, inputs } of reports) {
      const strip = this.#strips.get(kind) ?? { channel, words: [...inputs.keys()], terminals: new Map() };
      if ([...inputs.keys()].join() !== strip.words.join()) throw new Error(`${kind} ${id} has words of its own`);
      this.#strips.set(kind, strip);
      strip.terminals.set(id, pins.length);
      pins.push(NO_PIN, ...[...inputs.values()].map((input) => machine.pinOf(input)));
    }
    this.#pins = Int32Array.from(pins);
    this.#machine = machine;
  }

  stripOf(kind: string): Strip | undefined {
    return this.#strips.get(kind);
  }

  /** `word` is a place among the strip's words; one below zero means unknown. */
  hear(terminal: number, word: number): void {
    const pins = this.#pins;
    const was = pins[terminal] ?? NO_PIN;
    const pin = word < 0 ? NO_PIN : (pins[terminal + 1 + word] ?? NO_PIN);
    if (pin === was) return;
    if (pin !== NO_PIN) this.#machine.close(pin);
    if (was !== NO_PIN) this.#machine.close(was ^ 1);
    pins[terminal] = pin;
  }

  /** For all but a live report, which has its strip at hand. A thing that does not report is passed over. */
  tell(kind: string, id: string, word: string): void {
    const strip = this.#strips.get(kind);
    const terminal = strip?.terminals.get(id);
    if (strip && terminal !== undefined) this.hear(terminal, strip.words.indexOf(word));
  }
}
