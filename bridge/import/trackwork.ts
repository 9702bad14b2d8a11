/** A JMRI drawing as parts with joined ends: the halfway house between its elements and a plant's tracks. */
import { claimId } from '../../engine/plant/claim-id.ts';
import type { Notes } from './notes.ts';
import type { Bean, Tables } from './tables.ts';
import { type Element, fieldOf } from './xml.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Signal {
  readonly id: string;
  readonly mast?: Bean;
  /** From the top. None if there is a mast. */
  readonly heads: readonly Bean[];
}

export interface End {
  readonly at: Point;
  joined?: End;
  /** It governs trains that enter the part here. */
  signal?: Signal;
}

interface TwoEnded {
  readonly label: string;
  readonly ends: readonly [End, End];
}

export interface Span extends TwoEnded {
  readonly type: 'span';
  readonly block?: Bean;
  readonly crossing?: string;
}

export type TurnoutState = 'CLOSED' | 'THROWN';

/** Its ends are the toe and the normal leg. */
export interface Points extends TwoEnded {
  readonly type: 'switch';
  readonly id: string;
  readonly reverse: End;
  readonly turnout?: Bean;
  readonly normalIs: TurnoutState;
  readonly with: Points[];
  block?: Bean;
}

/** A place with no length: an anchor, a bumper, or the start of a reverse leg. */
export interface Joint extends TwoEnded {
  readonly type: 'joint';
  readonly bumper?: boolean;
}

export type Part = Span | Points | Joint;

export interface Trackwork {
  readonly tables: Tables;
  readonly notes: Notes;
  readonly parts: Part[];
  readonly signals: Map<Bean, Signal>;
  readonly singleSlips: { readonly switches: readonly Points[]; readonly without: readonly string[] }[];
  /** The first switch that each turnout works. */
  readonly switchOf: Map<Bean, Points>;
  /** An id that is safe in a topic, and that nothing else of its kind has. */
  idFor(kind: string, wanted: string): string;
}

/** In characters, some of which count twice towards the limit on an id. */
const LONGEST_STEM = 45;

export const plainId = (name: string): string =>
  [...name.replace(/[/+#\p{Cc}]/gu, '-')].slice(0, LONGEST_STEM).join('').trim() || 'unnamed';

export function startTrackwork(tables: Tables, notes: Notes): Trackwork {
  const given = new Map<string, Set<string>>();
  function idFor(kind: string, wanted: string): string {
    const taken = given.get(kind) ?? new Set<string>();
    given.set(kind, taken);
    return claimId(taken, plainId(wanted));
  }
  return { tables, notes, parts: [], signals: new Map(), singleSlips: [], switchOf: new Map(), idFor };
}

export function join(one: End, other: End): void {
  one.joined = other;
  other.joined = one;
}

export const identOf = (element: Element): string => fieldOf(element, 'ident') ?? element.tag;

export function pointOf(element: Element, suffix: string): Point | undefined {
  const [x, y] = [Number(fieldOf(element, `x${suffix}`)), Number(fieldOf(element, `y${suffix}`))];
  return Number.isFinite(x + y) ? { x, y } : undefined;
}

export const ORIGIN: Point = { x: 0, y: 0 };

/** Old files give a type as its place in the list, and new ones by name. */
export function typeOf(element: Element, field: string, names: readonly string[]): string {
  const given = fieldOf(element, field) ?? '';
  return /^\d+$/.test(given) ? (names[Number(given)] ?? given) : given;
}

/** Stands a mast, or else a group of heads, at an end. */
export function placeSignal(
  work: Trackwork,
  end: End,
  mastName: string | undefined,
  headNames: readonly string[],
): void {
  const mast = work.tables.take('mast', mastName);
  const heads = mast ? [] : headNames.flatMap((name) => work.tables.take('head', name) ?? []);
  const [first] = mast ? [mast] : heads;
  if (!first || (end.signal === work.signals.get(first) && end.signal)) return;
  if (work.signals.has(first) || end.signal) {
    work.notes.toDo('Signals that share a place, or stand in two. The first was kept; check each', first.name);
    return;
  }
  end.signal = { id: work.idFor('signal', first.name), mast, heads };
  work.signals.set(first, end.signal);
}
