/** The keys of a wiring file, for each kind of thing that can be wired. */
import { z } from 'zod';
import { choice, durationMs, flag, formatVersion, id, text, whole } from '../../../engine/files/fields.ts';
import { INDICATIONS } from '../../../engine/plant/model.ts';
import { DEVICE_TYPES } from '../device-types.ts';

const LEVER_POSITIONS = ['normal', 'reverse', 'left', 'centre', 'right', 'up', 'down', 'on', 'off'] as const;
export const COLOURS = ['red', 'yellow', 'green', 'lunar', 'white', 'blue', 'purple'] as const;

/** The keys that take a pin, for each kind. */
export const TERMINALS = {
  lever: ['pin', ...LEVER_POSITIONS, 'center'],
  button: ['pin'],
  lamp: ['pin'],
  bell: ['pin'],
  track: ['pin'],
  switch: ['normal', 'reverse', 'hand'],
  power: ['pin'],
  feed: ['on', 'standby'],
  key: ['pin'],
  signal: INDICATIONS,
  call: ['pin'],
  's-light': ['pin'],
  lock: ['pin'],
  head: COLOURS,
  stall: ['pin', 'normal', 'reverse'],
  coils: ['normal', 'reverse'],
  servo: ['pin'],
} as const;

export type WireKind = keyof typeof TERMINALS;

export const isWireKind = (word: string): word is WireKind => Object.hasOwn(TERMINALS, word);
export const WIRE_KINDS: readonly WireKind[] = Object.keys(TERMINALS).filter(isWireKind);

const within = (leastMs: number, mostMs: number) =>
  durationMs.refine((ms) => ms >= leastMs && ms <= mostMs, `should be from ${leastMs} ms to ${mostMs} ms`);

const OPTIONS = {
  panel: id.describe('The machine that it is on, where the railroad has several.'),
  active: choice('low', 'high').describe('The level that means closed, or lit.'),
  pull_up: flag.describe('False where the pin is driven both ways or has its own resistor.'),
  debounce: within(0, 5000).describe('How long a contact must be still to be believed.'),
  travel: within(0, 5000).describe('How long a lever must rest in the middle, or off its contacts, to be there.'),
  arm: whole(1, 3).describe('Which head, from the top.'),
  common: choice('anode', 'cathode').describe('With `anode`, a low pin lights the lamp.'),
  bicolour: choice('three-lead', 'two-lead').describe('A red and green LED, which mixes its yellow.'),
  pulse: within(10, 500).describe('How long a coil is fed.'),
  recharge: within(20, 10_000).describe('The rest after a pulse, before any other coil is fed.'),
  normal_us: whole(500, 2500).describe('The pulse width at normal, in microseconds.'),
  reverse_us: whole(500, 2500).describe('The pulse width at reverse, in microseconds.'),
  sweep: within(0, 30_000).describe('How long the servo takes from end to end.'),
};

/** Every option, of which each kind takes a few. */
export const wireOptions = z.object(OPTIONS).partial();
export type WireOptions = z.output<typeof wireOptions>;

const CONTACT = ['active', 'pull_up', 'debounce'] as const;

const OPTIONS_OF: Record<WireKind, readonly (keyof typeof OPTIONS)[]> = {
  lever: ['panel', ...CONTACT, 'travel'],
  button: ['panel', ...CONTACT],
  lamp: ['panel', 'active'],
  bell: ['panel', 'active'],
  track: CONTACT,
  switch: CONTACT,
  power: CONTACT,
  feed: CONTACT,
  key: CONTACT,
  signal: CONTACT,
  call: ['active'],
  's-light': ['active'],
  lock: ['active'],
  head: ['arm', 'common', 'bicolour', 'active'],
  stall: ['active'],
  coils: ['pulse', 'recharge', 'active'],
  servo: ['normal_us', 'reverse_us', 'sweep'],
};

const ABOUT: Record<WireKind, string> = {
  lever: 'A lever of the panel. Give a pin for each position, or for all but one.',
  button: 'A button of the panel.',
  lamp: 'A lamp of the panel.',
  bell: 'A bell or buzzer of the panel.',
  track: 'The detector of this section: active while occupied.',
  switch: 'The point contacts of this switch, and its dual-control selector.',
  power: 'The power-off relay of this station: active while power is on.',
  feed: 'The supply relays of this power district.',
  key: 'The release key of this station: active while turned.',
  signal: 'Contacts that tell what this signal really shows.',
  call: "The maintainer's call lamp at this station.",
  's-light': 'The letter S on this signal.',
  lock: 'The magnet of this electric lock: active while released.',
  head: 'One head of this signal.',
  stall: 'The stall motor of this switch.',
  coils: 'The twin-coil machine of this switch.',
  servo: 'The servo of this switch.',
};

const pin = text.describe('A pin of the board, such as D2 or x1.A0; on a resistor ladder, A0=512.');

function schemaOf(kind: WireKind): z.ZodType<Record<string, unknown>> {
  return z.strictObject({
    [kind]: id.describe(ABOUT[kind]),
    ...Object.fromEntries(TERMINALS[kind].map((role) => [role, pin.optional()])),
    ...Object.fromEntries(OPTIONS_OF[kind].map((option) => [option, OPTIONS[option].optional()])),
  });
}

export const WIRE_SCHEMAS = new Map(WIRE_KINDS.map((kind) => [kind, schemaOf(kind)]));

const BOARD_KEYS = {
  id: id.describe('Its name in messages and in `node/ID/status`.'),
  panel: id.optional().describe('The machine that its levers and lamps are on, where the railroad has several.'),
};

export const boardOutline = z.looseObject({
  ...BOARD_KEYS,
  type: choice('uno', ...DEVICE_TYPES.flatMap(({ names }) => names).filter((name) => name !== 'uno')),
  wires: z.array(z.unknown()).default([]),
});

const format = formatVersion(1).optional().describe('The version of this file format.');

export const wiringOutline = z.strictObject({ format, boards: z.array(z.unknown()).default([]) });

const wires = z
  .array(z.union([...WIRE_SCHEMAS.values()]))
  .optional()
  .describe('What is wired to it.');

/** The whole file at once, for editors. It is read a part at a time, so that every slip is found. */
export const wiringSchema = z.strictObject({
  format,
  boards: z
    .array(
      z.union(
        DEVICE_TYPES.map(({ options }) =>
          options instanceof z.ZodObject ? z.strictObject({ ...options.shape, ...BOARD_KEYS, wires }) : options,
        ),
      ),
    )
    .describe('The Arduinos, USB devices and nodes.'),
});
