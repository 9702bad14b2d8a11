/** Evaluates a circuit pass by pass, touching only the nodes that a change reaches. */
import * as layout from './cells.ts';
import { type Circuit, type Contact, type Node, nodeOf } from './circuit.ts';
import { Booking, Timetable } from './timetable.ts';

// The compiler folds a module's own constants into the loops below, and not imported ones.
const { GATES_END, HEADER, IDLE, isClosedAt, MEMORY, OPEN, packCells, WATCH } = layout;

/** Sticks settle in a few passes; a circuit that does not is miswired. */
const MOST_PASSES = 1000;

export class LiveTimer extends Booking {
  constructor(
    readonly node: number,
    readonly pin: number,
    public durationMs: number,
  ) {
    super();
  }
}

export class Machine {
  readonly timetable = new Timetable<LiveTimer>();
  /** Each pass adds the watches that may have changed, as `2 * number` plus one if open. Their reader resets the count. */
  readonly sightings: number[] = [];
  sightingCount = 0;
  readonly #nodes: readonly Node[];
  readonly #cells: Int32Array;
  readonly #pins: Int32Array;
  readonly #timers: readonly LiveTimer[];
  readonly #timersByNode: ReadonlyMap<number, LiveTimer>;
  /** Three stacks, none of which can outgrow the cells. The cells that changed in this pass and have takers: */
  readonly #touched: Int32Array;
  #touchedCount: number;
  /** Pins that have just closed, and whose gates have yet to follow: */
  readonly #closings: Int32Array;
  /** Pins of memories and timers that close for the next pass: */
  readonly #latches: Int32Array;
  #latchCount = 0;

  constructor(circuit: Circuit, watches: readonly layout.Watch[], remembered: Iterable<number> = []) {
    const { cells, pins, sampled } = packCells(circuit, watches, new Set(remembered));
    this.#nodes = circuit.nodes;
    this.#cells = cells;
    this.#pins = pins;
    this.#touched = Int32Array.from(sampled);
    this.#touchedCount = sampled.length;
    this.#closings = new Int32Array(cells.length);
    this.#latches = new Int32Array(circuit.nodes.length);
    for (const end of sampled.map((cell) => cells[cell + GATES_END] ?? 0)) cells[end] = -(cells[end] ?? 0);
    this.#timers = circuit.nodes.flatMap((node, at) =>
      node.type === 'timer' ? new LiveTimer(at, this.pinOf(2 * at), node.durationMs) : [],
    );
    this.#timersByNode = new Map(this.#timers.map((timer) => [timer.node, timer]));
  }

  isClosed(contact: Contact): boolean {
    const pin = this.#pins[contact >> 1] ?? IDLE;
    return pin === IDLE ? this.#workOut(contact) : isClosedAt(this.#cells, pin ^ (contact & 1));
  }

  /** A handle on an input, for `close`. */
  pinOf(contact: Contact): number {
    return (this.#pins[contact >> 1] ?? 0) ^ (contact & 1);
  }

  /** Sets an input for the present pass. The gates follow at once. */
  set(input: Contact, closed: boolean): void {
    this.close(this.pinOf(input) ^ (closed ? 0 : 1));
  }

  /** Nothing while the timer is not running. */
  dueMs(node: number): number | undefined {
    const timer = this.#timersByNode.get(node);
    return timer?.running ? timer.dueMs : undefined;
  }

  /** Changes when a timer runs out, if it is running. */
  rebook(node: number, dueMs: number): void {
    const timer = this.#timersByNode.get(node);
    if (timer?.running) this.timetable.book(timer, dueMs);
  }

  /** Brings up a running timer for the present pass. */
  expire(timer: LiveTimer): void {
    this.timetable.cancel(timer);
    this.close(timer.pin);
  }

  setDuration(contact: Contact, durationMs: number): void {
    const timer = this.#timersByNode.get(nodeOf(contact));
    if (timer) timer.durationMs = durationMs;
  }

  /** Ends a pass: watches are sighted, timers start and stop, memories take their sources. True if that changed a node. */
  endPass(nowMs: number): boolean {
    const cells = this.#cells;
    const touched = this.#touched;
    const latches = this.#latches;
    while (this.#touchedCount > 0) {
      const cell = touched[--this.#touchedCount] ?? 0;
      const down = cells[cell + OPEN] === 0 ? 0 : 1;
      const end = cells[cell + GATES_END] ?? 0;
      const takers = -(cells[end] ?? 0);
      cells[end] = takers;
      for (let at = end + 1; at <= end + takers; at++) {
        const taker = cells[at] ?? 0;
        const type = taker & 3;
        const follows = (taker >> 2) ^ down;
        if (type === WATCH) this.sightings[this.sightingCount++] = follows;
        else if (type !== MEMORY) this.#time(this.#timers[follows >> 1], (follows & 1) === 0, nowMs);
        else if (!isClosedAt(cells, follows)) latches[this.#latchCount++] = follows;
      }
    }
    const changed = this.#latchCount > 0;
    while (this.#latchCount > 0) this.close(latches[--this.#latchCount] ?? 0);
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

  #time(timer: LiveTimer | undefined, energised: boolean, nowMs: number): void {
    if (timer === undefined) return;
    if (isClosedAt(this.#cells, timer.pin)) {
      if (!energised) this.#latches[this.#latchCount++] = timer.pin ^ 1;
    } else if (!energised) this.timetable.cancel(timer);
    else if (!timer.running) this.timetable.book(timer, nowMs + timer.durationMs);
  }

  /** Closes the pin of an input, a memory or a timer. The gates follow at once. */
  close(first: number): void {
    const cells = this.#cells;
    const closings = this.#closings;
    if (isClosedAt(cells, first)) return;
    cells[(first >> 1) + OPEN] = first & 1;
    // A gate may flip and flip back on the way; nothing samples it before the pass ends.
    for (let pin = first, count = 0; ; pin = closings[--count] ?? 0) {
      const cell = pin >> 1;
      const end = cells[cell + GATES_END] ?? 0;
      const takers = cells[end] ?? 0;
      if (takers > 0) {
        cells[end] = -takers;
        this.#touched[this.#touchedCount++] = cell;
      }
      for (let at = cell + HEADER; at < end; at++) {
        const wire = cells[at] ?? 0;
        const gate = wire >> 1;
        const before = cells[gate + OPEN] ?? 0;
        const after = before + 2 * ((wire ^ pin) & 1) - 1;
        cells[gate + OPEN] = after;
        if (after === 0 || before === 0) closings[count++] = (gate << 1) | (after & 1);
      }
      if (count === 0) return;
    }
  }
}
