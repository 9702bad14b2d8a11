/** Spaces the pieces from left to right: what must hold comes first, then what looks best, while it still fits. */
import { sectionOf } from '../../../engine/plant/graph.ts';
import type { Link, Piece, Span } from '../../../engine/plant/model.ts';
import { legsOf, reversed, type Way } from './geometry.ts';
import { crossedBy, type Join, type Line, type Plan } from './lines.ts';
import { Spacing } from './spacing.ts';

/** How far a reverse leg runs along while it goes across one row. */
export const RAMP = 54;
const CROSSOVER_RAMP = 68;
const SIGNAL_WIDTH = 48;
const TOE = 32;
const CROSSING_ROOM = 44;

/** `direct` runs on the way that it starts, `hook` turns back once, and `lane` needs a row of its own. */
export type Shape = 'direct' | 'hook' | 'lane';

export interface Wishes {
  spanWidth(span: Span): number;
  /** How many rows a join goes across. */
  rowsAcross(join: Join): number;
  /** A piece for each lever column, from left to right. */
  readonly columns: readonly Piece[];
  readonly columnPitch: number;
}

export interface Along {
  x(piece: Piece): number;
  /** The least room that a piece needs on one side of its `x`. */
  reach(piece: Piece, way: Way): number;
  shapeOf(join: Join): Shape;
}

type Gap = readonly [left: Piece, right: Piece, gap: number];

const isCrossover = ({ a, b }: Join): boolean => a.port === 'reverse' && b.port === 'reverse';

const frogWay = (plan: Plan, piece: Piece): Way | undefined =>
  piece.links.reverse && plan.wayOut({ piece, port: 'reverse' });

function reachOf(plan: Plan, wishes: Wishes, piece: Piece, way: Way): number {
  if (piece.type === 'span') return wishes.spanWidth(piece) / 2;
  if (piece.type === 'signal') return SIGNAL_WIDTH / 2;
  if (piece.type === 'end') return 6;
  const next = piece.links[plan.wayOut({ piece, port: 'east' }) === way ? 'east' : 'west']?.piece;
  if (frogWay(plan, piece) !== way) return next && sectionOf(next) === piece.section ? TOE * 0.8 : TOE;
  // Two crossovers may lie across each other; other legs need room to clear.
  const scissors = [piece, next].every((one) => one?.links.reverse?.port === 'reverse');
  return scissors && next && frogWay(plan, next) === reversed(way) ? CROSSOVER_RAMP / 2 : RAMP;
}

/** The left switches of each two crossovers that make a double crossover. */
function scissorsIn(plan: Plan, crossovers: readonly Gap[]): [Piece, Piece][] {
  const before = (one: Piece, other: Piece): boolean => {
    const { pieces } = plan.lineOf(one);
    return pieces.indexOf(one) < pieces.indexOf(other);
  };
  return crossovers.flatMap(([a, d]) =>
    crossovers.flatMap(([c, b]): [Piece, Piece][] =>
      a.index < c.index && before(a, b) && before(c, d) ? [[a, c]] : [],
    ),
  );
}

export function spaceAlong(plan: Plan, wishes: Wishes): Along {
  const spacing = new Spacing<Piece>();
  const shapes = new Map<Join, Shape>();
  const reach = (piece: Piece, way: Way): number => reachOf(plan, wishes, piece, way);
  const room = (link: Link): number => (link.port === 'reverse' ? 0 : reach(link.piece, plan.wayOut(link)));
  const gapsOf = ({ pieces }: Line): Gap[] =>
    legsOf(pieces).map(([left, right]) => [left, right, reach(left, 1) + reach(right, -1)]);

  const inLines = plan.lines.flatMap(gapsOf);
  for (const gap of inLines) spacing.atLeast(...gap);

  const crossovers: Gap[] = [];
  const legs: Gap[] = [];
  const hooks: Gap[] = [];
  const turnsBack = (join: Join): boolean => plan.wayOut(join.a) === plan.wayOut(join.b);
  const rank = (join: Join): number => (turnsBack(join) ? 2 : Number(join.crossing.length === 0));
  for (const join of plan.joins.toSorted((one, other) => rank(one) - rank(other))) {
    if (plan.lineOf(join.a.piece) === plan.lineOf(join.b.piece)) continue;
    const [left, right] = plan.wayOut(join.a) === 1 ? [join.a, join.b] : [join.b, join.a];
    const [crossed, ...alsoCrossed] = crossedBy(join);
    if (crossed) {
      for (const other of alsoCrossed) spacing.level(crossed, other);
      const sides: Gap[] = [
        [left.piece, crossed, room(left) + CROSSING_ROOM],
        [crossed, right.piece, room(right) + CROSSING_ROOM],
      ];
      if (sides.every((gap) => spacing.atLeast(...gap))) shapes.set(join, 'direct');
      legs.push(...sides);
    } else if (turnsBack(join)) {
      // A join that is no crossover has its switch at `a`, and its line must stop short of the turn.
      const { a, b } = join;
      const gap: Gap = plan.wayOut(a) === 1 ? [b.piece, a.piece, room(b)] : [a.piece, b.piece, room(b)];
      if (isCrossover(join) ? spacing.level(a.piece, b.piece) : spacing.atLeast(...gap)) shapes.set(join, 'hook');
      hooks.push(gap);
    } else {
      const ramp = (isCrossover(join) ? CROSSOVER_RAMP : RAMP) * wishes.rowsAcross(join);
      const gap: Gap = [left.piece, right.piece, room(left) + ramp + room(right)];
      if (!spacing.atLeast(...gap)) continue;
      shapes.set(join, 'direct');
      (isCrossover(join) ? crossovers : legs).push(gap);
    }
  }

  for (const [one, other] of scissorsIn(plan, crossovers)) spacing.level(one, other);
  const stretches = ([left, right]: Gap): boolean => left.type === 'span' || right.type === 'span';
  for (const gap of [...crossovers, ...legs, ...inLines.filter((one) => !stretches(one))]) spacing.atMost(...gap);
  for (const [index, piece] of wishes.columns.entries()) {
    for (let back = 2; back <= 6; back++) {
      const earlier = wishes.columns[index - back];
      if (earlier) spacing.atLeast(earlier, piece, (back - 1) * wishes.columnPitch);
    }
  }
  for (const gap of [...inLines.filter(stretches), ...hooks]) spacing.atMost(...gap);
  return { x: (piece) => spacing.at(piece), reach, shapeOf: (join) => shapes.get(join) ?? 'lane' };
}
