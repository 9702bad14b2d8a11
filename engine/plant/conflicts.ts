/** Finds the routes that may not be held together. */
import type { Problem } from '../files/problem.ts';
import { type Passage, sectionOf } from './graph.ts';
import type { Piece, Section } from './model.ts';
import { append, indexBy } from './multimap.ts';
import type { Route } from './routes.ts';

export const MOST_PAIRS = 4_000_000;

/** `route` stands in the way until it has released `stage`, in which it holds `section`. */
export interface Conflict {
  readonly route: Route;
  readonly stage: number;
  readonly section: Section;
}

/** One route's way through one section. */
interface Use extends Conflict {
  readonly way: string;
  readonly pieces: readonly Piece[];
}

const spell = ({ piece, from, to }: Passage): string => `${piece.index}${from[0]}${to[0]}`;

function usesOf(route: Route): Use[] {
  return route.stages.flatMap(({ passages }, stage) => {
    const bySection = new Map<Section, Passage[]>();
    for (const passage of passages) {
      const section = sectionOf(passage.piece);
      if (section) append(bySection, section, passage);
    }
    return [...bySection].map(([section, way]) => ({
      ...{ route, stage, section },
      way: way.map(spell).join(),
      pieces: way.map(({ piece }) => piece),
    }));
  });
}

/** Two ways through a section agree if one train follows the other, or if a signal inside it leads from one to the other. */
function agree(one: Use, other: Use): boolean {
  if (one.way === other.way) return true;
  const inTurn = one.route.next === other.route.signal || other.route.next === one.route.signal;
  return inTurn && !one.pieces.some((piece) => other.pieces.includes(piece));
}

/** Every two routes through a section are compared, and may each get a contact of the other. */
export function crowding(routes: readonly Route[]): Problem | undefined {
  const through = [...indexBy(routes, (route) => route.sections)].sort((one, other) => other[1].length - one[1].length);
  const [busiest] = through;
  if (!busiest || through.reduce((sum, [, { length }]) => sum + length ** 2, 0) <= MOST_PAIRS) return undefined;
  const [{ id, origin }, { length }] = busiest;
  const message = `${length} routes pass section ${id}, which takes the plant over its limit of ${MOST_PAIRS} pairs of routes; add signals between the switches there`;
  return { origin, message };
}

/** For each route, the controlled routes that stand in its way. Automatic signals hold nothing. */
export function deriveConflicts(routes: readonly Route[]): Map<Route, Conflict[]> {
  const uses = new Map(routes.map((route) => [route, usesOf(route)]));
  const held = new Map<Section, Use[]>();
  for (const [route, own] of uses) {
    if (route.signal.kind === 'controlled') for (const use of own) append(held, use.section, use);
  }
  const crossing = (use: Use): Use[] =>
    use.pieces
      .flatMap((piece) => (piece.type === 'span' ? piece.crosses : []))
      .flatMap((span) => (held.get(span.section) ?? []).filter(({ pieces }) => pieces.includes(span)));

  const conflicts = new Map<Route, Conflict[]>();
  for (const [route, own] of uses) {
    // Stages release in order, so the last one in the way is the only one that matters.
    const last = new Map<Route, Conflict>();
    for (const use of own) {
      for (const other of [...(held.get(use.section) ?? []).filter((it) => !agree(use, it)), ...crossing(use)]) {
        if (other.route !== route && other.stage > (last.get(other.route)?.stage ?? -1)) last.set(other.route, other);
      }
    }
    conflicts.set(route, [...last.values()]);
  }
  return conflicts;
}
