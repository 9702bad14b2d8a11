/** The wiring as a builder needs it: a sheet to solder from. */

import { isMapping } from '../../../engine/files/parse.ts';
import { aligned } from '../../cli/columns.ts';
import { titleOf } from '../wiring/checks.ts';
import type { Board, Terminal, Wire } from '../wiring/model.ts';

export const terminalTitle = (wire: Wire, { role }: Terminal): string =>
  `${titleOf(wire)}${role === 'pin' ? '' : ` ${role}`}`;

function howToWire({ device, lines }: Board, wire: Wire, { line, activeLow, reading }: Terminal): string {
  if (reading !== undefined) return `ladder step, reading ${reading} (${((reading / 1023) * 5).toFixed(2)} V of 5 V)`;
  if (wire.kind === 'servo') return `servo signal, ${wire.normalUs} to ${wire.reverseUs} µs`;
  if (wire.type !== 'input') return `output, on when ${activeLow ? 'low' : 'high'}`;
  if (!device.closedIsLow) return activeLow ? 'input, inverted' : 'input';
  if (/\.R\d+C\d+$/.test(line)) return 'contact and diode, from column to row';
  if (!lines.get(line)?.pullUp) return `input, active ${activeLow ? 'low' : 'high'}`;
  return activeLow ? 'contact to ground' : 'contact to ground, which opens when active';
}

const pairs = (keys: Record<string, unknown>): string =>
  Object.entries(keys)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) =>
        `${key} ${key === 'address' && Number(value) > 15 ? `0x${Number(value).toString(16)}` : [value].flat().join(' ')}`,
    )
    .join(', ');

/** `keysOf` gives a board's keys as the file has them. */
export function sheetOf(board: Board, keys: Record<string, unknown>, severalPanels: boolean): string[] {
  const { id: _id, wires: _wires, chips, ...own } = keys;
  const { device, options } = board;
  const rows = board.wires
    .flatMap((wire) => wire.terminals.map((terminal) => ({ wire, terminal })))
    .sort((a, b) => pinOrder(a.terminal.line, b.terminal.line))
    .map(({ wire, terminal }) => [
      terminal.line,
      `${severalPanels && wire.panel ? `${wire.panel}: ` : ''}${terminalTitle(wire, terminal)}`,
      howToWire(board, wire, terminal),
    ]);
  const free = new Set([...device.lines(options, 'input'), ...device.lines(options, 'output')]);
  for (const line of board.lines.keys()) free.delete(line);
  const spare = [...free].sort(pinOrder);
  return [
    `Board ${board.id}: ${pairs(own)}`,
    ...(Array.isArray(chips) ? chips : []).filter(isMapping).map(({ id, ...rest }) => `  chip ${id}: ${pairs(rest)}`),
    '',
    ...aligned([['Pin', 'Goes to', 'As'], ...rows], '  '),
    '',
    `  ${board.lines.size} in use, ${spare.length} free${spare.length > 0 && spare.length <= 40 ? `: ${spare.join(' ')}` : ''}`,
  ];
}

/** As they stand on an Arduino: D pins, A pins, and then each chip's. */
function pinOrder(a: string, b: string): number {
  const rank = (line: string): number => (/^D\d+$/.test(line) ? 0 : /^A\d+$/.test(line) ? 1 : 2);
  return rank(a) - rank(b) || a.localeCompare(b, 'en', { numeric: true });
}
