/** Turns what the machine's passes changed into states and orders. */
import type { Message } from '../topics/message.ts';
import { ALWAYS, type Circuit, type Contact, nodeOf } from './circuit.ts';
import type { Machine } from './machine.ts';

const MINUTE_MS = 60_000;

/** The watches that a machine must keep for these repeaters: each output's, then each order's, then the countdowns'. */
export function watchesOf({ nodes, outputs, orders }: Circuit): Contact[][] {
  const countdowns = outputs.flatMap(({ countdown, choices }) => {
    const timer = nodes[nodeOf(countdown ?? 0)];
    return timer?.type === 'timer' ? [timer.coil, ...choices.map(([, when]) => when)] : [];
  });
  return [
    ...outputs.map(({ choices, countdown }) => (countdown === undefined ? choices.map(([, when]) => when) : [])),
    ...orders.map(({ when }) => [when]),
    countdowns,
  ];
}

/** Hears each changed state by its place in the list of all states, which spares a search by kind and id. */
export type StateListener = (output: number, word: string) => void;

export class Repeaters {
  listener: StateListener | undefined;
  /** When a countdown next changes its figure. */
  nextMinuteMs = Number.POSITIVE_INFINITY;
  readonly #circuit: Circuit;
  readonly #machine: Machine;
  /** All outputs' choices end to end, each output's `otherwise` last, with the message that each one sends. */
  readonly #pins: Int32Array;
  readonly #messages: Message[] = [];
  readonly #words: string[];
  /** Two numbers an output: where its choices start, and which one it last sent. */
  readonly #places: Int32Array;
  /** What each countdown last sent; it may be a figure, which is none of its choices. */
  readonly #counted = new Map<number, Message>();
  readonly #stale: number[] = [];
  readonly #ordered: Message[] = [];

  constructor(circuit: Circuit, machine: Machine) {
    const pins: number[] = [];
    this.#circuit = circuit;
    this.#machine = machine;
    const places = circuit.outputs.flatMap(({ kind, id, choices, otherwise, countdown }, output) => {
      for (const [word, when] of [...choices, [otherwise, ALWAYS] as const]) {
        pins.push(machine.pinOf(when));
        this.#messages.push({ kind, id, channel: 'state', word });
      }
      if (countdown !== undefined) this.#counted.set(output, { kind, id, channel: 'state', word: otherwise });
      return [pins.length - 1 - choices.length, pins.length - 1];
    });
    this.#words = this.#messages.map(({ word }) => word);
    this.#pins = Int32Array.from(pins);
    this.#places = Int32Array.from(places);
  }

  /** The last state of an output, by its number. */
  stateOf(output: number): Message | undefined {
    return this.#counted.get(output) ?? this.#messages[this.#places[2 * output + 1] ?? -1];
  }

  /** An order is caught in its own pass, since it lasts no longer. A state is read once the sticks have settled. */
  notice(watch: number): void {
    if (watch < this.#circuit.outputs.length) {
      this.#stale.push(watch);
      return;
    }
    const order = this.#circuit.orders[watch - this.#circuit.outputs.length];
    if (!order) this.nextMinuteMs = Number.NEGATIVE_INFINITY;
    else if (this.#machine.isClosed(order.when))
      this.#ordered.push({ kind: order.kind, id: order.id, channel: 'order', word: order.word });
  }

  /** Adds what changed: states first, so that no order goes before its own `moving`. */
  collect(nowMs: number, changes: Message[]): void {
    const stale = this.#stale;
    for (let output = stale.pop(); output !== undefined; output = stale.pop()) {
      const choice = this.#choose(output);
      if (choice === this.#places[2 * output + 1]) continue;
      this.#places[2 * output + 1] = choice;
      const message = this.#messages[choice];
      if (message !== undefined) changes.push(message);
      this.listener?.(output, this.#words[choice] ?? '');
    }
    if (this.#ordered.length > 0) changes.push(...this.#ordered.splice(0));
    if (nowMs >= this.nextMinuteMs) this.#count(nowMs, changes);
  }

  #choose(output: number): number {
    return this.#machine.firstClosed(this.#pins, this.#places[2 * output] ?? 0);
  }

  #count(nowMs: number, changes: Message[]): void {
    this.nextMinuteMs = Number.POSITIVE_INFINITY;
    for (const [output, last] of this.#counted) {
      const dueMs = this.#machine.timetable.dueMs(nodeOf(this.#circuit.outputs[output]?.countdown ?? 0));
      let word = this.#messages[this.#choose(output)]?.word ?? last.word;
      if (dueMs !== undefined) {
        const minutes = Math.max(1, Math.ceil((dueMs - nowMs) / MINUTE_MS));
        this.nextMinuteMs = Math.min(this.nextMinuteMs, dueMs - (minutes - 1) * MINUTE_MS);
        word = String(minutes);
      }
      if (word === last.word) continue;
      const message = { ...last, word };
      this.#counted.set(output, message);
      this.listener?.(output, word);
      changes.push(message);
    }
  }
}
