/** The train graph as the page gets it, and as a spreadsheet does. */
import type { Movement } from '../../../engine/office/train-graph.ts';

export interface Plotted extends Movement {
  /** Where the head end was, from the west end of the plant. */
  readonly atFt: number;
}

/** The movements since the page last asked. */
export interface Sheet {
  /** Changes when the record starts again, and counting with it. */
  readonly record: string;
  readonly count: number;
  /** On the railway's clock, which read 0 at `epochMs` after 1970. */
  readonly nowMs: number;
  readonly epochMs: number;
  readonly lengthFt: number;
  readonly stations: readonly { readonly name: string; readonly atFt: number }[];
  readonly movements: readonly Plotted[];
}

export const FEET_A_MILE = 5280;

/** A spreadsheet would run text that starts as a formula does, so such text is marked as text. */
const cell = (text: string): string => {
  const plain = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",\n\r;]/.test(plain) ? `"${plain.replaceAll('"', '""')}"` : plain;
};

/** A train that was named late has that name on every row. */
export const namesOf = (movements: readonly Plotted[]): Map<number, string> =>
  new Map(movements.map(({ serial, train }) => [serial, train]));

export function csvOf(movements: readonly Plotted[], epochMs: number): string {
  const names = namesOf(movements);
  const rows = movements.map(({ atMs, serial, event, section, heading = '', atFt }) => [
    new Date(epochMs + atMs).toISOString(),
    cell(names.get(serial) ?? ''),
    event,
    cell(section),
    heading,
    (atFt / FEET_A_MILE).toFixed(3),
  ]);
  const lines = [['time', 'train', 'event', 'section', 'heading', 'miles'], ...rows].map(
    (row) => `${row.join(',')}\r\n`,
  );
  // The mark tells a spreadsheet that this is UTF-8.
  return `\ufeff${lines.join('')}`;
}
