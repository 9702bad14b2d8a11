/** Names the lines of an Arduino and its chips, and says what each can do. */
import { listed, notIn } from '../../../engine/files/problem.ts';
import type { Use } from '../wiring/model.ts';
import { ARDUINOS, LED_PIN, numbered, ownPin, ownPins } from './arduinos.ts';
import { type Chip, describeChip, type FirmataOptions } from './options.ts';

const USES: Record<Chip['type'], readonly Use[]> = {
  mcp23017: ['input', 'output', 'coil'],
  pcf8574: ['input', 'output', 'coil'],
  pcf8575: ['input', 'output', 'coil'],
  pca9685: ['output', 'coil', 'servo'],
  '74hc595': ['output', 'coil'],
  '74hc165': ['input'],
  matrix: ['input'],
};

const DEEDS: Record<Use, string> = {
  input: 'read a contact',
  analog: 'read a resistor ladder',
  output: 'drive an output',
  coil: 'drive a coil',
  servo: 'drive a servo',
};

/** A chip's pins as its data sheet names them, in banks of eight. */
export function banksOf(chip: Chip): string[][] {
  const grid = (banks: number, name: (bank: number, bit: number) => string, bits = 8): string[][] =>
    Array.from({ length: banks }, (_, bank) => numbered(bits, (bit) => `${chip.id}.${name(bank, bit)}`));
  switch (chip.type) {
    case 'mcp23017':
      return grid(2, (bank, bit) => `${'AB'[bank]}${bit}`);
    case 'pcf8574':
      return grid(1, (_, bit) => `P${bit}`);
    case 'pcf8575':
      return grid(2, (bank, bit) => `P${bank}${bit}`);
    case 'pca9685':
      return grid(2, (bank, bit) => `${bank * 8 + bit}`);
    case '74hc595':
    case '74hc165':
      return grid(chip.count, (bank, bit) => `${bank + 1}${'ABCDEFGH'[bit]}`);
    case 'matrix':
      return grid(chip.rows.length, (row, column) => `R${row + 1}C${column + 1}`, chip.columns.length);
  }
}

/** The other spellings that data sheets and breakout boards use. */
function respelt(chip: Chip, pin: string): string {
  if (chip.type === 'mcp23017') return pin.replace(/^G?P(?=[AB])/, '');
  if (chip.type === 'pca9685') return pin.replace(/^(LED|PWM)/, '');
  if (chip.type === 'pcf8574') return pin.replace(/^(?=\d)/, 'P');
  if (chip.type === 'pcf8575') return pin.replace(/^P(?=\d$)/, 'P0');
  if (!('count' in chip)) return pin;
  const lettered = pin.replace(/[QD]([0-7])$/, (_, bit) => 'ABCDEFGH'.charAt(Number(bit))).replace('Q', '');
  return chip.count === 1 ? lettered.replace(/^(?=\D)/, '1') : lettered;
}

/** The board's own pins that a chip takes, as typed, each with its key in the file. */
export function pinsTakenBy(chip: Chip): [key: string, typed: string][] {
  if ('address' in chip) return [];
  const each = (key: string, pins: readonly string[]): [string, string][] => pins.map((pin) => [key, pin]);
  if (chip.type === 'matrix') return [...each('columns', chip.columns), ...each('rows', chip.rows)];
  const rest: [string, string][] =
    chip.type === '74hc165'
      ? [['load', chip.load]]
      : [['latch', chip.latch], ...each('enable', chip.enable ? [chip.enable] : [])];
  return [['data', chip.data], ['clock', chip.clock], ...rest];
}

/** What has taken each of the board's own pins. */
function reservations({ type, chips = [] }: FirmataOptions): Map<string, string> {
  const taken = new Map<string, string>();
  if (chips.some((chip) => 'address' in chip)) for (const pin of ARDUINOS[type].i2c) taken.set(pin, 'the I2C bus');
  for (const chip of chips) {
    for (const [key, typed] of pinsTakenBy(chip)) {
      const pin = ownPin(type, typed, 'output');
      if ('name' in pin) taken.set(pin.name, `chip ${chip.id}'s ${key}`);
    }
  }
  return taken;
}

export function lineOf(options: FirmataOptions, typed: string, use: Use): { name: string } | { problem: string } {
  const dot = typed.indexOf('.');
  if (dot < 0) {
    const pin = ownPin(options.type, typed, use);
    const holder = 'name' in pin && reservations(options).get(pin.name);
    return holder ? { problem: `pin ${pin.name} is used twice, here and by ${holder}; move it to a free pin` } : pin;
  }
  const { chips = [] } = options;
  const [id, pin] = [typed.slice(0, dot).trim(), typed.slice(dot + 1).trim()];
  const chip = chips.find((each) => each.id === id) ?? chips.find((each) => each.id.toLowerCase() === id.toLowerCase());
  if (!chip) {
    return {
      problem: notIn(
        "board's chips",
        'chip',
        id,
        chips.map((each) => each.id),
      ),
    };
  }
  if (!USES[chip.type].includes(use)) {
    const able = Object.entries(USES).flatMap(([type, uses]) => (uses.includes(use) ? [type] : []));
    return { problem: `${describeChip(chip)} cannot ${DEEDS[use]}; use ${listed(["the board's own pins", ...able])}` };
  }
  const names = banksOf(chip).flat();
  const name = `${chip.id}.${respelt(chip, pin.toUpperCase())}`;
  if (names.includes(name)) return { name };
  return { problem: `${describeChip(chip)} has no pin ${pin}; use ${names[0]} to ${names.at(-1)}` };
}

/** Only I2C chips and a 74HC165 chain answer, so only they can be missed. */
export const chipOf = ({ chips = [] }: FirmataOptions, line: string): string | undefined =>
  chips.find((chip) => line.startsWith(`${chip.id}.`) && ('address' in chip || chip.type === '74hc165'))?.id;

/** Microchip's data sheet has these two as outputs only: a change on one while it is read can upset the bus. */
export const isOutputOnly = (chip: Chip, line: string): boolean => chip.type === 'mcp23017' && line.endsWith('7');

export function linesFor(options: FirmataOptions, use: Use): string[] {
  const taken = reservations(options);
  const own = ownPins(options.type, use).filter((pin) => !taken.has(pin) && (use === 'output' || pin !== LED_PIN));
  const onChips = (options.chips ?? [])
    .filter((chip) => USES[chip.type].includes(use))
    .flatMap((chip) =>
      banksOf(chip)
        .flat()
        .filter((line) => use !== 'input' || !isOutputOnly(chip, line)),
    );
  // Of an unknown board, only the pins that nearly all have.
  return [
    ...onChips,
    ...(options.type === 'firmata' && use !== 'analog' ? own.filter((pin) => /^D([2-9]|1[0-3])$/.test(pin)) : own),
  ];
}
