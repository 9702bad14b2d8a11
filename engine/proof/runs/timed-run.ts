/** Runs the model as the engine runs its circuit: one event at a time, each settled, and timers at their real durations. */
import type { Report } from '../../relays/circuit.ts';
import { reportsAtRest } from '../../simulation/stand-in.ts';
import type { EncodedTimer } from '../encode.ts';
import type { Bit } from '../logic.ts';
import type { Model } from '../model.ts';
import { Evaluation } from './evaluation.ts';
import { durationMsOf, type Event, forgottenBy, messageLine, pulsesOf, waitLine } from './events.ts';

/** A circuit that takes longer does not settle. */
const MOST_PASSES = 100;

export class TimedRun {
  readonly values: Evaluation;
  /** Those of the watched bits that were true in some pass of the last event. */
  readonly seen = new Set<Bit>();
  readonly #model: Model;
  readonly #watched: readonly Bit[];
  readonly #dueMs: Map<EncodedTimer, number>;
  #nowMs: number;

  constructor(model: Model, watched: readonly Bit[] = [], from?: TimedRun) {
    this.#model = model;
    this.#watched = watched;
    this.values = new Evaluation(model.logic, from?.values);
    this.#dueMs = new Map(from ? from.#dueMs : []);
    this.#nowMs = from ? from.#nowMs : 0;
    this.#settle();
  }

  /** As a scenario starts, unless it starts cold. */
  static atRest(model: Model): TimedRun {
    const run = new TimedRun(model);
    const words = reportsAtRest(model.circuit);
    for (const [at, report] of model.circuit.reports.entries()) run.#hear(report, words[at]?.word);
    run.#settle();
    run.#nowMs = model.plant.timing.clearDelayMs;
    run.#pulse([...run.#dueMs].filter(([, dueMs]) => dueMs <= run.#nowMs).map(([{ expires }]) => expires));
    run.#settle();
    return run;
  }

  /** Gives the event's line in a scenario. */
  take(event: Event): string {
    this.seen.clear();
    if (event.type === 'wait') return waitLine(this.#wait());
    if (event.type === 'report') this.#hear(event.report, event.word);
    else this.#pulse(pulsesOf(this.#model, event));
    for (const report of forgottenBy(this.#model, event)) this.#hear(report, undefined);
    this.#settle();
    if (event.type === 'restart') return event.inDoubt ? 'restart in doubt' : 'restart';
    return messageLine(
      event.type === 'report' ? { ...event.report, word: event.word } : { ...event.control, channel: 'set' },
    );
  }

  #wait(): number {
    const startMs = this.#nowMs;
    const shortestMs = Math.min(...[...this.#dueMs.keys()].map(durationMsOf));
    const awaited = [...this.#dueMs].filter(([timer]) => durationMsOf(timer) === shortestMs);
    const endMs = Math.max(startMs, ...awaited.map(([, dueMs]) => dueMs));
    for (;;) {
      const [next] = [...this.#dueMs].sort(([, one], [, other]) => one - other);
      if (!next || next[1] > endMs) break;
      this.#nowMs = next[1];
      this.#pulse([next[0].expires]);
      this.#settle();
    }
    this.#nowMs = endMs;
    return endMs - startMs;
  }

  #hear({ inputs }: Report, heard: string | undefined): void {
    for (const [word, input] of inputs) this.values.set(this.#model.bitOf(input), word === heard);
  }

  #pulse(inputs: readonly Bit[]): void {
    for (const input of inputs) this.values.set(input, true);
    this.#pass();
    for (const input of inputs) this.values.set(input, false);
  }

  #settle(): void {
    for (let passes = 0; passes < MOST_PASSES && this.#pass(); ) passes++;
  }

  #pass(): boolean {
    const { values } = this;
    const { timers, restart } = this.#model;
    values.evaluate();
    for (const bit of this.#watched) if (values.isTrue(bit)) this.seen.add(bit);
    for (const timer of timers) {
      const dropped = !values.isTrue(timer.coil) || (values.isTrue(restart) && !timer.kept);
      if (dropped || values.isTrue(timer.up)) this.#dueMs.delete(timer);
      else if (!this.#dueMs.has(timer)) this.#dueMs.set(timer, this.#nowMs + durationMsOf(timer));
    }
    return values.latch();
  }
}
