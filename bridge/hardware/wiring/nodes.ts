/** The field nodes that the engine knows a board by. */
import type { FieldNode } from '../../../engine/plant/model.ts';
import { append } from '../../../engine/plant/multimap.ts';
import { type Board, inField } from './model.ts';

function nodeOf({ id, wires, device, options }: Board): FieldNode {
  const inputs = new Map<string, { kind: string; id: string }>();
  for (const wire of wires.filter(inField)) {
    const kind = wire.type === 'input' ? wire.kind : wire.type === 'motor' && wire.unproven ? 'switch' : undefined;
    if (kind) inputs.set(`${kind}/${wire.id}`, { kind, id: wire.id });
  }
  const optional = inputs.size === 0 && device.isSought?.(options) === false;
  return { id, inputs: [...inputs.values()], ...(optional && { optional }) };
}

/** The lines of each chip that can be lost by itself, under its id as a node: `BOARD.CHIP`. */
export function chipsOf({ id, device, options, lines }: Board): Map<string, string[]> {
  const chips = new Map<string, string[]>();
  for (const line of lines.keys()) {
    const chip = device.chipOf?.(options, line);
    if (chip !== undefined) append(chips, `${id}.${chip}`, line);
  }
  return chips;
}

/** A chip is a node only for its annunciator. Its board reports its inputs, and is the one missed when both are silent. */
export const nodesOf = (board: Board): FieldNode[] => [
  nodeOf(board),
  ...[...chipsOf(board).keys()].map((id) => ({ id, inputs: [], optional: true })),
];

/** What a board's login may send besides its reports: its levers, its buttons and the status of its chips. */
export const fittingsOf = (board: Board): FieldNode => ({
  id: board.id,
  inputs: [
    ...board.wires.flatMap(({ type, kind, id, panel }) => (type === 'input' && panel ? [{ kind, id, panel }] : [])),
    ...[...chipsOf(board).keys()].map((id) => ({ kind: 'node', id })),
  ],
});
