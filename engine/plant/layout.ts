/** Everything that is derived from a plant's track: routes, conflicts and blocks. */
import type { Problem } from '../files/problem.ts';
import { type Blocks, deriveBlocks, type Reach, reachOf } from './blocks.ts';
import { type Conflict, crowding, deriveConflicts } from './conflicts.ts';
import type { Plant, Signal } from './model.ts';
import { indexBy } from './multimap.ts';
import { deriveRoutes, type Route } from './routes.ts';

export interface Layout extends Blocks {
  readonly routes: readonly Route[];
  /** The routes of controlled signals, each with its reach. */
  readonly controlled: ReadonlyMap<Route, Reach>;
  readonly problems: readonly Problem[];
  routesFrom(signal: Signal): readonly Route[];
  conflictsOf(route: Route): readonly Conflict[];
}

function derive(plant: Plant): Layout {
  const derived = deriveRoutes(plant);
  const crowded = crowding(derived.routes);
  const { routes, problems } = crowded ? { routes: [], problems: [crowded] } : derived;
  const bySignal = indexBy(routes, (route) => [route.signal]);
  const routesFrom = (signal: Signal): readonly Route[] => bySignal.get(signal) ?? [];
  const blocks = deriveBlocks(plant);
  const controlled = new Map<Route, Reach>();
  for (const route of routes) {
    if (route.signal.kind === 'controlled') controlled.set(route, reachOf(route, blocks, routesFrom));
  }
  const entered = new Set([...controlled.values()].flatMap(({ ways }) => [...ways.keys()]));
  for (const way of entered) way.block.twoWay = entered.has(way.opposed());
  const conflicts = deriveConflicts(routes);
  return { ...blocks, routes, controlled, problems, routesFrom, conflictsOf: (route) => conflicts.get(route) ?? [] };
}

const layouts = new WeakMap<Plant, Layout>();

/** Derived once for each plant. */
export function deriveLayout(plant: Plant): Layout {
  const layout = layouts.get(plant) ?? derive(plant);
  layouts.set(plant, layout);
  return layout;
}
