/** Judges from an availability topic whether a sender is there, and whether what the broker stored of it still holds. */
import { type Cancel, WALL_CLOCK } from '../../hardware/clock.ts';
import type { Availability } from './model.ts';

/** How long after its return a node may still be telling where it found its levers. */
const WAKING_MS = 1500;

/** `returned`: it has connected anew, so that what was stored is from an earlier life. */
export type Change = 'gone' | 'returned' | 'found';

export class Presence {
  online: boolean;
  /** It has been there since before we listened, so the broker's stored values are its latest. */
  vouches: boolean;
  readonly #availability: Availability | undefined;
  readonly #changed: (change: Change) => void;
  #silence: Cancel | undefined;
  #returnedMs = Number.NEGATIVE_INFINITY;

  constructor(availability: Availability | undefined, changed: (change: Change) => void) {
    this.#availability = availability;
    this.#changed = changed;
    this.online = !availability?.online;
    this.vouches = this.online;
  }

  get waking(): boolean {
    return WALL_CLOCK.nowMs() - this.#returnedMs < WAKING_MS;
  }

  hear(value: string, stored: boolean): void {
    const { online, offline, maxAgeMs } = this.#availability ?? {};
    if (stored && maxAgeMs !== undefined) return;
    const there = online ? online.includes(value) : !offline?.includes(value);
    this.#silence?.();
    if (!there) {
      this.#become('gone');
    } else if (maxAgeMs !== undefined) {
      this.#silence = WALL_CLOCK.after(maxAgeMs, () => this.#become('gone'));
      if (!this.online) this.#become('returned');
    } else if (online) {
      this.#become(stored ? 'found' : 'returned');
    } else if (!stored) {
      this.noticeLife();
    }
  }

  /** For a sender that never says that it is back, any live message will do. */
  noticeLife(): void {
    if (!this.online && !this.#availability?.online) this.#become('returned');
  }

  /** The broker is lost, and will tell everything again. */
  reset(): void {
    this.#silence?.();
    this.online = !this.#availability?.online;
    this.vouches = this.online;
  }

  #become(change: Change): void {
    this.online = change !== 'gone';
    this.vouches = change === 'found';
    if (change === 'returned') this.#returnedMs = WALL_CLOCK.nowMs();
    this.#changed(change);
  }
}
