/** Evaluates a circuit pass by pass, touching only the nodes that a change reaches. */
import { GATES_END, HEADER, IDLE, isClosedAt, MEMORY, OPEN, packCells, TAKERS_END, TOUCHED, WATCH } from './cells.ts';
import { type Circuit, type Contact, type Node, nodeOf } from './circuit.ts';
import { Timetable } from './timetable.ts';

/** Sticks settle in a few passes; a circuit that does not is miswired. */
const MOST_PASSES = 1000;

export class Machine {
  readonly timetable = new Timetable();
  readonly #nodes: readonly Node[];
  readonly #cells: Int32Array;
  readonly #pins: Int32Array;
  readonly #durationsMs = new Map<number, number>();
  readonly #touched: number[];
  /** Pins that have just closed, and whose gates have yet to follow. */
  readonly #closings: number[] = [];
  /** Pins of memories and timers that close for the next pass. */
  readonly #latches: number[] = [];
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
    this.#touched = sampled;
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

  /** Sets an input for the present pass. The gates follow at once. */
  set(input: Contact, closed: boolean): void {
    this.#close((this.#pins[input >> 1] ?? 0) ^ (input & 1) ^ (closed ? 0 : 1));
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
    for (let cell = touched.pop(); cell !== undefined; cell = touched.pop()) {
      const down = cells[cell + OPEN] === 0 ? 0 : 1;
      cells[cell + TOUCHED] = 0;
      for (let at = cells[cell + GATES_END] ?? 0, end = cells[cell + TAKERS_END] ?? 0; at < end; at++) {
        const taker = cells[at] ?? 0;
        const type = taker & 3;
        const follows = (taker >> 2) ^ down;
        if (type === WATCH) this.#onWatch(taker >> 2);
        else if (type !== MEMORY) this.#time(follows >> 1, (follows & 1) === 0, nowMs);
        else if (!isClosedAt(cells, follows)) latches.push(follows);
      }
    }
    const changed = latches.length > 0;
    for (let pin = latches.pop(); pin !== undefined; pin = latches.pop()) this.#close(pin);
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
      if (!energised) this.#latches.push(pin ^ 1);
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
    for (let pin: number | undefined = first; pin !== undefined; pin = closings.pop()) {
      const cell = pin >> 1;
      const end = cells[cell + GATES_END] ?? 0;
      if (cells[cell + TAKERS_END] !== end && cells[cell + TOUCHED] === 0) {
        cells[cell + TOUCHED] = 1;
        this.#touched.push(cell);
      }
      for (let at = cell + HEADER; at < end; at++) {
        const wire = cells[at] ?? 0;
        const gate = wire >> 1;
        const before = cells[gate + OPEN] ?? 0;
        const after = before + 2 * ((wire ^ pin) & 1) - 1;
        cells[gate + OPEN] = after;
        if (after === 0) closings.push(2 * gate);
        else if (before === 0) closings.push(2 * gate + 1);
      }
    }
  }
}
