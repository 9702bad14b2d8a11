/** Publishes the running timers, whenever one has started or stopped or time has changed its speed. */
import type { RunningTimer } from '../../engine/interlocking.ts';
import type { Clock } from '../run/clock.ts';
import type { Link } from './link.ts';
import { serviceTopic } from './service-topics.ts';

/** Listing the timers is kept off the path from lever to lamp. */
const GATHER_MS = 50;

export class TimerBoard {
  readonly #link: Link;
  readonly #clock: Clock;
  readonly #timersAt: (nowMs: number) => RunningTimer[];
  #shown: string | undefined;
  #pending: NodeJS.Timeout | undefined;

  constructor(link: Link, clock: Clock, timersAt: (nowMs: number) => RunningTimer[]) {
    this.#link = link;
    this.#clock = clock;
    this.#timersAt = timersAt;
  }

  touch(): void {
    this.#pending ??= setTimeout(() => this.show(), GATHER_MS).unref();
  }

  show({ again = false } = {}): void {
    const nowMs = this.#clock.nowMs();
    const { speed } = this.#clock;
    const timers = this.#timersAt(nowMs);
    this.stop();
    const summary = JSON.stringify([speed, timers.map(({ name, leftMs }) => [name, nowMs + leftMs])]);
    if (summary === this.#shown && !again) return;
    this.#shown = summary;
    const payload = JSON.stringify({ sentAt: Date.now(), speed, timers });
    this.#link.publishRaw(serviceTopic(this.#link.plantId, 'timers'), payload, { retain: true });
  }

  stop(): void {
    clearTimeout(this.#pending);
    this.#pending = undefined;
  }
}
