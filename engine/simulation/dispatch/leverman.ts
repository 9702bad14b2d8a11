/** Works the plant for the trains' grants, by ordinary controls and from published states alone. */
import type { Way } from '../../plant/blocks.ts';
import type { Section, Signal, Switch } from '../../plant/model.ts';
import type { Route } from '../../plant/routes.ts';
import type { Message } from '../../topics/message.ts';
import { MINUTE_MS, SECOND_MS } from '../agenda.ts';
import { isTrailedSpring, type Step, switchOf } from '../road/legs.ts';
import type { Grant, Train } from '../trains/train.ts';
import type { World } from '../world.ts';

/** The same control is not sent again for this long. */
const RETRY_MS = 30 * SECOND_MS;
/** A train that has the track to itself waits this long at a signal that will not clear, and is then let past it. */
const FAILED_MS = 3 * MINUTE_MS;
const CALL_ON_MS = MINUTE_MS;

export class Leverman {
  /** The routes that are held with no time running. */
  readonly heldSinceMs = new Map<Route, number>();
  readonly #world: World;
  readonly #routes: ReadonlyMap<string, Route>;
  readonly #sentMs = new Map<string, number>();
  readonly #askedMs = new Map<string, number>();
  /** Where each power switch was last ordered or found. */
  readonly #called = new Map<string, string>();
  /** Routes that are not free, and locks that are not locked. */
  readonly #busy = new Set<Route>();
  readonly #unlocked = new Set<string>();
  readonly #ringing = new Set<string>();

  constructor(world: World) {
    this.#world = world;
    this.#routes = new Map([...world.road.layout.controlled.keys()].map((route) => [route.id, route]));
  }

  get busyRoutes(): ReadonlySet<Route> {
    return this.#busy;
  }

  get hasChores(): boolean {
    return this.#busy.size + this.#unlocked.size + this.#ringing.size > 0;
  }

  hear({ kind, id, word }: Message): void {
    const keep = <T>(set: Set<T>, item: T | undefined, wanted: boolean): void =>
      void (item !== undefined && (wanted ? set.add(item) : set.delete(item)));
    const route = kind === 'route' ? this.#routes.get(id) : undefined;
    if (route && word === 'held') this.heldSinceMs.set(route, this.#world.nowMs);
    else if (route) this.heldSinceMs.delete(route);
    if (kind === 'switch' && (word === 'normal' || word === 'reverse')) this.#called.set(id, word);
    else if (kind === 'route') keep(this.#busy, route, word !== 'free');
    else if (kind === 'lock') keep(this.#unlocked, id, word !== 'locked');
    else if (kind === 'alarm') keep(this.#ringing, id, word === 'ringing');
  }

  control(kind: string, id: string, word: string): void {
    const key = `${kind}/${id}/${word}`;
    if (this.#world.nowMs < (this.#sentMs.get(key) ?? -RETRY_MS) + RETRY_MS) return;
    this.#sentMs.set(key, this.#world.nowMs);
    if (word !== 'stop' && (kind === 'signal' || kind === 's-light')) this.#askedMs.set(id, this.#world.nowMs);
    this.#world.send('set', kind, id, word);
  }

  /** He does not notice that this signal is clear, for a while. */
  overlook({ id }: Signal, forMs: number): void {
    this.#sentMs.set(`signal/${id}/stop`, this.#world.nowMs + forMs - RETRY_MS);
  }

  /** Sets the power switches on the way, and says whether they all lie right. */
  setSwitches(steps: readonly Pick<Step, 'passage'>[]): boolean {
    let lined = true;
    for (const { passage } of steps) {
      const points = switchOf(passage);
      if (points?.kind !== 'power' || !passage.position || this.#lies(points) === passage.position) continue;
      lined = false;
      const isOrdered = this.#called.get(points.id) === passage.position && this.#lies(points) === 'moving';
      if (!isOrdered && this.#world.state('locking', points.id) === 'free')
        this.control('switch', points.id, passage.position);
    }
    return lined;
  }

  /** Asks for the grant's signal, and says whether its route is set. `aloneMs` is how long the train has stood there with the track its own. */
  clearSignal(grant: Grant, route: Route, following: boolean, aloneMs: number): boolean {
    const world = this.#world;
    const { signal } = route;
    const isSet = world.state('route', route.id) === 'set';
    if (isSet && (aloneMs < FAILED_MS || this.#isGiven(signal) || grant.leg.handThrows > 0)) return true;
    const powered = this.setSwitches(grant.leg.steps);
    const thrown = route.passages.every((it) => {
      const points = switchOf(it);
      return !points || isTrailedSpring(it) || this.#lies(points) === it.position;
    });
    const isClear = this.#looksClear(route);
    const isFailed = aloneMs >= (isClear && thrown && !isSet ? 3 : 1) * FAILED_MS;
    if (isFailed) this.#letPast(route, aloneMs);
    else if (grant.leg.bySLight && !thrown) {
      if (powered && isClear) this.control('s-light', signal.id, 'on');
    } else if (thrown && isClear)
      this.control('signal', signal.id, following && signal.followPast ? 'follow' : 'clear');
    return isSet;
  }

  /** Tells a crew by telephone to pass an automatic signal that has failed. */
  authorize(train: Train, aloneMs: number): boolean {
    const { halt } = train;
    if (aloneMs < FAILED_MS || halt?.why !== 'signal' || halt.signal.kind !== 'automatic') return false;
    train.authority = halt.signal;
    return true;
  }

  /** Takes away routes that no train is to have, locks what no crew needs, and answers the bells. */
  tidy(wanted: ReadonlyMap<Signal, Route>, neededLocks: ReadonlySet<string>): void {
    const world = this.#world;
    for (const route of this.#busy) {
      const { signal } = route;
      const state = world.state('route', route.id);
      const isOurs = wanted.get(signal);
      const isAsked = isOurs && (world.state('route', isOurs.id) === 'set' || this.#isJustAsked(signal));
      const isStranded = state === 'held' && world.state('alarm', `route-${signal.id}`) !== 'off';
      if (state === 'set' ? isOurs !== route : isStranded && !isAsked) this.control('signal', signal.id, 'stop');
      if (state === 'held' && signal.locking === 'clockwork') this.control('signal', signal.id, 'release');
    }
    for (const id of neededLocks) if (!this.#unlocked.has(id)) this.control('lock', id, 'release');
    for (const id of this.#unlocked) {
      const isRestored = world.plant.locks.get(id)?.switches.every((points) => this.#lies(points) === 'normal');
      if (isRestored && !neededLocks.has(id)) this.control('lock', id, 'lock');
    }
    for (const id of this.#ringing) this.control('alarm', id, 'acknowledge');
  }

  #lies({ id }: Switch): string | undefined {
    return this.#world.state('switch', id);
  }

  /** The plant may not have answered yet. */
  #isJustAsked({ id }: Signal): boolean {
    return this.#askedMs.get(id) === this.#world.nowMs;
  }

  /** Its track shows clear, and any train in the blocks beyond is going its way. */
  #looksClear(route: Route): boolean {
    const world = this.#world;
    const isClear = ({ id, detected }: Section): boolean => !detected || world.state('track', id) === 'clear';
    const isDirected = ({ block, heading }: Way): boolean => {
      const traffic = world.state('traffic', block.id) ?? heading;
      return traffic === heading || (traffic === 'none' && block.sections.every(isClear));
    };
    const ways = world.road.layout.controlled.get(route)?.ways.keys() ?? [];
    return route.sections.every(isClear) && route.crossed.every(isClear) && [...ways].every(isDirected);
  }

  #isGiven({ id }: Signal): boolean {
    return this.#world.state('signal', id) !== 'stop' || this.#world.state('permit', id) === 'on';
  }

  /** The plant gives the route that its switches are called for, so that must be the right one. */
  #letPast({ signal, settings }: Route, aloneMs: number): void {
    const isCalled = settings.every(({ points, position, facing }) =>
      points.kind === 'power' ? this.#called.get(points.id) === position : !facing || this.#lies(points) === position,
    );
    const callsOn = signal.callOn && aloneMs < FAILED_MS + CALL_ON_MS;
    if (isCalled) this.control('signal', signal.id, callsOn ? 'call-on' : 'talk-past');
  }
}
