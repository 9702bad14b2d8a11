/** Reads a user's YAML file with every scalar as text, and finds the line of anything in it. */
import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type YAMLError } from 'yaml';
import type { Problem } from '../../engine/files/problem.ts';
import type { Origin } from '../../engine/plant/model.ts';
import { FileError, type FileProblem, messageOf } from './errors.ts';
import { readTextFile } from './text-file.ts';

export interface YamlFile {
  readonly file: string;
  readonly data: unknown;
  lineOf(origin: Origin): number;
  /** Gives each problem its file and line, in the file's order. */
  locate(problems: readonly Problem[]): FileProblem[];
}

const CURES: Record<string, string> = {
  TAB_AS_INDENT: 'this line is indented with a tab; use spaces',
  DUPLICATE_KEY: 'this key is given twice; take one out or rename it',
  MULTIPLE_DOCS: 'a second document starts here; take out the --- line',
  BLOCK_AS_IMPLICIT_KEY:
    'this line has a second colon or a wrong indent; line it up, or put text with a colon in quotes',
};

const cureFor = (error: YAMLError): string =>
  CURES[error.code] ?? `${error.message}; check the indent, brackets and quotes here and on the line above`;

function offsetOf(document: Document, origin: Origin): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of origin) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === String(step)) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

/** A key with nothing after it is as good as absent, unless it stands alone inside braces, which is a slip. */
const dropEmpty = (_key: unknown, value: unknown): unknown => (value === '' ? undefined : value);

export function parseYaml(file: string, text: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', merge: true, lineCounter, prettyErrors: false });
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  if (document.errors.length > 0) {
    const all = document.errors.map((error) => ({ file, line: lineAt(error.pos[0]), message: cureFor(error) }));
    throw new FileError(all.filter((problem, index) => problem.line !== all[index - 1]?.line));
  }
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: 1000, reviver: dropEmpty });
  } catch (error) {
    throw new FileError([{ file, line: 1, message: `${messageOf(error)}; write the repeated part out in full` }]);
  }
  const lineOf = (origin: Origin): number => lineAt(offsetOf(document, origin));
  const locate = (problems: readonly Problem[]): FileProblem[] =>
    problems.map(({ origin, ...rest }) => ({ file, line: lineOf(origin), ...rest })).sort((a, b) => a.line - b.line);
  return { file, data, lineOf, locate };
}

export const readYamlFile = (file: string): YamlFile => parseYaml(file, readTextFile(file));
