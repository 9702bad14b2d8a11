/** Lays out the locking table and the relay equations, for a terminal or a spreadsheet. */
import { compile } from '../../engine/circuits/compile.ts';
import { equationsOf, NOTATION } from '../../engine/tables/equations.ts';
import { LOCKING_COLUMNS, type LockingRow, lockingTable } from '../../engine/tables/locking-table.ts';
import { type LoadedRailroad, loadRailroad } from '../config/railroad.ts';
import { aligned, csvCell } from './columns.ts';
import { readSideFiles } from './side-files.ts';

export interface TableOptions {
  readonly relays?: boolean;
  readonly csv?: boolean;
}

const CELL_WIDTH = 16;

const csvLines = (rows: readonly (readonly string[])[]): string[] =>
  rows.map((cells) => cells.map((cell) => csvCell(cell)).join(','));

/** As many items to a line as fit. */
function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && `${last}, ${item}`.length <= CELL_WIDTH) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(item);
  }
  return lines.length > 0 ? lines : ['-'];
}

function linesOfRow(row: LockingRow): string[][] {
  const cells = LOCKING_COLUMNS.map((column) => wrapped(row[column]));
  const height = Math.max(...cells.map((lines) => lines.length));
  return Array.from({ length: height }, (_, line) => cells.map((lines) => lines[line] ?? ''));
}

function lockingLines({ plant }: LoadedRailroad, csv: boolean): string[] {
  const rows = lockingTable(plant);
  if (csv) return csvLines([LOCKING_COLUMNS, ...rows.map((row) => LOCKING_COLUMNS.map((it) => row[it].join(', ')))]);
  if (rows.length === 0) return [`${plant.name} has no routes; put a signal in its plant file.`];
  const heading = LOCKING_COLUMNS.map((column) => column.toUpperCase());
  return [`${plant.name}: locking table`, '', ...aligned([heading, ...rows.flatMap(linesOfRow)])];
}

function relayLines(railroad: LoadedRailroad, csv: boolean): string[] {
  const { plant } = railroad;
  const equations = equationsOf(compile(plant, readSideFiles(railroad).nodes));
  if (csv) return csvLines([['name', 'equals', 'words'], ...equations.map((it) => [it.name, it.equals, it.words])]);
  return [
    ...[`${plant.name}: relay equations`, ...NOTATION].map((line) => `# ${line}`),
    ...equations.flatMap(({ name, equals, words }) => ['', `# ${words}`, `${name} = ${equals}`]),
  ];
}

export function printTable(plantArgument: string, { relays, csv = false }: TableOptions): void {
  console.log((relays ? relayLines : lockingLines)(loadRailroad(plantArgument), csv).join('\n'));
}
