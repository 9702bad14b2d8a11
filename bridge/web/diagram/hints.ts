/** The `diagram:` hints of a panel file, which adjust a diagram that otherwise lays itself out. */
import { z } from 'zod';
import { flag, id, ids, whole } from '../../../engine/files/fields.ts';
import { parseWhatIsRight } from '../../../engine/files/parse.ts';
import { notIn, type Problem } from '../../../engine/files/problem.ts';
import type { Origin, Plant } from '../../../engine/plant/model.ts';

export const hintsSchema = z.strictObject({
  order: ids.optional().describe('Tracks, from the top of the diagram to the bottom.'),
  above: ids.optional().describe('Tracks to draw above the track that they leave.'),
  below: ids.optional().describe('Tracks to draw below the track that they leave.'),
  stretch: z.record(id, whole(1, 20)).optional().describe('Sections to draw this many times as long.'),
  section_names: flag.optional().describe('Whether sections are lettered. They are, unless this is false.'),
});

export type Hints = z.output<typeof hintsSchema>;

/** The hints that are right, and what is wrong with the rest. `origin` is where they stand in the file. */
export function readHints(
  plant: Plant,
  data: unknown,
  origin: Origin = ['diagram'],
): { hints: Hints; problems: Problem[] } {
  const problems: Problem[] = [];
  const hints = parseWhatIsRight(hintsSchema, data ?? {}, origin, problems) ?? {};
  const complain = (place: Origin, message: string): void => {
    problems.push({ origin: [...origin, ...place], message });
  };
  for (const key of ['order', 'above', 'below'] as const) {
    for (const [index, track] of (hints[key] ?? []).entries()) {
      const pieces = plant.tracks.get(track);
      if (!pieces) complain([key, index], notIn('plant', 'track', track, plant.tracks.keys()));
      else if (pieces.length === 0)
        complain([key, index], `track ${track} is a crossover, which is drawn between its switches; take it out`);
      else if (hints[key]?.indexOf(track) !== index) complain([key, index], `track ${track} is listed twice; keep one`);
      else if (key === 'below' && hints.above?.includes(track))
        complain([key, index], `track ${track} is listed both above and below; keep one`);
    }
  }
  for (const section of Object.keys(hints.stretch ?? {})) {
    if (!plant.sections.has(section))
      complain(['stretch', section], notIn('plant', 'section', section, plant.sections.keys()));
  }
  return { hints, problems };
}

export const checkHints = (plant: Plant, data: unknown, origin?: Origin): Problem[] =>
  readHints(plant, data, origin).problems;
