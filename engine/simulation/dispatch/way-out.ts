/**
 * The test that keeps the railroad from deadlock, after Dijkstra's banker: the trains must be able to finish one at a
 * time, each while the rest stand still. The first of them can then always be given a move that keeps this so.
 */
import type { Waypoint } from '../road/journey.ts';
import type { Leg } from '../road/legs.ts';
import type { Train } from '../trains/train.ts';
import type { Sheet, Standing } from './sheet.ts';

function canFinish({ journey }: Train, { place, call }: Standing, isOpen: (leg: Leg) => boolean): boolean {
  const reached = new Set<Waypoint>();
  const leadsOut = (waypoint: Waypoint | undefined): boolean => {
    if (!waypoint || reached.has(waypoint)) return !waypoint;
    reached.add(waypoint);
    for (const { leg, next } of waypoint.choices) if (isOpen(leg) && leadsOut(next())) return true;
    return false;
  };
  return leadsOut(journey.waypoint(place, call));
}

/** How many trains could never finish, as the sheet stands or with one train moved. */
export function countTrapped(sheet: Sheet, moved?: readonly [Train, Standing]): number {
  const left = new Map(sheet.standings);
  const [mover, trial] = moved ?? [];
  if (moved) left.set(...moved);
  for (let before = Number.POSITIVE_INFINITY; left.size < before; ) {
    before = left.size;
    for (const [train, standing] of left) {
      const moverBlocks = mover && mover !== train && left.has(mover) ? trial?.blocks : undefined;
      const isInTheWay = (other: Train): boolean => other !== train && other !== mover && left.has(other);
      const isOpen = (leg: Leg): boolean => !moverBlocks?.has(leg) && !sheet.blockers(leg).some(isInTheWay);
      if (canFinish(train, standing, isOpen)) left.delete(train);
    }
  }
  return left.size;
}
