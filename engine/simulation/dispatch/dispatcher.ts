/** The dispatcher's round: grant legs, open them as the trains that go first get clear, and have the plant lined. */
import type { Passage } from '../../plant/graph.ts';
import type { Heading, Signal } from '../../plant/model.ts';
import type { Route } from '../../plant/routes.ts';
import { MINUTE_MS, SECOND_MS, type Ticket } from '../agenda.ts';
import type { Field } from '../field/field.ts';
import { signalAt } from '../road/legs.ts';
import type { Fleet } from '../trains/fleet.ts';
import type { Grant, Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import { Leverman } from './leverman.ts';
import { Planner } from './planner.ts';
import { Sheet } from './sheet.ts';

const ROUND_MS = 5 * SECOND_MS;
/** A train that was refused is thought of again when the sheet changes, or after this long. */
const SECOND_THOUGHT_MS = MINUTE_MS;
/** A train gets its next leg this far ahead, in lengths of typical track, so that it sees no warning signal. */
const NOTICE = 2.5;
const STARVED_MS = 60 * MINUTE_MS;
const MAINTAINER_MS = 15 * MINUTE_MS;
const WALK_TO_KEY_MS = 45 * SECOND_MS;

export class Dispatcher {
  readonly sheet: Sheet;
  readonly leverman: Leverman;
  readonly #world: World;
  readonly #field: Field;
  readonly #fleet: Fleet;
  readonly #planner: Planner;
  /** On the track, or next to come in. */
  readonly #trains = new Set<Train>();
  readonly #refused = new WeakMap<Train, { version: number; atMs: number }>();
  readonly #aloneSinceMs = new WeakMap<Grant, number>();
  readonly #neglectedUntilMs = new WeakMap<Train, number>();
  #round: Ticket | undefined;

  constructor(world: World, field: Field, fleet: Fleet, superior: Heading | undefined) {
    this.#world = world;
    this.#field = field;
    this.#fleet = fleet;
    this.sheet = new Sheet(world.road);
    this.leverman = new Leverman(world);
    this.#planner = new Planner(world, field, this.sheet, superior);
  }

  /** Switched off he gives no control, and only issues orders where no controlled signal governs. */
  get on(): boolean {
    return this.#planner.worksSignals;
  }

  set on(on: boolean) {
    this.#planner.worksSignals = on;
    if (!on) this.#planner.annulPending();
    this.call();
  }

  get trains(): ReadonlySet<Train> {
    return this.#trains;
  }

  add(train: Train): void {
    this.#trains.add(train);
    this.call();
  }

  /** The trains that were to wait for it need not. */
  drop(train: Train): void {
    this.#trains.delete(train);
    this.sheet.revise(train);
  }

  strays(train: Train, passage: Passage): void {
    if (!this.#planner.follow(train, passage)) this.#fleet.remove(train, false);
  }

  neglect(train: Train, forMs: number): void {
    this.#neglectedUntilMs.set(train, this.#world.nowMs + forMs);
  }

  /** There may be work. */
  call(): void {
    this.#round ??= this.#world.agenda.after(0, () => this.#work());
  }

  #work(): void {
    const wanted = new Map<Signal, Route>();
    const locks = new Set<string>();
    const { judgement } = this.#planner;
    const needy = [...this.#trains].filter((train) => this.#needsGrant(train));
    const starved = this.on ? this.#mostStarved() : undefined;
    for (const train of needy.sort((one, other) => judgement.rankOf(one) - judgement.rankOf(other))) {
      if (starved && starved !== train && train.grants.length === 0) continue;
      if (!this.#planner.grant(train))
        this.#refused.set(train, { version: this.sheet.version, atMs: this.#world.nowMs });
    }
    for (const train of this.#trains) {
      if (!this.on) this.#readSLight(train);
      this.#advance(train, wanted);
      if (train.asksFor) locks.add(train.asksFor.id);
    }
    if (this.on) {
      for (const train of this.#trains) this.#askForKey(train);
      this.#sendMaintainer();
      this.leverman.tidy(wanted, locks);
    }
    const isIdle = this.#trains.size === 0 && !(this.on && this.leverman.hasChores);
    this.#round = isIdle ? undefined : this.#world.agenda.after(ROUND_MS, () => this.#work());
  }

  /** No new train is let in while another has waited too long for a grant, so that a stream of them cannot hold it for ever. */
  #mostStarved(): Train | undefined {
    const isStarved = (train: Train): boolean =>
      train.standing &&
      train.phase !== 'working' &&
      this.#world.nowMs - train.stoodMs > STARVED_MS &&
      !train.nextGrant &&
      train.halt?.why !== 'station';
    const starved = [...this.#trains].filter(isStarved).sort((one, other) => one.stoodMs - other.stoodMs);
    return starved.find(({ grants }) => grants.length > 0) ?? starved[0];
  }

  #needsGrant(train: Train): boolean {
    const { nowMs, road } = this.#world;
    const { atFt, call } = this.sheet.standingOf(train);
    if (atFt - train.headAt(nowMs) > train.sightFt + NOTICE * road.typicalFt || train.journey.isOver(call))
      return false;
    const refused = this.#refused.get(train);
    const isFresh = refused?.version !== this.sheet.version || nowMs >= refused.atMs + SECOND_THOUGHT_MS;
    return isFresh && train.grants.at(-1)?.open !== false;
  }

  #hasPassed(grant: Grant, mark: 'followFt' | 'clearFt'): boolean {
    const { nowMs } = this.#world;
    return this.sheet
      .waitsOf(grant)
      .every((it) => it.train.phase === 'gone' || it.train.headAt(nowMs) - it.train.lengthFt >= it[mark]);
  }

  /** Opens and lines a train's grants in order, as far as they will go. */
  #advance(train: Train, wanted: Map<Signal, Route>): void {
    const { nowMs } = this.#world;
    const [oldest, second] = train.grants;
    if (oldest && second?.entered && train.tailFt > second.startFt) train.grants.shift();
    let lining = this.on && nowMs >= (this.#neglectedUntilMs.get(train) ?? 0);
    if (lining && train.standing && train.halt?.why === 'switch') this.leverman.setSwitches([train.halt]);
    for (const grant of train.grants) {
      const { route } = grant.leg;
      // Between a signal that is set back and its first track circuit, the plant has not yet seen the train.
      const isUnseen = route && !train.standing && train.under.at(-1)?.passage.piece === route.signal.piece;
      if (isUnseen && grant.entered) wanted.set(route.signal, route);
      if (grant.entered) continue;
      if (!grant.open && !this.#open(train, grant)) return;
      if (!this.on) continue;
      const isAlone = this.#hasPassed(grant, 'clearFt');
      if (isAlone && !this.#aloneSinceMs.has(grant)) this.#aloneSinceMs.set(grant, nowMs);
      const isThere =
        train.standing && train.halt?.why === 'signal' && train.halt.signal.piece === grant.leg.from.piece;
      const aloneMs = isAlone && isThere ? nowMs - Math.max(train.stoodMs, this.#aloneSinceMs.get(grant) ?? nowMs) : 0;
      if (!route) {
        if (this.leverman.authorize(train, aloneMs)) this.#fleet.wake(train);
      } else if (!wanted.has(route.signal)) {
        wanted.set(route.signal, route);
        if (lining) lining = this.leverman.clearSignal(grant, route, !isAlone, aloneMs);
      }
    }
  }

  #open(train: Train, grant: Grant): boolean {
    const starts =
      grant.leg.from !== train.next &&
      !train.grants.some((it) => it.leg.onward === grant.leg.from && !it.leg.end && it.startFt < grant.startFt);
    if (starts && train.phase !== 'waiting') return false;
    if (!this.#hasPassed(grant, starts && !train.service.entry.rolling ? 'clearFt' : 'followFt')) return false;
    if (starts && train.under.length === 0 && !this.#isVacant(grant)) return false;
    if (grant.leg.dark && this.on && !(this.#hasPassed(grant, 'clearFt') && this.leverman.setSwitches(grant.leg.steps)))
      return false;
    grant.open = true;
    if (starts) this.#fleet.start(train, grant);
    else this.#fleet.wake(train);
    return true;
  }

  /** No signal protects a train that comes in, so its track must show clear and no route may lead there. */
  #isVacant({ leg }: Grant): boolean {
    const world = this.#world;
    const firstSignal = leg.steps.findIndex(({ passage }) => signalAt(passage));
    const pieces = leg.steps.slice(0, firstSignal < 0 ? undefined : firstSignal).map(({ passage }) => passage.piece);
    return pieces.every((piece) => {
      if (piece.type !== 'span' && piece.type !== 'switch') return true;
      const { section } = piece;
      const isRouted = [...this.leverman.busyRoutes].some((route) =>
        world.road.layout.controlled.get(route)?.sections.has(section),
      );
      return !isRouted && (!section.detected || world.state('track', section.id) === 'clear');
    });
  }

  /** A person's S tells the crew which way to go. */
  #readSLight(train: Train): void {
    const world = this.#world;
    const pending = train.grants.find(({ entered, leg }) => !entered && leg.route);
    if (pending && world.state('route', pending.leg.route?.id ?? '') !== 'set') this.sheet.annul(train, pending);
    const { watching } = train;
    const { place } = this.sheet.standingOf(train);
    if (!watching || place?.piece !== watching.piece || world.state('s-light', watching.id) !== 'on') return;
    const isSet = ({ route }: Grant['leg']): boolean => world.state('route', route?.id ?? '') === 'set';
    const leg = this.#planner.likeliest(world.road.legsFrom(place).filter(isSet));
    if (!leg) return;
    this.#planner.adopt(train, leg);
    this.#fleet.wake(train);
  }

  /** A train that overran its signal has left nobody to turn the key, so the maintainer does, with nothing moving there. */
  #sendMaintainer(): void {
    const world = this.#world;
    for (const [{ signal }, sinceMs] of this.leverman.heldSinceMs) {
      const { locking, station } = signal;
      if (locking !== 'key' || !station || world.nowMs < sinceMs + MAINTAINER_MS) continue;
      const isComing = (train: Train): boolean => !train.standing && train.watching?.station === station;
      if (![...this.#trains].some(isComing)) this.#field.turnKey(station);
    }
  }

  /** A crew that is stopped turns its key to free a route that was taken from it. */
  #askForKey(train: Train): void {
    const world = this.#world;
    if (!train.standing || world.nowMs < train.stoodMs + WALK_TO_KEY_MS) return;
    const signal =
      train.halt?.why === 'switch'
        ? train.grants.findLast(({ entered }) => entered)?.leg.route?.signal
        : train.watching;
    if (signal?.locking !== 'key' || !signal.station) return;
    const isHeld = world.road.layout.routesFrom(signal).some(({ id }) => world.state('route', id) === 'held');
    if (isHeld) this.#field.turnKey(signal.station);
  }
}
