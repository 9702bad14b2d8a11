/** Gives each train its next legs as it comes to need them, and rewrites the sheet when a person sends one elsewhere. */
import type { Passage } from '../../plant/graph.ts';
import type { Heading, Link } from '../../plant/model.ts';
import { MINUTE_MS } from '../agenda.ts';
import type { Field } from '../field/field.ts';
import { Journey } from '../road/journey.ts';
import { type Leg, samePassage, switchOf } from '../road/legs.ts';
import type { Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import { Judgement } from './judgement.ts';
import type { Sheet } from './sheet.ts';
import { countTrapped } from './way-out.ts';

/** After standing this long a train takes any track that is free, and after this long it waits for nobody. */
const ANY_TRACK_MS = 10 * MINUTE_MS;
const PATIENCE_MS = 40 * MINUTE_MS;
/** How far up a queue of trains the dispatcher goes to make room. */
const MOST_URGED = 2;
const LONGEST_MOVE = 2000;

interface Move {
  readonly legs: readonly Leg[];
  readonly place: Link | undefined;
  readonly call: number;
  readonly atFt: number;
}

export class Planner {
  /** Without it, a leg that starts at a controlled signal is a person's to give. */
  worksSignals = true;
  readonly judgement: Judgement;
  readonly #world: World;
  readonly #field: Field;
  readonly #sheet: Sheet;

  constructor(world: World, field: Field, sheet: Sheet, superior: Heading | undefined) {
    this.#world = world;
    this.#field = field;
    this.#sheet = sheet;
    this.judgement = new Judgement(world, sheet, superior);
  }

  /** Says whether the train got a grant. A train in its way is first urged on. */
  grant(train: Train, urged = 0): boolean {
    const [sheet, { judgement }] = [this.#sheet, this];
    const { place, call } = sheet.standingOf(train);
    const plainest = judgement.plainest(train, place, call);
    const isAtBumper = train.grants.at(-1)?.leg.end !== undefined && train.phase !== 'waiting';
    if (!plainest || isAtBumper || (plainest.route && !this.worksSignals) || this.#isQueued(train)) return false;
    for (const other of urged < MOST_URGED ? sheet.blockers(plainest) : []) {
      if (other !== train && other.grants.at(-1)?.open) this.grant(other, urged + 1);
    }
    if (sheet.standingOf(train).place !== place) return true;
    const waitedMs = train.standing ? this.#world.nowMs - train.stoodMs : 0;
    const legs = this.#safeMove(train, false) ?? (waitedMs > ANY_TRACK_MS ? this.#safeMove(train, true) : undefined);
    if (!legs || (waitedMs < PATIENCE_MS && judgement.shouldWait(train, legs))) return false;
    const persons = this.worksSignals ? -1 : legs.findIndex((leg) => leg.route);
    sheet.book(train, persons < 0 ? legs : legs.slice(0, persons));
    return true;
  }

  /** Takes back every grant that a crew is not already counting on. */
  annulPending(): void {
    for (const train of [...this.#sheet.standings.keys()]) {
      const first = train.grants.find(({ entered, open, leg }) => !entered && (!open || (leg.route && !leg.bySLight)));
      if (first) this.#sheet.annul(train, first);
    }
  }

  /** Follows a train on to a passage that it was not given. False if no leg goes that way. */
  follow(train: Train, passage: Passage): boolean {
    const [order] = train.orders;
    const grant = order?.grant;
    const taken = grant ? grant.leg.steps.findIndex((step) => step.passage === order.passage) : 0;
    const isSoFar = ({ steps }: Leg): boolean =>
      samePassage(passage, steps[taken]?.passage) &&
      steps.slice(0, taken).every((step, at) => samePassage(step.passage, grant?.leg.steps[at]?.passage));
    const from = grant?.leg.from ?? train.next;
    const leg = this.likeliest(from ? this.#world.road.legsFrom(from).filter(isSoFar) : []);
    if (grant) this.#sheet.annul(train, grant);
    if (leg) this.adopt(train, leg);
    train.orders.splice(0, taken);
    return leg !== undefined;
  }

  /** The leg that the switches lie for, for longest. */
  likeliest(legs: readonly Leg[]): Leg | undefined {
    const agreement = ({ steps }: Leg): number => {
      const wrong = steps.findIndex(({ passage }) => {
        const points = switchOf(passage);
        return points && passage.from !== 'reverse' && this.#field.points(points).lie !== passage.position;
      });
      return wrong < 0 ? Number.MAX_SAFE_INTEGER : wrong;
    };
    return legs.toSorted((one, other) => agreement(other) - agreement(one))[0];
  }

  /** Writes down a leg that a person has given. A train that can no longer get where it was bound leaves by any edge. */
  adopt(train: Train, leg: Leg): void {
    const { road } = this.#world;
    const sheet = this.#sheet;
    this.annulPending();
    const isBound = train.journey.costBy(leg, sheet.standingOf(train).call) < Number.POSITIVE_INFINITY;
    sheet.book(train, [leg]);
    const grant = train.grants.at(-1);
    if (!grant) return;
    grant.open = true;
    if (isBound) return;
    const edges = [...road.ends.values()].filter(({ bumper }) => !bumper);
    const journeys = [edges, [...road.ends.values()]].map(
      (ends) => new Journey(road, leg.from, [{ ends }], train.lengthFt),
    );
    const onward = journeys.find(
      (it) => it.costFrom(leg.onward, 0) < Number.POSITIVE_INFINITY && !it.isOver(it.after(leg, 0)),
    );
    train.journey = onward ?? new Journey(road, leg.from, [], train.lengthFt);
    grant.call = 0;
    sheet.revise(train);
  }

  /** Another train is nearer to the same holding point, as when a person has sent one after the other. */
  #isQueued(train: Train): boolean {
    const { nowMs } = this.#world;
    const own = this.#sheet.standingOf(train);
    for (const [other, { place, atFt }] of this.#sheet.standings) {
      if (other !== train && place === own.place && atFt - other.headAt(nowMs) < own.atFt - train.headAt(nowMs))
        return true;
    }
    return false;
  }

  /** The fewest legs after which no more trains are trapped than now, which is none unless a person has been at work. */
  #safeMove(train: Train, anyTrack: boolean): readonly Leg[] | undefined {
    const sheet = this.#sheet;
    let trappedNow: number | undefined;
    const moves: Move[] = [{ ...sheet.standingOf(train), legs: [] }];
    for (const { legs: before, place, call, atFt } of moves) {
      for (const leg of this.judgement.options(train, place, call, atFt).slice(0, anyTrack ? undefined : 1)) {
        const after = train.journey.after(leg, call);
        const isTried = moves.some((it) => it.legs.at(-1) === leg && it.call === after);
        if (isTried || sheet.blockers(leg).some((other) => other !== train)) continue;
        const legs = [...before, leg];
        const trapped = countTrapped(sheet, [train, sheet.trial(train, legs)]);
        if (trapped > 0) trappedNow ??= countTrapped(sheet);
        if (trapped <= (trappedNow ?? 0)) return legs;
        if (moves.length < LONGEST_MOVE)
          moves.push({ legs, place: leg.onward, call: after, atFt: atFt + leg.lengthFt });
      }
    }
    return undefined;
  }
}
