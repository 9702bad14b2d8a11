/** Sheds a flood before it reaches the engine, without ever shedding a report from the plant or a Stop. */
import type { Panel } from '../../engine/office/model.ts';
import type { Message } from '../../engine/topics/message.ts';
import { Allowance, LIMITS } from './limits.ts';

export class FloodGuard {
  readonly #overall = new Allowance(LIMITS.messagesASecond, LIMITS.messageBurst);
  readonly #byTopic = new Map<string, Allowance>();
  readonly #panels: ReadonlyMap<string | undefined, Panel>;
  readonly #isInPlant: (message: Message) => boolean;

  constructor(panels: readonly Panel[], isInPlant: (message: Message) => boolean) {
    this.#panels = new Map(panels.map((panel) => [panel.id, panel]));
    this.#isInPlant = isInPlant;
  }

  /** Order is never changed: a Stop that overtook its signal's `clear` would be undone by it. */
  admits(topic: string, message: Message): boolean {
    if (this.#overall.take()) return true;
    if (!this.#isInPlant(message)) return false;
    if (message.channel !== 'set' || this.#mayStop(message)) return true;
    const rate = LIMITS.floodedControlsASecond;
    const allowance = this.#byTopic.get(topic) ?? new Allowance(rate, rate);
    this.#byTopic.set(topic, allowance);
    return allowance.take();
  }

  /** Finding the reason for a refusal is the dearest thing that a message can ask for. */
  refused(): void {
    this.#overall.charge(LIMITS.refusalCost);
  }

  #mayStop({ kind, id, word, panel }: Message): boolean {
    const machine = this.#panels.get(panel);
    if (kind === 'lever') return machine?.levers.get(id)?.rest === word;
    if (kind === 'button') return word === 'push' && machine?.buttons.get(id)?.role === 'code';
    return word === 'stop' || (kind === 's-light' && word === 'off');
  }
}
