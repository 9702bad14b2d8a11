/** Evaluates a circuit pass by pass, touching only the nodes that a change reaches. */
import { type Circuit, type Contact, nodeOf } from './circuit.ts';
import { Timetable } from './timetable.ts';

/** Sticks settle in a few passes; a circuit that does not is miswired. */
const MOST_PASSES = 1000;

/** For each node, a list of numbers, packed end to end. */
interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

function pack(size: number, each: (add: (node: number, item: number) => void) => void): Lists {
  const starts = new Int32Array(size + 2);
  each((node) => {
    starts[node + 2] = (starts[node + 2] ?? 0) + 1;
  });
  for (let node = 2; node < starts.length; node++) starts[node] = (starts[node] ?? 0) + (starts[node - 1] ?? 0);
  const items = new Int32Array(starts[size + 1] ?? 0);
  each((node, item) => {
    const at = starts[node + 1] ?? 0;
    items[at] = item;
    starts[node + 1] = at + 1;
  });
  return { starts, items };
}

export class Machine {
  readonly timetable = new Timetable();
  readonly #up: Uint8Array;
  /** How many of a gate's contacts are open. */
  readonly #open: Int32Array;
  /** The gates that a node feeds, each as `2 * gate`, plus one through a back contact. */
  readonly #gates: Lists;
  /** The memories and timers that a node feeds, written the same way. */
  readonly #fed: Lists;
  /** The watches on a node, by their number. */
  readonly #watches: Lists;
  /** Below zero for all but timers. */
  readonly #durationMs: Float64Array;
  /** Zero for a node that nothing samples, else 1, or 2 once it is listed as touched. */
  readonly #sampled: Uint8Array;
  readonly #touched: number[] = [];
  readonly #flips: number[] = [];
  readonly #latches: number[] = [];
  readonly #onWatch: (watch: number) => void;

  /** `onWatch` is told, at the end of a pass, the number of each watch that has a contact which may have changed. */
  constructor(
    { nodes }: Circuit,
    watches: readonly (readonly Contact[])[],
    onWatch: (watch: number) => void,
    remembered: Iterable<number> = [],
  ) {
    const size = nodes.length;
    this.#onWatch = onWatch;
    this.#up = new Uint8Array(size);
    this.#open = new Int32Array(size);
    this.#sampled = new Uint8Array(size);
    this.#durationMs = Float64Array.from(nodes, (node) => (node.type === 'timer' ? node.durationMs : -1));
    this.#gates = pack(size, (add) => {
      for (const [at, node] of nodes.entries()) {
        if (node.type === 'gate') for (const contact of node.contacts) add(nodeOf(contact), 2 * at + (contact & 1));
      }
    });
    this.#fed = pack(size, (add) => {
      for (const [at, node] of nodes.entries()) {
        const from = node.type === 'memory' ? node.source : node.type === 'timer' ? node.coil : undefined;
        if (from !== undefined) add(nodeOf(from), 2 * at + (from & 1));
      }
    });
    this.#watches = pack(size, (add) => {
      for (const [watch, contacts] of watches.entries()) for (const contact of contacts) add(nodeOf(contact), watch);
    });
    for (const node of remembered) this.#up[node] = 1;
    for (const [at, node] of nodes.entries()) {
      if (node.type === 'gate') {
        this.#open[at] = node.contacts.filter((contact) => !this.isClosed(contact)).length;
        this.#up[at] = this.#open[at] === 0 ? 1 : 0;
      }
      if ([this.#fed, this.#watches].some(({ starts }) => starts[at] !== starts[at + 1])) {
        this.#sampled[at] = 2;
        this.#touched.push(at);
      }
    }
  }

  isClosed(contact: Contact): boolean {
    return this.#up[contact >> 1] !== (contact & 1);
  }

  /** Sets an input, or brings up a timer, for the present pass. The gates follow at once. */
  set(contact: Contact, closed: boolean): void {
    if (this.isClosed(contact) === closed) return;
    const up = this.#up;
    const open = this.#open;
    const sampled = this.#sampled;
    const flips = this.#flips;
    const { starts, items } = this.#gates;
    const first = contact >> 1;
    up[first] = (up[first] ?? 0) ^ 1;
    // A gate may flip and flip back on the way; nothing samples it before the pass ends.
    for (let flip: number | undefined = 2 * first + (up[first] ?? 0); flip !== undefined; flip = flips.pop()) {
      const node = flip >> 1;
      if (sampled[node] === 1) {
        sampled[node] = 2;
        this.#touched.push(node);
      }
      for (let at = starts[node] ?? 0, end = starts[node + 1] ?? 0; at < end; at++) {
        const item = items[at] ?? 0;
        const gate = item >> 1;
        const left = (open[gate] ?? 0) + ((flip ^ item) & 1 ? -1 : 1);
        const now = left === 0 ? 1 : 0;
        open[gate] = left;
        if (up[gate] === now) continue;
        up[gate] = now;
        flips.push(2 * gate + now);
      }
    }
  }

  setDuration(timer: Contact, durationMs: number): void {
    this.#durationMs[nodeOf(timer)] = durationMs;
  }

  /** Ends a pass: watches are told, timers start and stop, memories take their sources. True if that changed a node. */
  endPass(nowMs: number): boolean {
    const up = this.#up;
    const touched = this.#touched;
    const latches = this.#latches;
    const fed = this.#fed;
    const watches = this.#watches;
    for (let node = touched.pop(); node !== undefined; node = touched.pop()) {
      this.#sampled[node] = 1;
      for (let at = watches.starts[node] ?? 0, end = watches.starts[node + 1] ?? 0; at < end; at++) {
        this.#onWatch(watches.items[at] ?? 0);
      }
      for (let at = fed.starts[node] ?? 0, end = fed.starts[node + 1] ?? 0; at < end; at++) {
        const item = fed.items[at] ?? 0;
        const target = item >> 1;
        const closed = (up[node] ?? 0) ^ (item & 1);
        const durationMs = this.#durationMs[target] ?? -1;
        if (durationMs < 0) {
          if (up[target] !== closed) latches.push(2 * target + closed);
        } else if (!closed) {
          this.timetable.cancel(target);
          if (up[target]) latches.push(2 * target);
        } else if (!up[target] && this.timetable.dueMs(target) === undefined) {
          this.timetable.book(target, nowMs + durationMs);
        }
      }
    }
    const changed = latches.length > 0;
    for (let latch = latches.pop(); latch !== undefined; latch = latches.pop()) this.set(latch & ~1, (latch & 1) === 1);
    return changed;
  }

  /** Runs passes until the sticks are stable. */
  settle(nowMs: number): void {
    for (let passes = 0; this.endPass(nowMs); passes++) {
      if (passes === MOST_PASSES) throw new Error('the circuit does not settle');
    }
  }

  /** Brings up a running timer for the present pass. */
  expire(node: number): void {
    this.timetable.cancel(node);
    this.set(2 * node, true);
  }
}
