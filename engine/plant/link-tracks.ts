/** Links the pieces that have been laid: along each track, at switches' reverse legs, and at joins. */
import { nearest } from '../files/problem.ts';
import { complain, type Draft, MOST_FAULTS, warn } from './draft.ts';
import type { Heading, Link, Origin } from './model.ts';
import { append } from './multimap.ts';
import { legOf, type Track, terminalsOf } from './read-items.ts';
import type { SwitchBook } from './read-switches.ts';

interface Works {
  readonly draft: Draft;
  readonly book: SwitchBook;
  readonly joins: Map<string, { link: Link; origin: Origin }[]>;
  /** The switches that some track gives as its leg, rightly or not. */
  readonly named: ReadonlySet<string>;
  readonly linked: Set<string>;
}

function connect(one: Link, other: Link): void {
  one.piece.links[one.port] = other;
  other.piece.links[other.port] = one;
}

function missingSwitch({ draft, named }: Works, id: string, origin: Origin): void {
  if (draft.problems.length >= MOST_FAULTS) return;
  const legless = [...draft.switches.keys()].filter((other) => !named.has(other));
  const guess = nearest(id, legless);
  const cure = `put it in one with { section: ID, switch: ${id} }${guess ? `, or did you mean ${guess}?` : ''}`;
  complain(draft, origin, `switch ${id} lies in no section; ${cure}`);
}

/** A track that comes back to its own switch is a circle or a reversing loop, and only `faces` tells which. */
function ambiguousLoop({ draft }: Works, track: Track, id: string, side: Heading, origin: Origin): void {
  const circle = side === 'west' ? 'east' : 'west';
  const message =
    `track ${track.name} comes back to its own switch ${id}, and is taken to be a circle; for a reversing loop ` +
    `add switches: { ${id}: { faces: ${side} } }, or for a circle say faces: ${circle} there`;
  warn(draft, origin, message);
}

function reverseLeg(works: Works, track: Track, side: Heading): Link[] {
  const { draft, book, linked } = works;
  const placed = terminalsOf(track)[side];
  const id = placed && legOf(placed);
  if (!placed || id === undefined) return [];
  const { origin } = placed;
  const points = draft.switches.get(id);
  if (!points) missingSwitch(works, id, origin);
  else if (points.derail) complain(draft, origin, `derail ${id} has no reverse leg; list it as a switch instead`);
  else if (linked.has(id)) complain(draft, origin, `switch ${id} already has a reverse leg; give it only one`);
  else {
    linked.add(id);
    points.piece.faces = side === 'west' ? 'east' : 'west';
    if (points.piece.track === track.name && !book.get(id)?.options.faces)
      ambiguousLoop(works, track, id, side, origin);
    return [{ piece: points.piece, port: 'reverse' }];
  }
  return [];
}

function linkTrack(works: Works, track: Track): void {
  const { draft, joins } = works;
  const pieces = draft.tracks.get(track.name) ?? [];
  const [westLeg, eastLeg] = [reverseLeg(works, track, 'west'), reverseLeg(works, track, 'east')];
  const ports = (port: Heading): Link[] => [...westLeg, ...pieces.map((piece) => ({ piece, port })), ...eastLeg];
  const [wests, easts] = [ports('west'), ports('east')];
  for (const [at, link] of easts.entries()) {
    const next = wests[at + 1];
    if (next) connect(link, next);
  }
  const { west, east } = terminalsOf(track);
  for (const [placed, link] of [
    [west, wests[0]],
    [east, easts.at(-1)],
  ] as const) {
    if (!placed || !('join' in placed.item)) continue;
    if (link) append(joins, placed.item.join, { link, origin: placed.origin });
    else complain(draft, placed.origin, `track ${track.name} has nothing to join; add a section to it`);
  }
}

export function linkTracks(draft: Draft, book: SwitchBook, tracks: readonly Track[]): void {
  const named = new Set(tracks.flatMap(({ items }) => items.flatMap((placed) => legOf(placed) ?? [])));
  const works: Works = { draft, book, named, joins: new Map(), linked: new Set() };
  for (const track of tracks) linkTrack(works, track);
  for (const [name, [one, other, third]] of works.joins) {
    if (third) complain(draft, third.origin, `join ${name} already has two ends; give this one another name`);
    else if (one && other) connect(one.link, other.link);
    else if (one) complain(draft, one.origin, `join ${name} has one end; start or end a track with { join: ${name} }`);
  }
  for (const { id, derail, origin } of draft.switches.values()) {
    if (derail || named.has(id)) continue;
    complain(draft, origin, `switch ${id} has no reverse leg; start or end a track with { switch: ${id} }`);
  }
}
