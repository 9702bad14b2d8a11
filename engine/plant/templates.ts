/** Expands templates, so that what follows reads only plain track items and options. */
import { isMapping, parsePart } from '../files/parse.ts';
import { listed, notIn, type Problem, suggestion } from '../files/problem.ts';
import type { Origin } from './model.ts';
import { type Outline, type Template, templateOptions } from './schema.ts';
import { STOCK_TEMPLATES } from './stock-templates.ts';

export const MOST_ITEMS = 50_000;
export const DEEPEST_TEMPLATE = 8;
const MOST_EXPANDED_CHARACTERS = 20_000_000;

/** One thing as written, or as a template gave it. A template's output has the origin of its use. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
  readonly origin: Origin;
  readonly template?: string;
}

export interface Expanded {
  readonly tracks: { readonly name: string; readonly origin: Origin; readonly items: Entry[] }[];
  readonly switches: Entry[];
  readonly locks: Entry[];
  readonly stations: Entry[];
}

export const entriesOf = (values: object | undefined, origin: Origin): Entry[] =>
  Object.entries(values ?? {}).map(([key, value]) => ({
    key,
    value,
    origin: [...origin, Array.isArray(values) ? Number(key) : key],
  }));

const BLANK = /\$(?:\((\w+)\)|([A-Za-z_]\w*))/g;

const blanksIn = (template: Template): Set<string> =>
  new Set([...JSON.stringify(template).matchAll(BLANK)].map((match) => match[1] ?? match[2] ?? ''));

class TooLarge extends Error {}

/** Fills the blanks. One that is the whole value takes a list as well as text, and drops its key when set to `none`. */
function fill(value: unknown, values: ReadonlyMap<string, unknown>, spend: (characters: number) => void): unknown {
  spend(1);
  if (Array.isArray(value)) return value.map((item) => fill(item, values, spend)).filter((item) => item !== undefined);
  if (isMapping(value)) {
    const pairs = Object.entries(value).map((pair) => pair.map((half) => fill(half, values, spend)));
    return Object.fromEntries(pairs.filter((pair) => !pair.includes(undefined)));
  }
  if (typeof value !== 'string') return value;
  const whole = /^\$(\w+)$/.exec(value)?.[1];
  if (whole !== undefined && values.has(whole)) {
    const given = values.get(whole);
    spend(JSON.stringify(given).length);
    return given === 'none' ? undefined : given;
  }
  return value.replace(BLANK, (blank, bracketed, bare) => {
    const given = String(values.get(bracketed ?? bare) ?? blank);
    spend(given.length);
    return given;
  });
}

export function expandTemplates(outline: Outline, problems: Problem[]): Expanded {
  const templates = new Map<string, Template | undefined>(Object.entries(STOCK_TEMPLATES));
  for (const { key, value, origin } of entriesOf(outline.templates, ['templates'])) {
    templates.set(key, parsePart(templateOptions, value, origin, problems));
  }
  const expanded: Expanded = {
    tracks: [],
    switches: entriesOf(outline.switches, ['switches']),
    locks: entriesOf(outline.locks, ['locks']),
    stations: entriesOf(outline.stations, ['stations']),
  };
  let items = 0;
  let characters = 0;
  const spend = (more: number): void => {
    characters += more;
    if (characters > MOST_EXPANDED_CHARACTERS) throw new TooLarge();
  };

  function valuesFor(name: string, template: Template, use: Entry, given: object): Map<string, unknown> | undefined {
    const blanks = blanksIn(template);
    const values = new Map<string, unknown>(Object.entries(given));
    for (const key of [...values.keys()].filter((key) => !blanks.has(key))) {
      const message = `template ${name} has no blank $${key}; ${suggestion(key, blanks)}`;
      problems.push({ origin: [...use.origin, key], message });
    }
    // A default may hold blanks of its own, filled from what was given and from the defaults above it.
    for (const [key, value] of Object.entries(template.defaults ?? {})) {
      if (!values.has(key)) values.set(key, fill(value, values, spend) ?? 'none');
    }
    const missing = [...blanks].filter((key) => !values.has(key)).map((key) => `${key}:`);
    if (missing.length === 0) return values;
    problems.push({ origin: use.origin, message: `template ${name} needs ${listed(missing, 'and')} here; add it` });
    return undefined;
  }

  function expand(entry: Entry, depth: number): Entry[] {
    if (++items > MOST_ITEMS) throw new TooLarge();
    if (!isMapping(entry.value) || !('use' in entry.value)) return [entry];
    const { origin } = entry;
    const { use, ...given } = entry.value;
    const name = String(use);
    const template = templates.get(name);
    if (!templates.has(name)) problems.push({ origin, message: notIn('plant', 'template', name, templates.keys()) });
    if (depth === DEEPEST_TEMPLATE) throw new TooLarge();
    const values = template && valuesFor(name, template, entry, given);
    if (!template || !values) return [];
    const filled = (part: object | undefined): Entry[] =>
      Object.entries(fill(part ?? [], values, spend) ?? []).map(([key, value]) => ({
        key,
        value,
        origin,
        template: name,
      }));
    expanded.switches.push(...filled(template.switches));
    expanded.locks.push(...filled(template.locks));
    expanded.stations.push(...filled(template.stations));
    const inPlace = filled(template.items).flatMap((item) => expand(item, depth + 1));
    for (const track of filled(template.tracks)) addTrack(track, depth + 1);
    return inPlace;
  }

  function addTrack({ key: name, value, origin, template }: Entry, depth: number): void {
    if (!Array.isArray(value) || value.length === 0) {
      problems.push({ origin, message: `track ${name} should be a list of items, such as - { section: A }` });
      return;
    }
    const track: Expanded['tracks'][number] = { name, origin, items: [] };
    expanded.tracks.push(track);
    for (const item of entriesOf(value, origin)) {
      for (const plain of expand(template ? { ...item, origin, template } : item, depth)) track.items.push(plain);
    }
  }

  try {
    for (const track of entriesOf(outline.tracks, ['tracks'])) addTrack(track, 0);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const message =
      `the tracks come to more than the limit of ${MOST_ITEMS} items or ${DEEPEST_TEMPLATE} templates deep; ` +
      'look for a template that uses itself, or split the plant';
    problems.push({ origin: [outline.templates ? 'templates' : 'tracks'], message });
    return { tracks: [], switches: [], locks: [], stations: [] };
  }
  return expanded;
}
