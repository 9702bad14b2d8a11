/** An Arduino's keys in the wiring file, with those of the chips that hang on it. */
import { z } from 'zod';
import { choice, id, text, whole } from '../../../engine/files/fields.ts';
import { isMapping } from '../../../engine/files/parse.ts';
import { ARDUINO_NAMES } from './arduinos.ts';

const chipId = id
  .refine((name) => !/[.=,\s]/.test(name), 'is the first part of a pin name; leave out spaces, dots, commas and =')
  .describe('What its pins are called by: x1 gives x1.A0.');

const hex = (address: number): string => `0x${address.toString(16).toUpperCase()}`;

const address = (...ranges: [number, number][]) =>
  whole(0, 127)
    .refine(
      (value) => ranges.some(([least, most]) => value >= least && value <= most),
      `should be ${ranges.map((range) => range.map(hex).join(' to ')).join(' or ')}, as its address pins are strapped`,
    )
    .describe('Its I2C address.');

/** A spreadsheet's cell holds a list with spaces between. */
const pinList = (most: number) =>
  z.preprocess(
    (value) => (typeof value === 'string' ? value.split(/[\s,;]+/).filter(Boolean) : value),
    z.array(text).min(1).max(most),
  );

const chain = {
  id: chipId,
  count: whole(1, 64).default(1).describe('How many chips are in the chain.'),
  clock: text.describe('The pin to the shift clock of every chip.'),
};

const chip = z.discriminatedUnion(
  'type',
  [
    z.strictObject({ id: chipId, type: z.literal(['mcp23017', 'pcf8575']), address: address([0x20, 0x27]) }),
    z.strictObject({ id: chipId, type: z.literal('pcf8574'), address: address([0x20, 0x27], [0x38, 0x3f]) }),
    z.strictObject({ id: chipId, type: z.literal('pca9685'), address: address([0x40, 0x6f]) }),
    z.strictObject({
      ...chain,
      type: z.literal('74hc595'),
      data: text.describe('The pin to SER of the first chip.'),
      latch: text.describe('The pin to RCLK of every chip.'),
      enable: text.optional().describe('The pin to OE of every chip, with 10 kΩ to 5 V: dark until set up.'),
    }),
    z.strictObject({
      ...chain,
      type: z.literal('74hc165'),
      data: text.describe('The pin from QH of the first chip.'),
      load: text.describe('The pin to SH/LD of every chip.'),
    }),
    z.strictObject({
      id: chipId,
      type: z.literal('matrix'),
      rows: pinList(16).describe('The pins that are pulled low in turn: the banded ends of the diodes.'),
      columns: pinList(8).describe('The pins that are read.'),
    }),
  ],
  { error: 'should be mcp23017, pcf8574, pcf8575, pca9685, 74hc595, 74hc165 or matrix' },
);

const inLowerCase = (value: unknown): unknown =>
  isMapping(value) && typeof value.type === 'string' ? { ...value, type: value.type.toLowerCase() } : value;

export const firmataOptions = z.strictObject({
  type: choice(...ARDUINO_NAMES).describe('Which Arduino; `firmata` is any other board that speaks Firmata.'),
  port: text.optional().describe('Its serial port, such as COM3 or /dev/ttyACM0.'),
  serial_number: text.optional().describe('Its USB serial number, which finds it on any port.'),
  name: text.optional().describe('The name that it reports, which finds it by asking each USB serial port.'),
  chips: z.array(z.preprocess(inLowerCase, chip)).optional().describe('Expanders, shift registers and matrices.'),
});

export type FirmataOptions = z.output<typeof firmataOptions>;
export type Chip = z.output<typeof chip>;

export const describeChip = (each: Chip): string =>
  `chip ${each.id} (${each.type.toUpperCase()}${'address' in each ? ` at ${hex(each.address)}` : ''})`;
