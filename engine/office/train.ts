/** A train as the office knows it, and the signs by which it tells which train has entered a section. */
import type { Heading, Position } from '../plant/model.ts';
import type { Repeater, Words } from './repeaters.ts';
import type { Deed } from './train-graph.ts';

export interface Train {
  readonly serial: number;
  /** What it is called until it is named. */
  readonly tag: string;
  name: string | undefined;
  /** From tail to head. Empty while it is out of sight. */
  places: Place[];
  /** The section that its tail last cleared. */
  cameFrom: Place | undefined;
  heading: Heading | undefined;
  /** The last thing that it did. */
  bulletin: Bulletin | undefined;
}

export interface Bulletin extends Deed {
  /** The payload of `movement/SECTION`. */
  readonly word: string;
}

/** How one switch must lie, and then the others. */
export interface Lie {
  readonly repeater: number;
  readonly position: Position;
  readonly next: Lie | undefined;
}

/** Ways and lies are chained, since a list would be two more places in memory to visit for each train that moves. */
export interface Way {
  readonly from: Place;
  readonly heading: Heading;
  readonly lie: Lie | undefined;
  /** The number of the repeater of the signal that governs it. */
  readonly signal: number | undefined;
  /** The next way into the same section. */
  readonly next: Way | undefined;
}

/** A detected section. */
export interface Place {
  readonly id: string;
  readonly edge: boolean;
  /** Its switches whose reverse legs have no detector. */
  readonly spurs: readonly Repeater[];
  wayIn: Way | undefined;
  holder: Train | undefined;
  /** A train that is not seen by itself: one that followed the holder in, lost its shunt here, or is expected here. */
  unseen: Train | undefined;
  shown: string;
}

export const trainOf = (serial: number): Train => ({
  serial,
  tag: `?${serial}`,
  name: undefined,
  places: [],
  cameFrom: undefined,
  heading: undefined,
  bulletin: undefined,
});

export function waysInto({ wayIn }: Place): Way[] {
  const ways: Way[] = [];
  for (let way = wayIn; way; way = way.next) ways.push(way);
  return ways;
}

export function bulletinOf(train: Train, event: Deed['event']): Bulletin {
  const { serial, heading, bulletin: last } = train;
  const name = nameOf(train);
  if (last?.event === event && last.heading === heading && last.train === name) return last;
  train.bulletin = { serial, train: name, event, heading, word: `${event} ${serial} ${heading ?? 'unknown'} ${name}` };
  return train.bulletin;
}

export const nameOf = ({ name, tag }: Train): string => name ?? tag;
export const isStray = ({ name, heading }: Train): boolean => name === undefined && heading === undefined;

/** An unseen train that is to appear in this very section, from beyond the plant's edge or out of a spur. */
export const isExpected = ({ cameFrom }: Train, { edge, spurs }: Place): boolean =>
  cameFrom === undefined && (edge || spurs.length > 0);

export const isAtEnd = ({ places }: Train, place: Place): boolean => places.at(-1) === place || places[0] === place;

/** How strongly the signs say that `train` is the one that has come this way. Below zero they speak against it. */
export function likelihood(train: Train, { from, lie, signal }: Way, to: Place, words: Words): number {
  let score = 0;
  for (let needed = lie; needed !== undefined; needed = needed.next) {
    const word = words[needed.repeater];
    if (word === needed.position) continue;
    if (word === 'normal' || word === 'reverse') return Number.NEGATIVE_INFINITY;
    score -= 0.25;
  }
  if (signal !== undefined) score += words[signal] === 'stop' ? -2 : 2;
  const backing = train.places.length > 1 ? train.places[0] === from : train.cameFrom === to;
  return score + (backing ? -3 : 1);
}
