/** Reads one item of a node's `inputs:` or `outputs:`, and finds the thing that it names in the plant or on a panel. */
import type { z } from 'zod';
import { parsePart } from '../../../engine/files/parse.ts';
import { listed, notIn, type Problem } from '../../../engine/files/problem.ts';
import type { Panel } from '../../../engine/office/model.ts';
import type { Origin, Plant } from '../../../engine/plant/model.ts';
import type { Circuit } from '../../../engine/relays/circuit.ts';
import type { Availability } from './model.ts';
import { plain } from './payloads.ts';
import type { Preset } from './presets.ts';
import type { AvailabilityKeys, NodeKeys } from './schema.ts';

export interface Context {
  readonly plant: Plant;
  readonly panels: readonly Panel[];
  readonly circuit: Circuit;
  readonly node: NodeKeys;
  readonly preset: Preset | undefined;
  readonly problems: Problem[];
}

export interface Entry<Kind, Keys> {
  readonly kind: Kind;
  readonly id: string;
  readonly panel?: Panel;
  readonly keys: Keys;
  readonly origin: Origin;
}

const FITTINGS = new Map([
  ['lever', 'levers'],
  ['button', 'buttons'],
  ['lamp', 'lamps'],
  ['bell', 'bells'],
] as const);

const IN_PLANT = new Map<string, readonly [string, 'sections' | 'switches' | 'signals' | 'locks' | 'districts']>([
  ['track', ['section', 'sections']],
  ['switch', ['switch', 'switches']],
  ['signal', ['signal', 'signals']],
  ['head', ['signal', 'signals']],
  ['s-light', ['signal', 'signals']],
  ['lock', ['lock', 'locks']],
  ['feed', ['district', 'districts']],
]);

export function complain(
  { problems }: Context,
  { kind, id, origin }: Entry<string, unknown>,
  fault: string,
): undefined {
  problems.push({ origin, message: `${kind} ${id} ${fault}` });
}

/** Gives a fitting's panel, nothing for a thing in the plant, or what is wrong. */
function find(
  kind: string,
  id: string,
  named: string | undefined,
  { plant, panels }: Context,
): Panel | string | undefined {
  const shelf = [...FITTINGS].find(([fitting]) => fitting === kind)?.[1];
  if (!shelf) {
    const [noun, things] = IN_PLANT.get(kind) ?? ['station', 'stations'];
    return plant[things].has(id) ? undefined : notIn('plant', noun, id, plant[things].keys());
  }
  const idsOf = (some: readonly Panel[]): string[] => some.map((panel) => panel.id);
  const candidates = panels.filter((panel) => named === undefined || panel.id === named);
  if (named !== undefined && candidates.length === 0) return notIn('railroad', 'panel', named, idsOf(panels));
  const holders = candidates.filter((panel) => panel[shelf].has(id));
  if (holders.length > 1) return `${kind} ${id} is on several panels; add panel: ${listed(idsOf(holders))}`;
  const known = candidates.flatMap((panel) => [...panel[shelf].keys()]);
  return holders[0] ?? notIn('panel', kind, id, known);
}

export function readEntry<Kind extends string, Keys extends { readonly panel?: string }>(
  schema: z.ZodType<Keys>,
  kinds: readonly Kind[],
  item: unknown,
  origin: Origin,
  context: Context,
): Entry<Kind, Keys> | undefined {
  const keys = parsePart(schema, item, origin, context.problems);
  if (!keys) return undefined;
  const refuse = (message: string): undefined => void context.problems.push({ origin, message });
  const named = kinds.filter((kind) => Reflect.get(keys, kind) !== undefined);
  const [kind] = named;
  if (kind === undefined) return refuse(`this does not say what it is for; start it with ${listed(kinds)}, and an id`);
  if (named.length > 1)
    return refuse(`this names ${listed(named, 'and')}; give each a line of its own, starting with -`);
  const id = String(Reflect.get(keys, kind));
  const panel = find(kind, id, keys.panel ?? context.node.panel, context);
  return typeof panel === 'string' ? refuse(panel) : { kind, id, panel, keys, origin };
}

export function availabilityOf(keys: AvailabilityKeys | undefined): Availability | undefined {
  if (!keys || plain(keys.topic) === 'none') return undefined;
  const { topic, field, online = ['online'], max_age: maxAgeMs } = keys;
  return { sources: [{ topic, field }], online: online.map(plain), maxAgeMs };
}

/** The user's table with its words in lower case, unless one of them is not a word here. */
export function tableOf<T>(
  context: Context,
  entry: Entry<string, unknown>,
  typed: Readonly<Record<string, T>>,
  words: readonly string[],
): Record<string, T> | undefined {
  const pairs = Object.entries(typed).map(([word, value]) => [plain(word).replace('center', 'centre'), value] as const);
  const strangers = pairs.map(([word]) => word).filter((word) => !words.includes(word));
  if (strangers.length === 0) return Object.fromEntries(pairs);
  return complain(context, entry, `has no word ${listed(strangers)}; before each colon put ${listed(words)}`);
}
