/** Reads a user's YAML file with every scalar as text, and finds the line of anything in it. */
import {
  Composer,
  type CST,
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Pair,
  Parser,
  visit,
  type YAMLError,
  type YAMLMap,
} from 'yaml';
import { MOST_PROBLEMS, type Problem } from '../../engine/files/problem.ts';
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

const DEEPEST_NESTING = 40;
const MOST_TOKENS = 600_000;
const MOST_ALIASES = 1000;

const TAB = 'this line is indented with a tab; use spaces';
const DASH = 'this item of a list needs a dash and a space before it, like its neighbours';

const CURES: Record<string, string> = {
  TAB_AS_INDENT: TAB,
  BLOCK_AS_IMPLICIT_KEY:
    'this line has a second colon or a wrong indent; line it up, or put text with a colon in quotes',
};

const cureFor = (error: YAMLError): string =>
  CURES[error.code] ?? `${error.message}; check the indent, brackets and quotes here and on the line above`;

const indexes = new WeakMap<YAMLMap, Map<unknown, Pair>>();

/** Indexed, since every one of a long mapping's keys may be wrong. */
function pairIn(map: YAMLMap, key: string): Pair | undefined {
  const index = indexes.get(map) ?? new Map(map.items.map((pair) => [isScalar(pair.key) && pair.key.value, pair]));
  indexes.set(map, index);
  return index.get(key);
}

function offsetOf(document: Document, origin: Origin): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of origin) {
    const pair = isMap(node) ? pairIn(node, String(step)) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

/** A key with nothing after its colon is as good as absent. */
const dropEmpty = (_key: unknown, value: unknown): unknown => (value === '' ? undefined : value);

/** Parses token by token, so that a file which is too deep or too long is refused before it fills the memory. */
function* tokensOf(file: string, text: string, lineCounter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lineCounter.addNewLine);
  lineCounter.addNewLine(0);
  let count = 0;
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    const message =
      parser.stack.length > DEEPEST_NESTING
        ? `this is nested deeper than the limit of ${DEEPEST_NESTING}; look for brackets that are not closed`
        : ++count > MOST_TOKENS &&
          `the file is over the limit of ${MOST_TOKENS} words and marks; shorten it, as with templates`;
    if (message) throw new FileError([{ file, line: lineCounter.linePos(parser.offset).line, message }]);
  }
  yield* parser.end();
}

type Fault = [offset: number, message: string];

/** What YAML allows and no file of ours means. The library's own search for repeated keys is quadratic. */
function slipsIn(document: Document): Fault[] {
  const slips: Fault[] = [];
  const anchors = new Set<string | undefined>();
  let aliases = 0;
  visit(document, {
    Alias(_, { source, range }, parents) {
      const at = range?.[0] ?? 0;
      if (!anchors.has(source))
        slips.push([at, `*${source} repeats nothing; mark its first use with &${source}, or put it in quotes`]);
      else if (parents.some((it) => isNode(it) && it.anchor === source))
        slips.push([at, `*${source} holds itself; take it out`]);
      else if (++aliases === MOST_ALIASES + 1)
        slips.push([at, `this is over the limit of ${MOST_ALIASES} aliases; write it out in full`]);
    },
    Node: (_, node) => void anchors.add(node.anchor),
    Map(_, map) {
      anchors.add(map.anchor);
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        const at = isNode(key) ? (key.range?.[0] ?? 0) : 0;
        if (!isScalar(key))
          slips.push([at, 'a list or a { } stands here in place of a key; look for a stray colon or bracket']);
        else if (seen.has(key.value)) slips.push([at, `${key.value} is given twice; take one out or rename it`]);
        else seen.add(key.value);
      }
    },
  });
  return slips;
}

/** A tab or a lost dash upsets the lines around it too, and only the cause is worth telling of. */
function causesIn(text: string): Fault[] {
  const tabs = [...text.matchAll(/^ *\t[ \t]*[^\s#]/gm)].map(({ index }): Fault => [index, TAB]);
  if (tabs.length > 0) return tabs;
  const lines = [...text.matchAll(/^( *)(- |-?\{|[^\s#])/gm)];
  return lines.flatMap(({ 1: indent, 2: start, index }, at): Fault[] => {
    const isInList = [lines[at - 1], lines[at + 1]].some((other) => other?.[0] === `${indent}- `);
    return start?.endsWith('{') && isInList ? [[index, DASH]] : [];
  });
}

/** The library makes an Error of every fault, and in a file that is all faults their stacks would fill the memory. */
function withoutStacks<T>(work: () => T): T {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function parseYaml(file: string, text: string): YamlFile {
  const lineCounter = new LineCounter();
  const composer = new Composer({ schema: 'failsafe', merge: true, uniqueKeys: false });
  const [document, ...more] = withoutStacks(() => [
    ...composer.compose(tokensOf(file, text, lineCounter), true, text.length),
  ]);
  if (!document) throw new FileError([{ file, message: 'the file is empty' }]);
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  const faults: Fault[] = document.errors.slice(0, MOST_PROBLEMS).map((error) => [error.pos[0], cureFor(error)]);
  const causes = faults.length > 0 ? causesIn(text) : [];
  if (causes.length > 0) faults.splice(0, faults.length, ...causes.slice(0, MOST_PROBLEMS));
  if (faults.length === 0) faults.push(...slipsIn(document).slice(0, MOST_PROBLEMS));
  for (const { range, contents } of more) {
    if (!isScalar(contents) || contents.value)
      faults.push([range[0], 'a second document starts here; take out the --- line']);
  }
  if (faults.length > 0) {
    const all = faults.map(([offset, message]) => ({ file, line: lineAt(offset), message }));
    throw new FileError(all.filter((problem, index) => problem.line !== all[index - 1]?.line));
  }
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MOST_ALIASES, reviver: dropEmpty });
  } catch (error) {
    throw new FileError([{ file, line: 1, message: `${messageOf(error)}; write the repeated part out in full` }]);
  }
  const lineOf = (origin: Origin): number => lineAt(offsetOf(document, origin));
  const locate = (problems: readonly Problem[]): FileProblem[] =>
    problems.map(({ origin, ...rest }) => ({ file, line: lineOf(origin), ...rest })).sort((a, b) => a.line - b.line);
  return { file, data, lineOf, locate };
}

export const readYamlFile = (file: string): YamlFile => parseYaml(file, readTextFile(file));
