/** A train as the office knows it, and the signs by which it tells which train has entered a section. */
import type { Heading, Position } from '../plant/model.ts';
import type { Repeater } from './repeaters.ts';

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
}

export interface Way {
  readonly from: Place;
  readonly heading: Heading;
  readonly positions: readonly { readonly repeater: Repeater; readonly position: Position }[];
  readonly signal: Repeater | undefined;
}

/** A detected section. */
export interface Place {
  readonly id: string;
  readonly edge: boolean;
  /** Its switches whose reverse legs have no detector. */
  readonly spurs: readonly Repeater[];
  readonly waysIn: Way[];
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
});

export const nameOf = ({ name, tag }: Train): string => name ?? tag;
export const isStray = ({ name, heading }: Train): boolean => name === undefined && heading === undefined;

/** An unseen train that is to appear in this very section, from beyond the plant's edge or out of a spur. */
export const isExpected = ({ cameFrom }: Train, { edge, spurs }: Place): boolean =>
  cameFrom === undefined && (edge || spurs.length > 0);

export const isAtEnd = ({ places }: Train, place: Place): boolean => places.at(-1) === place || places[0] === place;

/** How strongly the signs say that `train` is the one that has come this way. Below zero they speak against it. */
export function likelihood(train: Train, { from, positions, signal }: Way, to: Place): number {
  let score = 0;
  for (const { repeater, position } of positions) {
    const { word } = repeater;
    if (word === position) continue;
    if (word === 'normal' || word === 'reverse') return Number.NEGATIVE_INFINITY;
    score -= 0.25;
  }
  if (signal) score += signal.word === 'stop' ? -2 : 2;
  const backing = train.places.length > 1 ? train.places[0] === from : train.cameFrom === to;
  return score + (backing ? -3 : 1);
}
