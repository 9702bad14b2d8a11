/** Train tokens: each train's number, carried along the track from occupancy, switch positions and signals. */
import type { Heading, Plant } from '../plant/model.ts';
import type { Message } from '../topics/message.ts';
import { neighboursOf, spursOff } from './neighbours.ts';
import type { Repeaters, Words } from './repeaters.ts';
import {
  bulletinOf,
  isAtEnd,
  isExpected,
  isStray,
  type Lie,
  likelihood,
  nameOf,
  type Place,
  type Train,
  trainOf,
  type Way,
  waysInto,
} from './train.ts';
import { type Movement, TrainGraph } from './train-graph.ts';

export interface SavedTrain {
  readonly serial: number;
  readonly name?: string;
  readonly sections: readonly string[];
  readonly unseenAt?: string;
  readonly cameFrom?: string;
  readonly heading?: Heading;
}

export interface SavedTokens {
  readonly serial: number;
  readonly trains: readonly SavedTrain[];
}

const NONE = 'none';

export class Tokens {
  readonly graph = new TrainGraph();
  readonly #places = new Map<string, Place>();
  /** By the number of its track's repeater. */
  readonly #placeOf: Place[] = [];
  readonly #words: Words;
  #serial = 0;
  #nowMs = 0;
  #changes: Message[] = [];

  constructor(plant: Plant, repeaters: Repeaters) {
    const { joints, edges } = neighboursOf(plant);
    this.#words = repeaters.words;
    // The tracks take the first numbers, so that the list of places has no holes.
    for (const section of plant.sections.values()) if (section.detected) repeaters.of('track', section.id);
    for (const section of plant.sections.values()) {
      const { id, detected } = section;
      const edge = edges.has(section);
      const spurs = spursOff(section).map((points) => repeaters.of('switch', points.id));
      if (detected)
        this.#places.set(id, { id, edge, spurs, wayIn: undefined, holder: undefined, unseen: undefined, shown: NONE });
    }
    for (const place of this.#places.values()) this.#placeOf[repeaters.of('track', place.id).number] = place;
    for (const joint of joints.toReversed()) {
      const [from, to] = [this.#places.get(joint.from.id), this.#places.get(joint.to.id)];
      const lie = joint.positions.reduce<Lie | undefined>(
        (next, [{ id }, position]) => ({ repeater: repeaters.of('switch', id).number, position, next }),
        undefined,
      );
      const signal = joint.signal && repeaters.of('signal', joint.signal.id).number;
      if (from && to) to.wayIn = { from, heading: joint.heading, lie, signal, next: to.wayIn };
    }
  }

  /** Call before the repeaters hear of the same step, while the signal that let the train by still shows it. */
  hear(repeater: number, word: string, nowMs: number, changes: Message[]): void {
    const place = repeater < this.#placeOf.length ? this.#placeOf[repeater] : undefined;
    if (place === undefined) return;
    this.#nowMs = nowMs;
    this.#changes = changes;
    if (word === 'occupied' && !place.holder) this.#enter(place);
    else if (word === 'clear' && place.holder) this.#leave(place, place.holder);
  }

  /** Names the train in a section, or the next to appear in it. `none` takes its name away. */
  name(section: string, word: string, nowMs: number, changes: Message[]): void {
    const place = this.#places.get(section);
    if (!place) return;
    this.#nowMs = nowMs;
    this.#changes = changes;
    if (word === NONE && place.unseen) {
      this.#record(place.unseen, place, 'leave');
      place.unseen = undefined;
    } else if (word !== NONE || place.holder) {
      if (!place.holder) place.unseen ??= this.#newTrain();
      const train = place.holder ?? place.unseen;
      if (train) train.name = word === NONE ? undefined : word.toUpperCase();
      if (train) this.#record(train, train.places.at(-1) ?? place, 'name');
      this.#show(train?.places.at(-1));
    }
    this.#show(place);
  }

  isLeavingPlant(section: string): boolean {
    const place = this.#places.get(section);
    return place?.edge === true && place.holder?.heading !== undefined && place.holder.places.length > 1;
  }

  state = (section: string): string | undefined => this.#places.get(section)?.shown;

  states = (): Message[] => [...this.#places.values()].map(stateOf);

  #newTrain(): Train {
    return trainOf(++this.#serial);
  }

  #enter(place: Place): void {
    let best: Way | undefined;
    let train: Train | undefined;
    // Where a train is expected, or may come from outside, a neighbour needs the signs on its side.
    let bestScore = place.edge || place.unseen ? 0 : -4;
    for (let way = place.wayIn; way !== undefined; way = way.next) {
      const { holder, unseen } = way.from;
      const candidate = holder ?? (unseen && isExpected(unseen, way.from) ? undefined : unseen);
      if (!candidate || (holder && !isAtEnd(holder, way.from))) continue;
      const score = likelihood(candidate, way, place, this.#words) - (holder ? 0 : 0.5);
      if (score <= bestScore) continue;
      best = way;
      train = candidate;
      bestScore = score;
    }
    if (!best || !train) {
      train = place.unseen ?? this.#newTrain();
      place.unseen = undefined;
    } else {
      if (best.from.unseen === train) best.from.unseen = undefined;
      if (train.places.length > 1 && train.places[0] === best.from) train.places.reverse();
      train.heading = best.heading;
      // A token that another train has run over was left behind, but one that is expected is still to come.
      if (place.unseen && !isExpected(place.unseen, place)) place.unseen = undefined;
    }
    const tail = train.places[0];
    train.places.push(place);
    place.holder = train;
    this.#record(train, place, 'enter');
    if (best) this.#letFollowerUp(best.from);
    this.#show(best?.from);
    this.#show(tail);
    this.#show(place);
  }

  /** Once the first train has a section to itself, the one that they shared is the follower's. */
  #letFollowerUp(place: Place): void {
    const { holder, unseen } = place;
    if (!holder || !unseen?.cameFrom || holder.places.length < 2 || holder.places[0] !== place) return;
    holder.cameFrom = holder.places.shift();
    [place.holder, place.unseen, unseen.places] = [unseen, undefined, [place]];
  }

  #leave(place: Place, train: Train): void {
    place.holder = undefined;
    if (train.places[0] !== place) this.#part(place, train);
    else if (train.places.shift() && train.places.length === 0) this.#vanish(place, train);
    else train.cameFrom = place;
    this.#show(place);
  }

  /** A section other than the tail's has cleared: the train is backing out of it, or has left cars behind. */
  #part(place: Place, train: Train): void {
    const rear = train.places.splice(0, train.places.indexOf(place) + 1).slice(0, -1);
    const owner = train.places.length === 0 ? train : this.#newTrain();
    owner.places = owner === train ? rear.reverse() : rear;
    train.cameFrom = place;
    for (const under of rear) under.holder = owner;
    for (const under of rear) this.#show(under);
  }

  /** The train's last section has cleared: it has run into occupied track, left the detected track, or lost its shunt. */
  #vanish(place: Place, train: Train): void {
    const onward = waysInto(place).flatMap(({ from: next }) =>
      next.holder
        ? waysInto(next)
            .filter(({ from }) => from === place)
            .map((way) => ({ next, way }))
        : [],
    );
    const likely = onward.filter(({ next, way }) => likelihood(train, way, next, this.#words) > -2);
    // What appeared at the edge behind the train, and was taken for a new one, may have been the train backing out.
    const backedOut = onward.filter(({ next }) => next.edge && next === train.cameFrom);
    const joined = [...likely, ...backedOut].find(({ next }) => next.holder && isStray(next.holder));
    const ahead = likely.find(({ next }) => !next.unseen)?.next;
    const follower = place.unseen;
    if (joined) this.#takeOver(joined.next, train, joined.way);
    else if (train.name === undefined || (!ahead && place.edge)) this.#record(train, place, 'leave');
    else if (ahead) {
      [ahead.unseen, train.cameFrom] = [train, place];
      this.#record(train, ahead, 'enter');
      this.#letFollowerUp(ahead);
      this.#show(ahead);
    } else {
      place.unseen = train;
      if (place.spurs.some(({ word }) => word !== 'normal')) train.cameFrom = undefined;
    }
    if (!follower || (place.unseen === follower && isExpected(follower, place))) return;
    this.#record(follower, place, 'leave');
    if (place.unseen === follower) place.unseen = undefined;
  }

  /** A nameless token that has never moved was cars, a fault, or this very train's head end. */
  #takeOver(place: Place, train: Train, way: Way): void {
    const places = place.holder?.places ?? [];
    if (place.holder) this.#record(place.holder, place, 'leave');
    Object.assign(train, { places, cameFrom: way.from, heading: way.heading });
    for (const under of places) under.holder = train;
    this.#record(train, place, 'enter');
    for (const under of places) this.#show(under);
  }

  #record(train: Train, { id }: Place, event: Movement['event']): void {
    const bulletin = bulletinOf(train, event);
    this.graph.record(this.#nowMs, id, bulletin);
    this.#changes.push({ kind: 'movement', id, channel: 'state', word: bulletin.word });
  }

  #show(place: Place | undefined): void {
    if (!place) return;
    const { holder, unseen } = place;
    const head = holder?.places.at(-1) === place ? nameOf(holder) : undefined;
    const word = head && unseen ? `${head}, ${nameOf(unseen)}` : (head ?? (unseen ? nameOf(unseen) : NONE));
    if (word === place.shown) return;
    place.shown = word;
    this.#changes.push(stateOf(place));
  }

  snapshot(): SavedTokens {
    const saved = ({ serial, name, places, cameFrom, heading }: Train, unseenAt?: string): SavedTrain => {
      return { serial, name, sections: places.map(({ id }) => id), unseenAt, cameFrom: cameFrom?.id, heading };
    };
    const trains = [...this.#places.values()].flatMap((place) => [
      ...(place.holder?.places[0] === place ? [saved(place.holder)] : []),
      ...(place.unseen ? [saved(place.unseen, place.id)] : []),
    ]);
    return { serial: this.#serial, trains };
  }

  /** Sections that have left the plant since are passed over. */
  restore({ serial, trains }: SavedTokens): void {
    const at = (id: string | undefined): Place | undefined => (id === undefined ? undefined : this.#places.get(id));
    this.#serial = serial;
    for (const { serial, name, sections, unseenAt, cameFrom, heading } of trains) {
      const train = Object.assign(trainOf(serial), {
        name,
        places: sections.flatMap((id) => at(id) ?? []),
        cameFrom: at(cameFrom),
        heading,
      });
      for (const place of train.places) place.holder = train;
      const waiting = at(unseenAt);
      if (waiting) waiting.unseen = train;
    }
    for (const place of this.#places.values()) this.#show(place);
  }
}

const stateOf = ({ id, shown }: Place): Message => ({ kind: 'token', id, channel: 'state', word: shown });
