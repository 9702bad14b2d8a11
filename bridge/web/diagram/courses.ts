/** The course that each join takes between its two lines. */
import type { Link, Piece } from '../../../engine/plant/model.ts';
import { type Along, RAMP } from './along.ts';
import { mean, type Point } from './geometry.ts';
import { crossedBy, type Join, type Plan } from './lines.ts';

const TURN = 30;

/** Where a join leaves a piece: at the points of a switch, or at the end of a line. */
export const tipX = (plan: Plan, along: Along, link: Link): number => {
  const way = plan.wayOut(link);
  return along.x(link.piece) + (link.port === 'reverse' ? 0 : way * along.reach(link.piece, way));
};

/** Where a join that needs a lane reaches it from one of its tips, and whether it must double back to do so. */
export function laneTurn(plan: Plan, along: Along, link: Link, other: Link): { x: number; ramp: boolean } {
  const [x, way] = [tipX(plan, along, link), plan.wayOut(link)];
  const ahead = (tipX(plan, along, other) - x) * way;
  // Two legs that run towards each other share the room between them.
  if (link.port === 'reverse' && plan.wayOut(other) !== way && ahead > 0)
    return { x: x + way * Math.min(RAMP, ahead * 0.4), ramp: true };
  const farTurn = tipX(plan, along, other) + plan.wayOut(other) * TURN;
  const ramp = link.port === 'reverse' && (farTurn - x) * way > RAMP + TURN;
  return { x: x + way * (ramp ? RAMP : TURN), ramp };
}

export const turnX = (plan: Plan, along: Along, join: Join): number =>
  join.crossing.length > 0
    ? mean(crossedBy(join).map(along.x))
    : tipX(plan, along, join.a) + plan.wayOut(join.a) * TURN;

/** From `a` to `b`. */
export function courseOf(plan: Plan, along: Along, join: Join, y: (piece: Piece) => number, laneY: number): Point[] {
  const tip = (link: Link): Point => ({ x: tipX(plan, along, link), y: y(link.piece) });
  const [a, b] = [tip(join.a), tip(join.b)];
  const turnFrom = (link: Link, x: number, towardsY: number): Point => {
    const from = y(link.piece);
    return { x, y: link.port === 'reverse' ? from + Math.sign(towardsY - from) * TURN * 0.8 : from };
  };
  const shape = along.shapeOf(join);
  if (shape === 'lane') {
    const toLane = (link: Link, other: Link): Point[] => {
      const { x, ramp } = laneTurn(plan, along, link, other);
      return [tip(link), ...(ramp ? [] : [turnFrom(link, x, laneY)]), { x, y: laneY }];
    };
    return [...toLane(join.a, join.b), ...toLane(join.b, join.a).reverse()];
  }
  if (shape === 'hook' || join.crossing.length > 0) {
    const x = turnX(plan, along, join);
    return [a, turnFrom(join.a, x, b.y), turnFrom(join.b, x, a.y), b];
  }
  if (join.b.port === 'reverse') return [a, b];
  // The bend comes a little short of the line, to leave room for easing it.
  const run = Math.min(Math.abs(b.x - a.x) - 8, Math.abs(b.y - a.y));
  return [a, { x: a.x + plan.wayOut(join.a) * run, y: b.y }, b];
}
