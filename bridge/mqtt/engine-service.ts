/** Runs the engine on a broker: controls and reports in; states, orders, refusals and answers out. */

import type { Engine } from '../../engine/engine.ts';
import { type EngineInput, feed } from '../../engine/input.ts';
import type { Panel } from '../../engine/office/model.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { Message, Refusal } from '../../engine/topics/message.ts';
import { SIMULATION_TOPICS } from '../../engine/topics/simulation.ts';
import { type Address, addressOf, rowOf, wordOf } from '../../engine/topics/table.ts';
import type { Alarm, Clock } from '../run/clock.ts';
import { INPUTS } from './access/roles.ts';
import type { EngineLink } from './engine-link.ts';
import { filterOf } from './filters.ts';
import { FloodGuard } from './flood-guard.ts';
import type { Journal } from './journal-seam.ts';
import { Allowance, LIMITS } from './limits.ts';
import { isRetained } from './retention.ts';
import { type ServicePath, serviceTopic } from './service-topics.ts';
import { sweep } from './sweep.ts';
import { TimerBoard } from './timer-board.ts';
import { answer } from './why.ts';

/** Counts since the process began. */
export interface Tally {
  events: number;
  refusals: number;
  ignored: number;
  shed: number;
  connections: number;
}

export interface ServiceOptions {
  readonly engine: Engine;
  readonly panels: readonly Panel[];
  readonly nodes: readonly FieldNode[];
  readonly connection: EngineLink;
  readonly clock: Clock;
  readonly journal?: Journal;
  readonly revision: string;
  /** The broker may hold states from other files. */
  readonly sweeps: boolean;
  readonly tally: Tally;
  log(line: string): void;
}

const SIMULATED = new Set(SIMULATION_TOPICS.map(({ kind }) => kind));
const LONGEST_ECHO = 200;

export class EngineService {
  readonly engine: Engine;
  readonly #options: ServiceOptions;
  readonly #alarm: Alarm;
  readonly #timers: TimerBoard;
  readonly #flood: FloodGuard;
  readonly #nodeIds: ReadonlySet<string>;
  readonly #refusals = new Allowance(LIMITS.repliesASecond, LIMITS.replyBurst);
  readonly #answers = new Allowance(LIMITS.repliesASecond, LIMITS.replyBurst);
  readonly #shedRefusals = new Allowance(LIMITS.floodedControlsASecond, LIMITS.floodedControlsASecond);
  readonly #floodNotices = new Allowance(1 / 10, 1);
  readonly #endSpeedWatch: () => void;
  #endSweep: (() => Promise<void>) | undefined;
  #engineMs = 0;
  #stopped = false;

  constructor(options: ServiceOptions) {
    const { engine, clock, panels, nodes } = options;
    const { link } = options.connection;
    this.engine = engine;
    this.#options = options;
    this.#nodeIds = new Set(nodes.map(({ id }) => id));
    this.#flood = new FloodGuard({
      panels,
      paced: link.endpoint.inProcess === true,
      isInPlant: (message) => this.#isInPlant(message),
      pass: (message) => this.#take({ type: 'step', message, nowMs: clock.nowMs() }),
      shed: (message) => this.#shed(message),
    });
    this.#alarm = clock.alarm(() => this.#take({ type: 'advance', nowMs: clock.nowMs() }));
    this.#timers = new TimerBoard(link, clock, (nowMs) =>
      engine.timers().map((timer) => ({ ...timer, leftMs: timer.leftMs - (nowMs - this.#engineMs) })),
    );
    this.#endSpeedWatch = clock.onSpeed(() => this.#timers.touch());
    const inputs = INPUTS.map((pattern) => filterOf(link.plantId, pattern));
    link.subscribeRaw(inputs, (topic, payload, retained) => this.#hear(topic, payload, retained), {
      asPublished: true,
    });
    link.subscribeRaw(serviceTopic(link.plantId, 'why/ask'), (_topic, payload, stored) => stored || this.#why(payload));
    link.onConnect(() => this.#repaint());
    link.onLose(() => this.#forget());
    this.#take({ type: 'advance', nowMs: clock.nowMs() });
  }

  /** Leaves restrictive states behind, for a reader that does not look at `status`. */
  async stop(): Promise<void> {
    this.#forget();
    this.#stopped = true;
    this.#alarm.set(undefined);
    this.#timers.stop();
    this.#endSpeedWatch();
    await Promise.all([this.#endSweep?.(), this.#options.connection.close()]);
  }

  #forget(): void {
    this.#flood.release();
    this.#take({ type: 'forget', nowMs: this.#options.clock.nowMs() });
  }

  #repaint(): void {
    const { connection, revision, sweeps, tally } = this.#options;
    const { link } = connection;
    tally.connections++;
    for (const state of this.engine.states()) link.publish(state);
    this.#timers.show({ again: true });
    link.publishRaw(serviceTopic(link.plantId, 'revision'), revision, { retain: true });
    connection.goOnline();
    this.#endSweep?.();
    const isStale = (address: Address): boolean =>
      rowOf(address.kind) !== undefined && !SIMULATED.has(address.kind) && !this.#isInPlant(address);
    if (sweeps) this.#endSweep = sweep(link, isStale);
  }

  #isInPlant({ kind, id, panel }: Address): boolean {
    if (kind === 'node') return panel === undefined && this.#nodeIds.has(id);
    if (kind === 'button')
      return this.#options.panels.some((machine) => machine.id === panel && machine.buttons.has(id));
    if (kind === 'key') return panel === undefined && this.engine.plant.stations.has(id);
    const row = rowOf(kind);
    return row !== undefined && (!row.channels.state || this.engine.state(kind, id, panel) !== undefined);
  }

  #hear(topic: string, payload: string, retained: boolean): void {
    const { connection, tally } = this.#options;
    const address = addressOf(connection.link.plantId, topic.normalize());
    if (!address || SIMULATED.has(address.kind) || this.#stopped || !connection.isPrompt()) return;
    const tooLong = payload.length > LIMITS.payloadBytes;
    const message = { ...address, word: tooLong ? '' : wordOf(payload) };
    if (retained && (payload === '' || this.#passesOver(topic, message))) tally.ignored++;
    else if (!tooLong) this.#flood.hear(message);
    else this.#refuseUnread(message, `the payload is over the limit of ${LIMITS.payloadBytes} bytes; send one word`);
  }

  /** Whether a retained message is to be ignored. A report from a thing that has left the plant is also cleared. */
  #passesOver(topic: string, message: Message): boolean {
    if (!isRetained(message)) return true;
    if (this.#isInPlant(message)) return false;
    if (this.#flood.hasRoom() && message.word !== 'online') {
      this.#options.connection.link.publishRaw(topic, '', { retain: true });
      if (message.channel === 'report') this.#take({ type: 'step', message, nowMs: this.#options.clock.nowMs() });
    }
    return true;
  }

  #shed(message: Message): void {
    this.#options.tally.shed++;
    const reason = `more than ${LIMITS.messagesASecond} messages a second are coming in; find the client that floods`;
    if (this.#floodNotices.take()) this.#options.log(`controls are being dropped: ${reason}`);
    if (this.#shedRefusals.take()) this.#refuseUnread(message, reason);
    else this.#options.tally.refusals++;
  }

  #take(input: EngineInput): void {
    if (this.#stopped) return;
    const { journal, connection, tally } = this.#options;
    const outcome = feed(this.engine, input);
    this.#engineMs = input.nowMs;
    journal?.record(input, outcome);
    for (const change of outcome.changes) connection.link.publish(change);
    for (const refusal of outcome.refusals) this.#refuse(refusal);
    if (outcome.refusals.length > 0) this.#flood.refused();
    if (input.type === 'step') tally.events++;
    this.#alarm.set(this.engine.nextDueMs());
    this.#timers.touch();
  }

  #refuseUnread({ kind, id, word, panel }: Message, reason: string): void {
    this.#refuse({ kind, id: id.slice(0, LONGEST_ECHO), control: word, reason, panel });
  }

  #refuse(refusal: Refusal): void {
    this.#options.tally.refusals++;
    if (this.#refusals.take()) this.#send('refusal', refusal);
  }

  #why(payload: string): void {
    if (this.#stopped || !this.#answers.take()) return;
    // The seconds left in the answer are counted from the engine's last input.
    if (this.engine.nextDueMs() !== undefined) this.#take({ type: 'advance', nowMs: this.#options.clock.nowMs() });
    this.#send('why/answer', answer(this.engine, payload.length > LIMITS.payloadBytes ? '' : payload));
  }

  #send(path: ServicePath, value: object): void {
    const { link } = this.#options.connection;
    link.publishRaw(serviceTopic(link.plantId, path), JSON.stringify(value));
  }
}
