/** Sorts a panel's fittings by where they go: in a column, loose under their track, or on the diagram. */
import type { Fitting, Lamp, Lever, Panel } from '../../../engine/office/model.ts';
import type { Piece, Plant } from '../../../engine/plant/model.ts';
import { buttonCell, type Cell, lampCell, leverCell } from './cells.ts';
import { piecesOf } from './locate.ts';

export interface Group {
  readonly cells: Cell[];
  /** The track that it works. */
  readonly pieces: Piece[];
}

export interface Gathered {
  readonly columns: readonly Group[];
  readonly loose: readonly Group[];
  readonly onDiagram: readonly { readonly lamp: Lamp; readonly pieces: readonly Piece[] }[];
}

const DIAGRAM_ROLES: readonly Lamp['role'][] = ['track', 'traffic', 'signal'];

/** How much say a fitting has in where its column stands. A lock lever may work a whole block, and so has less. */
const sayOf = ({ sort }: Cell, { subjects }: Fitting): number =>
  sort !== 'lever' ? 1 : subjects.every(({ kind }) => kind === 'lock') ? 2 : 3;

/** Switch levers stand above signal levers, unless the first column with both lists them the other way. */
function rowsOf(panel: Panel): Lever['role'][] {
  const levers = [...panel.levers.values()].filter(
    ({ role, column }) => column !== undefined && (role === 'switch' || role === 'signal'),
  );
  const first = levers.find(({ role, column }) =>
    levers.some((other) => other.column === column && other.role !== role),
  );
  return first?.role === 'signal'
    ? ['lock', 'signal', 'switch', 'control-point']
    : ['lock', 'switch', 'control-point', 'signal'];
}

export function gather(plant: Plant, panel: Panel): Gathered {
  const located = ({ subjects }: Fitting): Piece[] => subjects.flatMap((subject) => piecesOf(plant, subject));
  const columns = new Map<string, Group>();
  const loose: Group[] = [];
  const says = new Map<Group, number>();
  const add = (column: string | undefined, cell: Cell, fitting: Fitting): void => {
    const group = columns.get(column ?? '') ?? { cells: [], pieces: [] };
    if (column === undefined) loose.push(group);
    else columns.set(column, group);
    const pieces = located(fitting);
    const say = pieces.length === 0 ? 0 : sayOf(cell, fitting);
    if (say > (says.get(group) ?? 0)) group.pieces.length = 0;
    if (say >= (says.get(group) ?? 0)) {
      says.set(group, say);
      group.pieces.push(...pieces);
    }
    group.cells.push(cell);
  };
  const named = ({ column }: Fitting): string | undefined => (column === undefined ? undefined : `column ${column}`);

  const lamps = [...panel.lamps.values()];
  const buttons = [...panel.buttons.values()];
  const onLever = ({ lever, role }: { lever?: string; role: string }): boolean =>
    lever !== undefined && panel.levers.has(lever) && role !== 'code';
  const rows = rowsOf(panel);
  const homes = new Map<string, string | undefined>();
  const cells = [...panel.levers.values()].map((lever) => {
    const own = <T extends { lever?: string; role: string }>(all: T[]): T[] =>
      all.filter((fitting) => fitting.lever === lever.id && onLever(fitting));
    return { lever, cell: leverCell(lever, own(lamps), own(buttons), rows) };
  });
  for (const { lever, cell } of cells.sort(
    (a, b) => Number(b.cell.sort === 'lever') - Number(a.cell.sort === 'lever'),
  )) {
    homes.set(lever.id, named(lever) ?? (cell.sort === 'lever' ? `lever ${lever.id}` : undefined));
    add(homes.get(lever.id), cell, lever);
  }
  for (const button of buttons.filter((one) => !onLever(one))) {
    add(named(button) ?? homes.get(button.lever ?? ''), buttonCell(button), button);
  }
  const onDiagram = lamps.flatMap((lamp) => {
    if (onLever(lamp)) return [];
    const pieces = located(lamp);
    const free = lamp.column === undefined || lamp.role === 'track';
    if (free && pieces.length > 0 && DIAGRAM_ROLES.includes(lamp.role)) return [{ lamp, pieces }];
    add(named(lamp), lampCell(lamp), lamp);
    return [];
  });
  return { columns: [...columns.values()], loose, onDiagram };
}
