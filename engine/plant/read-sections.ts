/** Reads one section, which may be listed in several tracks. */
import { complain, type Draft, lookUp, reportedBy } from './draft.ts';
import type { Origin, Section } from './model.ts';
import type { SectionItem } from './schema.ts';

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

/** Makes each section from all its mentions, before any track is laid. */
export function readSections(draft: Draft, mentions: Iterable<{ item: SectionItem; origin: Origin }[]>): void {
  for (const [first, ...rest] of mentions) {
    if (!first) continue;
    const id = first.item.section;
    const all = [first, ...rest];
    const [, twice] = all.filter(({ item }) => !item.shared && item.crossing === undefined);
    if (twice) {
      const cure = 'give this one another id, or add shared: true if one detector covers both';
      complain(draft, twice.origin, `section ${id} is listed twice; ${cure}`);
    }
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
