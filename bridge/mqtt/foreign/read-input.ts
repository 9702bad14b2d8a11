/** Turns an item of `inputs:` into the topics to read and the word for each payload. */
import { listed } from '../../../engine/files/problem.ts';
import { rowOf } from '../../../engine/topics/table.ts';
import { availabilityOf, type Context, complain, type Entry, tableOf } from './entry.ts';
import { type Input, OPEN, type Reading, type Source } from './model.ts';
import { plain } from './payloads.ts';
import { JMRI_ASPECTS, mastPayload, type TwoState } from './presets.ts';
import type { InputKeys, InputKind } from './schema.ts';

type InputEntry = Entry<InputKind, InputKeys>;
type Table = Readonly<Record<string, readonly string[] | undefined>>;
type Poles = readonly [on: string, off: string];

const POLES: Partial<Record<InputKind, Poles>> = {
  track: ['occupied', 'clear'],
  switch: ['reverse', 'normal'],
  power: ['on', 'off'],
  feed: ['on', 'off'],
  key: ['turned', 'normal'],
  button: ['push', 'released'],
};

const UNHEARD: Partial<Record<InputKind, string>> = {
  track: 'has `detected: false`',
  key: 'releases no signal',
  signal: "is neither `proved` nor another tower's",
};

function wordsOf({ kind, id, panel }: InputEntry): readonly string[] {
  if (kind === 'button') return ['push', 'released'];
  return panel?.levers.get(id)?.positions ?? rowOf(kind)?.channels.report?.words.filter((it) => it !== 'unknown') ?? [];
}

function polesOf({ kind, id, panel }: InputEntry): Poles | undefined {
  const lever = kind === 'lever' ? panel?.levers.get(id) : undefined;
  const [thrown, third] = lever?.positions.filter((position) => position !== lever.rest) ?? [];
  return lever && thrown && !third ? [thrown, lever.rest] : POLES[kind];
}

function twoStateTable({ on, off, between }: TwoState, poles: Poles, invert = false): Table {
  const [closed, open] = invert ? [poles[1], poles[0]] : poles;
  return { [closed]: [on], [open]: off === undefined ? [] : [off], moving: between === undefined ? [] : [between] };
}

/** A mast that is held stands at Stop, whatever its aspect. */
function mastTable(aspects: Table): Table {
  const spellings = (names: readonly string[] = [], held: string): string[] =>
    names.flatMap((name) => ['Lit', 'Unlit'].map((lit) => mastPayload(name, lit, held)));
  const unheld = Object.entries(aspects).map(([word, names]) => [word, spellings(names, 'Unheld')]);
  const bare = Object.values(aspects).flatMap((names = []) => names.filter((name) => !name.includes(';')));
  return { ...Object.fromEntries(unheld), stop: [...spellings(aspects.stop, 'Unheld'), ...spellings(bare, 'Held')] };
}

function readingOf(context: Context, entry: InputEntry, sources: readonly Source[], table: Table): Reading | undefined {
  const words = new Map<string, string>();
  for (const [word, payloads = []] of Object.entries(table)) {
    for (const payload of payloads) {
      const other = words.get(plain(payload)) ?? word;
      if (other !== word) return complain(context, entry, `has ${payload} for both ${other} and ${word}; change one`);
      words.set(plain(payload), word);
    }
  }
  const { field } = entry.keys;
  return { sources: sources.map((source) => (field === undefined ? source : { ...source, field })), words };
}

function contactReadings(context: Context, entry: InputEntry): Pick<Input, 'readings' | 'open'> | undefined {
  const { contacts: typed = {}, payloads = {}, invert, topic, name } = entry.keys;
  if (topic !== undefined || name !== undefined) {
    return complain(context, entry, 'has contacts:, which give their own names or topics; take out name: and topic:');
  }
  const words = wordsOf(entry);
  const contacts = tableOf(context, entry, typed, words);
  const own = tableOf(context, entry, payloads, ['on', 'off']);
  if (!contacts || !own) return undefined;
  const left = words.filter(
    (word) => !(word in contacts) && word !== 'hand' && word !== 'moving' && word !== 'standby',
  );
  if (left.length > 1 && entry.kind !== 'signal') {
    return complain(context, entry, `cannot tell ${listed(left, 'from')}; add a contact for one of them`);
  }
  const readings = Object.entries(contacts).flatMap(([word, where]) => {
    const contact = context.preset?.sensor(where) ?? { sources: [{ topic: where }], on: 'on', off: 'off' };
    const usual = twoStateTable(contact, [word, OPEN], invert);
    const table = { [word]: own.on ?? usual[word], [OPEN]: own.off ?? usual[OPEN] };
    return readingOf(context, entry, contact.sources, table) ?? [];
  });
  const between = entry.kind === 'switch' ? 'moving' : 'unknown';
  return { readings, open: (left.length === 1 && left[0]) || between };
}

function singleReading(context: Context, entry: InputEntry): Reading | undefined {
  const { preset, node } = context;
  const { kind, id, keys } = entry;
  const { name = id, topic, invert } = keys;
  const words = wordsOf(entry);
  const aspects = kind === 'signal' ? (node.aspects ?? (preset?.mast && JMRI_ASPECTS)) : undefined;
  const typed = keys.payloads ?? (aspects && Object.fromEntries(Object.entries(aspects).map(([it, as]) => [it, [as]])));
  const own = typed && tableOf(context, entry, typed, [...words, 'unknown']);
  if (typed && !own) return undefined;
  const read = (sources: readonly Source[], table: Table): Reading | undefined =>
    readingOf(context, entry, topic === undefined ? sources : [{ topic }], table);

  // On Leverline's own topics a button tells only of pushes.
  const spoken = words.filter((word) => word !== 'released');
  if (!preset) return read([], own ?? Object.fromEntries(spoken.map((word) => [word, [word]])));
  if (own && kind === 'signal' && preset.mast) return read([{ topic: preset.mast(name) }], mastTable(own));
  const sensor = (kind === 'switch' && preset.feedback?.(name)) || preset.sensor(name);
  const poles = polesOf(entry);
  const table = own ?? (poles && twoStateTable(sensor, poles, invert));
  if (table) return read(sensor.sources, table);
  return complain(
    context,
    entry,
    `has more than two positions; give contacts: { ${words[0]}: NAME, ... } or payloads:`,
  );
}

export function readInput(context: Context, entry: InputEntry): Input | undefined {
  const { kind, id, panel, keys, origin } = entry;
  if (!panel && !context.circuit.reports.some((report) => report.kind === kind && report.id === id)) {
    return complain(
      context,
      entry,
      `${UNHEARD[kind] ?? 'takes no report'} in the plant file; change that, or take this out`,
    );
  }
  const reading = keys.contacts ? undefined : singleReading(context, entry);
  const read = keys.contacts ? contactReadings(context, entry) : reading && { readings: [reading], open: 'unknown' };
  const maxAgeMs = keys.max_age ?? context.node.max_age;
  return (
    read && { kind, id, panel: panel?.id, ...read, maxAgeMs, availability: availabilityOf(keys.availability), origin }
  );
}
