/** Adds a wire to the user's wiring file, keeping their comments and columns. */

import { isMap, isSeq, parseDocument, YAMLSeq } from 'yaml';
import { csvCell } from '../../cli/columns.ts';
import { FileError, messageOf } from '../../config/errors.ts';
import { saveFile } from '../../config/save-file.ts';
import { readTextFile } from '../../config/text-file.ts';
import { headingsOf, readCsvText } from '../wiring/csv.ts';
import { isCsv } from '../wiring/load.ts';
import type { Board } from '../wiring/model.ts';
import type { Learnt } from './learn.ts';
import { rowsOfWire } from './spreadsheet.ts';

function yamlWith(file: string, { origin }: Board, wire: Learnt): string {
  const document = parseDocument(readTextFile(file), { schema: 'failsafe', merge: true });
  const board = document.getIn(origin);
  if (!isMap(board)) throw new FileError([{ file, message: 'the file has changed meanwhile; start again' }]);
  const written = board.get('wires');
  const wires = isSeq(written) && written.items.length > 0 ? written : new YAMLSeq();
  wires.add(document.createNode(wire, { flow: true }));
  board.set('wires', wires);
  board.flow = false;
  return document.toString({ lineWidth: 0 });
}

/** Saved with the mark by which Excel knows UTF-8. */
function csvWith(file: string, { id }: Board, wire: Learnt): string {
  const lines = readCsvText(file).replace(/\n+$/, '').split('\n');
  const { top, delimiter, columns } = headingsOf(file, lines);
  const rows = rowsOfWire(id, wire);
  const added = [...new Set(rows.flatMap(Object.keys))].filter((key) => !columns.includes(key));
  lines[top] = [lines[top], ...added].join(delimiter);
  const cells = rows.map((row) =>
    [...columns, ...added].map((column) => csvCell(row[column], delimiter)).join(delimiter),
  );
  return `\ufeff${[...lines, ...cells].join('\n')}\n`;
}

export function recordWire(file: string, board: Board, wire: Learnt): void {
  const text = isCsv(file) ? csvWith(file, board, wire) : yamlWith(file, board, wire);
  try {
    saveFile(file, text);
  } catch (error) {
    const message = `it cannot be saved (${messageOf(error)}); close it elsewhere, or copy it and use --wiring`;
    throw new FileError([{ file, message }]);
  }
}
