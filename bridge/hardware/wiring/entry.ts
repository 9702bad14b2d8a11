/** Reads one item of a board's `wires:` and finds the thing that it names in the plant or on a panel. */
import type { Railroad } from '../../../engine/engine.ts';
import { isMapping, parseWhatIsRight } from '../../../engine/files/parse.ts';
import { listed, nearest, notIn, type Problem } from '../../../engine/files/problem.ts';
import type { Panel } from '../../../engine/office/model.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import { TERMINALS, WIRE_KINDS, WIRE_SCHEMAS, type WireKind, type WireOptions, wireOptions } from './schema.ts';

export interface Entry {
  readonly kind: WireKind;
  readonly id: string;
  readonly panel?: Panel;
  /** Pins as typed, by role. */
  readonly pins: ReadonlyMap<string, string>;
  readonly options: WireOptions;
  readonly origin: Origin;
  complain(message: string): undefined;
}

const FITTINGS = { lever: 'levers', button: 'buttons', lamp: 'lamps', bell: 'bells' } as const;
type Fitting = keyof typeof FITTINGS;

const isFitting = (kind: string): kind is Fitting => Object.hasOwn(FITTINGS, kind);

const IN_PLANT = {
  track: ['section', 'sections'],
  switch: ['switch', 'switches'],
  stall: ['switch', 'switches'],
  coils: ['switch', 'switches'],
  servo: ['switch', 'switches'],
  power: ['station', 'stations'],
  key: ['station', 'stations'],
  call: ['station', 'stations'],
  feed: ['district', 'districts'],
  signal: ['signal', 'signals'],
  head: ['signal', 'signals'],
  's-light': ['signal', 'signals'],
  lock: ['lock', 'locks'],
} as const;

/** Gives the panel, or what is wrong. */
function panelOf(kind: Fitting, id: string, named: string | undefined, panels: readonly Panel[]): Panel | string {
  const candidates = panels.filter((panel) => named === undefined || panel.id === named);
  const ids = (some: readonly Panel[]): string[] => some.map((panel) => panel.id);
  if (named !== undefined && candidates.length === 0) return notIn('railroad', 'panel', named, ids(panels));
  const holders = candidates.filter((panel) => panel[FITTINGS[kind]].has(id));
  if (holders.length > 1) return `${kind} ${id} is on several panels; add panel: ${listed(ids(holders))}`;
  const known = candidates.flatMap((panel) => [...panel[FITTINGS[kind]].keys()]);
  return holders[0] ?? notIn('panel', kind, id, known);
}

function kindOf(item: unknown, origin: Origin, problems: Problem[]): WireKind | undefined {
  const keys = isMapping(item) ? Object.keys(item) : [];
  const kinds = WIRE_KINDS.filter((kind) => keys.includes(kind));
  if (kinds.length === 1) return kinds[0];
  const guess = nearest(keys[0]?.replace(/:.*/, '') ?? '', WIRE_KINDS);
  const cure = guess ? `did you mean { ${guess}: ID, ... }?` : `start it with ${listed(WIRE_KINDS)}, and an id`;
  const message =
    kinds.length > 1
      ? `this wire names ${listed(kinds, 'and')}; give each a line of its own, starting with -`
      : `this wire does not say what it is for; ${cure}`;
  problems.push({ origin, message });
  return undefined;
}

export function readEntry(
  item: unknown,
  origin: Origin,
  boardPanel: string | undefined,
  { plant, panels }: Railroad,
  problems: Problem[],
): Entry | undefined {
  const kind = kindOf(item, origin, problems);
  const schema = kind && WIRE_SCHEMAS.get(kind);
  const before = problems.length;
  const parsed = schema && parseWhatIsRight(schema, item, origin, problems);
  if (!kind || !parsed || !isMapping(item)) return undefined;
  const misspelt = problems.length > before;
  const id = String(parsed[kind]);
  const options = wireOptions.parse(Object.fromEntries(Object.keys(parsed).map((key) => [key, item[key]])));
  const pins = new Map<string, string>();
  for (const role of TERMINALS[kind]) if (parsed[role] !== undefined) pins.set(role, String(parsed[role]));

  const refuse = (message: string): undefined => void problems.push({ origin, message });
  // A misspelt key has been named already, and that a pin is missing follows from it.
  const complain = (message: string): undefined => (misspelt ? undefined : refuse(`${kind} ${id} ${message}`));
  if (isFitting(kind)) {
    const panel = panelOf(kind, id, options.panel ?? boardPanel, panels);
    return typeof panel === 'string' ? refuse(panel) : { kind, id, panel, pins, options, origin, complain };
  }
  const [noun, collection] = IN_PLANT[kind];
  if (!plant[collection].has(id)) return refuse(notIn('plant', noun, id, plant[collection].keys()));
  return { kind, id, pins, options, origin, complain };
}
