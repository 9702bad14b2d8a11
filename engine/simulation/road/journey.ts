/** Where a train is bound, and how far that is from every place that it could come to. */
import { sectionOf } from '../../plant/graph.ts';
import type { End, Link, Piece, Section } from '../../plant/model.ts';
import { indexBy } from '../../plant/multimap.ts';
import { type Leg, switchOf } from './legs.ts';
import { foulsItself } from './own-tail.ts';
import type { Road } from './road.ts';

/** A section to run through, or ends of track, any one of which will do. */
export type Call = { readonly section: Section } | { readonly ends: readonly End[] };

/** What each thing costs, in lengths of typical track or as a multiple of its own length. */
const HAND_THROW = 3;
const DIVERGING = 0.4;
const DARK = 100;
const OFF_THE_MAIN = 1.5;
const OTHER_TRACK = 1.1;

function costFt({ typicalFt }: Road, leg: Leg, preferred: ReadonlySet<Piece>): number {
  let cost = typicalFt * (HAND_THROW * leg.handThrows + (leg.dark ? DARK : 0));
  for (const { passage, signalled } of leg.steps) {
    const { piece, position } = passage;
    const slow = !signalled || sectionOf(piece)?.siding;
    cost += piece.lengthFt * (slow ? OFF_THE_MAIN : preferred.has(piece) ? 1 : OTHER_TRACK);
    if (position === 'reverse' && switchOf(passage)?.diverging) cost += DIVERGING * typicalFt;
  }
  return cost;
}

/** A place on the way to a call, and the legs from it that lead on. `next` is none where the journey is then over. */
export interface Waypoint {
  readonly choices: readonly { readonly leg: Leg; readonly next: () => Waypoint | undefined }[];
}

export class Journey {
  readonly calls: readonly Call[];
  readonly #costs = new Map<Leg, number>();
  /** For each call: the least cost from a place, through that call and all after it. */
  readonly #left: Map<Link, number>[];
  readonly #waypoints: Map<Link | undefined, Waypoint>[];
  readonly #road: Road;

  constructor(road: Road, start: Link, calls: readonly Call[], trainFt: number) {
    const legs = road.legsBeyond(start).filter((leg) => !foulsItself(road, leg, trainFt));
    this.calls = calls;
    this.#road = road;
    this.#waypoints = calls.map(() => new Map());
    this.#left = calls.map(() => new Map());
    // Costed again with its plainest way preferred, a train that has crossed over comes back as soon as it can.
    this.#survey(legs, new Set());
    this.#survey(legs, this.#plainestWay(start));
  }

  isOver(call: number): boolean {
    return call >= this.calls.length;
  }

  /** The call that is next once the leg has been run. */
  after(leg: Leg, call: number): number {
    let next = call;
    let wanted = this.calls[next];
    if (wanted && 'section' in wanted) {
      let before: Section | undefined;
      for (const { passage } of leg.steps) {
        const section = sectionOf(passage.piece) ?? before;
        if (section !== before && wanted && 'section' in wanted && wanted.section === section)
          wanted = this.calls[++next];
        before = section;
      }
    }
    return leg.end && wanted && 'ends' in wanted && wanted.ends.includes(leg.end) ? next + 1 : next;
  }

  waypoint(place: Link | undefined, call: number): Waypoint | undefined {
    const known = this.#waypoints[call]?.get(place);
    if (known || this.isOver(call)) return known;
    const legs = (place ? this.#road.legsFrom(place) : []).filter((leg) => Number.isFinite(this.costBy(leg, call)));
    const choices = legs.map((leg) => {
      let next: Waypoint | undefined;
      return { leg, next: (): Waypoint | undefined => (next ??= this.waypoint(leg.onward, this.after(leg, call))) };
    });
    const waypoint = { choices };
    this.#waypoints[call]?.set(place, waypoint);
    return waypoint;
  }

  costOf(leg: Leg): number {
    return this.#costs.get(leg) ?? Number.POSITIVE_INFINITY;
  }

  /** Infinite where there is no way. */
  costFrom(place: Link | undefined, call: number): number {
    return this.isOver(call) ? 0 : ((place && this.#left[call]?.get(place)) ?? Number.POSITIVE_INFINITY);
  }

  /** The cost of the rest of the journey, starting with this leg. A train turns back only where it has a call. */
  costBy(leg: Leg, call: number): number {
    const next = this.after(leg, call);
    const made = this.calls[next - 1];
    const isCalled = next > call && made !== undefined && 'ends' in made;
    if (leg.end && !isCalled && !this.isOver(next)) return Number.POSITIVE_INFINITY;
    return this.costOf(leg) + this.costFrom(leg.onward, next);
  }

  #survey(legs: readonly Leg[], preferred: ReadonlySet<Piece>): void {
    const arriving = indexBy(legs, ({ onward }) => (onward ? [onward] : []));
    for (const leg of legs) this.#costs.set(leg, costFt(this.#road, leg, preferred));
    for (const [call, left] of [...this.#left.entries()].reverse()) {
      const open = new Set(legs);
      left.clear();
      for (const leg of open) {
        open.delete(leg);
        const cost = this.costBy(leg, call);
        if (cost >= (left.get(leg.from) ?? Number.POSITIVE_INFINITY)) continue;
        left.set(leg.from, cost);
        for (const before of arriving.get(leg.from) ?? []) open.add(before);
      }
    }
  }

  #plainestWay(start: Link): Set<Piece> {
    const pieces = new Set<Piece>();
    let [place, call]: [Link | undefined, number] = [start, 0];
    while (place && !this.isOver(call) && Number.isFinite(this.costFrom(place, call))) {
      const least = this.costFrom(place, call);
      const leg: Leg | undefined = this.#road.legsFrom(place).find((it) => this.costBy(it, call) === least);
      if (!leg) break;
      for (const { passage } of leg.steps) pieces.add(passage.piece);
      [place, call] = [leg.onward, this.after(leg, call)];
    }
    return pieces;
  }
}
