/** What a panel file may say. Each list's items are checked one at a time, so that one slip does not hide the next. */
import { z } from 'zod';
import { choice, flag, formatVersion, id, ids, oneOrMore, text } from '../../files/fields.ts';

const colour = choice('white', 'red', 'yellow', 'green', 'blue');
const phrases = oneOrMore(text);

const fitting = {
  name: text.optional().describe('The text on its plate. The id by default.'),
  column: id.optional().describe('Fittings with one column stand in one vertical strip of the machine.'),
};

const lampWord = choice('usual', 'transit', 'hands-off', 'position', 'clear', 'direction', 's', 'released', 'repeat');
export type LampWord = z.output<typeof lampWord>;

export const leverSchema = z.strictObject({
  lever: id.describe("The lever's id."),
  ...fitting,
  switch: ids.optional().describe('A switch lever: the switches that it throws, normal or reverse.'),
  signals: ids.optional().describe('A signal lever: westward signals go to its left and eastward ones to its right.'),
  left: ids.optional().describe('A signal lever: the signals that it calls for when thrown left.'),
  right: ids.optional().describe('A signal lever: the signals that it calls for when thrown right.'),
  fleet: ids.optional().describe('Those of its signals that clear again behind each train, on the straight route.'),
  locked_with: id
    .optional()
    .describe("A desk lever: throw it, and then the lever named here the same way, to clear this one's signals."),
  control_point: ids
    .optional()
    .describe('A single-lever control point: its signals. Down lines and clears the main, up the diverging move.'),
  selector: id.optional().describe("A control point's direction selector. LEVER-direction by default; may be shared."),
  lock: ids.optional().describe('A lock lever: the electric locks that it releases when reverse.'),
  call: ids.optional().describe('A toggle: the stations whose maintainer it calls.'),
  on: phrases.optional().describe('A toggle: controls to send when it is put on, such as `track-block MT on`.'),
  off: phrases.optional().describe('A toggle: controls to send when it is put off.'),
  spare: flag.optional().describe('It is meant to work nothing.'),
  lamps: oneOrMore(lampWord).optional().describe('Lamps to set in its plate, each with the id LEVER-WORD.'),
  buttons: oneOrMore(choice('call-on', 'follow', 'talk-past', 'release', 'code'))
    .optional()
    .describe('Buttons to set beside it, each with the id LEVER-WORD.'),
});

export const buttonSchema = z.strictObject({
  button: id.describe("The button's id."),
  ...fitting,
  lever: id.optional().describe('The lever that it stands beside.'),
  code: ids.optional().describe('A code button: the levers that it sends. They send nothing by themselves.'),
  call_on: ids.optional().describe('Gives call-on on whichever of these signals its lever calls for.'),
  follow: ids.optional().describe('Lets a train follow another past whichever of these signals its lever calls for.'),
  talk_past: ids.optional().describe('Talks a crew past whichever of these signals its lever calls for.'),
  release: ids.optional().describe('Starts the clockwork release of these signals.'),
  acknowledge: ids.optional().describe('Silences these bells and acknowledges their alarms; `all` for every one.'),
  sends: phrases.optional().describe('Any controls, such as `limits B1 30`.'),
});

const alarm = ids.optional();

export const lampSchema = z.strictObject({
  lamp: id.describe("The lamp's id."),
  ...fitting,
  colour: colour.optional().describe('The colour of its lens.'),
  color: colour.optional().describe('The same as colour.'),
  lever: id.optional().describe('The lever in whose plate it is set.'),
  track: ids.optional().describe('Burns while any of these sections is occupied, and flashes while one is unknown.'),
  signal: ids.optional().describe('Burns while any of these signals is not at Stop.'),
  alarm: alarm.describe('Flashes while any of these alarms rings, and burns once acknowledged. `power`, `all`, ...'),
  when: phrases.optional().describe('Burns while any of these states holds, such as `switch 1 not normal`.'),
  flash: phrases.optional().describe('Flashes while any of these states holds.'),
  until: phrases.optional().describe('Makes it a stick lamp: once lit it stays lit until all of these states hold.'),
});

export const bellSchema = z.strictObject({
  bell: id.describe("The bell's id."),
  ...fitting,
  sound: choice('stroke', 'bell', 'buzzer')
    .optional()
    .describe('One stroke, a bell that rings until acknowledged, or a buzzer that sounds while its cause lasts.'),
  approach: ids.optional().describe('Sounds as a train enters any of these sections, unless it is leaving the plant.'),
  os: ids.optional().describe('Sounds as a train enters any of these sections; `all` for those with a power switch.'),
  alarm: alarm.describe('Rings while any of these alarms does. `power-west`, `power`, `all`, ...'),
  when: phrases.optional().describe('Sounds as any of these states comes to hold.'),
  cut_out: id.optional().describe('The id of a toggle that silences it while on. Several bells may share one.'),
});

const coloursSchema = z.strictObject({
  track: colour.optional().describe('White by default.'),
  signal: colour.optional().describe('Green by default.'),
  transit: colour.optional().describe('Yellow by default.'),
  'hands-off': colour.optional().describe('Red by default.'),
  traffic: colour.optional().describe('Blue by default.'),
  lock: colour.optional().describe('Yellow by default.'),
  alarm: colour.optional().describe('Red by default.'),
});

const fileOf = <T extends z.ZodType>(item: (schema: z.ZodType) => T) =>
  z.strictObject({
    format: formatVersion(1).optional().describe('The version of this file format: 1.'),
    id: id.optional().describe("The machine's id in topics. `main` by default."),
    name: text.optional().describe("The text on the machine. The plant's name by default."),
    track_lamps: ids.optional().describe('Sections that each get a lamp with their own id; `all` for every one.'),
    traffic_lamps: ids
      .optional()
      .describe('Blocks that each get lamps BLOCK-west and BLOCK-east; `all` for every one.'),
    colours: coloursSchema.optional().describe('The colour of each kind of lamp.'),
    colors: coloursSchema.optional().describe('The same as colours.'),
    levers: z.array(item(leverSchema)).optional().describe('The levers, from left to right.'),
    buttons: z.array(item(buttonSchema)).optional().describe('Push buttons, besides those that levers bring.'),
    lamps: z.array(item(lampSchema)).optional().describe('Lamps, besides those that levers bring.'),
    bells: z.array(item(bellSchema)).optional().describe('Bells and buzzers.'),
    diagram: z.unknown().optional().describe('Hints for the drawing.'),
  });

/** The whole file, for editors. */
export const panelSchema = fileOf((schema) => schema);

/** The file with its lists' items left unread. */
export const outlineSchema = fileOf(() => z.unknown());

export type LeverEntry = z.output<typeof leverSchema>;
export type ButtonEntry = z.output<typeof buttonSchema>;
export type LampEntry = z.output<typeof lampSchema>;
export type BellEntry = z.output<typeof bellSchema>;
