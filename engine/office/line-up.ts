/** Which way a signal would send a train, as far as the office needs to know to pick among a lever's signals. */
import { deriveLayout } from '../plant/layout.ts';
import type { Plant, Position, Signal, Switch } from '../plant/model.ts';
import { isSprung } from '../plant/routes.ts';
import type { Lever } from './model.ts';

/** How the switches lie for one route from a signal. */
export interface LineUp {
  readonly signal: Signal;
  readonly positions: ReadonlyMap<Switch, Position>;
}

export function lineUpsFrom(plant: Plant, signal: Signal): LineUp[] {
  const routes = deriveLayout(plant).routesFrom(signal);
  const settings = routes.map((route) => route.settings.filter((setting) => !isSprung(setting)));
  // A signal with no route is still asked for, so that the interlocking can say why it will not clear.
  return (settings.length > 0 ? settings : [[]]).map((needed) => ({
    signal,
    positions: new Map(needed.map(({ points, position }) => [points, position])),
  }));
}

/** The switches whose reverse legs it takes. A derail is reverse for every move, so it does not count. */
export const turnouts = ({ positions }: LineUp): Switch[] =>
  [...positions].filter(([points, position]) => position === 'reverse' && !points.derail).map(([points]) => points);

/** The switches that choose among these signals' routes. */
export function switchesAhead(plant: Plant, signals: readonly Signal[]): Switch[] {
  const lineUps = signals.flatMap((signal) => lineUpsFrom(plant, signal));
  const powered = lineUps.flatMap(({ positions }) => [...positions.keys()].filter(({ kind }) => kind === 'power'));
  return [...new Set([...powered, ...lineUps.flatMap(turnouts)])];
}

export const signalsOf = ({ working }: Lever): Signal[] =>
  'sides' in working ? [...working.sides.left, ...working.sides.right] : [];
