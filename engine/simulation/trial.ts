/** A simulator and an interlocking, wired straight to each other and run in simulated time. */
import { Interlocking } from '../interlocking.ts';
import type { Plant } from '../plant/model.ts';
import type { Circuit } from '../relays/circuit.ts';
import type { Message, Outcome, Refusal } from '../topics/message.ts';
import { type Observer, Simulator } from './simulator.ts';
import type { FaultKind, Traffic } from './traffic/model.ts';
import type { Train } from './trains/train.ts';
import type { Incident } from './watcher.ts';

export interface TrialOptions {
  readonly plant: Plant;
  readonly traffic: Traffic;
  readonly seed: number;
  readonly faults: boolean;
  /** False to have none but those that are sent. */
  readonly trains?: boolean;
  /** In place of the plant's own, as for a test that has taken a rule out. */
  readonly circuit?: Circuit;
  readonly observer?: Observer;
  /** Hears every message in either direction. */
  readonly trace?: (atMs: number, message: Message | Refusal) => void;
}

export interface Finding extends Omit<Incident, 'trains'> {
  readonly trains: readonly string[];
}

export interface ClassResult {
  completed: number;
  /** From being due to being gone, in all. */
  totalMs: number;
  longestMs: number;
}

export interface TrialResult {
  readonly offered: number;
  readonly completed: number;
  readonly onTheRoad: number;
  readonly waiting: number;
  readonly classes: ReadonlyMap<string, ClassResult>;
  readonly incidents: readonly Finding[];
  readonly faults: Readonly<Record<FaultKind, number>>;
  readonly controls: number;
  readonly refusals: number;
  readonly authorized: number;
  readonly overruns: number;
}

export class Trial {
  readonly interlocking: Interlocking;
  readonly simulator: Simulator;
  readonly #trace: TrialOptions['trace'];
  readonly #classes = new Map<string, ClassResult>();
  readonly #incidents: Finding[] = [];
  #controls = 0;
  #refusals = 0;

  constructor({ plant, traffic, seed, faults, trains = true, circuit, observer = {}, trace }: TrialOptions) {
    this.#trace = trace;
    this.interlocking = new Interlocking(plant, { circuit });
    this.simulator = new Simulator(
      { plant, traffic, seed, circuit: this.interlocking.circuit, nowMs: 0 },
      {
        moved: observer.moved,
        gone: (train, completed) => {
          if (completed) this.#count(train);
          observer.gone?.(train, completed);
        },
        incident: (incident) => {
          const explained = this.#explain(incident);
          this.#incidents.push({ ...explained, trains: incident.trains.map(({ id }) => id) });
          observer.incident?.(explained);
        },
      },
    );
    for (const { class: kind } of traffic.services)
      this.#classes.set(kind.id, { completed: 0, totalMs: 0, longestMs: 0 });
    this.simulator.arrivals.on = trains;
    for (const state of this.interlocking.states()) this.simulator.hear(state);
    this.simulator.field.wires.reportAll();
    this.simulator.faults.on = faults;
  }

  get nowMs(): number {
    return this.simulator.world.nowMs;
  }

  get result(): TrialResult {
    const { arrivals, fleet, faults, watcher } = this.simulator;
    return {
      offered: arrivals.offered,
      completed: [...this.#classes.values()].reduce((sum, { completed }) => sum + completed, 0),
      onTheRoad: fleet.trains.length,
      waiting: arrivals.waiting.length,
      classes: this.#classes,
      incidents: this.#incidents,
      faults: faults.counts,
      controls: this.#controls,
      refusals: this.#refusals,
      authorized: watcher.authorized,
      overruns: watcher.overruns,
    };
  }

  runUntil(untilMs: number): void {
    const { interlocking, simulator } = this;
    do {
      this.#deliver();
      const nowMs = Math.min(untilMs, simulator.nextDueMs() ?? untilMs, interlocking.nextDueMs() ?? untilMs);
      simulator.advance(nowMs);
      this.#answer(interlocking.advance(nowMs));
    } while (this.nowMs < untilMs);
    this.#deliver();
  }

  /** A message for the engine, from the simulator or from a person. */
  send(message: Message): void {
    if (message.channel === 'set') this.#controls++;
    this.#trace?.(this.nowMs, message);
    this.#answer(this.interlocking.step(message, this.nowMs));
  }

  #deliver(): void {
    while (this.simulator.world.outbox.length > 0) for (const message of this.simulator.take()) this.send(message);
  }

  #answer({ changes, refusals }: Outcome): void {
    this.#refusals += refusals.length;
    if (this.#trace) for (const it of [...changes, ...refusals]) this.#trace(this.nowMs, it);
    for (const change of changes) this.simulator.hear(change);
  }

  /** Only once the watcher has spoken is the interlocking asked why a train was held. */
  #explain(incident: Incident): Incident {
    const held = incident.kind === 'deadlock' ? incident.trains : [];
    const causes = held.flatMap(({ halt }) =>
      halt?.why === 'signal' ? [this.interlocking.why('signal', halt.signal.id)] : [],
    );
    return { ...incident, words: [incident.words, ...causes].join('; ') };
  }

  #count({ service, dueMs }: Train): void {
    const result = this.#classes.get(service.class.id) ?? { completed: 0, totalMs: 0, longestMs: 0 };
    result.completed++;
    result.totalMs += this.nowMs - dueMs;
    result.longestMs = Math.max(result.longestMs, this.nowMs - dueMs);
    this.#classes.set(service.class.id, result);
  }
}
