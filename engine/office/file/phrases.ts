/** Reads states and controls that are written in the topics' own words, such as `switch 1 not normal`. */
import { listed, notIn, suggestion } from '../../files/problem.ts';
import type { Origin } from '../../plant/model.ts';
import type { Vocabulary } from '../../topics/message.ts';
import { RAILWAY_TOPICS } from '../../topics/railway.ts';
import type { Condition, Control } from '../model.ts';
import { ALARM_FAMILIES } from '../subjects.ts';
import type { Draft } from './draft.ts';

const PHRASE = /^(\S+)\s+(.+?)\s+(not\s+)?(\S+(?:\s+or\s+\S+)*)$/is;

const EXAMPLES = { state: 'switch 1 not normal', set: 'signal 2R stop' };

function vocabularyOf(draft: Draft, kind: string, channel: 'state' | 'set', origin: Origin): Vocabulary | undefined {
  const rows = RAILWAY_TOPICS.filter((row) => row.channels[channel]);
  const row = rows.find((candidate) => candidate.kind === kind);
  const kinds = rows.map((candidate) => candidate.kind);
  const what = channel === 'state' ? 'has a state' : 'takes a control';
  if (!row) draft.complain(origin, `"${kind}" is no kind of thing that ${what}; ${suggestion(kind, kinds)}`);
  return row?.channels[channel];
}

function readPhrase(draft: Draft, phrase: string, channel: 'state' | 'set', origin: Origin): Condition[] {
  const [, typedKind, typedId, not, typedWords] = PHRASE.exec(phrase) ?? [];
  const words = typedWords?.toLowerCase().split(/\s+or\s+/) ?? [];
  if (!typedKind || !typedId || (channel === 'set' && (not || words.length > 1))) {
    draft.complain(origin, `"${phrase}" should be a kind, an id and a word, such as ${EXAMPLES[channel]}`);
    return [];
  }
  const [kind, id] = [typedKind.toLowerCase(), typedId.replace(/^"(.*)"$/, '$1').normalize()];
  const vocabulary = vocabularyOf(draft, kind, channel, origin);
  if (!vocabulary) return [];
  const known = draft.idsOf(kind);
  if (!known.has(id) && !(kind === 'alarm' && id.startsWith('node-')))
    draft.complain(origin, notIn('plant', kind, id, known));
  const choices = [...vocabulary.words, ...(vocabulary.other ? [vocabulary.other] : [])];
  const isOther = (word: string): boolean => !!vocabulary.other && (kind === 'heads' || /^\d+$/.test(word));
  const wrong = words.find((word) => !vocabulary.words.includes(word) && !isOther(word));
  if (wrong) draft.complain(origin, `"${wrong}" is no word for ${kind} ${id}; use ${listed(choices)}`);
  return [{ kind, id, words, not: not !== undefined }];
}

export const readStates = (draft: Draft, phrases: readonly string[] | undefined, origin: Origin): Condition[] =>
  (phrases ?? []).flatMap((phrase, index) => readPhrase(draft, phrase, 'state', [...origin, index]));

export const readControls = (draft: Draft, phrases: readonly string[] | undefined, origin: Origin): Control[] =>
  (phrases ?? [])
    .flatMap((phrase, index) => readPhrase(draft, phrase, 'set', [...origin, index]))
    .flatMap(({ kind, id, words }) => words.map((word) => ({ kind, id, word })));

/** Alarms by id, by family or `all`. Families stay unexpanded, because the wiring file adds nodes of its own. */
export function readAlarms(draft: Draft, ids: readonly string[] | undefined, origin: Origin): string[] {
  if (!ids) return [];
  const groups = ['all', ...ALARM_FAMILIES];
  const known = draft.idsOf('alarm');
  return ids.flatMap((id, index) => {
    if (groups.includes(id.toLowerCase())) return [id.toLowerCase()];
    if (known.has(id) || id.startsWith('node-')) return [id];
    draft.complain([...origin, index], notIn('plant', 'alarm', id, [...groups, ...known]));
    return [];
  });
}
