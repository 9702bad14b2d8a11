/** Turns an item of `outputs:` into a topic and the payload for each word. */
import { listed } from '../../../engine/files/problem.ts';
import { shownFor } from '../../../engine/plant/aspects.ts';
import { INDICATIONS } from '../../../engine/plant/model.ts';
import { rowOf } from '../../../engine/topics/table.ts';
import { availabilityOf, type Context, complain, type Entry, tableOf } from './entry.ts';
import type { Output } from './model.ts';
import { payloadFor, plain } from './payloads.ts';
import { JMRI_ASPECTS, mastPayload, type Relay } from './presets.ts';
import type { OutputKeys, OutputKind } from './schema.ts';

type OutputEntry = Entry<OutputKind, OutputKeys>;
type Table = Record<string, string>;

const LIT = new Set(['on', 'flash', 'released', 'reverse', ...INDICATIONS.filter((word) => word !== 'stop')]);

/** What a word is sent as, where the user's table leaves it out. */
const STAND_INS: Readonly<Table> = { flash: 'on', timing: 'locked' };

const tableFrom = (words: readonly string[], payloadOf: (word: string) => string): Table =>
  Object.fromEntries(words.map((word) => [word, payloadOf(word)]));

/** The words that the output can be given, the safe one first; or what is wrong. */
function wordsOf({ circuit }: Context, { kind, id, panel, keys }: OutputEntry): string[] | string {
  if (kind === 'switch') {
    const powered = circuit.orders.some((order) => order.id === id);
    return powered ? ['normal', 'reverse'] : 'has no machine, since it is not a power switch; take this out';
  }
  const state = circuit.outputs.find((it) => it.kind === (kind === 'head' ? 'heads' : kind) && it.id === id);
  if (!state && !panel)
    return 'is not worked by the interlocking; look at its line in the plant file, or take this out';
  if (kind !== 'head' || !state) {
    const words = rowOf(kind)?.channels.state?.words ?? [];
    return [...new Set([...words.filter((word) => !LIT.has(word)), ...words])];
  }
  const { arm = 1 } = keys;
  const colours = [state.otherwise, ...state.choices.map(([word]) => word)].flatMap(
    (it) => it.split('/')[arm - 1] ?? [],
  );
  const arms = state.otherwise.split('/').length;
  return arm > arms
    ? `has no arm ${arm}, only ${arms}; see aspects: in the plant file`
    : [...new Set([...colours, 'dark'])];
}

function ownTable(context: Context, entry: OutputEntry, typed: Table, words: readonly string[]): Table | undefined {
  const own = tableOf(context, entry, typed, words);
  if (!own) return undefined;
  const { stop } = own;
  if (entry.kind === 'signal' && stop !== undefined) {
    return Object.fromEntries(INDICATIONS.map((word) => [word, own[shownFor({ ...own, stop }, word)] ?? stop]));
  }
  const needed = entry.kind === 'signal' || (entry.kind === 'head' && !entry.keys.colour) ? words.slice(0, 1) : words;
  const missing = needed.filter((word) => own[word] === undefined && !STAND_INS[word]);
  if (missing.length > 0) return complain(context, entry, `has no payload for ${listed(missing)}; add it`);
  return tableFrom(words, (word) => own[word] ?? own[STAND_INS[word] ?? ''] ?? own[words[0] ?? ''] ?? word);
}

function payloadsOf(context: Context, entry: OutputEntry, words: readonly string[], relay?: Relay): Table | undefined {
  const { kind, keys } = entry;
  const { preset, node } = context;
  const { on, off } = relay ?? { on: 'on', off: 'off' };
  const level = (lit: boolean): string => (lit === (keys.invert ?? false) ? off : on);
  if (kind === 'head' && keys.colour !== undefined) {
    const colour = plain(keys.colour);
    if (!words.includes(colour)) return complain(context, entry, `never shows ${colour} there; use ${listed(words)}`);
    const own = keys.payloads ? ownTable(context, entry, keys.payloads, ['off', 'on']) : {};
    return own && tableFrom(words, (word) => own[word === colour ? 'on' : 'off'] ?? level(word === colour));
  }
  const isMast = kind === 'signal' && preset?.mast !== undefined;
  const typed = keys.payloads ?? (kind === 'signal' ? node.aspects : undefined) ?? (isMast ? JMRI_ASPECTS : undefined);
  if (typed) {
    const own = ownTable(context, entry, typed, words);
    return own && isMast ? tableFrom(words, (word) => mastPayload(own[word] ?? '')) : own;
  }
  if (relay && kind === 'head')
    return complain(context, entry, 'needs colour:, the one lamp that this output switches');
  return tableFrom(words, (word) => (relay ? level(LIT.has(word)) : word));
}

export function readOutput(context: Context, entry: OutputEntry): Output | undefined {
  const { preset } = context;
  const { kind, id, panel, keys, origin } = entry;
  const { name = id, field, arm = 1 } = keys;
  if (kind !== 'head' && (keys.arm ?? keys.colour) !== undefined) {
    return complain(context, entry, 'takes no arm: or colour:; those are for { head: SIGNAL }');
  }
  const words = wordsOf(context, entry);
  if (typeof words === 'string') return complain(context, entry, words);
  const relay = (kind === 'switch' && preset?.turnout?.(name)) || preset?.relay(name);
  const table = payloadsOf(context, entry, words, relay);
  const topic = keys.topic ?? ((kind === 'signal' && preset?.mast?.(name)) || relay?.topic);
  if (!table || topic === undefined) return undefined;
  const payloads = tableFrom(words, (word) => payloadFor(table[word] ?? word, field));
  const [safe = '', second = ''] = words.map((word) => payloads[word]);
  const echoes = keys.topic === undefined ? (relay?.echoes ?? []) : [];
  const sent = { id, panel: panel?.id, topic, echoes, availability: availabilityOf(keys.availability), origin };
  if (kind !== 'switch') return { ...sent, kind, payloads, safe, ...(kind === 'head' && { arm }) };
  if (safe === second) return complain(context, entry, `has ${safe} for both normal and reverse; change one`);
  return { ...sent, kind, payloads: { normal: safe, reverse: second } };
}
