/** Reads a scenario's text into steps. */
import { z } from 'zod';
import { readDurationMs } from '../../files/fields.ts';
import { linesOf } from '../../files/lines.ts';
import { MOST_PROBLEMS, suggestion } from '../../files/problem.ts';
import { checkpointSchema, nodesSchema } from '../../stored-state.ts';
import { wordOf } from '../../topics/table.ts';

const MOST_STEPS = 500_000;
const LONGEST_WAIT_MS = 366 * 86_400_000;

const resumeSchema = z.object({ nodes: nodesSchema, checkpoint: checkpointSchema });

export type Action =
  | {
      readonly type: 'send';
      readonly channel: 'set' | 'report';
      readonly kind: string;
      readonly id: string;
      readonly word: string;
    }
  | { readonly type: 'wait'; readonly ms: number }
  | {
      readonly type: 'expect';
      readonly kind: string;
      readonly id: string;
      readonly word: string;
      readonly not: boolean;
    }
  | { readonly type: 'expect-refusal'; readonly text: string; readonly not: boolean }
  | { readonly type: 'expect-order'; readonly id?: string; readonly word?: string; readonly not: boolean }
  | { readonly type: 'expect-why'; readonly kind: string; readonly id: string; readonly text: string }
  | { readonly type: 'throw'; readonly id: string; readonly word: string }
  | { readonly type: 'jam' | 'mend'; readonly kind: string; readonly id: string }
  | { readonly type: 'place' | 'move'; readonly train: string; readonly sections: readonly string[] }
  | { readonly type: 'remove'; readonly train: string }
  | { readonly type: 'trail'; readonly id: string }
  | { readonly type: 'panel'; readonly id: string }
  | { readonly type: 'start-cold' | 'field-manual' | 'lose-broker' }
  | { readonly type: 'restart'; readonly inDoubt: boolean }
  | ({ readonly type: 'resume' } & z.output<typeof resumeSchema>);

export type Step = Action & { readonly line: number };

export interface LineProblem {
  readonly line: number;
  readonly message: string;
}

/** A quoted id or text, a comment, or a bare word. Word processors curl their quotes. */
const TOKEN = /"([^"]*)"|[“„]([^”“]*)[”“]|'([^']*)'(?!\S)|‘([^’]*)’|(#.*)|(["“„].*)|([^\s#]+)/g;

function tokensOf(text: string): string[] | undefined {
  const tokens: string[] = [];
  for (const [, double, curly, single, curlySingle, comment, unclosed, bare] of text.matchAll(TOKEN)) {
    if (unclosed !== undefined) return undefined;
    if (comment === undefined) tokens.push(double ?? curly ?? single ?? curlySingle ?? bare ?? '');
  }
  return tokens;
}

const is = (token: string | undefined, word: string): boolean => token?.toLowerCase() === word;
const wordIn = (tokens: readonly string[]): string => wordOf(tokens.join(' '));

const message = (channel: 'set' | 'report', [kind, id, ...word]: readonly string[]): Action | undefined =>
  kind && id && word.length > 0 ? { type: 'send', channel, kind: wordOf(kind), id, word: wordIn(word) } : undefined;

function expectation(tokens: readonly string[]): Action | undefined {
  const no = is(tokens[0], 'no');
  const [first = '', ...rest] = tokens.slice(no ? 1 : 0);
  if (is(first, 'refusal')) return { type: 'expect-refusal', text: rest.join(' '), not: no };
  if (is(first, 'order')) {
    const [kind, id, word, extra] = rest;
    const whole = kind === undefined || (is(kind, 'switch') && id !== undefined && extra === undefined);
    return whole ? { type: 'expect-order', id, word: word && wordOf(word), not: no } : undefined;
  }
  if (no) return undefined;
  if (is(first, 'why')) {
    const [kind, id, ...text] = rest;
    return kind && id && text.length > 0
      ? { type: 'expect-why', kind: wordOf(kind), id, text: text.join(' ') }
      : undefined;
  }
  const [id, ...tail] = rest;
  const not = is(tail[0], 'not');
  const word = wordIn(tail.slice(not ? 1 : 0));
  return id && word ? { type: 'expect', kind: wordOf(first), id, word, not } : undefined;
}

const fault =
  (type: 'jam' | 'mend') =>
  ([kind, id, extra]: readonly string[]): Action | undefined =>
    kind && id && !extra ? { type, kind: wordOf(kind), id } : undefined;

const trainStep =
  (type: 'place' | 'move', preposition: string) =>
  ([noun, train, link, ...sections]: readonly string[]): Action | undefined =>
    is(noun, 'train') && train && is(link, preposition) && sections.length > 0 ? { type, train, sections } : undefined;

const fixed =
  (rest: string, action: Action) =>
  (tokens: readonly string[]): Action | undefined =>
    wordIn(tokens) === rest ? action : undefined;

function resumption([json = '']: readonly string[]): Action | undefined {
  try {
    return { type: 'resume', ...resumeSchema.parse(JSON.parse(json)) };
  } catch {
    return undefined;
  }
}

function restarting(tokens: readonly string[]): Action | undefined {
  const inDoubt = tokens.length === 2 && is(tokens[0], 'in') && is(tokens[1], 'doubt');
  return inDoubt || tokens.length === 0 ? { type: 'restart', inDoubt } : undefined;
}

const VERBS = new Map<string, [usage: string, read: (tokens: readonly string[]) => Action | undefined]>([
  ['set', ['set KIND ID WORD', (tokens) => message('set', tokens)]],
  ['report', ['report KIND ID WORD', (tokens) => message('report', tokens)]],
  ['lever', ['lever ID POSITION', (tokens) => message('set', ['lever', ...tokens])]],
  ['push', ['push ID', (tokens) => (tokens.length === 1 ? message('set', ['button', ...tokens, 'push']) : undefined)]],
  [
    'wait',
    [
      'wait with a time of up to a year and its unit, such as wait 10 s or wait 2 min',
      (tokens) => {
        const ms = readDurationMs(tokens.join(' '));
        return ms === undefined || ms > LONGEST_WAIT_MS ? undefined : { type: 'wait', ms };
      },
    ],
  ],
  ['expect', ['expect KIND ID WORD, expect KIND ID not WORD, expect refusal or expect no refusal', expectation]],
  [
    'throw',
    [
      'throw switch ID POSITION for a crew, or lever ID POSITION for a lever',
      ([kind, id, ...word]) =>
        is(kind, 'switch') && id && word.length > 0 ? { type: 'throw', id, word: wordIn(word) } : undefined,
    ],
  ],
  [
    'trail',
    [
      'trail switch ID',
      ([kind, id, extra]) => (is(kind, 'switch') && id && !extra ? { type: 'trail', id } : undefined),
    ],
  ],
  ['jam', ['jam KIND ID', fault('jam')]],
  ['mend', ['mend KIND ID', fault('mend')]],
  ['place', ['place train NAME on SECTION', trainStep('place', 'on')]],
  ['move', ['move train NAME to SECTION', trainStep('move', 'to')]],
  [
    'remove',
    [
      'remove train NAME',
      ([noun, train, extra]) => (is(noun, 'train') && train && !extra ? { type: 'remove', train } : undefined),
    ],
  ],
  ['panel', ['panel ID', ([id, extra]) => (id && !extra ? { type: 'panel', id } : undefined)]],
  ['start', ['start cold', fixed('cold', { type: 'start-cold' })]],
  ['field', ['field manual', fixed('manual', { type: 'field-manual' })]],
  ['lose', ['lose broker', fixed('broker', { type: 'lose-broker' })]],
  ['resume', ['resume and its state on one line, as leverline replay wrote it', resumption]],
  ['restart', ['restart or restart in doubt, alone on its line', restarting]],
]);

export function readScenario(text: string): { steps: Step[]; problems: LineProblem[] } {
  const steps: Step[] = [];
  const problems: LineProblem[] = [];
  for (const [line, written] of linesOf(text)) {
    if (problems.length === MOST_PROBLEMS) break;
    if (written === '') continue;
    if (steps.length + problems.length === MOST_STEPS) {
      return {
        steps: [],
        problems: [{ line, message: `the scenario is over the limit of ${MOST_STEPS} steps; split it` }],
      };
    }
    const tokens = /^\s*(resume)\s+(\{.*)/s.exec(written)?.slice(1) ?? tokensOf(written);
    const [verb, ...rest] = tokens ?? [];
    if (!tokens) problems.push({ line, message: 'a quote is not closed; end it with "' });
    if (verb === undefined) continue;
    const [usage, read] = VERBS.get(wordOf(verb)) ?? [];
    const action = read?.(rest);
    if (action) steps.push({ ...action, line });
    else if (usage) {
      const quotes = /ID|NAME/.test(usage) ? ', with quotes round an id that has spaces' : '';
      problems.push({ line, message: `this step is not whole; write ${usage}${quotes}` });
    } else
      problems.push({ line, message: `${verb.slice(0, 40)} is no step; ${suggestion(wordOf(verb), VERBS.keys())}` });
  }
  return { steps, problems };
}
