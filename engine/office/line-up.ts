/** Which way a signal would send a train, as far as the office needs to know to pick among a lever's signals. */
import { aheadOf, beyond, governing, isFacing, passagesFrom } from '../plant/graph.ts';
import type { Link, Plant, Position, Signal, Switch } from '../plant/model.ts';
import type { Lever } from './model.ts';

/** How the switches lie for one route from a signal. */
export interface LineUp {
  readonly signal: Signal;
  readonly positions: ReadonlyMap<Switch, Position>;
}

export function lineUpsFrom(_plant: Plant, signal: Signal): LineUp[] {
  const walk = (from: Link | undefined, positions: Map<Switch, Position>, seen: Set<Link>): LineUp[] => {
    if (!from || from.piece.type === 'end' || governing(from) || seen.has(from)) return [{ signal, positions }];
    return passagesFrom(from).flatMap((passage) => {
      const { piece, position } = passage;
      const points = piece.type === 'switch' ? piece.switch : undefined;
      if (points && points.kind !== 'power' && !points.signalled && isFacing(passage) && position === 'reverse') return [];
      const next = points && position ? new Map([...positions, [points, position]]) : positions;
      return walk(beyond(passage), next, new Set([...seen, from]));
    });
  };
  return walk(aheadOf(signal), new Map(), new Set());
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
