/** Thins a flood before it reaches the engine, which still hears every word of a report, and every Stop. */
import type { Panel } from '../../engine/office/model.ts';
import type { Message } from '../../engine/topics/message.ts';
import { rowOf } from '../../engine/topics/table.ts';
import { Allowance, LIMITS } from './limits.ts';

export interface FloodGuardOptions {
  readonly panels: readonly Panel[];
  /** The broker makes its clients take turns, so a burst from one is ahead of no other's. */
  readonly paced: boolean;
  isInPlant(message: Message): boolean;
  pass(message: Message): void;
  shed(message: Message): void;
}

interface Lane {
  readonly rush: Allowance;
  /** What may still pass as it comes during a flood. */
  readonly trickle: Allowance;
}

export class FloodGuard {
  readonly #options: FloodGuardOptions;
  readonly #overall = new Allowance(LIMITS.messagesASecond, LIMITS.messageBurst);
  readonly #lanes = new Map<string, Lane>();
  readonly #panels: ReadonlyMap<string | undefined, Panel>;
  /** By topic and word, in the order in which each last came. */
  readonly #held = new Map<string, Message>();

  constructor(options: FloodGuardOptions) {
    this.#options = options;
    this.#panels = new Map(options.panels.map((panel) => [panel.id, panel]));
  }

  /** Nothing passes ahead of what is held: a Stop that came before its signal's `clear` must not undo it, nor the reverse. */
  hear(message: Message): void {
    const { kind, id, channel, panel } = message;
    const topic = `${rowOf(kind)?.onPanel ? panel : ''}/${kind}/${id}/${channel}`;
    const known = this.#options.isInPlant(message);
    const { rush, trickle } = this.#laneOf(known ? topic : '');
    if ((rush.demand() && this.#overall.take()) || (known && trickle.take())) {
      this.release();
      this.#options.pass(message);
    } else if (known && this.#mustBeHeard(message)) this.#hold(`${topic} ${message.word}`, message);
    else this.#options.shed(message);
  }

  /** For housekeeping, which can wait for a quieter time. */
  hasRoom(): boolean {
    return this.#overall.take();
  }

  /** Finding the reason for a refusal is the dearest thing that a message can ask for. */
  refused(): void {
    this.#overall.charge(LIMITS.refusalCost);
  }

  /** Passes on what is held. It happens by itself at the end of the turn. */
  release(): void {
    for (const [key, message] of this.#held) {
      this.#held.delete(key);
      this.#options.pass(message);
    }
  }

  #laneOf(topic: string): Lane {
    const { messagesASecond, messageBurst, topicBurst, floodedControlsASecond: few } = LIMITS;
    const lane = this.#lanes.get(topic) ?? {
      rush: new Allowance(messagesASecond, this.#options.paced ? messageBurst : topicBurst),
      trickle: new Allowance(few, few),
    };
    this.#lanes.set(topic, lane);
    return lane;
  }

  #hold(key: string, message: Message): void {
    // A code button may also clear a signal, so it must find every earlier report made.
    if (message.kind === 'button' && this.#held.size > Number(this.#held.has(key))) this.release();
    if (this.#held.size === 0) setImmediate(() => this.release());
    this.#held.delete(key);
    this.#held.set(key, message);
  }

  #mustBeHeard({ kind, id, channel, word, panel }: Message): boolean {
    if (channel !== 'set') return word === 'unknown' || rowOf(kind)?.channels[channel]?.words.includes(word) === true;
    const machine = this.#panels.get(panel);
    if (kind === 'lever') return machine?.levers.get(id)?.rest === word;
    if (kind === 'button') return word === 'push' && machine?.buttons.get(id)?.role === 'code';
    return word === 'stop' || (kind === 's-light' && word === 'off');
  }
}
