/** Reads wiring from a spreadsheet, a row for each board, chip and pin, into the data that the YAML file holds. */
import { readFileSync } from 'node:fs';
import { CsvError, parse } from 'csv-parse/sync';
import { lineAt } from '../../../engine/files/lines.ts';
import { isPastMending, suggestion } from '../../../engine/files/problem.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import { append } from '../../../engine/plant/multimap.ts';
import { FileError, type FileProblem } from '../../config/errors.ts';
import { readTextFile } from '../../config/text-file.ts';
import type { YamlFile } from '../../config/yaml-file.ts';
import { isWireKind, WIRE_KINDS } from './schema.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MOST_ROWS = 50_000;
const NEEDED = ['kind', 'id', 'pin'];
/** Columns that are the builder's own. */
const REMARKS = /^(notes?|comments?|remarks?|description|label|wire|wire_colou?r|colou?r|)$/;

type Cells = Record<string, string | undefined>;
type Sheet = Record<string, unknown> & { wires: Cells[]; chips?: Cells[] };

interface Row {
  readonly line: number;
  readonly cells: Cells;
}

/** A code page guessed wrongly can only spoil a remark: an id must still match the plant or panel, letter for letter. */
export function readCsvText(file: string): string {
  try {
    return readTextFile(file);
  } catch (error) {
    if (!(error instanceof FileError) || error.problems[0]?.line === undefined) throw error;
    const bytes = readFileSync(file);
    if (!bytes.includes(0)) return new TextDecoder('windows-1252').decode(bytes).replace(/\r+\n?/g, '\n');
    throw new FileError([{ file, message: 'this is not text; in the spreadsheet, save it as CSV' }]);
  }
}

const columnOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/^"|"$/g, '')
    .trim()
    .replace(/[\s-]+/g, '_');

/** Spreadsheets keep `07` as text by writing `'07` or `="07"`. */
const unguarded = (cell: string): string => cell.trim().replace(/^="(.*)"$|^'(.*)$/s, '$1$2');

const columnsOf = (line: string, delimiter: string): string[] =>
  line.split(delimiter).map((cell) => columnOf(cell.trim()));

const areHeadings = (columns: readonly string[]): boolean => NEEDED.every((name) => columns.includes(name));

/** Whatever stands above the headings is a title. */
export function headingsOf(
  file: string,
  lines: readonly string[],
): { top: number; delimiter: string; columns: string[] } {
  for (const [top, line] of lines.entries()) {
    const delimiter = DELIMITERS.find((each) => areHeadings(columnsOf(line, each)));
    if (delimiter) return { top, delimiter, columns: columnsOf(line, delimiter) };
  }
  throw new FileError([
    { file, line: 1, message: 'there is no row of headings; start with board,kind,id,terminal,pin' },
  ]);
}

/** A spreadsheet may save a million empty rows below the last that is filled in. */
function withoutEmptyTail(text: string): string {
  let last = text.length - 1;
  while (last >= 0 && /[\s,;|]/.test(text.charAt(last))) last--;
  const end = text.indexOf('\n', last + 1);
  return end < 0 ? text : text.slice(0, end);
}

function rowsOf(file: string, whole: string): Row[] {
  if (whole.trim() === '') return [];
  const refuse = (line: number, message: string): FileError => new FileError([{ file, line, message }]);
  const text = withoutEmptyTail(whole);
  if (lineAt(text, text.length) > MOST_ROWS)
    throw refuse(MOST_ROWS + 1, `the sheet is over the limit of ${MOST_ROWS} rows; delete those that are not wiring`);
  const lines = text.split('\n');
  const { top, delimiter } = headingsOf(file, lines);
  const records: { line: number; cells: string[] }[] = [];
  try {
    parse(lines.slice(top).join('\n'), {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== '\t',
      on_record: (cells, { lines: line }) => void records.push({ line: top + line, cells: cells.map(unguarded) }),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw refuse((records.at(-1)?.line ?? top) + 1, 'a quotation mark here is not closed; close it or take it out');
  }
  const columns = (records[0]?.cells ?? []).map(columnOf).map((column) => (REMARKS.test(column) ? '' : column));
  const seen = new Set<string>();
  for (const column of columns.filter(Boolean)) {
    if (seen.has(column)) throw refuse(top + 1, `there are two columns called ${column}; rename one`);
    seen.add(column);
  }
  return records.slice(1).flatMap(({ line, cells }) => {
    const kept = cells.flatMap((cell, at) => (cell && columns[at] ? [[columns[at], cell]] : []));
    const skipped = kept.length === 0 || cells[0]?.startsWith('#') || areHeadings(cells.map(columnOf));
    return skipped ? [] : [{ line, cells: Object.fromEntries(kept) }];
  });
}

export function readWiringCsv(file: string): YamlFile {
  const rows = rowsOf(file, readCsvText(file));
  const boards: Sheet[] = [];
  const lines = new Map<string, number>();
  const problems: FileProblem[] = [];
  const isBoard = ({ cells }: Row): boolean => cells.kind?.toLowerCase() === 'board';

  for (const { line, cells } of rows.filter(isBoard)) {
    const { kind: _kind, format: _format, board, id = board, ...keys } = cells;
    lines.set(`boards/${boards.push({ id, ...keys, wires: [] }) - 1}`, line);
  }
  const wiresOf = new Map<string, number[]>();
  const rowCounts = new Map<string, number>();
  const boardsAt = new Map([...boards.entries()].reverse().map(([at, { id }]) => [id, at]));
  let above = 0;
  for (const row of rows) {
    if (isPastMending(problems)) break;
    const { line } = row;
    const { kind: typed = '', format: _format, board: named, id, terminal = 'pin', pin, ...options } = row.cells;
    const refuse = (message: string): void => void problems.push({ file, line, message });
    // A blank board cell means the board above, as merged cells are saved.
    const wanted = isBoard(row) ? (id ?? named) : named;
    const index = wanted === undefined ? above : (boardsAt.get(wanted) ?? -1);
    const board = boards[index];
    const [kind, role] = [typed.toLowerCase(), terminal.toLowerCase()];
    above = Math.max(index, 0);
    if (kind === 'board' || (!kind && !id && Object.keys(options).length === 0)) continue;
    if (!board) {
      const known = boards.map((each) => String(each.id));
      refuse(`no row has kind board and id ${named ?? 'panel'}; ${suggestion(named ?? '', known)}`);
    } else if (kind === 'chip') {
      board.chips ??= [];
      lines.set(`boards/${index}/chips/${board.chips.push({ id, ...options }) - 1}`, line);
    } else if (!isWireKind(kind)) {
      refuse(`the kind is "${typed}"; ${suggestion(kind, ['board', 'chip', ...WIRE_KINDS])}`);
    } else if (!id) {
      refuse(`this ${kind} has no id; fill in the id column`);
    } else if (pin) {
      const thing = JSON.stringify([index, kind, id, options.panel, options.arm ?? '1']);
      // The nth row for one terminal belongs to the thing's nth wire.
      const earlier = rowCounts.get(`${thing} ${role}`) ?? 0;
      rowCounts.set(`${thing} ${role}`, earlier + 1);
      let at = wiresOf.get(thing)?.[earlier];
      if (at === undefined) {
        at = board.wires.push({ [kind]: id }) - 1;
        append(wiresOf, thing, at);
        lines.set(`boards/${index}/wires/${at}`, line);
      }
      const wire = board.wires[at] ?? {};
      for (const [key, value] of Object.entries({ [role]: pin, ...options })) {
        const [was, now] = [wire[key]?.toLowerCase(), value?.toLowerCase()];
        if (was && was !== now)
          refuse(`${key} is ${value} here but ${was} above; make the rows of ${kind} ${id} agree`);
        wire[key] = value;
        lines.set(`boards/${index}/wires/${at}/${key}`, line);
      }
    }
  }
  if (problems.length > 0) throw new FileError(problems);

  const lineOf = (origin: Origin): number =>
    lines.get(origin.join('/')) ?? (origin.length > 0 ? lineOf(origin.slice(0, -1)) : 1);
  return {
    file,
    data: { format: rows.find(({ cells }) => cells.format)?.cells.format, boards },
    lineOf,
    locate: (found) =>
      found.map(({ origin, ...rest }) => ({ file, line: lineOf(origin), ...rest })).sort((a, b) => a.line - b.line),
  };
}
