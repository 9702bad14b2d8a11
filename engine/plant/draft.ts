/** A plant while it is being read: what has been laid so far, and the faults found on the way. */
import type { z } from 'zod';
import { id as idField } from '../files/fields.ts';
import { parsePart, parseWhatIsRight } from '../files/parse.ts';
import { notIn, type Problem } from '../files/problem.ts';
import type { AspectTable, Origin, Piece, Plant, Section, Signal, Station, Switch } from './model.ts';
import { append } from './multimap.ts';
import type { signalDefaults } from './schema.ts';
import type { Entry } from './templates.ts';

export const MOST_FAULTS = 200;

export interface Draft {
  readonly problems: Problem[];
  readonly timing: Plant['timing'];
  readonly defaults: z.output<typeof signalDefaults>;
  readonly aspects: Map<string, AspectTable>;
  readonly pieces: Piece[];
  readonly tracks: Map<string, Piece[]>;
  readonly sections: Map<string, Section>;
  readonly switches: Map<string, Switch>;
  readonly signals: Map<string, Signal>;
  readonly stations: Map<string, Station>;
  readonly nodes: Map<string, { kind: string; id: string }[]>;
  /** Work that names things which may be laid further on. */
  readonly later: (() => void)[];
}

export function complain(draft: Draft, origin: Origin, message: string): void {
  draft.problems.push({ origin, message });
}

export function warn(draft: Draft, origin: Origin, message: string): void {
  draft.problems.push({ origin, message, warning: true });
}

export function readEntry<S extends z.ZodType>(draft: Draft, schema: S, entry: Entry): z.output<S> | undefined {
  const found: Problem[] = [];
  const parsed = parseWhatIsRight(schema, entry.value, entry.origin, found);
  const source = entry.template === undefined ? '' : ` (in template ${entry.template})`;
  for (const { origin, message } of found) complain(draft, origin, message + source);
  return parsed;
}

/** Reads a mapping from ids to options. */
export function readOptions<S extends z.ZodType>(
  draft: Draft,
  schema: S,
  entries: readonly Entry[],
): { id: string; origin: Origin; options: z.output<S> }[] {
  return entries.flatMap((entry) => {
    const id = parsePart(idField, entry.key, entry.origin, draft.problems);
    const options = readEntry(draft, schema, entry);
    return id === undefined || options === undefined ? [] : [{ id, origin: entry.origin, options }];
  });
}

export function lookUp<T>(
  draft: Draft,
  things: ReadonlyMap<string, T>,
  kind: string,
  id: string | undefined,
  origin: Origin,
): T | undefined {
  if (id === undefined) return undefined;
  // Only the first faults are shown, and each guess costs a search of the plant.
  if (!things.has(id) && draft.problems.length < MOST_FAULTS)
    complain(draft, origin, notIn('plant', kind, id, things.keys()));
  return things.get(id);
}

export function reportedBy(draft: Draft, node: string | undefined, kind: string, id: string): void {
  if (node !== undefined) append(draft.nodes, node, { kind, id });
}
