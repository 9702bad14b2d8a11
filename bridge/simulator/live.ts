/** The simulator on a broker, as an ordinary client, keeping time with the engine's clock. */
import { compile } from '../../engine/circuits/compile.ts';
import { shortened } from '../../engine/declined.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { Desk } from '../../engine/simulation/desk.ts';
import { Simulator } from '../../engine/simulation/simulator.ts';
import type { Traffic } from '../../engine/simulation/traffic/model.ts';
import type { Message } from '../../engine/topics/message.ts';
import { SIMULATION_TOPICS } from '../../engine/topics/simulation.ts';
import { addressOf, wordOf } from '../../engine/topics/table.ts';
import { filterOf } from '../mqtt/filters.ts';
import type { Link } from '../mqtt/link.ts';
import { serviceTopic } from '../mqtt/service-topics.ts';
import type { Alarm, Clock } from '../run/clock.ts';
import { Echoes } from './echoes.ts';
import { readSpeed, SPEEDS } from './speed.ts';
import { TrainBoard } from './train-board.ts';

export interface LiveOptions {
  readonly plant: Plant;
  readonly traffic: Traffic;
  readonly seed: number;
  readonly dispatcher: boolean;
  readonly trains: boolean;
  readonly faults: boolean;
  /** The engine's kept sticks, by which power switches start where it last called them. */
  readonly sticks: readonly string[];
  log(line: string): void;
}

const STATES_READ = ['signal', 'permit', 's-light', 'track', 'switch', 'locking', 'route', 'lock', 'alarm'];
/** After a stall the simulator drops what is over this, so that no train runs far on aspects that it has not heard. */
const LONGEST_STRIDE_MS = 1000;

export class LiveSimulator {
  readonly #link: Link;
  readonly #clock: Clock;
  readonly #alarm: Alarm;
  readonly #simulator: Simulator;
  readonly #desk: Desk;
  readonly #trains: TrainBoard;
  readonly #echoes = new Echoes();
  readonly #shown = new Map<string, string>();
  /** How far the simulator's time is behind the clock's. */
  #lostMs = 0;
  #live = false;
  #stopped = false;

  constructor(link: Link, clock: Clock, options: LiveOptions) {
    const { plant, traffic, seed, log } = options;
    this.#link = link;
    this.#clock = clock;
    this.#alarm = clock.alarm(() => this.#act());
    this.#trains = new TrainBoard(link);
    this.#simulator = new Simulator(
      { plant, traffic, seed, circuit: compile(plant), nowMs: clock.nowMs() },
      {
        moved: (train) => this.#trains.moved(train),
        gone: (train) => this.#trains.moved(train),
        incident: ({ kind, words }) => {
          log(`simulator: ${kind}: ${words}`);
          link.publish({ kind: 'incident', id: kind, channel: 'state', word: words });
        },
      },
    );
    this.#desk = new Desk(this.#simulator, traffic, seed);
    this.#simulator.dispatcher.on = options.dispatcher;
    this.#simulator.arrivals.on = options.trains;
    this.#simulator.faults.on = options.faults;
    const sticks = new Set(options.sticks);
    for (const { id, group } of plant.switches.values()) {
      if (sticks.has(`${group[0]?.id}/RWZ`))
        this.#simulator.field.overhear({ kind: 'switch', id, channel: 'report', word: 'reverse' });
    }
    this.#listen();
  }

  stop(): void {
    this.#stopped = true;
    this.#alarm.set(undefined);
    this.#trains.clear();
  }

  #listen(): void {
    const [link, simulator] = [this.#link, this.#simulator];
    const states = STATES_READ.map((kind) => ({ kind, channel: 'state' }) as const);
    link.subscribe([...states, { kind: 'switch', channel: 'order' }], (it) => this.#act(() => simulator.hear(it)));
    const controls = SIMULATION_TOPICS.map(({ kind }) => ({ kind, channel: 'set' }) as const);
    link.subscribe(controls, (control) => this.#act(() => this.#control(control)));
    const reports = ['track', 'switch', 'signal', 'power', 'feed'].map((kind) =>
      filterOf(link.plantId, { kind, channel: 'report' }),
    );
    link.subscribeRaw(reports, (topic, payload, stored) => {
      const address = addressOf(link.plantId, topic.normalize());
      const report = address && { ...address, word: wordOf(payload) };
      if (!report || stored || this.#echoes.isEcho(report)) return;
      this.#act(() => simulator.field.overhear(report));
      this.#showSettings();
    });
    link.onLose(() => this.#echoes.forget());
    link.onConnect(() => this.#act(() => this.#repaint()));
    link.onEngine((live) =>
      this.#act(() => {
        this.#live = live;
        if (live) this.#repaint();
      }),
    );
  }

  #repaint(): void {
    if (!this.#live) return;
    this.#shown.clear();
    this.#simulator.field.wires.reportAll();
    this.#showSettings();
  }

  /** Brings the railroad up to now, does the deed, and says what came of it. With no engine, time stands still. */
  #act(deed?: () => void): void {
    if (this.#stopped) return;
    const [link, simulator] = [this.#link, this.#simulator];
    const limitMs = this.#live ? (simulator.nextDueMs() ?? Infinity) + LONGEST_STRIDE_MS : simulator.world.nowMs;
    this.#lostMs = Math.max(this.#lostMs, this.#clock.nowMs() - limitMs);
    if (this.#live) simulator.advance(this.#clock.nowMs() - this.#lostMs);
    deed?.();
    this.#trains.announce();
    // Retained, simulated reports would outlive the simulator, and a real railroad on this broker would believe them.
    for (const message of simulator.take())
      if (link.publish(message, { retain: false }) && message.channel === 'report') this.#echoes.expect(message);
    this.#trains.show();
    this.#show(this.#desk.entries());
    const dueMs = this.#live ? simulator.nextDueMs() : undefined;
    this.#alarm.set(dueMs === undefined ? undefined : Math.ceil(dueMs + this.#lostMs));
  }

  #control(control: Message): void {
    const { kind, word } = control;
    const id = control.id.normalize();
    const reason =
      kind === 'simulator' && id === 'speed' ? this.#setSpeed(word) : this.#desk.control({ ...control, id });
    const refusal = { kind, id: shortened(id), control: shortened(word), reason };
    if (reason === undefined) this.#showSettings();
    else this.#link.publishRaw(serviceTopic(this.#link.plantId, 'refusal'), JSON.stringify(refusal));
  }

  #setSpeed(word: string): string | undefined {
    const speed = readSpeed(word);
    return speed === undefined ? `speed is ${SPEEDS}` : void this.#clock.setSpeed(speed);
  }

  #showSettings(): void {
    this.#show([
      { kind: 'simulator', id: 'speed', channel: 'state', word: String(this.#clock.speed) },
      ...this.#desk.settings(),
    ]);
  }

  #show(states: readonly Message[]): void {
    for (const state of states) {
      const key = `${state.kind}/${state.id}`;
      if (this.#shown.get(key) !== state.word && this.#link.publish(state)) this.#shown.set(key, state.word);
    }
  }
}
