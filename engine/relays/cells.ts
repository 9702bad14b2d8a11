/**
 * Packs a circuit into one array for the machine, so that a node and all that it feeds lie side by side in memory.
 *
 * A node's cell is a header, the gates that it feeds, and then a count and a list of its takers: the memories, timers
 * and watches that sample it when a pass ends. The count is negated while the cell is listed for the end of the pass.
 * A pin is to a cell what a contact is to a node: `2 * cell`, plus one for the back.
 */
import { type Circuit, type Contact, nodeOf } from './circuit.ts';
import { byNearestReport, fedBy, reduce } from './netlist.ts';

/** How many of a gate's contacts are open. Any node is up when this is zero. */
export const OPEN = 0;
/** Where the gates end, and the count of takers stands. */
export const GATES_END = 1;
export const HEADER = 2;

/** A taker is `4 * (2 * number + back)` plus its type. A memory's number is its cell. */
export const MEMORY = 0;
export const TIMER = 1;
export const WATCH = 2;

/** The pin of a gate that has no cell. */
export const IDLE = -1;

/** A contact that someone outside the machine follows, by a number of their own choosing. */
export interface Watch {
  readonly number: number;
  readonly contact: Contact;
}

export interface Cells {
  readonly cells: Int32Array;
  /** By node. A relay that only repeats another shares its cell. */
  readonly pins: Int32Array;
  /** The cells that have takers. */
  readonly sampled: number[];
}

/** Joins a kept node's contact to an item of its cell, which may depend on whether it is the back contact. */
type Wire = (from: Contact, item: (back: number) => number) => void;

/** Timers are numbered in the order of their nodes. `up` are the memories and timers that start so. */
export function packCells(circuit: Circuit, watches: readonly Watch[], up: ReadonlySet<number>): Cells {
  const { nodes } = circuit;
  const netlist = reduce(nodes, [...nodes.flatMap((it) => fedBy(it) ?? []), ...watches.map(({ contact }) => contact)]);
  const { kept, originalOf } = netlist;
  const pins = new Int32Array(nodes.length).fill(IDLE);
  const pinOf = (at: number): number => pins[at] ?? IDLE;
  const cellOf = (at: number): number => pinOf(at) >> 1;

  function eachGateWire(wire: Wire): void {
    for (const { node, contacts } of kept) for (const contact of contacts) wire(contact, (back) => pinOf(node) + back);
  }
  function eachTakerWire(wire: Wire): void {
    let timers = 0;
    nodes.forEach((node, at) => {
      if (node.type === 'memory') wire(originalOf(node.source), (back) => 4 * (pinOf(at) + back) + MEMORY);
      if (node.type !== 'timer') return;
      const timer = timers++;
      wire(originalOf(node.coil), (back) => 4 * (2 * timer + back) + TIMER);
    });
    for (const { number, contact } of watches) wire(originalOf(contact), (back) => 4 * (2 * number + back) + WATCH);
  }

  const [gateCounts, takerCounts] = [countWires(nodes.length, eachGateWire), countWires(nodes.length, eachTakerWire)];
  let size = 0;
  for (const { node: at } of byNearestReport(circuit, netlist)) {
    pins[at] = 2 * size;
    size += HEADER + (gateCounts[at] ?? 0) + 1 + (takerCounts[at] ?? 0);
  }
  for (const at of nodes.keys()) {
    const original = originalOf(2 * at);
    if (pinOf(nodeOf(original)) !== IDLE) pins[at] = pinOf(nodeOf(original)) ^ (original & 1);
  }

  const cells = new Int32Array(size);
  const endOf = (at: number): number => cells[cellOf(at) + GATES_END] ?? 0;
  for (const { node: at } of kept) cells[cellOf(at) + GATES_END] = cellOf(at) + HEADER;
  eachGateWire((from, item) => {
    const end = endOf(nodeOf(from));
    cells[end] = item(from & 1);
    cells[cellOf(nodeOf(from)) + GATES_END] = end + 1;
  });
  eachTakerWire((from, item) => {
    const end = endOf(nodeOf(from));
    const count = (cells[end] ?? 0) + 1;
    cells[end + count] = item(from & 1);
    cells[end] = count;
  });

  const isOpen = (contact: Contact): boolean => !isClosedAt(cells, pinOf(nodeOf(contact)) ^ (contact & 1));
  for (const { node: at, contacts } of kept) {
    cells[cellOf(at) + OPEN] = nodes[at]?.type === 'gate' ? contacts.filter(isOpen).length : up.has(at) ? 0 : 1;
  }
  return { cells, pins, sampled: kept.filter(({ node }) => takerCounts[node] !== 0).map(({ node }) => cellOf(node)) };
}

function countWires(nodeCount: number, eachWire: (wire: Wire) => void): Int32Array {
  const counts = new Int32Array(nodeCount);
  eachWire((from) => {
    counts[nodeOf(from)] = (counts[nodeOf(from)] ?? 0) + 1;
  });
  return counts;
}

export const isClosedAt = (cells: Int32Array, pin: number): boolean => (cells[pin >> 1] === 0) !== ((pin & 1) === 1);
