/**
 * The test that keeps the railroad from deadlock, after Dijkstra's banker: the trains must be able to finish one at a
 * time, each while the rest stand still. The first of them can then always be given a move that keeps this so.
 */
import type { Link } from '../../plant/model.ts';
import type { Leg } from '../road/legs.ts';
import type { Road } from '../road/road.ts';
import type { Train } from '../trains/train.ts';
import type { Sheet, Standing } from './sheet.ts';

function canFinish(road: Road, { journey }: Train, from: Standing, isOpen: (leg: Leg) => boolean): boolean {
  if (journey.isOver(from.call)) return true;
  const seen: Set<Link>[] = [];
  const open: [Link | undefined, number][] = [[from.place, from.call]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [place, call] = next;
    const places = seen[call] ?? new Set();
    if (!place || places.has(place)) continue;
    seen[call] = places.add(place);
    for (const leg of road.legsFrom(place)) {
      if (!isOpen(leg) || journey.costBy(leg, call) === Number.POSITIVE_INFINITY) continue;
      const after = journey.after(leg, call);
      if (journey.isOver(after)) return true;
      open.push([leg.onward, after]);
    }
  }
  return false;
}

/** How many trains could never finish, as the sheet stands or with one train moved. */
export function countTrapped(road: Road, sheet: Sheet, moved?: readonly [Train, Standing]): number {
  const left = new Map(sheet.standings);
  const [mover, trial] = moved ?? [];
  if (moved) left.set(...moved);
  for (let before = Number.POSITIVE_INFINITY; left.size < before; ) {
    before = left.size;
    for (const [train, standing] of left) {
      const moverBlocks = mover && mover !== train && left.has(mover) ? trial?.blocks : undefined;
      const isInTheWay = (other: Train): boolean => other !== train && other !== mover && left.has(other);
      const isOpen = (leg: Leg): boolean => !moverBlocks?.has(leg) && !sheet.blockers(leg).some(isInTheWay);
      if (canFinish(road, train, standing, isOpen)) left.delete(train);
    }
  }
  return left.size;
}
