/** Lays each track's pieces west to east, and pairs the tracks that cross at grade. */
import { complain, type Draft } from './draft.ts';
import { sectionOf } from './graph.ts';
import { linkTracks } from './link-tracks.ts';
import type { End, Heading, Origin, Piece, Section, Span } from './model.ts';
import { append, indexBy } from './multimap.ts';
import { type Placed, readItem, type Track, terminalsOf } from './read-items.ts';
import { lengthOf, readSections, switchesIn } from './read-sections.ts';
import { laySignal } from './read-signals.ts';
import { laySwitch, type SwitchBook } from './read-switches.ts';
import type { SectionItem } from './schema.ts';
import type { Expanded } from './templates.ts';

interface Works {
  readonly draft: Draft;
  readonly book: SwitchBook;
  readonly crossings: Map<string, { span: Span; origin: Origin }[]>;
  readonly ends: Set<string>;
}

function add(draft: Draft, piece: Piece | undefined): void {
  if (!piece) return;
  draft.pieces.push(piece);
  draft.tracks.get(piece.track)?.push(piece);
  if (piece.type === 'span' || piece.type === 'switch') piece.section.pieces.push(piece);
}

function laySpan(
  works: Works,
  at: Pick<Span, 'track' | 'section' | 'lengthFt'>,
  origin: Origin,
  crossing?: string,
): void {
  const span: Span = { type: 'span', index: works.draft.pieces.length, links: {}, crosses: [], ...at };
  add(works.draft, span);
  if (crossing !== undefined) append(works.crossings, crossing, { span, origin });
}

function laySection(works: Works, track: string, item: SectionItem, origin: Origin): void {
  const { draft, book } = works;
  const section = draft.sections.get(item.section);
  if (!section) return;
  const switches = switchesIn(item);
  const plain = switches.length === 0 || item.crossing !== undefined;
  const lengthFt = lengthOf(item) / (switches.length + (plain ? 1 : 0));
  for (const at of switches) add(draft, laySwitch(draft, book, { ...at, section, track, lengthFt, origin }));
  if (plain) laySpan(works, { track, section, lengthFt }, origin, item.crossing);
}

/** A bare crossing lies in the section before it, which for a crossover is that of its first switch. */
function sectionBefore(draft: Draft, { items }: Track, at: number): Section | undefined {
  const item = items.slice(0, at).findLast(({ item }) => 'section' in item || 'switch' in item)?.item;
  if (item && 'section' in item) return draft.sections.get(item.section);
  const piece = item && 'switch' in item ? draft.switches.get(item.switch)?.piece : undefined;
  return piece && sectionOf(piece);
}

function layEnd(works: Works, track: Track, side: Heading, placed: Placed | undefined): void {
  const item = placed?.item;
  if (item && !('edge' in item || 'bumper' in item)) return;
  const given = item && ('edge' in item ? item.edge : item.bumper);
  const id = given === undefined || given === 'true' ? `${track.name.replace(/[/+#]/g, '-')}-${side}` : given;
  if (works.ends.has(id))
    complain(works.draft, placed?.origin ?? track.origin, `two track ends are named ${id}; give this one another name`);
  works.ends.add(id);
  const end: End = {
    type: 'end',
    index: works.draft.pieces.length,
    track: track.name,
    lengthFt: 0,
    links: {},
    id,
    name: item?.name ?? id,
    bumper: item !== undefined && 'bumper' in item,
    beyond: (item && 'edge' in item && item.shows) || 'stop',
  };
  add(works.draft, end);
}

function layTrack(works: Works, track: Track): void {
  const { draft } = works;
  const { west, east } = terminalsOf(track);
  layEnd(works, track, 'west', west);
  for (const [at, placed] of track.items.entries()) {
    const { item, origin } = placed;
    if ('section' in item) laySection(works, track.name, item, origin);
    else if ('signal' in item) add(draft, laySignal(draft, item, track.name, origin));
    else if ('crossing' in item) {
      const section = sectionBefore(draft, track, at);
      if (section) laySpan(works, { track: track.name, section, lengthFt: 0 }, origin, item.crossing);
      else complain(draft, origin, `crossing ${item.crossing} needs a section or switch before it; add one`);
    } else if (placed !== west && placed !== east) {
      const cure =
        'switch' in item ? `to put it in this track, write { section: ID, switch: ${item.switch} }` : 'move it';
      complain(draft, origin, `{ ${Object.keys(item)[0]}: … } belongs first or last in a track; ${cure}`);
    }
  }
  layEnd(works, track, 'east', east);
}

function crossAtGrade({ draft, crossings }: Works): void {
  for (const [name, [one, other, third]] of crossings) {
    if (third) complain(draft, third.origin, `crossing ${name} already has two tracks; give each diamond its own name`);
    else if (one && other) {
      one.span.crosses.push(other.span);
      other.span.crosses.push(one.span);
    } else if (one) complain(draft, one.origin, `crossing ${name} has one track; add crossing: ${name} to the other`);
  }
}

export function layTracks(draft: Draft, written: Expanded['tracks'], book: SwitchBook): void {
  const works: Works = { draft, book, crossings: new Map(), ends: new Set() };
  const tracks: Track[] = [];
  for (const { name, origin, items } of written) {
    if (draft.tracks.has(name)) complain(draft, origin, `there are two tracks named ${name}; rename one`);
    else tracks.push({ name, origin, items: items.flatMap((entry) => readItem(draft, entry)) });
    draft.tracks.set(name, []);
  }
  const mentions = tracks.flatMap(({ items }) =>
    items.flatMap(({ item, origin }) => ('section' in item ? [{ item, origin }] : [])),
  );
  readSections(draft, indexBy(mentions, ({ item }) => [item.section]).values());
  // A bare crossing takes its section from a switch, which must be laid first.
  const hasBareCrossing = ({ items }: Track): boolean =>
    items.some(({ item }) => 'crossing' in item && !('section' in item));
  for (const track of tracks.filter((track) => !hasBareCrossing(track))) layTrack(works, track);
  for (const track of tracks.filter(hasBareCrossing)) layTrack(works, track);
  linkTracks(draft, book, tracks);
  crossAtGrade(works);
}
