/** The wiring as CSV, a row for each pin. */
import { isMapping } from '../../../engine/files/parse.ts';
import { csvCell } from '../../cli/columns.ts';
import { isWireKind, TERMINALS } from '../wiring/schema.ts';

type CsvRow = Record<string, string | undefined>;

const asText = (keys: Record<string, unknown>): CsvRow =>
  Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, [value].flat().join(' ')]));

/** A row for each pin of one item of `wires:`. */
export function rowsOfWire(board: string, wire: Record<string, unknown>): CsvRow[] {
  const kind = Object.keys(wire).find(isWireKind);
  if (!kind) return [];
  const { [kind]: id, ...keys } = asText(wire);
  const roles: readonly string[] = TERMINALS[kind];
  const options = Object.fromEntries(Object.entries(keys).filter(([key]) => !roles.includes(key)));
  return Object.entries(keys)
    .filter(([role]) => roles.includes(role))
    .map(([role, pin]) => ({ board, kind, id, terminal: role === 'pin' ? '' : role, pin, ...options }));
}

export function csvOf(boards: readonly Record<string, unknown>[]): string {
  const rows = boards.flatMap(({ id, wires, chips, ...keys }): CsvRow[] => {
    const board = String(id);
    const items = (list: unknown): Record<string, unknown>[] => (Array.isArray(list) ? list.filter(isMapping) : []);
    return [
      { board, kind: 'board', id: board, ...asText(keys) },
      ...items(chips).map((chip) => ({ board, kind: 'chip', ...asText(chip) })),
      ...items(wires).flatMap((wire) => rowsOfWire(board, wire)),
    ];
  });
  const columns = [...new Set(['board', 'kind', 'id', 'terminal', 'pin', ...rows.flatMap(Object.keys)])];
  return [columns, ...rows.map((row) => columns.map((column) => csvCell(row[column])))]
    .map((cells) => cells.join(','))
    .join('\n');
}
