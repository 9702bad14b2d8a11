/** The simulator's own time: what is to happen, soonest first. */
import { Booking, Timetable } from '../relays/timetable.ts';

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export class Ticket extends Booking {
  constructor(readonly deed: () => void) {
    super();
  }
}

export class Agenda {
  nowMs: number;
  readonly #timetable = new Timetable<Ticket>();

  constructor(nowMs: number) {
    this.nowMs = nowMs;
  }

  get nextDueMs(): number | undefined {
    return this.#timetable.next?.dueMs;
  }

  /** Gives a ticket with which to cancel. */
  after(delayMs: number, deed: () => void): Ticket {
    const ticket = new Ticket(deed);
    this.#timetable.book(ticket, this.nowMs + delayMs);
    return ticket;
  }

  cancel(ticket: Ticket | undefined): void {
    if (ticket) this.#timetable.cancel(ticket);
  }

  runUntil(nowMs: number): void {
    for (let next = this.#timetable.next; next && next.dueMs <= nowMs; next = this.#timetable.next) {
      this.nowMs = next.dueMs;
      this.cancel(next);
      next.deed();
    }
    if (nowMs > this.nowMs) this.nowMs = nowMs;
  }
}
