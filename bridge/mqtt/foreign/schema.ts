/** The keys of foreign.yaml, which binds a railroad's inputs and outputs to other programs' topics. */
import { z } from 'zod';
import { choice, durationMs, flag, formatVersion, id, oneOrMore, text, whole } from '../../../engine/files/fields.ts';

export const INPUT_KINDS = ['track', 'switch', 'power', 'feed', 'key', 'signal', 'lever', 'button'] as const;
export const OUTPUT_KINDS = ['switch', 'signal', 'head', 'lock', 's-light', 'call', 'lamp', 'bell'] as const;
export type InputKind = (typeof INPUT_KINDS)[number];
export type OutputKind = (typeof OUTPUT_KINDS)[number];

const DAY_MS = 86_400_000;

const topicPart = text.refine(
  (typed) => !/[+#\p{Cc}]/u.test(typed) && typed.length <= 500,
  'becomes part of a topic, so it cannot hold + or #, or be over 500 characters; name one topic',
);
const maxAge = durationMs.refine((ms) => ms >= 100 && ms <= DAY_MS, 'should be from 100 ms to 1 day');
const field = text.describe('The field of a JSON payload, with dots between levels: `sensor.occupancy`.');

const availabilityKeys = z.strictObject({
  topic: topicPart.describe('Where it says that it is there, and where its will goes.'),
  field: field.optional(),
  online: oneOrMore(text).optional().describe('The payload that means it is there. By default `online`.'),
  max_age: maxAge.optional().describe('For a heartbeat: it counts as gone after this long without one.'),
});

const availability = z
  .preprocess((value) => (typeof value === 'string' ? { topic: value } : value), availabilityKeys)
  .meta({ anyOf: [{ type: 'string' }, { type: 'object' }], type: undefined })
  .describe('A topic that says `online` while the sender is there, or `none`.');

const COMMON = {
  panel: id.describe('The machine that it is on, where the railroad has several.'),
  name: topicPart.describe("Its name on the node, from which the preset makes a topic. By default, the thing's id."),
  topic: topicPart.describe("The whole topic, in place of the preset's."),
  field,
  invert: flag.describe("Swaps the preset's two payloads."),
  availability,
};

const kinds = <K extends string>(about: Record<K, string>): Record<string, z.ZodOptional<typeof id>> =>
  Object.fromEntries(Object.entries<string>(about).map(([kind, words]) => [kind, id.describe(words).optional()]));

const inputKeys = z
  .strictObject({
    ...COMMON,
    payloads: z.record(z.string(), oneOrMore(text)).describe('For each word, the payloads that mean it.'),
    contacts: z.record(z.string(), topicPart).describe('For each position, the name or topic of an on/off contact.'),
    max_age: maxAge.describe('It becomes unknown after this long without a message.'),
  })
  .partial();

export const inputSchema = inputKeys.extend(
  kinds<InputKind>({
    track: 'The detector of this section.',
    switch: 'The point contacts of this switch.',
    power: 'The AC power of this station.',
    feed: 'The supply of this power district.',
    key: 'The release key of this station.',
    signal: "What this proved signal, or other tower's signal, shows.",
    lever: 'A lever of the panel.',
    button: 'A button of the panel.',
  }),
);

const outputKeys = z
  .strictObject({
    ...COMMON,
    payloads: z.record(z.string(), text).describe('For each word, the payload to send.'),
    arm: whole(1, 3).describe('Which head, from the top.'),
    colour: text.describe('The one lamp of the head that this output switches.'),
  })
  .partial();

export const outputSchema = outputKeys.extend(
  kinds<OutputKind>({
    switch: 'The machine of this switch.',
    signal: 'The indication of this signal.',
    head: 'One head of this signal.',
    lock: 'The magnet of this electric lock.',
    's-light': 'The letter S on this signal.',
    call: "The maintainer's call at this station.",
    lamp: 'A lamp of the panel.',
    bell: 'A bell or buzzer of the panel.',
  }),
);

const path = (about: string) => topicPart.optional().describe(about);

export const nodeOutline = z.strictObject({
  id: id.describe('Its name in messages and in `node/ID/status`.'),
  preset: choice('jmri', 'esphome', 'tasmota').optional().describe('Whose topics and payloads it uses.'),
  prefix: topicPart.optional().describe("JMRI's channel, ESPHome's `topic_prefix` or Tasmota's `Topic`."),
  paths: z
    .strictObject({
      sensor: path('By default `track/sensor/`.'),
      turnout: path('Where turnouts are commanded. By default `track/turnout/`.'),
      feedback: path('Where turnouts say how they lie, if that is elsewhere.'),
      light: path('By default `track/light/`.'),
      mast: path('By default `track/signalmast/`.'),
    })
    .optional()
    .describe("JMRI's topic settings, where they were changed. The name is added at the end, or in place of `{name}`."),
  aspects: z.record(z.string(), text).optional().describe('For each indication, what its signals call it.'),
  all: oneOrMore(choice('tracks', 'switches', 'signals'))
    .optional()
    .describe('Binds each one that nothing else does, under its own id.'),
  panel: COMMON.panel.optional(),
  availability: availability.optional(),
  max_age: maxAge.optional().describe('Each input becomes unknown after this long without a message.'),
  ask: z
    .strictObject({ topic: topicPart, payload: text.optional() })
    .optional()
    .describe('A message that makes it send every input again.'),
  inputs: z.array(z.unknown()).default([]),
  outputs: z.array(z.unknown()).default([]),
});

export type NodeKeys = z.output<typeof nodeOutline>;
export type InputKeys = z.output<typeof inputKeys>;
export type OutputKeys = z.output<typeof outputKeys>;
export type AvailabilityKeys = z.output<typeof availabilityKeys>;

const format = formatVersion(1).optional().describe('The version of this file format.');

export const foreignOutline = z.strictObject({ format, nodes: z.array(z.unknown()).default([]) });

/** The whole file at once, for editors. It is read a part at a time, so that every slip is found. */
export const foreignSchema = z.strictObject({
  format,
  nodes: z
    .array(
      nodeOutline.extend({
        inputs: z.array(inputSchema).optional().describe('What it tells Leverline.'),
        outputs: z.array(outputSchema).optional().describe('What Leverline tells it.'),
      }),
    )
    .describe('The devices and programs that have topics of their own.'),
});
