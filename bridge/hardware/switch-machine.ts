/** Throws one switch by its stall motor, coils or servo. Nothing but an order ever moves it. */
import type { Position } from '../../engine/plant/model.ts';
import { type Cancel, type Clock, every } from './clock.ts';
import type { CoilSupply } from './coil-supply.ts';
import type { Outputs } from './outputs.ts';
import type { Motor, Terminal } from './wiring/model.ts';

const SERVO_FRAME_MS = 20;

export interface Surroundings {
  readonly outputs: Outputs;
  readonly supply: CoilSupply;
  readonly clock: Clock;
  /** `assumed` has changed. */
  changed(): void;
}

export class SwitchMachine {
  /** Where the switch should be by now, going by the orders alone. */
  assumed: Position | 'moving' | 'unknown' = 'unknown';
  #widthUs: number | undefined;
  #timers: Cancel[] = [];
  readonly #around: Surroundings;

  constructor(
    readonly motor: Motor,
    around: Surroundings,
  ) {
    this.#around = around;
  }

  /** `found` is what the point contacts say, from which a servo that has not yet been moved can start. */
  order(position: Position, found?: string): void {
    const { motor } = this;
    const { outputs, supply } = this.#around;
    if (!motor.terminals.every((terminal) => outputs.reaches(terminal))) return;
    this.#halt();
    this.#assume('moving');
    if (motor.kind === 'coils') {
      const feed = (on: boolean): void => {
        this.#energise(on ? position : undefined);
        if (on) this.#arriveAfter(Math.max(motor.throwMs, motor.pulseMs), position);
      };
      supply.ask(this, { lengthMs: motor.pulseMs, rechargeMs: motor.rechargeMs, feed });
    } else if (motor.kind === 'stall') {
      this.#energise(position);
      this.#arriveAfter(motor.throwMs, position);
    } else {
      const ends = { normal: motor.normalUs, reverse: motor.reverseUs };
      // Nobody knows where it stands at first, and a sweep from the wrong end would throw the switch both ways.
      this.#widthUs ??= ends[found === 'normal' || found === 'reverse' ? found : position];
      const usPerMs = Math.abs(motor.normalUs - motor.reverseUs) / Math.max(motor.sweepMs, 1);
      for (const terminal of motor.terminals) this.#sweep(terminal, this.#widthUs, ends[position], usPerMs);
      this.#arriveAfter(Math.max(motor.throwMs, motor.sweepMs), position);
    }
  }

  /** The engine is gone: a stroke that has begun is finished, but one that waits its turn must not come later. */
  dropWaiting(): void {
    if (this.#around.supply.withdraw(this)) this.#assume('unknown');
  }

  /** Its lines are out of reach, so a stroke may have stopped anywhere. */
  interrupt(): void {
    this.#halt();
    if (this.assumed === 'moving') this.#assume('unknown');
  }

  /** A crew has taken the switch, and the machine must not fight them. */
  yieldToHand(): void {
    this.#halt();
    this.#widthUs = undefined;
    if (this.motor.terminals.length > 1) this.#energise(undefined);
    this.#assume('unknown');
  }

  #halt(): void {
    this.#around.supply.withdraw(this);
    for (const cancel of this.#timers.splice(0)) cancel();
  }

  #energise(position: Position | undefined): void {
    for (const terminal of this.motor.terminals) {
      this.#around.outputs.activate(terminal, position === (terminal.role === 'pin' ? 'reverse' : terminal.role));
    }
  }

  #sweep(terminal: Terminal, fromUs: number, toUs: number, usPerMs: number): void {
    const { clock, outputs } = this.#around;
    let frames = 0;
    // Frames are counted, so that a pause of this computer's makes the servo late and never makes it jump.
    const stop = every(clock, SERVO_FRAME_MS, () => {
      const travelUs = Math.min(++frames * SERVO_FRAME_MS * usPerMs, Math.abs(toUs - fromUs));
      this.#widthUs = Math.round(fromUs + Math.sign(toUs - fromUs) * travelUs);
      outputs.set(terminal, this.#widthUs);
      if (this.#widthUs === toUs) stop();
    });
    this.#timers.push(stop);
  }

  #arriveAfter(delayMs: number, position: Position): void {
    const { motor } = this;
    const endUs = motor.kind === 'servo' ? motor[`${position}Us`] : undefined;
    const arrive = (): void =>
      this.#widthUs === endUs ? this.#assume(position) : this.#arriveAfter(SERVO_FRAME_MS, position);
    this.#timers.push(this.#around.clock.after(delayMs, arrive));
  }

  #assume(word: SwitchMachine['assumed']): void {
    if (word === this.assumed) return;
    this.assumed = word;
    this.#around.changed();
  }
}
