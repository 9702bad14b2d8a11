/** Turns a wiring file's data into boards and wires, and finds everything that is wrong with it. */
import type { Railroad } from '../../../engine/engine.ts';
import { isMapping, parsePart, parseWhatIsRight } from '../../../engine/files/parse.ts';
import { isPastMending, type Problem } from '../../../engine/files/problem.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import { DEVICE_TYPES } from '../device-types.ts';
import { crossCheck } from './checks.ts';
import { type Entry, readEntry } from './entry.ts';
import { readInput } from './inputs.ts';
import type { Board, Wire } from './model.ts';
import { readHead, readLight, readMotor } from './outputs.ts';
import { PinBook } from './pins.ts';
import { boardOutline, wiringOutline } from './schema.ts';

/** Ports from the command line, by board id. They take the place of whatever else the file finds a board by. */
export type Ports = ReadonlyMap<string, string>;

function wireOf(entry: Entry, book: PinBook, { plant }: Railroad): Wire | undefined {
  switch (entry.kind) {
    case 'lamp':
    case 'bell':
    case 'call':
    case 's-light':
    case 'lock':
      return readLight(entry.kind, entry, book);
    case 'head':
      return readHead(entry, book);
    case 'stall':
    case 'coils':
    case 'servo':
      return readMotor(entry.kind, entry, book, plant);
    default:
      return readInput(entry.kind, entry, book);
  }
}

function readBoard(data: unknown, origin: Origin, railroad: Railroad, ports: Ports, problems: Problem[]): Board[] {
  const outline = parsePart(boardOutline, data, origin, problems);
  const device = DEVICE_TYPES.find(({ names }) => outline && names.includes(outline.type));
  if (!outline || !device) return [];
  const { id, panel, wires: items, ...keys } = outline;
  const port = ports.get(id);
  const options = parseWhatIsRight(device.options, port ? { ...keys, port } : keys, origin, problems);
  const wrongChips = isMapping(options) && Object.keys(keys).some((key) => Array.isArray(keys[key]) && !options[key]);
  const book = new PinBook(device, wrongChips ? undefined : options, problems);
  const wires = items.flatMap((item, index) => {
    if (isPastMending(problems)) return [];
    const entry = readEntry(item, [...origin, 'wires', index], panel, railroad, problems);
    return (entry && wireOf(entry, book, railroad)) ?? [];
  });
  return [{ id, device, options, lines: book.lines, wires, origin }];
}

function withProof(boards: readonly Board[], { plant }: Railroad): Board[] {
  const proven = new Set([
    ...plant.nodes.flatMap(({ inputs }) => inputs.filter(({ kind }) => kind === 'switch').map(({ id }) => id)),
    ...boards
      .flatMap(({ wires }) => wires)
      .filter((wire) => wire.kind === 'switch' && wire.terminals.some(({ role }) => role !== 'hand'))
      .map(({ id }) => id),
  ]);
  const prove = (wire: Wire): Wire => (wire.type === 'motor' ? { ...wire, unproven: !proven.has(wire.id) } : wire);
  return boards.map((board) => ({ ...board, wires: board.wires.map(prove) }));
}

export function buildWiring(
  data: unknown,
  railroad: Railroad,
  ports: Ports = new Map(),
): { boards: Board[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const outline = parseWhatIsRight(wiringOutline, data ?? {}, [], problems);
  const read = outline?.boards.flatMap((item, index) => readBoard(item, ['boards', index], railroad, ports, problems));
  const boards = withProof(read ?? [], railroad);
  problems.push(...crossCheck(boards, railroad, problems.length === 0));
  if (boards.length === 0 && problems.length === 0) {
    problems.push({ origin: [], warning: true, message: 'no board is listed; `leverline wiring` proposes some' });
  }
  for (const device of DEVICE_TYPES) {
    const own = boards.filter((board) => board.device === device && board.options !== undefined);
    if (own.length > 0) problems.push(...(device.check?.(own) ?? []));
  }
  return { boards, problems };
}
