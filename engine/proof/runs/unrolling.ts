/** Every run of a few events from a known state, as one formula. It only ever finds runs; it proves nothing. */
import { indexBy } from '../../plant/multimap.ts';
import type { Report } from '../../relays/circuit.ts';
import { type Bit, cellOf, FALSE, Logic, not, TRUE, through } from '../logic.ts';
import type { Model } from '../model.ts';
import type { Evaluation } from './evaluation.ts';
import { durationMsOf, type Event, forgottenBy, pulsesOf } from './events.ts';

/** Enough for an event and its settling, in all but rare cases; a run that is found is checked by playing it. */
const PASSES_AN_EVENT = 5;

export interface Turn {
  /** At most one is true. */
  readonly taken: ReadonlyMap<Event, Bit>;
  /** The model's bit is true in some pass of the turn. */
  ever(bit: Bit): Bit;
  /** It is true once the turn has settled. */
  settled(bit: Bit): Bit;
}

export class Unrolling {
  readonly logic = new Logic();
  readonly turns: Turn[] = [];
  readonly #model: Model;
  readonly #events: readonly Event[];
  readonly #region: readonly number[];
  /** What each cell of the model was in the last pass. */
  #last: Int32Array;

  /** Cells outside `region` stay as they are at the start. */
  constructor(model: Model, start: Evaluation, events: readonly Event[], region: readonly number[]) {
    this.#model = model;
    this.#events = events;
    this.#region = region;
    this.#last = Int32Array.from(model.logic.cells, (_, at) => (start.isTrue(2 * at) ? TRUE : FALSE));
  }

  extend(): Turn {
    const { logic } = this;
    const taken = new Map(this.#events.map((event) => [event, logic.input(event.type, `turn ${this.turns.length}`)]));
    const pulses = new Map<Bit, Bit>();
    for (const [event, bit] of taken) {
      for (const input of pulsesOf(this.#model, event)) pulses.set(input, logic.any([pulses.get(input) ?? FALSE, bit]));
      if (event.type === 'wait') for (const [input, due] of this.#expiries(bit)) pulses.set(input, due);
    }
    const passes = [this.#pass([...pulses, ...this.#heard([...taken].filter(([{ type }]) => type !== 'restart'))])];
    const afterwards = [...pulses.keys()].map((input): [Bit, Bit] => [input, FALSE]);
    afterwards.push(...this.#heard([...taken].filter(([{ type }]) => type === 'restart')));
    while (passes.length < PASSES_AN_EVENT) passes.push(this.#pass(afterwards));
    const last = this.#last;
    const turn: Turn = {
      taken,
      ever: (bit) => logic.any(passes.map((pass) => through(pass, bit))),
      settled: (bit) => through(last, bit),
    };
    this.turns.push(turn);
    return turn;
  }

  /** A wait lets those timers run out that no shorter one is running beside. */
  *#expiries(waits: Bit): Generator<[input: Bit, due: Bit]> {
    const { logic } = this;
    const region = new Set(this.#region);
    const timers = this.#model.timers.filter(({ up }) => region.has(cellOf(up)));
    let due = waits;
    for (const [, alike] of [...indexBy(timers, (it) => [durationMsOf(it)])].sort(([one], [other]) => one - other)) {
      for (const { expires } of alike) yield [expires, due];
      const running = alike.map(({ coil, up }) => logic.all([through(this.#last, coil), through(this.#last, not(up))]));
      due = logic.all([due, not(logic.any(running))]);
    }
  }

  /** The inputs of each report that these events may change. */
  *#heard(taken: readonly [Event, Bit][]): Generator<[input: Bit, value: Bit]> {
    const { logic } = this;
    const touched = ([event]: [Event, Bit]): Report[] => [
      ...(event.type === 'report' ? [event.report] : []),
      ...forgottenBy(this.#model, event),
    ];
    for (const [report, changes] of indexBy(taken, touched)) {
      const unchanged = not(logic.any(changes.map(([, bit]) => bit)));
      for (const [word, contact] of report.inputs) {
        const input = this.#model.bitOf(contact);
        const said = changes.filter(([it]) => it.type === 'report' && it.report === report && it.word === word);
        yield [input, logic.any([logic.all([unchanged, through(this.#last, input)]), ...said.map(([, bit]) => bit)])];
      }
    }
  }

  #pass(inputs: readonly [input: Bit, value: Bit][]): Int32Array {
    const [before, now] = [this.#last, this.#last.slice()];
    for (const [input, value] of inputs) now[cellOf(input)] = value;
    for (const at of this.#region) {
      const cell = this.#model.logic.cells[at];
      if (cell?.type === 'latch') now[at] = through(before, cell.next);
      if (cell?.type === 'and') now[at] = this.logic.all(cell.of.map((bit) => through(now, bit)));
    }
    this.#last = now;
    return now;
  }
}
