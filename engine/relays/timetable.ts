/** The running timers, soonest first; of two that are due together, the one that was started first. */

export interface Booking {
  readonly node: number;
  readonly dueMs: number;
}

/** Kept between bookings, which spares the garbage collector. */
interface Slot {
  readonly node: number;
  dueMs: number;
  turn: number;
  /** In the heap, or below zero while the timer is not running. */
  place: number;
}

const before = (one: Slot, other: Slot): boolean =>
  one.dueMs < other.dueMs || (one.dueMs === other.dueMs && one.turn < other.turn);

/** A binary heap from which any entry can be cancelled, since most timers never run out. */
export class Timetable {
  readonly #heap: Slot[] = [];
  readonly #slots = new Map<number, Slot>();
  #turns = 0;

  get next(): Booking | undefined {
    return this.#heap[0];
  }

  inOrder(): Booking[] {
    return this.#heap.toSorted((one, other) => (before(one, other) ? -1 : 1));
  }

  dueMs(node: number): number | undefined {
    const slot = this.#slots.get(node);
    return slot && slot.place >= 0 ? slot.dueMs : undefined;
  }

  book(node: number, dueMs: number): void {
    this.cancel(node);
    let slot = this.#slots.get(node);
    if (!slot) {
      slot = { node, dueMs, turn: 0, place: -1 };
      this.#slots.set(node, slot);
    }
    slot.dueMs = dueMs;
    slot.turn = this.#turns++;
    this.#put(slot, this.#heap.length);
    this.#sift(slot);
  }

  cancel(node: number): void {
    const slot = this.#slots.get(node);
    if (!slot || slot.place < 0) return;
    const { place } = slot;
    const last = this.#heap.pop();
    slot.place = -1;
    if (!last || last === slot) return;
    this.#put(last, place);
    this.#sift(last);
  }

  #put(slot: Slot, place: number): void {
    slot.place = place;
    this.#heap[place] = slot;
  }

  #sift(slot: Slot): void {
    const heap = this.#heap;
    for (;;) {
      const { place } = slot;
      const parent = place > 0 ? heap[(place - 1) >> 1] : undefined;
      const left = heap[2 * place + 1];
      const right = heap[2 * place + 2];
      const child = left && right && before(right, left) ? right : left;
      const other = parent && before(slot, parent) ? parent : child && before(child, slot) ? child : undefined;
      if (!other) return;
      this.#put(slot, other.place);
      this.#put(other, place);
    }
  }
}
