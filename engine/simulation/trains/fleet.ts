/** Runs the trains over the track: each head and tail from piece to piece, as its crew drives. */
import { isHeadblock } from '../../plant/blocks.ts';
import { beyond, type Passage } from '../../plant/graph.ts';
import type { Signal } from '../../plant/model.ts';
import { SECOND_MS, type Ticket } from '../agenda.ts';
import type { Field } from '../field/field.ts';
import { isTrailedSpring, samePassage, signalAt, switchOf, wayBackFrom } from '../road/legs.ts';
import type { Watcher } from '../watcher.ts';
import type { World } from '../world.ts';
import { Brakeman } from './brakeman.ts';
import { aspectOf, lookAhead, PROMISES, passageAt } from './lookout.ts';
import { driveMs, moveTo, toleranceFt } from './motion.ts';
import type { Grant, Halt, Train } from './train.ts';

export interface FleetEvents {
  /** The head is taking a passage that its orders do not give it, or not yet. */
  strays(train: Train, passage: Passage): void;
  /** The head is about to take this passage. */
  advances(train: Train, passage: Passage, grant: Grant | undefined): void;
  moved(train: Train): void;
  gone(train: Train, completed: boolean): void;
}

interface Crew {
  readonly brakeman: Brakeman;
  ticket?: Ticket;
}

/** A crew that runs on sight, or waits for something that nobody announces, looks again this often. */
const GLANCE_MS = 4 * SECOND_MS;
const STOP_AND_PROCEED_MS = 10 * SECOND_MS;

export class Fleet {
  readonly #world: World;
  readonly #field: Field;
  readonly #watcher: Watcher;
  readonly #events: FleetEvents;
  readonly #crews = new Map<Train, Crew>();

  constructor(world: World, field: Field, watcher: Watcher, events: FleetEvents) {
    this.#world = world;
    this.#field = field;
    this.#watcher = watcher;
    this.#events = events;
  }

  /** Those on the track. */
  get trains(): Train[] {
    return [...this.#crews.keys()];
  }

  /** Brings a train in at an edge, puts it on the track, or changes its ends at a bumper. */
  start(train: Train, { leg, startFt }: Grant): void {
    const { nowMs } = this.#world;
    const before = train.under;
    const rolling = before.length === 0 && train.service.entry.rolling;
    if (!this.#crews.has(train)) this.#crews.set(train, { brakeman: new Brakeman(this.#world, this.#field, train) });
    const firstSignal = leg.steps.findIndex(({ signalled }) => signalled);
    const isPlain = leg.steps
      .slice(0, firstSignal < 0 ? undefined : firstSignal)
      .every(({ passage }) => !passage.position);
    train.phase = 'running';
    train.pace = rolling && isPlain ? 'line' : 'restricted';
    train.sinceMs = train.stoodMs = nowMs;
    train.under = [];
    train.next = leg.from;
    train.headFt = startFt;
    for (const { passage } of before) this.#field.rails.leave(train, passage.piece);
    if (rolling) {
      const { capFps, aimFt } = lookAhead(this.#world, this.#field, train);
      train.speedFps = Math.min(capFps, Math.sqrt(2 * train.brakeFps2 * Math.max(0, aimFt - startFt)));
    }
    if (!rolling || train.speedFps > 0) this.#enter(train);
    if (!rolling) train.headFt += train.shortFt + train.lengthFt;
    this.#run(train);
  }

  /** The crew looks again. */
  wake(train: Train): void {
    if (train.phase === 'running') this.#later(train, 0, () => this.#run(train));
  }

  signalChanged(signal: Signal): void {
    for (const train of this.#crews.keys()) if (train.watching === signal) this.wake(train);
  }

  remove(train: Train, completed: boolean): void {
    if (train.phase === 'gone') return;
    const crew = this.#crews.get(train);
    moveTo(train, this.#world.nowMs);
    this.#world.agenda.cancel(crew?.ticket);
    this.#crews.delete(train);
    train.phase = 'gone';
    train.orders = [];
    while (train.under.length > 0) this.#leave(train);
    crew?.brakeman.tidy();
    this.#events.gone(train, completed);
  }

  #later(train: Train, delayMs: number, deed: () => void): void {
    const crew = this.#crews.get(train);
    if (!crew) return;
    this.#world.agenda.cancel(crew.ticket);
    crew.ticket = Number.isFinite(delayMs) ? this.#world.agenda.after(delayMs, deed) : undefined;
  }

  #run(train: Train): void {
    const crew = this.#crews.get(train);
    const slackFt = toleranceFt(train);
    const isRunning = (): boolean => train.phase === 'running';
    moveTo(train, this.#world.nowMs);
    this.#watcher.look(train);
    while (isRunning() && train.frontFt <= train.headFt + slackFt && (train.under.length > 0 || !train.standing))
      this.#enter(train);
    while (isRunning() && (train.under[0]?.toFt ?? Infinity) <= train.tailFt + slackFt) this.#leave(train);
    if (train.under.length === 0 && !train.next) this.remove(train, true);
    if (!crew || !isRunning()) return;
    crew.brakeman.tidy();

    const view = lookAhead(this.#world, this.#field, train);
    train.halt = view.halt;
    train.watching = view.signal;
    train.asksFor = undefined;
    const glances = train.pace === 'restricted' || view.halt?.why === 'switch' || view.halt?.why === 'train';
    const drivingMs = driveMs(train, view);
    const waitMs = train.standing && view.halt ? this.#stand(train, crew, view.halt) : Infinity;
    if (!isRunning()) return;
    this.#later(train, Math.min(drivingMs, waitMs, glances ? GLANCE_MS : Infinity), () => this.#run(train));
    this.#events.moved(train);
  }

  /** Does what a stop calls for, and gives the time until the crew looks again. */
  #stand(train: Train, { brakeman }: Crew, halt: Halt): number {
    const stoodForMs = this.#world.nowMs - train.stoodMs;
    if (halt.why === 'switch') brakeman.attend(halt.passage);
    if (halt.why === 'bumper') this.#work(train);
    const isAtItsEnd = halt.why === 'orders' || (halt.why === 'signal' && isHeadblock(halt.signal));
    if (isAtItsEnd && this.#isDone(train)) this.remove(train, true);
    const isPermissive = halt.why === 'signal' && !halt.signal.absolute;
    const leftMs =
      (halt.why === 'station' ? train.service.dwellMs : isPermissive ? STOP_AND_PROCEED_MS : Infinity) - stoodForMs;
    if (leftMs >= 1) return leftMs;
    if (halt.why === 'station') train.lastStop = halt.section;
    if (halt.why === 'signal') train.authority = halt.signal;
    return 0;
  }

  #isDone({ grants, journey }: Train): boolean {
    const last = grants.at(-1);
    return last?.entered === true && journey.isOver(journey.after(last.leg, last.call));
  }

  /** A train that is too long to stand clear cannot change ends, and is lifted off. */
  #work(train: Train): void {
    const end = train.next?.piece;
    const back = end?.type === 'end' ? wayBackFrom(end) : undefined;
    const fits = back !== undefined && this.#world.road.roomFt(back) >= train.lengthFt;
    train.phase = 'working';
    this.#events.moved(train);
    this.#later(train, train.service.workMs, () => {
      if (this.#isDone(train) || !fits) return this.remove(train, true);
      train.phase = 'waiting';
      train.stoodMs = this.#world.nowMs;
      this.#events.moved(train);
    });
  }

  #enter(train: Train): void {
    const link = train.next;
    const passage = link && passageAt(this.#field, link);
    if (!passage) {
      train.next = undefined;
      if (link?.piece.type === 'end' && link.piece.bumper) this.#watcher.hitsBumper(train, link.piece);
      return;
    }
    const [first] = train.orders;
    if (!samePassage(passage, first?.passage) || !(first?.grant.open || first?.grant.entered))
      this.#events.strays(train, passage);
    if (train.phase === 'gone') return;
    const order = train.orders.shift();
    const fromFt = train.frontFt;
    const [signal, points] = [signalAt(passage), switchOf(passage)];
    this.#events.advances(train, passage, order?.grant);
    if (order) order.grant.entered = true;
    train.under.push({ passage, fromFt, toFt: fromFt + this.#world.road.lengthOf(passage.piece) });
    train.next = beyond(passage);
    this.#field.rails.enter(train, passage.piece);
    this.#watcher.enters(train, passage);
    if (signal) {
      const aspect = aspectOf(this.#world, signal);
      train.pace = PROMISES.has(aspect) ? 'line' : aspect.endsWith('approach') ? 'medium' : 'restricted';
      train.authority = undefined;
    }
    if (!points) return;
    if (order && !order.signalled) train.pace = 'restricted';
    const field = this.#field.points(points);
    if (this.#crews.has(train) && isTrailedSpring(passage) && field.lie !== passage.position) field.spring(true);
  }

  #leave(train: Train): void {
    const passage = train.under.shift()?.passage;
    if (!passage) return;
    const { rails } = this.#field;
    const points = switchOf(passage);
    rails.leave(train, passage.piece);
    if (points?.kind === 'spring' && rails.trainsOn(passage.piece).length === 0)
      this.#field.points(points).spring(false);
    if (train.lastStop && !train.under.some((it) => train.lastStop?.pieces.some((piece) => piece === it.passage.piece)))
      train.lastStop = undefined;
  }
}
