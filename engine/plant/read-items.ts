/** Tells the items of a track apart, and checks each against its own schema. */
import type { z } from 'zod';
import { isMapping } from '../files/parse.ts';
import { nearest } from '../files/problem.ts';
import { complain, type Draft, readEntry } from './draft.ts';
import type { Origin } from './model.ts';
import { bumperItem, crossingItem, edgeItem, joinItem, legItem, sectionItem, signalItem } from './schema.ts';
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

export function readItem(draft: Draft, entry: Entry): Placed[] {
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
