/** The dispatcher's judgement: which track a train should take, and when it should wait for a superior one. */
import { sectionOf } from '../../plant/graph.ts';
import type { Heading, Link } from '../../plant/model.ts';
import { MINUTE_MS } from '../agenda.ts';
import type { Leg } from '../road/legs.ts';
import type { Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import type { Sheet } from './sheet.ts';

interface Prospect {
  readonly leg: Leg;
  readonly startFt: number;
}

const LEGS_WEIGHED = 4;
const LEGS_FORECAST = 6;
/** What it costs to find a train in the way, in lengths of typical track, and what a siding is worth for a meet. */
const OPPOSING = 30;
const INFERIOR = 4;
const EQUAL = 0.5;
const MEET = 12;
/** An inferior train must be in the clear this long before a superior one is due. */
const CLEARANCE_S = 180;
/** Nobody waits for a train that has itself been standing this long. */
const DELAYED_MS = 10 * MINUTE_MS;

const isSiding = ({ steps }: Leg): boolean =>
  steps.findLast(({ passage }) => passage.piece.type === 'span' && sectionOf(passage.piece)?.siding) !== undefined;

const overlap = (one: Leg, other: Leg): boolean => [...one.claims.keys()].some((section) => other.claims.has(section));

export class Judgement {
  readonly #world: World;
  readonly #sheet: Sheet;
  readonly #superior: Heading | undefined;
  readonly #forecasts = new WeakMap<Train, { version: number; prospects: Prospect[] }>();

  constructor(world: World, sheet: Sheet, superior: Heading | undefined) {
    this.#world = world;
    this.#sheet = sheet;
    this.#superior = superior;
  }

  /** Lower is superior. */
  rankOf(train: Train): number {
    return train.service.class.rank - (this.#headingOf(train) === this.#superior ? 0.5 : 0);
  }

  /** The legs that lead to the train's next call, best first. With `startFt`, a meet there is thought of too. */
  options(train: Train, place: Link | undefined, call: number, startFt?: number): Leg[] {
    const legs = this.#legs(train, place, call);
    if (legs.length < 2) return legs;
    const worthFt = (leg: Leg): number =>
      startFt !== undefined && isSiding(leg) && this.#meets(train, legs, call, startFt)
        ? MEET * this.#world.road.typicalFt
        : 0;
    const scores = new Map(legs.map((leg) => [leg, this.#score(train, leg, call, LEGS_WEIGHED) - worthFt(leg)]));
    return legs.sort((one, other) => (scores.get(one) ?? 0) - (scores.get(other) ?? 0));
  }

  /** The way that it would go on an empty railroad. */
  plainest(train: Train, place: Link | undefined, call: number): Leg | undefined {
    const { journey } = train;
    return this.#legs(train, place, call).sort(
      (one, other) => journey.costBy(one, call) - journey.costBy(other, call),
    )[0];
  }

  /** A superior train would be held up by these legs, and can get by where this one stands. */
  shouldWait(train: Train, legs: readonly Leg[]): boolean {
    const { atFt, blocks } = this.#sheet.standingOf(train);
    const endFt = legs.reduce((sum, leg) => sum + leg.lengthFt, atFt);
    return this.#superiors(train).some((other) => {
      const prospects = this.#forecast(other);
      const clash = prospects.findIndex(({ leg }) => legs.some((own) => overlap(own, leg)));
      const getsBy = prospects.every(
        ({ leg }, at) => !blocks.has(leg) && (at > clash + 1 || leg.handThrows === 0 || at === 0),
      );
      return clash >= 0 && getsBy && this.#isDue(other, prospects[clash], train, endFt);
    });
  }

  #headingOf({ under, service }: Train): Heading {
    return under.at(-1)?.passage.heading ?? (service.entry.link.port === 'west' ? 'east' : 'west');
  }

  #legs({ journey }: Train, place: Link | undefined, call: number): Leg[] {
    return journey.waypoint(place, call)?.choices.map(({ leg }) => leg) ?? [];
  }

  #score(train: Train, leg: Leg, call: number, depth: number): number {
    const { journey } = train;
    let toll = 0;
    for (const other of this.#sheet.blockers(leg)) {
      if (other === train) continue;
      const isSlower = this.rankOf(other) > this.rankOf(train) || other.phase !== 'running';
      toll += this.#headingOf(other) !== this.#headingOf(train) ? OPPOSING : isSlower ? INFERIOR : EQUAL;
    }
    const after = journey.after(leg, call);
    const onward = depth > 1 ? this.#legs(train, leg.onward, after) : [];
    const restFt =
      onward.length > 0
        ? Math.min(...onward.map((it) => this.#score(train, it, after, depth - 1)))
        : journey.costFrom(leg.onward, after);
    return journey.costOf(leg) + toll * this.#world.road.typicalFt + restFt;
  }

  /** If it held the main here, it could not reach the next place ahead of a superior train. */
  #meets(train: Train, legs: readonly Leg[], call: number, startFt: number): boolean {
    const main = legs.find((leg) => !isSiding(leg));
    const next = main && this.plainest(train, main.onward, train.journey.after(main, call));
    if (!main || !next) return false;
    const endFt = startFt + main.lengthFt + next.lengthFt;
    return this.#superiors(train).some((other) => {
      const clash = this.#forecast(other).find(({ leg }) => overlap(leg, next));
      const isThere = this.#sheet.blockers(next).includes(other) && this.#headingOf(other) !== this.#headingOf(train);
      return isThere || this.#isDue(other, clash, train, endFt);
    });
  }

  #superiors(train: Train): Train[] {
    const isLate = (other: Train): boolean => other.standing && this.#world.nowMs - other.stoodMs > DELAYED_MS;
    return [...this.#sheet.standings.keys()].filter(
      (other) => other.phase === 'running' && this.rankOf(other) < this.rankOf(train) && !isLate(other),
    );
  }

  #isDue(other: Train, clash: Prospect | undefined, train: Train, endFt: number): boolean {
    const secondsTo = (it: Train, atFt: number): number => (atFt - it.headAt(this.#world.nowMs)) / it.topFps;
    return clash !== undefined && secondsTo(other, clash.startFt) < secondsTo(train, endFt) + CLEARANCE_S;
  }

  #forecast(train: Train): readonly Prospect[] {
    const known = this.#forecasts.get(train);
    if (known?.version === this.#sheet.version) return known.prospects;
    const prospects: Prospect[] = [];
    let { place, call, atFt } = this.#sheet.standingOf(train);
    while (prospects.length < LEGS_FORECAST) {
      const [leg] = this.options(train, place, call);
      if (!leg) break;
      prospects.push({ leg, startFt: atFt });
      [place, call, atFt] = [leg.end ? undefined : leg.onward, train.journey.after(leg, call), atFt + leg.lengthFt];
    }
    this.#forecasts.set(train, { version: this.#sheet.version, prospects });
    return prospects;
  }
}
