/** Tells the items of a track apart, and checks each against its own schema. */
import type { z } from 'zod';
import { isMapping } from '../files/parse.ts';
import { nearest } from '../files/problem.ts';
import { complain, type Draft, readEntry } from './draft.ts';
import type { Heading, Origin } from './model.ts';
import {
  bumperItem,
  crossingItem,
  edgeItem,
  joinItem,
  legItem,
  sectionItem,
  signalItem,
  switchOptions,
} from './schema.ts';
import type { Entry } from './templates.ts';

/** In the order in which their keys are looked for: a section may hold a `switch` or a `crossing`. */
const SCHEMAS = {
  section: sectionItem,
  signal: signalItem,
  switch: legItem,
  join: joinItem,
  crossing: crossingItem,
  edge: edgeItem,
  bumper: bumperItem,
};

export type Item = z.output<(typeof SCHEMAS)[keyof typeof SCHEMAS]>;

export interface Placed {
  readonly item: Item;
  readonly origin: Origin;
}

export interface Track {
  readonly name: string;
  readonly origin: Origin;
  readonly items: readonly Placed[];
}

/** The switch of which this item makes its track the reverse leg. */
export const legOf = ({ item }: Placed): string | undefined =>
  'switch' in item && !('section' in item) ? item.switch : undefined;

/** The items that say what a track's ends meet. */
export function terminalsOf({ items }: Track): Record<Heading, Placed | undefined> {
  const terminal = (placed: Placed | undefined): Placed | undefined =>
    placed && ['section', 'signal', 'crossing'].some((key) => key in placed.item) ? undefined : placed;
  return { west: terminal(items[0]), east: terminal(items.slice(1).at(-1)) };
}

const SWITCH_OPTIONS = Object.keys(switchOptions.shape).filter((key) => !(key in sectionItem.shape));

/** A switch's options are often written where the switch is. Says where they go, and gives the item without them. */
function withoutSwitchOptions(draft: Draft, entry: Entry): Entry {
  const { value, origin } = entry;
  if (!isMapping(value) || !('switch' in value) || 'signal' in value) return entry;
  const id = typeof value.switch === 'string' ? value.switch : 'ID';
  const strays = Object.keys(value).filter((key) => SWITCH_OPTIONS.includes(key));
  for (const key of strays) {
    const cure = `move it to the top level, as switches: { ${id}: { ${key}: … } }`;
    complain(draft, [...origin, key], `${key} is an option of the switch, not of its track; ${cure}`);
  }
  return { ...entry, value: Object.fromEntries(Object.entries(value).filter(([key]) => !strays.includes(key))) };
}

export function readItem(draft: Draft, written: Entry): Placed[] {
  const entry = withoutSwitchOptions(draft, written);
  const keys = isMapping(entry.value) ? Object.keys(entry.value) : [];
  const kinds = Object.entries(SCHEMAS);
  const [, schema] =
    kinds.find(([kind]) => kind === keys[0] && !keys.includes('section')) ??
    kinds.find(([kind]) => keys.some((key) => key === kind || nearest(key.split(':')[0] ?? '', [kind]))) ??
    [];
  if (!schema) {
    const cure = 'write { section: ID }, { signal: ID, faces: east } or { switch: ID }';
    complain(draft, entry.origin, `this is no track item; ${cure}`);
    return [];
  }
  // A signal with a wrong heading is still laid, so that what names it is not blamed as well.
  const standIn = { ...entry, value: isMapping(entry.value) && { signal: entry.value.signal, faces: 'east' } };
  const item =
    readEntry(draft, schema, entry) ?? (schema === signalItem ? schema.safeParse(standIn.value).data : undefined);
  return item ? [{ item, origin: entry.origin }] : [];
}
