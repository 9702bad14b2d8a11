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

export class Repeaters {
  /** When a countdown next changes its figure. */
  nextMinuteMs = Number.POSITIVE_INFINITY;
  readonly #circuit: Circuit;
  /** All outputs' choices end to end, each output's `otherwise` last, with the message that each one sends. */
  readonly #contacts: Int32Array;
  readonly #messages: Message[] = [];
  /** By output: where its choices start, and which one it last sent. */
  readonly #firsts: Int32Array;
  readonly #chosen: Int32Array;
  /** What each countdown last sent; it may be a figure, which is none of its choices. */
  readonly #counted = new Map<number, Message>();
  readonly #stale: number[] = [];
  readonly #ordered: Message[] = [];

  constructor(circuit: Circuit) {
    const contacts: Contact[] = [];
    this.#circuit = circuit;
    this.#firsts = Int32Array.from(circuit.outputs, ({ kind, id, choices, otherwise, countdown }, output) => {
      const first = contacts.length;
      for (const [word, when] of [...choices, [otherwise, ALWAYS] as const]) {
        contacts.push(when);
        this.#messages.push({ kind, id, channel: 'state', word });
      }
      if (countdown !== undefined) this.#counted.set(output, { kind, id, channel: 'state', word: otherwise });
      return first;
    });
    this.#contacts = Int32Array.from(contacts);
    this.#chosen = Int32Array.from(
      circuit.outputs,
      ({ choices }, output) => (this.#firsts[output] ?? 0) + choices.length,
    );
  }

  /** The last state of an output, by its number. */
  stateOf(output: number): Message | undefined {
    return this.#counted.get(output) ?? this.#messages[this.#chosen[output] ?? -1];
  }

  /** An order is caught in its own pass, since it lasts no longer. A state is read once the sticks have settled. */
  notice(watch: number, machine: Machine): void {
    if (watch < this.#firsts.length) {
      this.#stale.push(watch);
      return;
    }
    const order = this.#circuit.orders[watch - this.#firsts.length];
    if (!order) this.nextMinuteMs = Number.NEGATIVE_INFINITY;
    else if (machine.isClosed(order.when))
      this.#ordered.push({ kind: order.kind, id: order.id, channel: 'order', word: order.word });
  }

  /** Adds what changed: states first, so that no order goes before its own `moving`. */
  collect(machine: Machine, nowMs: number, changes: Message[]): void {
    const stale = this.#stale;
    for (let output = stale.pop(); output !== undefined; output = stale.pop()) {
      const choice = this.#choose(output, machine);
      if (choice === this.#chosen[output]) continue;
      this.#chosen[output] = choice;
      const message = this.#messages[choice];
      if (message) changes.push(message);
    }
    if (this.#ordered.length > 0) changes.push(...this.#ordered.splice(0));
    if (nowMs >= this.nextMinuteMs) this.#count(machine, nowMs, changes);
  }

  #choose(output: number, machine: Machine): number {
    let choice = this.#firsts[output] ?? 0;
    while (!machine.isClosed(this.#contacts[choice] ?? ALWAYS)) choice++;
    return choice;
  }

  #count(machine: Machine, nowMs: number, changes: Message[]): void {
    this.nextMinuteMs = Number.POSITIVE_INFINITY;
    for (const [output, last] of this.#counted) {
      const dueMs = machine.timetable.dueMs(nodeOf(this.#circuit.outputs[output]?.countdown ?? 0));
      let word = this.#messages[this.#choose(output, machine)]?.word ?? last.word;
      if (dueMs !== undefined) {
        const minutes = Math.max(1, Math.ceil((dueMs - nowMs) / MINUTE_MS));
        this.nextMinuteMs = Math.min(this.nextMinuteMs, dueMs - (minutes - 1) * MINUTE_MS);
        word = String(minutes);
      }
      if (word === last.word) continue;
      const message = { ...last, word };
      this.#counted.set(output, message);
      changes.push(message);
    }
  }
}
