/** Judges safety from where the trains and the points really are, and from what the signals show. It knows no relay. */
import { isFacing, type Passage, sectionOf } from '../plant/graph.ts';
import type { End, Piece, Signal, Switch } from '../plant/model.ts';
import { SECOND_MS, type Ticket } from './agenda.ts';
import type { Field } from './field/field.ts';
import { isTrailedSpring, signalAt, switchOf } from './road/legs.ts';
import type { Berth, Train } from './trains/train.ts';
import type { World } from './world.ts';

export type ViolationKind = 'collision' | 'switch-under-train' | 'run-through' | 'passed-stop';

export interface Incident {
  readonly kind: ViolationKind | 'deadlock';
  readonly atMs: number;
  readonly trains: readonly Train[];
  readonly words: string;
}

/** One train has come on to a piece where another already was. */
interface Encounter {
  readonly train: Train;
  readonly berth: Berth;
  readonly other: Train;
}

interface Record {
  stoodAtFt: number;
  /** The last signal, if the train could not stop for it. */
  overran?: Signal;
  /** For each signal that fell while it was moving: the nearest place at which it could then have stopped. */
  readonly couldStopFt: Map<Signal, number>;
}

const REACTION_S = 1;
const CLOSE_WATCH_MS = SECOND_MS;

const placeOf = (piece: Piece): string => (sectionOf(piece) ? `in ${sectionOf(piece)?.id}` : `on track ${piece.track}`);

export class Watcher {
  /** Signals passed at Stop that fell too late to stop for. The locking must make these safe. */
  overruns = 0;
  /** Absolute signals passed at Stop with authority. */
  authorized = 0;
  readonly #world: World;
  readonly #field: Field;
  readonly #onIncident: (incident: Incident) => void;
  readonly #records = new Map<Train, Record>();
  #encounters: Encounter[] = [];
  #ticket: Ticket | undefined;

  constructor(world: World, field: Field, onIncident: (incident: Incident) => void) {
    this.#world = world;
    this.#field = field;
    this.#onIncident = onIncident;
  }

  /** Sees a train before either end of it changes piece. */
  look(train: Train): void {
    const record = this.#recordOf(train);
    if (train.speedFps === 0) record.stoodAtFt = train.headFt;
    if (this.#encounters.length > 0) this.#measure();
  }

  forget(train: Train): void {
    this.#records.delete(train);
  }

  enters(train: Train, passage: Passage): void {
    const { piece } = passage;
    const { rails } = this.#field;
    const [signal, points, berth] = [signalAt(passage), switchOf(passage), train.under.at(-1)];
    if (signal) this.#recordOf(train).overran = undefined;
    if (signal && this.#world.state('signal', signal.id) === 'stop') this.#passesStop(train, signal);
    if (points && !isTrailedSpring(passage) && this.#field.points(points).facingLie !== passage.position) {
      const what = points.derail
        ? 'ran off at derail'
        : isFacing(passage)
          ? 'split the moving points of switch'
          : 'ran through switch';
      this.#raise('run-through', [train], `train ${train.id} ${what} ${points.id}`);
    }
    for (const other of piece.type === 'span' ? piece.crosses.flatMap((span) => rails.trainsOn(span)) : []) {
      if (other !== train)
        this.#raise(
          'collision',
          [train, other],
          `train ${train.id} ran into the side of train ${other.id} ${placeOf(piece)}`,
        );
    }
    for (const other of rails.trainsOn(piece))
      if (berth && other !== train) this.#encounters.push({ train, berth, other });
    if (this.#encounters.length > 0) this.#measure();
  }

  hitsBumper(train: Train, { id }: End): void {
    this.#raise('collision', [train], `train ${train.id} hit the bumper ${id}`);
  }

  switchMoves({ id, piece }: Switch): void {
    for (const train of this.#field.rails.trainsOn(piece)) {
      this.#raise('switch-under-train', [train], `switch ${id} moved under train ${train.id}`);
    }
  }

  signalFalls(signal: Signal): void {
    const { nowMs } = this.#world;
    for (const [train, { couldStopFt }] of this.#records) {
      if (train.standing) continue;
      const speedFps = train.speedAt(nowMs);
      couldStopFt.set(signal, train.headAt(nowMs) + speedFps * REACTION_S + train.brakingFt(speedFps));
    }
  }

  #recordOf(train: Train): Record {
    const record = this.#records.get(train) ?? { stoodAtFt: Number.NEGATIVE_INFINITY, couldStopFt: new Map() };
    this.#records.set(train, record);
    return record;
  }

  #passesStop(train: Train, signal: Signal): void {
    const { stoodAtFt, couldStopFt } = this.#recordOf(train);
    const hasStopped = train.headFt - stoodAtFt <= 2 * train.shortFt;
    const isTold =
      this.#world.state('permit', signal.id) === 'on' || (signal.kind === 'automatic' && train.authority === signal);
    const isSlow = train.speedFps <= train.restrictedFps * 1.01;
    if (isSlow && (signal.absolute ? isTold : hasStopped)) this.authorized += signal.absolute ? 1 : 0;
    else if (train.headFt <= (couldStopFt.get(signal) ?? Number.NEGATIVE_INFINITY)) {
      this.overruns++;
      this.#recordOf(train).overran = signal;
    } else
      this.#raise('passed-stop', [train], `train ${train.id} passed signal ${signal.id} at Stop without authority`);
  }

  /** Trains that share a piece are watched until one has left it. */
  #measure(): void {
    const { agenda, nowMs } = this.#world;
    const { rails } = this.#field;
    const isOn = ({ train, berth, other }: Encounter): boolean =>
      train.under.includes(berth) && rails.trainsOn(berth.passage.piece).includes(other);
    this.#encounters = this.#encounters.filter(isOn);
    for (const encounter of this.#encounters) {
      const { train, berth, other } = encounter;
      const { piece, from } = berth.passage;
      const gapFt = other.depthFt(piece, from, nowMs) - (train.headAt(nowMs) - berth.fromFt);
      if (gapFt > train.shortFt / 100 || !isOn(encounter)) continue;
      this.#raise('collision', [train, other], `train ${train.id} ran into train ${other.id} ${placeOf(piece)}`);
    }
    agenda.cancel(this.#ticket);
    if (this.#encounters.length > 0) this.#ticket = agenda.after(CLOSE_WATCH_MS, () => this.#measure());
  }

  #raise(kind: ViolationKind, trains: readonly Train[], words: string): void {
    if (trains.some(({ phase }) => phase === 'gone')) return;
    const causes = trains.flatMap((train) => {
      const signal = this.#records.get(train)?.overran;
      const [brakingS, releaseS] = [Math.round(train.topFps / train.brakeFps2), (signal?.releaseMs ?? 0) / SECOND_MS];
      const isHasty = signal?.kind === 'controlled' && releaseS < brakingS;
      const times = isHasty
        ? `, whose release time of ${releaseS} s is less than the ${brakingS} s that it takes to stop`
        : '';
      return signal ? [`train ${train.id} could not stop for signal ${signal.id}${times}`] : [];
    });
    this.#onIncident({ kind, atMs: this.#world.nowMs, trains, words: [words, ...causes].join('; ') });
  }
}
