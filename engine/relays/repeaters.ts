/** Turns what the machine's passes changed into states and orders. */
import type { Message } from '../topics/message.ts';
import type { Watch } from './cells.ts';
import { type Circuit, nodeOf } from './circuit.ts';
import type { Machine } from './machine.ts';

const MINUTE_MS = 60_000;

/** A watch's number is `32 * place + choice`. The places are each output's, then each order's, then the countdowns'. */
const CHOICE_BITS = 5;
const MOST_CHOICES = 30;

/** The watches that a machine must keep for these repeaters. */
export function watchesOf({ nodes, outputs, orders }: Circuit): Watch[] {
  const countdowns = outputs.flatMap(({ countdown, choices }) => {
    const timer = nodes[nodeOf(countdown ?? 0)];
    return timer?.type === 'timer' ? [timer.coil, ...choices.map(([, when]) => when)] : [];
  });
  const places = [
    ...outputs.map(({ choices, countdown }) => (countdown === undefined ? choices.map(([, when]) => when) : [])),
    ...orders.map(({ when }) => [when]),
  ];
  return [
    ...places.flatMap((contacts, place) =>
      contacts.map((contact, at) => ({ number: (place << CHOICE_BITS) + at, contact })),
    ),
    ...countdowns.map((contact) => ({ number: places.length << CHOICE_BITS, contact })),
  ];
}

/** Hears each changed state by its place in the list of all states, which spares a search by kind and id. */
export type StateListener = (output: number, word: string) => void;

/** An output's numbers: a bit for each choice that is closed, the choice last sent, and where its messages and words start. */
const CLOSED = 0;
const SENT = 1;
const MESSAGES = 2;
const WORDS = 3;
const STRIDE = 4;

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

export class Repeaters {
  listener: StateListener | undefined;
  /** When a countdown next changes its figure. */
  nextMinuteMs = Number.POSITIVE_INFINITY;
  readonly #circuit: Circuit;
  readonly #machine: Machine;
  /** All outputs' choices end to end, each output's `otherwise` last. */
  readonly #messages: Message[] = [];
  /** Their words again, but shared by outputs that are alike, so that they stay in the processor's cache. */
  readonly #words: string[] = [];
  readonly #outputs: Int32Array;
  readonly #outputCount: number;
  /** What each countdown last sent; it may be a figure, which is none of its choices. */
  readonly #counted = new Map<number, Message>();
  readonly #ordered: Message[] = [];

  constructor(circuit: Circuit, machine: Machine) {
    this.#circuit = circuit;
    this.#machine = machine;
    this.#outputCount = circuit.outputs.length;
    this.#outputs = new Int32Array(STRIDE * this.#outputCount);
    const wordsAt = new Map<string, number>();
    for (const [output, { kind, id, choices, otherwise, countdown }] of circuit.outputs.entries()) {
      if (choices.length > MOST_CHOICES) throw new Error(`${kind} ${id} has too many states`);
      const words = [...choices.map(([word]) => word), otherwise];
      const alike = JSON.stringify(words);
      const wordsStart = wordsAt.get(alike) ?? this.#words.push(...words) - words.length;
      wordsAt.set(alike, wordsStart);
      this.#outputs.set([1 << choices.length, choices.length, this.#messages.length, wordsStart], STRIDE * output);
      for (const word of words) this.#messages.push({ kind, id, channel: 'state', word });
      if (countdown !== undefined) this.#counted.set(output, { kind, id, channel: 'state', word: otherwise });
    }
  }

  /** The last state of an output, by its number. */
  stateOf(output: number): Message | undefined {
    const at = STRIDE * output;
    return (
      this.#counted.get(output) ?? this.#messages[(this.#outputs[at + MESSAGES] ?? 0) + (this.#outputs[at + SENT] ?? 0)]
    );
  }

  /** Adds what changed: states first, so that no order goes before its own `moving`. */
  collect(nowMs: number, changes: Message[]): void {
    const { sightings, sightingCount } = this.#machine;
    const outputs = this.#outputs;
    this.#machine.sightingCount = 0;
    for (let next = 0; next < sightingCount; next++) this.#notice(sightings[next] ?? 0);
    for (let next = sightingCount - 1; next >= 0; next--) {
      const output = (sightings[next] ?? 0) >> (CHOICE_BITS + 1);
      if (output >= this.#outputCount) continue;
      const at = STRIDE * output;
      const choice = lowestBit(outputs[at + CLOSED] ?? 1);
      if (choice === outputs[at + SENT]) continue;
      outputs[at + SENT] = choice;
      const message = this.#messages[(outputs[at + MESSAGES] ?? 0) + choice];
      if (message !== undefined) changes.push(message);
      this.listener?.(output, this.#words[(outputs[at + WORDS] ?? 0) + choice] ?? '');
    }
    if (this.#ordered.length > 0) changes.push(...this.#ordered.splice(0));
    if (nowMs >= this.nextMinuteMs) this.#count(nowMs, changes);
  }

  /** An order counts in any pass, since it lasts no longer than one. A state is what the last pass left. */
  #notice(sighting: number): void {
    const place = sighting >> (CHOICE_BITS + 1);
    const closed = (sighting & 1) === 0;
    if (place < this.#outputCount) {
      const at = STRIDE * place + CLOSED;
      const bit = 1 << ((sighting >> 1) - (place << CHOICE_BITS));
      const were = this.#outputs[at] ?? 0;
      this.#outputs[at] = closed ? were | bit : were & ~bit;
      return;
    }
    const order = this.#circuit.orders[place - this.#outputCount];
    if (!order) this.nextMinuteMs = Number.NEGATIVE_INFINITY;
    else if (closed) this.#ordered.push({ kind: order.kind, id: order.id, channel: 'order', word: order.word });
  }

  #count(nowMs: number, changes: Message[]): void {
    this.nextMinuteMs = Number.POSITIVE_INFINITY;
    for (const [output, last] of this.#counted) {
      const { choices = [], otherwise = last.word, countdown = 0 } = this.#circuit.outputs[output] ?? {};
      const dueMs = this.#machine.dueMs(nodeOf(countdown));
      let word = choices.find(([, when]) => this.#machine.isClosed(when))?.[0] ?? otherwise;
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
