/** The shape of a plant file. */
import { z } from 'zod';
import { choice, durationMs, flag, formatVersion, id, ids, lengthFt, text } from '../files/fields.ts';
import { INDICATIONS } from './model.ts';

const name = text.optional().describe('Any text, for display.');
const node = id.optional().describe('The field node that reports this. Its reports count only while it is online.');
const station = id.optional().describe('The field station that this belongs to; by default the nearest.');
const heading = choice('east', 'west');
const position = choice('normal', 'reverse');
const locking = choice('approach', 'time', 'clockwork', 'key').describe('What frees a route that was taken away.');
const lighting = choice('constant', 'approach').describe('With `approach`, the lamps burn only for a train.');

export const sectionItem = z.strictObject({
  section: id.describe('A track circuit.'),
  name,
  length: lengthFt.optional().describe('Such as 5000 ft or 1.5 km.'),
  siding: flag.optional().describe('A passing track.'),
  switch: ids.optional().describe('The switch that lies in it, or several from west to east.'),
  derail: id.optional().describe('The derail that lies in it, east of any switches.'),
  crossing: id.optional().describe('It crosses at grade the other track that gives this name.'),
  shared: flag.optional().describe('More of a section that is also listed elsewhere.'),
  detected: flag.optional().describe('False for track with no detector.'),
  block: id.optional().describe('Names the block that it lies in, for traffic and limits.'),
  station,
  node,
});

export const signalItem = z.strictObject({
  signal: id.describe('A signal, between its neighbours in the list.'),
  faces: heading.describe('The heading of the trains that it governs.'),
  name,
  automatic: flag.optional().describe('Worked by the trains alone.'),
  external: flag.optional().describe("Another tower's signal, which is only reported."),
  absolute: flag.optional().describe('An automatic signal that may not be passed at Stop, as at the end of a siding.'),
  dwarf: flag.optional().describe('A low signal, with the shorter release time.'),
  call_on: flag.optional().describe('It can show restricting into occupied track.'),
  s_light: flag.optional().describe('It carries an S that tells the crew to throw a hand switch.'),
  proved: flag.optional().describe('A distant signal that reports what it really shows.'),
  locking: locking.optional(),
  release: durationMs.optional().describe('Its own release time.'),
  lighting: lighting.optional(),
  aspects: id.optional().describe('The table of head colours.'),
  overlap: id.optional().describe('It also needs the main line clear past the next signal, through this section.'),
  follow_past: id.optional().describe('The block is absolute, but a train may follow one that is past this signal.'),
  takes_over: z
    .strictObject({ from: id, when: id, after: durationMs })
    .optional()
    .describe('It takes the line `from` another automatic signal `after` a train has entered section `when`.'),
  station,
  node,
});

export const legItem = z.strictObject({
  switch: id.describe("First or last in a track: the track is this switch's reverse leg."),
});

export const joinItem = z.strictObject({
  join: id.describe('First or last in a track: it meets the other end that gives this name.'),
});

export const crossingItem = z.strictObject({
  crossing: id.describe('A diamond with no section of its own, as in a double crossover.'),
});

export const edgeItem = z.strictObject({
  edge: id.describe('First or last in a track: names the place where trains enter and leave.'),
  name,
  shows: choice(...INDICATIONS)
    .optional()
    .describe('What the line beyond counts as showing; stop by default.'),
});

export const bumperItem = z.strictObject({ bumper: id.describe('First or last in a track: it ends here.'), name });

export const useItem = z.looseObject({ use: id.describe("A template; the item's other keys fill its blanks.") });

export const switchOptions = z.strictObject({
  name,
  kind: choice('power', 'hand', 'spring').optional().describe('Power by default.'),
  with: ids.optional().describe('The switches or derails that move, lock and are detected with it.'),
  faces: heading.optional().describe('The heading of trains that meet its points, where a loop or wye turns the leg.'),
  dual_control: flag.optional().describe('A crew can take it over by hand.'),
  diverging: flag.optional().describe('False where the reverse leg needs no diverging aspect.'),
  signalled: z
    .union([flag, z.array(id)], { error: 'should be true, false or a list of signals in [ ]' })
    .optional()
    .describe('Whether, or which, signals clear into the reverse leg of a hand or spring switch.'),
  throw: durationMs.optional().describe('Its own time to throw, or for a spring switch to close.'),
  node,
});

export const stationOptions = z.strictObject({ id, name, node });

export const lockOptions = z.strictObject({
  name,
  switches: ids.describe('The hand switches and derails that it locks.'),
  time: durationMs.optional().describe('Its time element; the release time by default.'),
  guards: ids.optional().describe('Other sections whose signals it holds at Stop, as at a crossing.'),
});

export const districtOptions = z.strictObject({
  name,
  stations: ids.describe('The stations that it feeds.'),
  battery: durationMs.optional().describe('How long the signals run on without it; 8 h by default.'),
  standby: durationMs.optional().describe('How long its standby set takes to start.'),
  node,
});

export const slipOptions = z.strictObject({
  switches: z.tuple([id, id], { error: 'should list two switches in [ ]' }).describe("A single slip's two switches."),
  without: z
    .tuple([position, position], { error: 'should list two positions in [ ]' })
    .describe('Their positions for the road that it lacks.'),
});

export const timingOptions = z.strictObject({
  release: durationMs.optional().describe('How long a route taken from a train stays locked; 180 s by default.'),
  dwarf_release: durationMs.optional().describe('The same for a dwarf signal; 60 s by default, or less with release.'),
  switch_throw: durationMs.optional().describe('How long a power switch takes; 5 s by default.'),
  clear_delay: durationMs.optional().describe('How long track must report clear to be believed; 2 s by default.'),
});

export const signalDefaults = z.strictObject({
  locking: locking.optional(),
  lighting: lighting.optional(),
  aspects: id.optional().describe('The table of head colours for high signals.'),
  dwarf_aspects: id.optional().describe('The table of head colours for dwarfs.'),
});

const COLOUR = '(flashing-)?(red|yellow|green|lunar|white|blue|purple|dark)';
const heads = text
  .transform((typed) => typed.toLowerCase().replace(/\s*\/\s*/g, '/'))
  .refine((typed) => new RegExp(`^${COLOUR}(/${COLOUR})*$`).test(typed), {
    error:
      'should be colours from the top, such as red/yellow; use red, yellow, green, lunar, white, blue, purple or dark',
  });

export const aspectTable = z.strictObject({
  stop: heads,
  restricting: heads.optional(),
  'diverging-approach': heads.optional(),
  'diverging-clear': heads.optional(),
  approach: heads.optional(),
  'approach-medium': heads.optional(),
  clear: heads.optional(),
});

const mapOf = <T extends z.ZodType>(value: T) => z.record(z.string(), value);
const unread = z.unknown();

export const templateOptions = z.strictObject({
  defaults: mapOf(unread).optional().describe('Values for the blanks that a use leaves out.'),
  items: z.array(unread).describe('The track items that take the place of the use. `$name` is a blank.'),
  tracks: mapOf(z.array(unread)).optional().describe('More tracks, such as the siding.'),
  switches: mapOf(unread).optional(),
  locks: mapOf(unread).optional(),
  stations: z.array(unread).optional(),
});

const item = z.union([sectionItem, signalItem, legItem, joinItem, crossingItem, edgeItem, bumperItem, useItem]);

/** The whole file, for editors. Leverline itself reads it part by part, to find every fault at once. */
export const plantFile = z.strictObject({
  format: formatVersion(1).optional().describe('The version of this file format: 1.'),
  id: id.describe('Names the plant in its topics.'),
  name,
  timing: timingOptions.optional(),
  defaults: signalDefaults.optional().describe('Options for every signal that does not give its own.'),
  aspects: mapOf(aspectTable).optional().describe('Tables from indication to head colours, by name.'),
  stations: z.array(stationOptions).optional().describe('The field stations; each has a call and a power.'),
  templates: mapOf(templateOptions).optional().describe('Pieces of railroad to use many times, by name.'),
  tracks: mapOf(z.array(item)).describe('Each track is a list, west to east.'),
  switches: mapOf(switchOptions).optional().describe('Options, by switch or derail.'),
  locks: mapOf(lockOptions).optional().describe('Electric locks, by id.'),
  districts: mapOf(districtOptions).optional().describe('Power districts, by id.'),
  slips: z.array(slipOptions).optional().describe('Single slips.'),
});

/** The top level alone. */
export const plantOutline = plantFile.extend({
  id: id.optional(),
  timing: unread.optional(),
  defaults: unread.optional(),
  aspects: mapOf(unread).optional(),
  stations: z.array(unread).optional(),
  templates: mapOf(unread).optional(),
  tracks: mapOf(unread).optional(),
  switches: mapOf(unread).optional(),
  locks: mapOf(unread).optional(),
  districts: mapOf(unread).optional(),
  slips: z.array(unread).optional(),
});

export type Outline = z.output<typeof plantOutline>;
export type SectionItem = z.output<typeof sectionItem>;
export type SignalItem = z.output<typeof signalItem>;
export type SwitchOptions = z.output<typeof switchOptions>;
export type Template = z.output<typeof templateOptions>;
