/** The simulator's own time: what is to happen, soonest first. */
import { Timetable } from '../relays/timetable.ts';

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export class Agenda {
  nowMs: number;
  readonly #timetable = new Timetable();
  readonly #deeds = new Map<number, () => void>();
  #tickets = 0;

  constructor(nowMs: number) {
    this.nowMs = nowMs;
  }

  get nextDueMs(): number | undefined {
    return this.#timetable.next?.dueMs;
  }

  /** Gives a ticket with which to cancel. */
  after(delayMs: number, deed: () => void): number {
    const ticket = ++this.#tickets;
    this.#deeds.set(ticket, deed);
    this.#timetable.book(ticket, this.nowMs + delayMs);
    return ticket;
  }

  cancel(ticket: number | undefined): void {
    if (ticket === undefined) return;
    this.#deeds.delete(ticket);
    this.#timetable.cancel(ticket);
  }

  runUntil(nowMs: number): void {
    for (let next = this.#timetable.next; next && next.dueMs <= nowMs; next = this.#timetable.next) {
      const deed = this.#deeds.get(next.node);
      this.nowMs = next.dueMs;
      this.cancel(next.node);
      deed?.();
    }
    if (nowMs > this.nowMs) this.nowMs = nowMs;
  }
}
