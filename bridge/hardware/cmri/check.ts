/** Faults in C/MRI nodes that no single wire shows. */
import type { Problem } from '../../../engine/files/problem.ts';
import type { Board } from '../wiring/model.ts';
import { type CmriOptions, portOf } from './model.ts';
import { contactsOf } from './node.ts';

type Node = Board<CmriOptions>;

const KEYS_OF_OTHERS = {
  smini: ['cards', 'card_bits'],
  susic: ['inputs', 'outputs', 'searchlights'],
  cpnode: ['cards', 'card_bits', 'searchlights'],
} as const;

function ownKeys({ id, options, origin }: Node): Problem[] {
  const problems: Problem[] = KEYS_OF_OTHERS[options.type]
    .filter((key) => options[key] !== undefined)
    .map((key) => ({ origin: [...origin, key], message: `type ${options.type} has no ${key}:; take it out` }));
  if (portOf(options) === undefined) {
    problems.push({ origin, message: `board ${id} needs port: or serial_number:; leverline devices lists them` });
  }
  if (options.type === 'susic' && !options.cards) {
    problems.push({ origin, message: `board ${id} needs its cards in order, such as cards: [output, output, input]` });
  }
  if (![undefined, 24, 32].includes(options.card_bits)) {
    problems.push({ origin: [...origin, 'card_bits'], message: `card_bits is ${options.card_bits}; use 24 or 32` });
  }
  const paired = (options.searchlights ?? []).flatMap((first) => [first, first + 1]);
  if (new Set(paired).size < paired.length) {
    const message = 'two searchlights share an output; name only the first output of each pair';
    problems.push({ origin: [...origin, 'searchlights'], message });
  }
  return problems;
}

function sharedLine({ id, options, origin }: Node, earlier: readonly Node[]): Problem[] {
  const problems: Problem[] = [];
  const neighbours = earlier.filter((other) => portOf(options) && portOf(other.options) === portOf(options));
  const twin = neighbours.find((other) => other.options.address === options.address);
  if (twin) {
    const message = `boards ${twin.id} and ${id} both have address ${options.address} on one line; give each its own address:`;
    problems.push({ origin, message });
  }
  for (const key of ['baud', 'stop_bits'] as const) {
    const other = neighbours.find((neighbour) => neighbour.options[key] !== undefined);
    if (!other || (options[key] ?? other.options[key]) === other.options[key]) continue;
    const message = `board ${other.id} on the same line has ${key}: ${other.options[key]}; a line has only one`;
    problems.push({ origin: [...origin, key], message });
  }
  return problems;
}

function outputs(board: Node): Problem[] {
  const problems: Problem[] = [];
  for (const wire of board.wires) {
    if (wire.type === 'head' && wire.bicolour === 'two-lead') {
      const message =
        'a C/MRI line is too slow to mix yellow; write bicolour: three-lead, and list the pair in searchlights: on an SMINI';
      problems.push({ origin: wire.origin, message });
    }
    if (wire.kind === 'stall' && wire.terminals.length === 1 && !contactsOf(board, wire)) {
      const message = `switch ${wire.id} goes normal whenever Leverline starts, since a C/MRI frame sets every output; wire its contacts to this node, or its motor to two outputs`;
      problems.push({ origin: wire.origin, message, warning: true });
    }
  }
  if (board.wires.some(({ kind }) => kind === 'head' || kind === 'coils')) {
    const message = `a C/MRI node keeps its outputs if its cable or this computer fails, so board ${board.id} cannot then put its signals to Stop or end a coil's pulse`;
    problems.push({ origin: board.origin, message, warning: true });
  }
  return problems;
}

export const checkNodes = (nodes: readonly Node[]): Problem[] =>
  nodes.flatMap((node, index) => [...ownKeys(node), ...sharedLine(node, nodes.slice(0, index)), ...outputs(node)]);
