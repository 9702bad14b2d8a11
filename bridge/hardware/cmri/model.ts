/** The kinds of C/MRI node: their keys in a wiring file, how many bits each has, and how each is initialised. */
import { z } from 'zod';
import { choice, durationMs, oneOrMore, text, whole } from '../../../engine/files/fields.ts';
import { samePortKey } from '../serial.ts';
import { LAST_ADDRESS, MOST_DATA_BYTES } from './frame.ts';

export const CMRI_NAMES = ['smini', 'susic', 'cpnode'] as const;

const SMINI = { inputs: 24, outputs: 48 };
const CPNODE = { inputs: 16, outputs: 16 };
const MOST_CARDS = 64;

const bitCount = whole(0, MOST_DATA_BYTES * 8).optional();

export const cmriOptions = z.strictObject({
  type: choice(...CMRI_NAMES).describe('The kind of node. An Arduino that runs ArduinoCMRI is an smini.'),
  port: text.optional().describe('The serial port. Nodes on one line name the same port.'),
  serial_number: text.optional().describe("The USB adapter's serial number, in place of port."),
  address: whole(0, LAST_ADDRESS).default(0).describe("The node's address (UA)."),
  baud: whole(300, 1_000_000).optional().describe('The speed of the line; 19200 unless a node on it says.'),
  stop_bits: whole(1, 2).optional().describe('2 unless a node on the line says.'),
  timeout: durationMs.default(100).describe('How long the node may take to begin its answer.'),
  transmit_delay: whole(0, 65_535).default(0).describe("The node's pause between bytes (DL), in units of 10 µs."),
  inputs: bitCount.describe('The input bits of a cpNode with expanders, or of an Arduino that is not SMINI-sized.'),
  outputs: bitCount.describe('The output bits of a cpNode with expanders, or of an Arduino that is not SMINI-sized.'),
  cards: z
    .array(choice('input', 'output'))
    .min(1)
    .max(MOST_CARDS)
    .optional()
    .describe("A SUSIC's cards, in the order of their addresses."),
  card_bits: whole(24, 32).optional().describe("The bits on each of a SUSIC's cards: 24 (the default) or 32."),
  searchlights: oneOrMore(whole(1, SMINI.outputs - 1))
    .optional()
    .describe('The first output of each pair on which an SMINI makes yellow from a two-lead LED.'),
});

export type CmriOptions = z.output<typeof cmriOptions>;

export function bitsOf(options: CmriOptions, side: 'input' | 'output'): number {
  if (options.type === 'susic') {
    return (options.cards ?? []).filter((card) => card === side).length * (options.card_bits ?? 24);
  }
  return options[`${side}s`] ?? (options.type === 'smini' ? SMINI : CPNODE)[`${side}s`];
}

export const byteCountOf = (options: CmriOptions, side: 'input' | 'output'): number =>
  Math.ceil(bitsOf(options, side) / 8);

/** Lines are `in1` and `out1` onward, as JMRI counts them. */
export const bitOf = (line: string): number => Number(line.replace(/^\D+/, '')) - 1;

/** Bits go low first. */
export const levelAt = (bytes: readonly number[], bit: number): number => ((bytes[bit >> 3] ?? 0) >> (bit & 7)) & 1;

export function packed(byteCount: number, setBits: Iterable<number>): number[] {
  const bytes = new Array<number>(byteCount).fill(0);
  for (const bit of setBits) bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  return bytes;
}

/** The data of the node's `I` frame. */
export function initialisation(options: CmriOptions): number[] {
  const opening = (letter: string): number[] => [
    letter.charCodeAt(0),
    options.transmit_delay >> 8,
    options.transmit_delay & 0xff,
  ];
  switch (options.type) {
    case 'smini': {
      const pairs = options.searchlights ?? [];
      const bits = pairs.flatMap((first) => [first - 1, first]);
      return [...opening('M'), pairs.length, ...(pairs.length > 0 ? packed(SMINI.outputs / 8, bits) : [])];
    }
    case 'susic': {
      // Two bits a card: 1 for input, 2 for output.
      const bits = (options.cards ?? []).map((card, slot) => 2 * slot + (card === 'input' ? 0 : 1));
      const sets = Math.ceil(bits.length / 4);
      return [...opening(options.card_bits === 32 ? 'X' : 'N'), sets, ...packed(sets, bits)];
    }
    case 'cpnode': {
      const noOptions = [0, 0];
      const reserved = new Array<number>(6).fill(0xff);
      return [
        ...opening('C'),
        ...noOptions,
        byteCountOf(options, 'input'),
        byteCountOf(options, 'output'),
        ...reserved,
      ];
    }
  }
}

/** Nodes that give the same are on one line. */
export const portOf = ({ port, serial_number }: CmriOptions): string | undefined =>
  port ? samePortKey(port) : serial_number;
