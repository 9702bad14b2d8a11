/** One switch as it really lies: moved by its machine, by a hand, or by the wheels that trail it. */
import type { Position, Switch } from '../../plant/model.ts';
import { SECOND_MS, type Ticket } from '../agenda.ts';
import type { Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import type { Wires } from './wires.ts';

const HAND_STROKE_MS = 4 * SECOND_MS;

export class Points {
  readonly switch: Switch;
  /** Nothing while it is in mid-stroke. */
  lie: Position | undefined = 'normal';
  /** Who has it in hand, and will put it back. */
  keeper: Train | 'person' | undefined;
  readonly #world: World;
  readonly #wires: Wires;
  readonly #onMove: () => void;
  #bound: Position = 'normal';
  #stroke: Ticket | undefined;
  #closing: Ticket | undefined;
  #jammed = false;
  #sprung = false;
  #inHand = false;

  constructor(world: World, wires: Wires, points: Switch, onMove: () => void) {
    this.switch = points;
    this.#world = world;
    this.#wires = wires;
    this.#onMove = onMove;
  }

  get jammed(): boolean {
    return this.#jammed;
  }

  /** It has stopped in mid-stroke. */
  get stuck(): boolean {
    return this.lie === undefined && this.#stroke === undefined && !this.#sprung;
  }

  /** As a train meets it from the toe. */
  get facingLie(): Position | undefined {
    return this.#sprung ? undefined : this.lie;
  }

  order(to: Position): void {
    if (!this.#inHand && !this.#wires.isDead('switch', this.switch.id)) this.#move(to);
  }

  /** A power switch stays in hand until it is given back. */
  throwByHand(to: Position): void {
    this.#inHand = this.switch.kind === 'power';
    this.#move(to);
  }

  giveBack(): void {
    this.#inHand = false;
    this.#report();
  }

  /** Once it is freed, the machine finishes its stroke. */
  jam(jammed: boolean): void {
    this.#jammed = jammed;
    if (this.lie === undefined && !this.#inHand && (jammed || this.stuck)) this.#move(this.#bound);
  }

  /** Someone else reports where it lies, as a throttle that threw it would. */
  place(lie: Position | undefined, inHand: boolean): void {
    if (lie !== this.lie && !inHand) this.#onMove();
    this.#world.agenda.cancel(this.#stroke);
    this.#stroke = undefined;
    this.#inHand = inHand;
    if (!inHand) this.lie = lie;
  }

  /** Wheels hold a spring switch open, and it closes slowly behind them. */
  spring(wheelsOn: boolean): void {
    const { agenda } = this.#world;
    agenda.cancel(this.#closing);
    this.#sprung ||= wheelsOn;
    this.#report();
    if (wheelsOn || !this.#sprung) return;
    this.#closing = agenda.after(this.switch.throwMs, () => {
      this.#sprung = false;
      this.#report();
    });
  }

  #move(to: Position): void {
    const { agenda } = this.#world;
    const isPowered = this.switch.kind === 'power' && !this.#inHand;
    this.#bound = to;
    agenda.cancel(this.#stroke);
    this.#stroke = undefined;
    if (this.lie !== to) {
      if (this.lie !== undefined) this.#onMove();
      this.lie = undefined;
      const arrive = (): void => {
        this.#stroke = undefined;
        this.lie = to;
        this.#report();
      };
      if (!isPowered || !this.#jammed)
        this.#stroke = agenda.after(isPowered ? this.switch.throwMs : HAND_STROKE_MS, arrive);
    }
    this.#report();
  }

  #report(): void {
    this.#wires.report('switch', this.switch.id, this.#inHand ? 'hand' : (this.facingLie ?? 'moving'));
  }
}
