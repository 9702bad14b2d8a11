/** Feeds twin-coil machines one at a time, whichever board they are on, since they share a supply. */
import type { Clock } from './clock.ts';

export interface Pulse {
  readonly lengthMs: number;
  readonly rechargeMs: number;
  feed(on: boolean): void;
}

export class CoilSupply {
  /** By machine, so that a later order takes the place of one that still waits. */
  readonly #waiting = new Map<object, Pulse>();
  #busy = false;
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  ask(machine: object, pulse: Pulse): void {
    this.#waiting.set(machine, pulse);
    if (!this.#busy) this.#next();
  }

  /** Says whether a pulse was still waiting. */
  withdraw(machine: object): boolean {
    return this.#waiting.delete(machine);
  }

  #next(): void {
    const [first] = this.#waiting;
    this.#busy = first !== undefined;
    if (!first) return;
    const [machine, { feed, lengthMs, rechargeMs }] = first;
    this.#waiting.delete(machine);
    feed(true);
    this.#clock.after(lengthMs, () => {
      feed(false);
      this.#clock.after(rechargeMs, () => this.#next());
    });
  }
}
