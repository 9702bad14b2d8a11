/** A whole simulated railroad, as one client of the engine: states and orders in, reports and controls out. */
import type { Plant } from '../plant/model.ts';
import type { Circuit } from '../relays/circuit.ts';
import type { Message } from '../topics/message.ts';
import { MINUTE_MS } from './agenda.ts';
import { Arrivals } from './arrivals.ts';
import { Chance } from './chance.ts';
import { Dispatcher } from './dispatch/dispatcher.ts';
import { Faults } from './faults.ts';
import { Field } from './field/field.ts';
import { OtherTower } from './field/other-tower.ts';
import { reportsAtRest } from './stand-in.ts';
import { findDeadlock } from './standstill.ts';
import type { Traffic } from './traffic/model.ts';
import { Fleet } from './trains/fleet.ts';
import type { Train } from './trains/train.ts';
import { type Incident, Watcher } from './watcher.ts';
import { World } from './world.ts';

export interface SimulatorOptions {
  readonly plant: Plant;
  /** Read only for the list of things that report. */
  readonly circuit: Circuit;
  readonly traffic: Traffic;
  readonly seed: number;
  readonly nowMs: number;
}

export interface Observer {
  moved?(train: Train): void;
  gone?(train: Train, completed: boolean): void;
  incident?(incident: Incident): void;
}

const DEADLOCK_CHECK_MS = 10 * MINUTE_MS;

/** It starts with the dispatcher on, and with `arrivals` and `faults` off. */
export class Simulator {
  readonly world: World;
  readonly field: Field;
  readonly watcher: Watcher;
  readonly fleet: Fleet;
  readonly dispatcher: Dispatcher;
  readonly arrivals: Arrivals;
  readonly faults: Faults;
  readonly #tower: OtherTower;
  readonly #observer: Observer;
  #dispatchedSinceMs: number;

  constructor({ plant, circuit, traffic, seed, nowMs }: SimulatorOptions, observer: Observer = {}) {
    const world = new World(plant, nowMs);
    const field = new Field(world, reportsAtRest(circuit));
    this.world = world;
    this.field = field;
    this.#observer = observer;
    this.#dispatchedSinceMs = nowMs;
    this.#tower = new OtherTower(world, field);
    this.watcher = new Watcher(world, field, (incident) => this.#clearUp(incident));
    this.fleet = new Fleet(world, field, this.watcher, {
      strays: (train, passage) => this.dispatcher.strays(train, passage),
      advances: (train, passage, grant) => this.faults.advances(train, passage, grant?.leg.route),
      moved: (train) => this.#moved(train),
      gone: (train, completed) => this.#gone(train, completed),
    });
    this.dispatcher = new Dispatcher(world, field, this.fleet, traffic.superior);
    this.arrivals = new Arrivals(world, this.dispatcher, new Chance(seed, 'trains'), traffic.services);
    this.faults = new Faults(world, field, this.dispatcher, new Chance(seed, 'faults'), traffic.faults);
    field.onMove = (points) => this.watcher.switchMoves(points);
    field.onOrder = (points) => this.faults.ordered(points);
    this.#watchForDeadlock();
  }

  /** Takes a state or an order from the engine, at the time last advanced to. */
  hear(message: Message): void {
    const { kind, id, channel, word } = message;
    if (channel === 'state' && !this.world.note(message)) return;
    this.field.hear(message);
    this.dispatcher.leverman.hear(message);
    if (kind === 'alarm' || kind === 'lock' || kind === 'route') this.dispatcher.call();
    const signal = kind === 'signal' || kind === 'permit' ? this.world.plant.signals.get(id) : undefined;
    if (!signal) return;
    if (word === 'stop' || word === 'off') this.watcher.signalFalls(signal);
    this.fleet.signalChanged(signal);
    this.#tower.attend(this.dispatcher.trains);
  }

  advance(nowMs: number): void {
    this.world.agenda.runUntil(nowMs);
  }

  nextDueMs(): number | undefined {
    return this.world.agenda.nextDueMs;
  }

  /** What it has had to say since it was last asked. */
  take(): Message[] {
    return this.world.outbox.splice(0);
  }

  #moved(train: Train): void {
    this.arrivals.admit(train);
    this.#tower.attend(this.dispatcher.trains);
    this.#observer.moved?.(train);
  }

  #gone(train: Train, completed: boolean): void {
    this.dispatcher.drop(train);
    this.arrivals.admit(train);
    this.faults.reappear(train);
    this.watcher.forget(train);
    this.#tower.attend(this.dispatcher.trains);
    this.#observer.gone?.(train, completed);
  }

  /** The trains are lifted off, so that the run can go on. */
  #clearUp(incident: Incident): void {
    this.#observer.incident?.(incident);
    if (incident.kind !== 'passed-stop') for (const train of incident.trains) this.fleet.remove(train, false);
  }

  #watchForDeadlock(): void {
    const { agenda, nowMs } = this.world;
    if (!this.dispatcher.on) this.#dispatchedSinceMs = nowMs;
    const deadlock = findDeadlock([...this.dispatcher.trains], nowMs, this.#dispatchedSinceMs);
    if (deadlock) this.#clearUp(deadlock);
    agenda.after(DEADLOCK_CHECK_MS, () => this.#watchForDeadlock());
  }
}
