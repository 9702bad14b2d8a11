/** Where a switch with no contacts should be, going by time alone. An echo can cast doubt on that, and never hastens it. */
import type { Position } from '../../../engine/plant/model.ts';
import { type Cancel, WALL_CLOCK } from '../../hardware/clock.ts';
import type { Motor } from './model.ts';
import { plain } from './payloads.ts';

const MOST_AWAITED = 8;

export class ThrowTimer {
  word: Position | 'moving' | 'unknown' = 'unknown';
  readonly #motor: Motor;
  readonly #changed: () => void;
  #ordered: string | undefined;
  /** Our own commands that the broker has yet to send back. */
  #awaited: string[] = [];
  #stroke: Cancel | undefined;

  constructor(motor: Motor, changed: () => void) {
    this.#motor = motor;
    this.#changed = changed;
  }

  start(position: Position): void {
    this.#ordered = plain(this.#motor.payloads[position]);
    this.#awaited = [...this.#awaited, this.#ordered].slice(-MOST_AWAITED);
    this.#become('moving');
    this.#stroke = WALL_CLOCK.after(this.#motor.timedMs ?? 0, () => this.#become(position));
  }

  /** Someone else may have thrown it, as from a throttle. */
  hearCommand(value: string): void {
    if (this.#awaited[0] === value) this.#awaited.shift();
    else if (value !== this.#ordered) this.doubt();
  }

  /** The node repeats what it was last told, by whatever way that came. */
  hearEcho(value: string): void {
    if (this.word !== 'moving' && value !== this.#ordered) this.doubt();
  }

  doubt(): void {
    if (this.word !== 'unknown') this.#become('unknown');
  }

  #become(word: ThrowTimer['word']): void {
    this.#stroke?.();
    this.word = word;
    this.#changed();
  }
}
