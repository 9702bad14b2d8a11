/** The locking table: for each route, what it needs, what it locks out and what its signal can show. */
import { shownFor, tableFor } from '../plant/aspects.ts';
import { deriveLayout, type Layout } from '../plant/layout.ts';
import type { Indication, Plant, Signal } from '../plant/model.ts';
import { indexBy } from '../plant/multimap.ts';
import { isSprung, type Route, type Setting } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';

export const LOCKING_COLUMNS = [
  'route',
  'signal',
  'switches',
  'sections',
  'conflicts',
  'approach',
  'release',
  'aspects',
] as const;

/** Each cell is a list. */
export type LockingRow = Record<(typeof LOCKING_COLUMNS)[number], readonly string[]>;

const idsOf = (things: Iterable<{ readonly id: string }>): string[] => [...things].map(({ id }) => id);

function switchesOf({ settings }: Route): string[] {
  const spelt = (setting: Setting): string[] => {
    const { kind, lock, group } = setting.points;
    const note = isSprung(setting) ? 'trailed' : lock ? `lock ${lock.id}` : kind === 'power' ? '' : kind;
    return group.map(({ id }) => `${id} ${setting.position}${note && ` (${note})`}`);
  };
  return [...new Set(settings.flatMap(spelt))];
}

function releaseOf({ kind, locking, releaseMs, station }: Signal): string[] {
  if (kind !== 'controlled') return [];
  const time = `${releaseMs / 1000} s`;
  const ways = {
    approach: [time],
    time: [`${time} always`],
    clockwork: [`${time} clockwork`],
    key: [station ? `key at ${station.id}` : 'key', `or ${time} empty`],
  };
  return ways[locking];
}

/** What the line beyond the route can be showing, as the least that each of its ways on gives. */
function shownBeyond({ next, end }: Route, { routesFrom }: Layout): Indication[] {
  if (!next) return [end?.beyond ?? 'stop'];
  if (next.kind === 'external') return ['stop', 'approach', 'diverging-approach'];
  const table = tableFor(next, routesFrom);
  return ['stop', ...routesFrom(next).map((it) => shownFor(table, it.diverging ? 'diverging-approach' : 'approach'))];
}

function aspectsOf(route: Route, layout: Layout): string[] {
  const { signal, diverging } = route;
  const table = tableFor(signal, layout.routesFrom);
  const behind = (ahead: Indication): Indication => {
    if (ahead === 'stop' || ahead === 'restricting') return diverging ? 'diverging-approach' : 'approach';
    return diverging ? 'diverging-clear' : ahead.startsWith('diverging') ? 'approach-medium' : 'clear';
  };
  const wanted: Indication[] = [
    ...(signal.callOn ? ['restricting' as const] : []),
    ...shownBeyond(route, layout).map(behind),
  ];
  if (signal.followPast) wanted.push(behind('stop'));
  return [...new Set(wanted.map((it) => shownFor(table, it)))].map((it) => `${it} ${table[it]}`);
}

export function lockingTable(plant: Plant): LockingRow[] {
  const layout = deriveLayout(plant);
  const entering = indexBy(layout.controlled.keys(), (route) => layout.controlled.get(route)?.ways.keys() ?? []);
  const worked = layout.routes.filter(({ signal }) => signal.kind !== 'external');
  return worked.map((route) => {
    const { id, signal, passages, sections, crossed } = route;
    const ways =
      layout.controlled.get(route)?.ways.keys() ??
      passages.flatMap((it) => (it.piece.type === 'signal' ? [] : (layout.wayOf(it) ?? [])));
    const opposing = [...ways].flatMap((way) => entering.get(way.opposed()) ?? []);
    const conflicts = new Set([...layout.conflictsOf(route).map((it) => it.route), ...opposing]);
    conflicts.delete(route);
    const watchesApproach = signal.kind === 'controlled' && (signal.locking === 'approach' || signal.locking === 'key');
    return {
      route: [id],
      signal: [signal.kind === 'automatic' ? `${signal.id} (automatic)` : signal.id],
      switches: switchesOf(route),
      sections: [...idsOf(sections), ...crossed.map((it) => `${it.id} (crossed)`)],
      conflicts: idsOf(conflicts),
      approach: watchesApproach ? idsOf(approachOf(signal, 2).sections) : [],
      release: releaseOf(signal),
      aspects: aspectsOf(route, layout),
    };
  });
}
