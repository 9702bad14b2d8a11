/** Evaluates a circuit pass by pass, touching only the nodes that a change reaches. */
import * as layout from './cells.ts';
import { type Circuit, type Contact, type Node, nodeOf } from './circuit.ts';
import { Timetable } from './timetable.ts';

// The compiler folds a module's own constants into the loops below, and not imported ones.
const { GATES_END, HEADER, IDLE, isClosedAt, MEMORY, OPEN, packCells, TAKERS_END, TOUCHED, WATCH } = layout;

/** Sticks settle in a few passes; a circuit that does not is miswired. */
const MOST_PASSES = 1000;

export class Machine {
  readonly timetable = new Timetable();
  readonly #nodes: readonly Node[];
  readonly #cells: Int32Array;
  readonly #pins: Int32Array;
  readonly #durationsMs = new Map<number, number>();
  /** Three stacks, none of which can outgrow the cells. The cells that changed in this pass and have takers: */
  readonly #touched: Int32Array;
  #touchedCount: number;
  /** Pins that have just closed, and whose gates have yet to follow: */
  readonly #closings: Int32Array;
  /** Pins of memories and timers that close for the next pass: */
  readonly #latches: Int32Array;
  #latchCount = 0;
  readonly #onWatch: (watch: number) => void;

  /** `onWatch` is told, at the end of a pass, the number of each watch that has a contact which may have changed. */
  constructor(
    circuit: Circuit,
    watches: readonly (readonly Contact[])[],
    onWatch: (watch: number) => void,
    remembered: Iterable<number> = [],
  ) {
    const { cells, pins, sampled } = packCells(circuit, watches, new Set(remembered));
    this.#nodes = circuit.nodes;
    this.#cells = cells;
    this.#pins = pins;
    this.#touched = Int32Array.from(sampled);
    this.#touchedCount = sampled.length;
    this.#closings = new Int32Array(cells.length);
    this.#latches = new Int32Array(circuit.nodes.length);
    this.#onWatch = onWatch;
    for (const cell of sampled) cells[cell + TOUCHED] = 1;
    circuit.nodes.forEach((node, at) => {
      if (node.type === 'timer') this.#durationsMs.set(at, node.durationMs);
    });
  }

  isClosed(contact: Contact): boolean {
    const pin = this.#pins[contact >> 1] ?? IDLE;
    return pin === IDLE ? this.#workOut(contact) : isClosedAt(this.#cells, pin ^ (contact & 1));
  }

  /** A handle on a watched contact, for `firstClosed`. */
  pinOf(contact: Contact): number {
    return (this.#pins[contact >> 1] ?? 0) ^ (contact & 1);
  }

  /** The place of the first closed pin from `at` on. The list must end in one that always is. */
  firstClosed(pins: Int32Array, at: number): number {
    const cells = this.#cells;
    let place = at;
    while (!isClosedAt(cells, pins[place] ?? 1)) place++;
    return place;
  }

  /** Sets an input for the present pass. The gates follow at once. */
  set(input: Contact, closed: boolean): void {
    this.#close(this.pinOf(input) ^ (closed ? 0 : 1));
  }

  /** Brings up a running timer for the present pass. */
  expire(node: number): void {
    this.timetable.cancel(node);
    this.set(2 * node, true);
  }

  setDuration(timer: Contact, durationMs: number): void {
    this.#durationsMs.set(nodeOf(timer), durationMs);
  }

  /** Ends a pass: watches are told, timers start and stop, memories take their sources. True if that changed a node. */
  endPass(nowMs: number): boolean {
    const cells = this.#cells;
    const touched = this.#touched;
    const latches = this.#latches;
    while (this.#touchedCount > 0) {
      const cell = touched[--this.#touchedCount] ?? 0;
      const down = cells[cell + OPEN] === 0 ? 0 : 1;
      cells[cell + TOUCHED] = 0;
      for (let at = cells[cell + GATES_END] ?? 0, end = cells[cell + TAKERS_END] ?? 0; at < end; at++) {
        const taker = cells[at] ?? 0;
        const type = taker & 3;
        const follows = (taker >> 2) ^ down;
        if (type === WATCH) this.#onWatch(taker >> 2);
        else if (type !== MEMORY) this.#time(follows >> 1, (follows & 1) === 0, nowMs);
        else if (!isClosedAt(cells, follows)) latches[this.#latchCount++] = follows;
      }
    }
    const changed = this.#latchCount > 0;
    while (this.#latchCount > 0) this.#close(latches[--this.#latchCount] ?? 0);
    return changed;
  }

  /** Runs passes until the sticks are stable. */
  settle(nowMs: number): void {
    for (let passes = 0; this.endPass(nowMs); passes++) {
      if (passes === MOST_PASSES) throw new Error('the circuit does not settle');
    }
  }

  #workOut(contact: Contact): boolean {
    const node = this.#nodes[nodeOf(contact)];
    return (node?.type === 'gate' && node.contacts.every((it) => this.isClosed(it))) !== ((contact & 1) === 1);
  }

  #time(timer: number, energised: boolean, nowMs: number): void {
    const pin = this.#pins[timer] ?? 0;
    if (isClosedAt(this.#cells, pin)) {
      if (!energised) this.#latches[this.#latchCount++] = pin ^ 1;
    } else if (!energised) this.timetable.cancel(timer);
    else if (this.timetable.dueMs(timer) === undefined) {
      this.timetable.book(timer, nowMs + (this.#durationsMs.get(timer) ?? 0));
    }
  }

  #close(first: number): void {
    const cells = this.#cells;
    const closings = this.#closings;
    if (isClosedAt(cells, first)) return;
    cells[(first >> 1) + OPEN] = first & 1;
    // A gate may flip and flip back on the way; nothing samples it before the pass ends.
    closings[0] = first;
    for (let count = 1; count > 0; ) {
      const pin = closings[--count] ?? 0;
      const cell = pin >> 1;
      const end = cells[cell + GATES_END] ?? 0;
      if (cells[cell + TAKERS_END] !== end && cells[cell + TOUCHED] === 0) {
        cells[cell + TOUCHED] = 1;
        this.#touched[this.#touchedCount++] = cell;
      }
      for (let at = cell + HEADER; at < end; at++) {
        const wire = cells[at] ?? 0;
        const gate = wire >> 1;
        const before = cells[gate + OPEN] ?? 0;
        const after = before + 2 * ((wire ^ pin) & 1) - 1;
        cells[gate + OPEN] = after;
        if (after === 0) closings[count++] = 2 * gate;
        else if (before === 0) closings[count++] = 2 * gate + 1;
      }
    }
  }
}
