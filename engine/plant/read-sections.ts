/** Reads one section, which may be listed in several tracks. */
import { complain, type Draft, lookUp, reportedBy, warn } from './draft.ts';
import type { Origin, Section } from './model.ts';
import type { SectionItem } from './schema.ts';

interface Mention {
  readonly item: SectionItem;
  readonly origin: Origin;
}

const PLAIN_FT = 2000;
const SWITCH_FT = 200;

export const switchesIn = (item: SectionItem): { id: string; derail: boolean }[] => [
  ...(item.switch ?? []).map((id) => ({ id, derail: false })),
  ...(item.derail === undefined ? [] : [{ id: item.derail, derail: true }]),
];

export function lengthOf(item: SectionItem): number {
  const fittings = switchesIn(item).length + (item.crossing === undefined ? 0 : 1);
  return item.length ?? (fittings > 0 ? fittings * SWITCH_FT : PLAIN_FT);
}

/** What is true of a whole section, however many times it is listed. */
const WHOLE = ['detected', 'node', 'station', 'block'] as const;

function warnOfContradictions(draft: Draft, mentions: readonly Mention[]): void {
  for (const key of WHOLE) {
    const [first, ...rest] = mentions.filter(({ item }) => item[key] !== undefined);
    for (const { item, origin } of rest.filter((other) => other.item[key] !== first?.item[key])) {
      const message = `section ${item.section} already has ${key}: ${first?.item[key]}, which stands; say it only once`;
      warn(draft, [...origin, key], message);
    }
  }
}

/** Makes each section from all its mentions, before any track is laid. */
export function readSections(draft: Draft, mentions: Iterable<Mention[]>): void {
  for (const [first, ...rest] of mentions) {
    if (!first) continue;
    const id = first.item.section;
    const all = [first, ...rest];
    const [, twice] = all.filter(({ item }) => !item.shared && item.crossing === undefined);
    if (twice) {
      const cure = 'give this one another id, or add shared: true if one detector covers both';
      complain(draft, twice.origin, `section ${id} is listed twice; ${cure}`);
    }
    warnOfContradictions(draft, all);
    const item: SectionItem = Object.assign({}, ...all.map((mention) => mention.item).reverse());
    const section: Section = {
      id,
      name: item.name ?? id,
      origin: first.origin,
      siding: item.siding ?? false,
      detected: item.detected ?? true,
      block: item.block,
      pieces: [],
      station: lookUp(draft, draft.stations, 'station', item.station, [...first.origin, 'station']),
    };
    draft.sections.set(id, section);
    reportedBy(draft, item.node, 'track', id);
  }
}
