/**
 * Packs a circuit into one array for the machine, so that a node and all that it feeds lie side by side in memory.
 *
 * A node's cell is a header, then the gates that it feeds, then its takers: the memories, timers and watches that
 * sample it when a pass ends. A pin is to a cell what a contact is to a node: `2 * cell`, plus one for the back.
 */
import { type Circuit, type Contact, type Node, nodeOf } from './circuit.ts';

/** How many of a gate's contacts are open. Any node is up when this is zero. */
export const OPEN = 0;
export const GATES_END = 1;
export const TAKERS_END = 2;
/** 1 while the cell is listed for the end of the pass. */
export const TOUCHED = 3;
export const HEADER = 4;

/** A taker is `4 * pin + MEMORY`, `4 * contact + TIMER` or `4 * number + WATCH`. */
export const MEMORY = 0;
export const TIMER = 1;
export const WATCH = 2;

/** The pin of a gate that nothing samples, even indirectly. It is worked out only when someone asks why. */
export const IDLE = -1;

export interface Cells {
  readonly cells: Int32Array;
  /** By node. A relay that only repeats another shares its cell. */
  readonly pins: Int32Array;
  /** The cells that have takers. */
  readonly sampled: number[];
}

const fedBy = (node: Node): Contact | undefined =>
  node.type === 'memory' ? node.source : node.type === 'timer' ? node.coil : undefined;

function findLive(nodes: readonly Node[], watches: readonly (readonly Contact[])[]): Uint8Array {
  const live = new Uint8Array(nodes.length);
  for (const contacts of watches) for (const contact of contacts) live[nodeOf(contact)] = 1;
  for (const node of nodes) live[nodeOf(fedBy(node) ?? 0)] = 1;
  for (let at = nodes.length - 1; at >= 0; at--) {
    const node = nodes[at];
    if (node?.type !== 'gate') live[at] = 1;
    else if (live[at]) for (const contact of node.contacts) live[nodeOf(contact)] = 1;
  }
  return live;
}

export function packCells(
  { nodes }: Circuit,
  watches: readonly (readonly Contact[])[],
  up: ReadonlySet<number>,
): Cells {
  const live = findLive(nodes, watches);
  const originals = new Int32Array(nodes.length);
  const originalOf = (contact: Contact): Contact => (originals[nodeOf(contact)] ?? 0) ^ (contact & 1);
  nodes.forEach((node, at) => {
    originals[at] = node.type === 'gate' && node.contacts.length === 1 ? originalOf(node.contacts[0] ?? 0) : 2 * at;
  });
  const hasCell = (at: number): boolean => live[at] === 1 && originals[at] === 2 * at;
  const pins = new Int32Array(nodes.length).fill(IDLE);
  const pinOf = (at: number): number => pins[at] ?? IDLE;

  type Wire = (from: Contact, item: (back: number) => number) => void;
  const eachGateWire = (wire: Wire): void =>
    nodes.forEach((node, at) => {
      if (node.type === 'gate' && hasCell(at))
        for (const contact of node.contacts) wire(originalOf(contact), (back) => pinOf(at) + back);
    });
  function eachTakerWire(wire: Wire): void {
    nodes.forEach((node, at) => {
      if (node.type === 'memory') wire(originalOf(node.source), (back) => 4 * (pinOf(at) + back) + MEMORY);
      if (node.type === 'timer') wire(originalOf(node.coil), (back) => 4 * (2 * at + back) + TIMER);
    });
    watches.forEach((contacts, watch) => {
      for (const contact of contacts) wire(originalOf(contact), () => 4 * watch + WATCH);
    });
  }

  const sizes = new Int32Array(nodes.length).fill(HEADER);
  const count: Wire = (from) => {
    sizes[nodeOf(from)] = (sizes[nodeOf(from)] ?? 0) + 1;
  };
  eachGateWire(count);
  eachTakerWire(count);
  let size = 0;
  const owners: number[] = [];
  sizes.forEach((needs, at) => {
    const original = originals[at] ?? 0;
    if (live[at]) pins[at] = hasCell(at) ? 2 * size : pinOf(nodeOf(original)) ^ (original & 1);
    if (!hasCell(at)) return;
    owners.push(at);
    size += needs;
  });

  const cells = new Int32Array(size);
  const cellOf = (at: number): number => pinOf(at) >> 1;
  const add: Wire = (from, item) => {
    const end = cellOf(nodeOf(from)) + TAKERS_END;
    cells[cells[end] ?? 0] = item(from & 1);
    cells[end] = (cells[end] ?? 0) + 1;
  };
  for (const at of owners) cells[cellOf(at) + TAKERS_END] = cellOf(at) + HEADER;
  eachGateWire(add);
  for (const at of owners) cells[cellOf(at) + GATES_END] = cells[cellOf(at) + TAKERS_END] ?? 0;
  eachTakerWire(add);

  const isOpen = (contact: Contact): boolean => !isClosedAt(cells, pinOf(nodeOf(contact)) ^ (contact & 1));
  for (const at of owners) {
    const node = nodes[at];
    cells[cellOf(at) + OPEN] = node?.type === 'gate' ? node.contacts.filter(isOpen).length : up.has(at) ? 0 : 1;
  }
  return {
    cells,
    pins,
    sampled: owners.map(cellOf).filter((cell) => cells[cell + GATES_END] !== cells[cell + TAKERS_END]),
  };
}

export const isClosedAt = (cells: Int32Array, pin: number): boolean => (cells[pin >> 1] === 0) !== ((pin & 1) === 1);
