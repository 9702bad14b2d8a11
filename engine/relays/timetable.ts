/** What is to happen, soonest first; of two that are due together, the one that was booked first. */

/** It belongs to its owner, who may book it again and again, so a timetable holds nothing that is not running. */
export class Booking {
  dueMs = 0;
  turn = 0;
  /** In the heap, or below zero while it is not running. */
  place = -1;

  get running(): boolean {
    return this.place >= 0;
  }
}

const before = (one: Booking, other: Booking): boolean =>
  one.dueMs < other.dueMs || (one.dueMs === other.dueMs && one.turn < other.turn);

/** A binary heap from which any entry can be cancelled, since most timers never run out. */
export class Timetable<B extends Booking> {
  readonly #heap: B[] = [];
  #turns = 0;

  get next(): B | undefined {
    return this.#heap.length > 0 ? this.#heap[0] : undefined;
  }

  inOrder(): B[] {
    return this.#heap.toSorted((one, other) => (before(one, other) ? -1 : 1));
  }

  book(booking: B, dueMs: number): void {
    this.cancel(booking);
    booking.dueMs = dueMs;
    booking.turn = this.#turns++;
    this.#sift(booking, this.#heap.push(booking) - 1);
  }

  cancel(booking: B): void {
    const { place } = booking;
    if (place < 0) return;
    const last = this.#heap.pop();
    booking.place = -1;
    if (last !== undefined && last !== booking) this.#sift(last, place);
  }

  /** Puts a booking in the gap at `place`, or as far above or below it as it belongs. */
  #sift(booking: B, gap: number): void {
    let place = gap;
    for (let other = this.#outOfOrder(booking, place); other !== undefined; other = this.#outOfOrder(booking, place)) {
      const vacated = other.place;
      this.#put(other, place);
      place = vacated;
    }
    this.#put(booking, place);
  }

  #outOfOrder(booking: B, place: number): B | undefined {
    const heap = this.#heap;
    const parent = place > 0 ? heap[(place - 1) >> 1] : undefined;
    if (parent !== undefined && before(booking, parent)) return parent;
    const left = 2 * place + 1 < heap.length ? heap[2 * place + 1] : undefined;
    const right = 2 * place + 2 < heap.length ? heap[2 * place + 2] : undefined;
    const child = left !== undefined && right !== undefined && before(right, left) ? right : left;
    return child !== undefined && before(child, booking) ? child : undefined;
  }

  #put(booking: B, place: number): void {
    booking.place = place;
    this.#heap[place] = booking;
  }
}
