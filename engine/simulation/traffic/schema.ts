/** The shape of a traffic file. */
import { z } from 'zod';
import { choice, durationMs, formatVersion, id, ids, lengthFt, text, whole } from '../../files/fields.ts';

const MOST_A_DAY = 1440;
const FASTEST_FPS = 500;
const SPEED = /^(.*?)\s*(?:(mph|mi\/h)|(km\/?h|kph)|(ft|in|m|cm|mm)\/s)$/i;

function readSpeedFps(typed: string): number | undefined {
  const [, amount, miles, kilometres, unit] = SPEED.exec(typed) ?? [];
  const feet = lengthFt.safeParse(`${amount} ${miles ? 'mi' : kilometres ? 'km' : unit}`).data;
  const fps = feet && (unit ? feet : feet / 3600);
  return fps && fps <= FASTEST_FPS ? fps : undefined;
}

function readRate(typed: string): number | undefined {
  const rate = /^(\d+|\d*\.\d+|\d+,\d{1,2})$/.test(typed) ? Number(typed.replace(',', '.')) : Number.NaN;
  return rate <= MOST_A_DAY ? rate : undefined;
}

const measured = (expected: string, read: (typed: string) => number | undefined) =>
  text.transform((typed, context) => {
    const value = read(typed);
    if (value === undefined) context.addIssue({ code: 'custom', message: `is "${typed}", but should be ${expected}` });
    return value ?? z.NEVER;
  });

const speedFps = measured('a speed up to 340 mph with its unit, such as 40 mph, 60 km/h or 20 cm/s', readSpeedFps);
const aDay = measured(`how many a day, from 0 to ${MOST_A_DAY}, such as 4 or 0.5`, readRate);
const heading = choice('east', 'west');

export const classOptions = z.strictObject({
  speed: speedFps.optional().describe('Its top speed, such as 40 mph, 60 km/h or 20 cm/s.'),
  length: lengthFt.optional().describe('Such as 3000 ft or 90 cm.'),
  braking: durationMs
    .refine((ms) => ms >= 1000 && ms <= 600_000, { error: 'should be from 1 s to 10 min' })
    .optional()
    .describe('How long it takes to stop from top speed; by default 30 s, and 35 s more for each mile of its length.'),
  rank: whole(1, 99).optional().describe('Rank 1 is superior to rank 2. By default, its place in this list.'),
});

export const trainOptions = z.strictObject({
  class: id.optional().describe('One of `classes`; by default the last.'),
  from: id.describe('The edge where it enters, or the bumper or section where it is put on the track.'),
  heading: heading.optional().describe('Which way it faces, when `from` is a section.'),
  via: ids.optional().describe('Sections to run through, and bumpers of spurs to work, in order.'),
  laps: whole(1, 50).optional().describe('How many times it goes through `via`.'),
  to: ids
    .optional()
    .describe('The edge or bumper where it ends, or a choice. Without one it is lifted off after `via`.'),
  a_day: aDay.optional().describe('How many such trains run in a day; 1 by default.'),
  number: whole(1, 99_999).optional().describe("The first train's number. The day's others go up by two."),
  stops: ids.optional().describe('It stops at the end of any of these sections that it runs through.'),
  dwell: durationMs.optional().describe('How long each stop takes; 2 min by default.'),
  work: durationMs.optional().describe('How long it stays at each bumper; 20 min by default.'),
});

export const faultOptions = z.strictObject({
  flicker: aDay.optional().describe('A detector drops out for 0.7 s under a train.'),
  lost_shunt: aDay.optional().describe('A train vanishes for up to 20 s inside a locked route.'),
  broken_rail: aDay.optional().describe('A section reads occupied until it is mended.'),
  stuck_switch: aDay.optional().describe('A power switch stops in mid-stroke.'),
  ac_failure: aDay.optional().describe('A station or power district loses its supply.'),
  dead_node: aDay.optional().describe('A field node, or else a station, falls silent.'),
  blunder: aDay.optional().describe('The dispatcher gives a control that would wreck a train.'),
});

/** The whole file, for editors. Leverline itself reads it part by part, to find every fault at once. */
export const trafficFile = z.strictObject({
  format: formatVersion(1).optional().describe('The version of this file format: 1.'),
  superior: heading.optional().describe('The direction that holds the main line when trains of one rank meet.'),
  classes: z.record(z.string(), classOptions).optional().describe('The kinds of train, by name.'),
  trains: z.array(trainOptions).optional().describe('What runs. Without it, trains run between all the ends.'),
  faults: faultOptions.optional().describe('How many of each fault there are in a day.'),
});

/** The top level alone. */
export const trafficOutline = trafficFile.extend({
  classes: z.record(z.string(), z.unknown()).optional(),
  trains: z.array(z.unknown()).optional(),
});

export type TrainOptions = z.output<typeof trainOptions>;
