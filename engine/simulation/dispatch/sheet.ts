/**
 * The train sheet. On it each train stands at the end of its last grant, and a leg is granted only if no train stands
 * in it there. Trains then take shared track in the order of their grants, so no ring of trains can wait for each other.
 */
import type { Link, Piece, Section } from '../../plant/model.ts';
import { append } from '../../plant/multimap.ts';
import { type Leg, needsHand, samePassage, signalAt } from '../road/legs.ts';
import type { Road } from '../road/road.ts';
import type { Grant, Train } from '../trains/train.ts';

/** Where a train will stand once it has run all its grants. */
export interface Standing {
  readonly place: Link | undefined;
  readonly call: number;
  readonly atFt: number;
  /** The legs that it is then in the way of. */
  readonly blocks: ReadonlySet<Leg>;
}

/** A train that goes first, and where its tail must be for a grant to be followed into, and to be wholly clear. */
export interface Wait {
  readonly train: Train;
  readonly followFt: number;
  readonly clearFt: number;
}

type Booking = Pick<Grant, 'leg' | 'startFt' | 'call'>;

/** Signals can space two trains that run the same way, from the first one that both pass. They cannot stop a crew's hand. */
function followFt(leg: Leg, first: Leg): number {
  const firsts = new Map<Piece, (typeof first.steps)[number]>(first.steps.map((step) => [step.passage.piece, step]));
  let [atFt, thrownFt] = [Number.POSITIVE_INFINITY, 0];
  for (const { passage } of leg.steps) {
    const shared = firsts.get(passage.piece);
    if (shared && (shared.passage.to === passage.from || shared.passage.from === passage.to))
      return Number.POSITIVE_INFINITY;
    if (shared && needsHand(passage)) thrownFt = Math.max(thrownFt, shared.atFt + passage.piece.lengthFt);
    if (shared && signalAt(passage) && samePassage(passage, shared.passage)) atFt = Math.min(atFt, shared.atFt);
  }
  return Math.max(atFt, thrownFt);
}

export class Sheet {
  /** Goes up with every change, so that what is worked out from the sheet can be kept until then. */
  version = 0;
  readonly #road: Road;
  readonly #standings = new Map<Train, Standing>();
  readonly #waits = new WeakMap<Grant, Wait[]>();
  #blockers: Map<Leg, Train[]> | undefined;

  constructor(road: Road) {
    this.#road = road;
  }

  /** Those with a grant, in the order in which they got their first. */
  get standings(): ReadonlyMap<Train, Standing> {
    return this.#standings;
  }

  standingOf(train: Train): Standing {
    return this.#standings.get(train) ?? this.#standingAfter(train, train.grants);
  }

  /** Where it would stand after these further legs. */
  trial(train: Train, legs: readonly Leg[]): Standing {
    return this.#standingAfter(train, [...train.grants, ...this.#bookings(train, legs)]);
  }

  /** May include the train that asks. */
  blockers(leg: Leg): readonly Train[] {
    if (!this.#blockers) {
      this.#blockers = new Map();
      for (const [train, { blocks }] of this.#standings) for (const it of blocks) append(this.#blockers, it, train);
    }
    return this.#blockers.get(leg) ?? [];
  }

  waitsOf(grant: Grant): readonly Wait[] {
    return this.#waits.get(grant) ?? [];
  }

  book(train: Train, legs: readonly Leg[]): void {
    for (const booking of this.#bookings(train, legs)) {
      const grant = { ...booking, open: false, entered: false };
      const others = [...this.#standings.keys()].filter((other) => other !== train);
      this.#waits.set(
        grant,
        others.flatMap((other) => this.#waitsFor(other, grant.leg)),
      );
      train.grants.push(grant);
      train.orders.push(...grant.leg.steps.map((step) => ({ ...step, grant })));
    }
    this.revise(train);
  }

  /** Takes back a train's grants from this one on. */
  annul(train: Train, first: Grant): void {
    const annulled = train.grants.splice(train.grants.indexOf(first));
    train.orders = train.orders.filter(({ grant }) => !annulled.includes(grant));
    this.revise(train);
  }

  revise(train: Train): void {
    if (train.phase === 'gone' || train.grants.length === 0) this.#standings.delete(train);
    else this.#standings.set(train, this.#standingAfter(train, train.grants));
    this.#blockers = undefined;
    this.version++;
  }

  #bookings(train: Train, legs: readonly Leg[]): Booking[] {
    let { atFt, call } = this.standingOf(train);
    return legs.map((leg) => {
      const booking = { leg, startFt: atFt, call };
      atFt += leg.lengthFt;
      call = train.journey.after(leg, call);
      return booking;
    });
  }

  #standingAfter(train: Train, bookings: readonly Booking[]): Standing {
    const last = bookings.at(-1);
    if (!last) return { place: train.service.entry.link, call: 0, atFt: 0, blocks: new Set() };
    const [atFt, call] = [last.startFt + last.leg.lengthFt, train.journey.after(last.leg, last.call)];
    const tailFt = atFt - train.lengthFt - 2 * train.shortFt;
    const body: Section[] = [];
    for (const { leg, startFt } of train.journey.isOver(call) ? [] : bookings) {
      for (const [section, untilFt] of leg.claims) if (startFt + untilFt > tailFt) body.push(section);
    }
    return { place: last.leg.onward, call, atFt, blocks: new Set(body.flatMap((it) => this.#road.claiming(it))) };
  }

  #waitsFor(train: Train, leg: Leg): Wait[] {
    return train.grants.flatMap(({ leg: first, startFt }) => {
      let untilFt = -1;
      for (const section of leg.claims.keys()) untilFt = Math.max(untilFt, first.claims.get(section) ?? -1);
      if (untilFt < 0) return [];
      return [
        {
          train,
          clearFt: startFt + untilFt,
          followFt: startFt + Math.min(untilFt, followFt(leg, first) + train.shortFt),
        },
      ];
    });
  }
}
