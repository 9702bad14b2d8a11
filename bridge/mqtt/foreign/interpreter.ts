/** Speaks for one foreign node: its messages become reports and controls, and states and orders become its payloads. */
import { setTimeout as pause } from 'node:timers/promises';
import type { Message } from '../../../engine/topics/message.ts';
import { type Cancel, every, WALL_CLOCK } from '../../hardware/clock.ts';
import type { Link, LinkOptions } from '../link.ts';
import type { Availability, Display, ForeignNode, Input, Motor, Source } from './model.ts';
import { plain, valueIn } from './payloads.ts';
import { type Change, Presence } from './presence.ts';
import { isVital, Repeater } from './repeater.ts';
import { Reporter } from './reporter.ts';
import { ThrowTimer } from './throw-timer.ts';

const REPEAT_MS = 2000;
const DIAL_GAP_MS = 3;

export interface Surroundings {
  connect(options: LinkOptions): Link;
  log(line: string): void;
  /** Whether any binding sends this payload to this topic. */
  isOurs(topic: string, payload: string): boolean;
}

/** Something that is told when a sender that it depends on comes or goes. */
interface Dependant {
  readonly presences: readonly Presence[];
  notice(change: Change): void;
}

export class Interpreter {
  readonly #node: ForeignNode;
  readonly #around: Surroundings;
  readonly #link: Link;
  readonly #presence: Presence;
  readonly #presences: Presence[] = [];
  readonly #dependants: Dependant[] = [];
  readonly #reporters: Reporter[] = [];
  readonly #repeaters: Repeater[] = [];
  readonly #timers = new Map<string, ThrowTimer>();
  readonly #endRepeating: Cancel;
  readonly #said = new Set<string>();
  #engineLive = false;

  constructor(node: ForeignNode, around: Surroundings) {
    this.#node = node;
    this.#around = around;
    const link = around.connect({ name: `foreign:${node.id}`, will: this.#status('offline') });
    this.#link = link;
    // Availability is subscribed to first, so that a stored will comes before the values that it cancels.
    this.#presence = this.#watch(node.availability);
    for (const input of node.inputs) this.#bindInput(input);
    for (const [index, output] of node.outputs.entries()) {
      if (output.kind === 'switch') this.#bindMotor(output);
      else this.#bindDisplay(output, index);
    }
    link.onConnect(() => {
      this.#announce();
      this.#ask();
    });
    link.onLose(() => this.#forget());
    link.onEngine((live) => {
      this.#engineLive = live;
      for (const repeater of this.#repeaters) repeater.trust(live);
      if (live) this.#announce();
    });
    this.#endRepeating = every(WALL_CLOCK, REPEAT_MS, () => {
      for (const repeater of this.#repeaters) repeater.repeatLeave();
    });
  }

  stop(): void {
    this.#endRepeating();
    this.#engineLive = false;
    for (const repeater of this.#repeaters) repeater.trust(false);
    this.#forget();
  }

  #status(word: string): Message {
    return { kind: 'node', id: this.#node.id, channel: 'status', word };
  }

  #sayOnce(line: string): void {
    if (!this.#said.has(line)) this.#around.log(`node ${this.#node.id}: ${line}`);
    this.#said.add(line);
  }

  #listen(sources: readonly Source[], hear: (value: string, stored: boolean, topic: string) => void): void {
    for (const { topic, field } of sources) {
      void this.#link.subscribeRaw(topic, (_topic, payload, stored) => {
        const value = this.#around.isOurs(topic, payload) ? undefined : valueIn(payload, field);
        if (value !== undefined) hear(value, stored, topic);
      });
    }
  }

  #watch(availability: Availability | undefined): Presence {
    const presence: Presence = new Presence(availability, (change) => {
      for (const dependant of this.#dependants) if (dependant.presences.includes(presence)) dependant.notice(change);
      if (presence === this.#presence && change === 'gone') this.#link.publish(this.#status('offline'));
      else if (presence === this.#presence) this.#goOnline();
      if (change === 'returned') this.#ask();
    });
    this.#presences.push(presence);
    this.#listen(availability?.sources ?? [], (value, stored, topic) => {
      presence.hear(value, stored);
      if (stored && availability?.offline?.includes(value)) {
        this.#sayOnce(
          `${topic} holds an old will, so stored values are not believed; clear it with an empty retained message`,
        );
      }
    });
    return presence;
  }

  #presencesOf({ availability }: { readonly availability?: Availability }): Presence[] {
    return availability ? [this.#presence, this.#watch(availability)] : [this.#presence];
  }

  #bindInput(input: Input): void {
    const { kind, id, panel, readings } = input;
    const presences = this.#presencesOf(input);
    const reporter: Reporter = new Reporter(input, presences, () => this.#report(reporter));
    const notice = (change: Change): void => {
      if (change === 'gone') reporter.forget();
      this.#report(reporter);
    };
    this.#reporters.push(reporter);
    this.#dependants.push({ presences, notice });
    for (const reading of readings) {
      this.#listen(reading.sources, (value, stored, topic) => {
        if (!stored) this.#presence.noticeLife();
        if (value !== '' && kind !== 'button' && !reading.words.has(value)) {
          this.#sayOnce(
            `${topic} said something that is not among the payloads of ${kind} ${id}, which is unknown meanwhile`,
          );
        }
        const byHand = reporter.hear(reading, value, stored) && this.#engineLive;
        this.#report(reporter, byHand);
      });
    }
    if (kind !== 'lever') return;
    // A browser may move a bound lever, but the next code must go by where the real one stands.
    void this.#link.subscribe({ kind, id, panel, channel: 'state' }, ({ word }) => {
      if (reporter.word !== 'unknown' && word !== reporter.word) this.#report(reporter);
    });
  }

  #bindMotor(motor: Motor): void {
    const { id, topic, payloads, echoes, timedMs } = motor;
    const presences = this.#presencesOf(motor);
    const timer = timedMs === undefined ? undefined : new ThrowTimer(motor, () => this.#reportTimed(id));
    void this.#link.subscribe({ kind: 'switch', id, channel: 'order' }, ({ word }) => {
      if (!this.#engineLive || presences.some(({ online }) => !online)) return;
      if (word !== 'normal' && word !== 'reverse') return;
      // QoS 0, which a broker does not queue for a node that is away.
      if (this.#link.publishRaw(topic, payloads[word], { qos: 0, perishable: true })) timer?.start(word);
    });
    const own = Object.values(payloads).map(plain);
    void this.#link.subscribeRaw(topic, (_topic, payload, stored) => {
      if (stored) {
        this.#sayOnce(
          `${topic} holds a retained command, which may throw switch ${id} when its node starts; clear it with an empty retained message`,
        );
      } else if (payload !== '' && (own.includes(plain(payload)) || !this.#around.isOurs(topic, payload))) {
        timer?.hearCommand(plain(payload));
      }
    });
    if (!timer) return;
    this.#timers.set(id, timer);
    this.#dependants.push({ presences, notice: () => timer.doubt() });
    this.#listen(echoes, (value, stored) => stored || timer.hearEcho(value));
  }

  #bindDisplay(display: Display, index: number): void {
    // A connection has only one will, so each output that must fail safe has a connection of its own.
    const will = { topic: display.topic, payload: display.safe };
    const link = isVital(display)
      ? this.#around.connect({ name: `foreign/${this.#node.id}/${index}`, will })
      : this.#link;
    const repeater = new Repeater(display, link);
    this.#repeaters.push(repeater);
    this.#dependants.push({
      presences: this.#presencesOf(display),
      notice: (it) => it === 'returned' && repeater.repaint(),
    });
    link.onConnect(() => repeater.begin());
    void this.#link.subscribe(repeater.state, ({ word }) => repeater.show(word));
  }

  #ask(): void {
    const { ask } = this.#node;
    if (ask) this.#link.publishRaw(ask.topic, ask.payload ?? '', { qos: 0 });
  }

  #forget(): void {
    for (const presence of this.#presences) presence.reset();
    for (const reporter of this.#reporters) reporter.forget();
    for (const repeater of this.#repeaters) repeater.forget();
    for (const timer of this.#timers.values()) timer.doubt();
  }

  #announce(): void {
    for (const reporter of this.#reporters) this.#report(reporter);
    for (const id of this.#timers.keys()) this.#reportTimed(id);
    this.#goOnline();
  }

  /** Not before its orders would be passed on, or the engine would give one that is lost. */
  #goOnline(): void {
    if (this.#presence.online && this.#engineLive) this.#link.publish(this.#status('online'));
  }

  /** Never retained: the engine is told again whenever it starts. */
  #report({ input: { kind, id, panel }, word }: Reporter, byHand = false): void {
    const commands = byHand && (kind === 'lever' ? word !== 'unknown' : word === 'push');
    // A key that is found turned has not been turned just now, and must release nothing.
    if (!commands && (kind === 'button' || (word === 'turned' && !byHand))) return;
    this.#link.publish({ kind, id, panel, channel: commands ? 'set' : 'report', word }, { retain: false });
  }

  #reportTimed(id: string): void {
    const word = this.#timers.get(id)?.word ?? 'unknown';
    this.#link.publish({ kind: 'switch', id, channel: 'report', word }, { retain: false });
  }
}

export function interpret(nodes: readonly ForeignNode[], services: Omit<Surroundings, 'isOurs'>): Interpreter[] {
  const outputs = nodes.flatMap((node) => node.outputs);
  const ours = new Set(
    outputs.flatMap(({ topic, payloads }) => Object.values(payloads).map((it) => `${topic}#${plain(it)}`)),
  );
  const isOurs = (topic: string, payload: string): boolean => ours.has(`${topic}#${plain(payload)}`);
  // Hundreds of masts that connected at once would hold up the engine's heartbeat.
  let turn = Promise.resolve(true);
  const mayConnect = (): Promise<boolean> => {
    turn = turn.then(() => pause(DIAL_GAP_MS, true, { ref: false }));
    return turn;
  };
  const connect = (options: LinkOptions): Link => services.connect({ ...options, mayConnect });
  return nodes.map((node) => new Interpreter(node, { ...services, connect, isOurs }));
}
