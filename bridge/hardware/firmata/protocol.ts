/** The messages that our sketch adds to Firmata, and a board's wiring as the sketch takes it. See docs/firmware.md. */
import type { Board, Line } from '../wiring/model.ts';
import { numbered, ownPin, pinNumber } from './arduinos.ts';
import { banksOf, pinsTakenBy } from './lines.ts';
import type { Chip, FirmataOptions } from './options.ts';

export const LEVERLINE_SYSEX = 0x0c;
export const SKETCH_MAJOR = 1;

export const OPERATION = {
  begin: 1,
  addChip: 2,
  setBank: 3,
  commit: 4,
  write: 5,
  servo: 6,
  beat: 7,
  name: 8,
  mix: 9,
  inputs: 10,
  chipState: 11,
  writeRun: 12,
} as const;

const CHIP_CODES: Record<Chip['type'], number> = {
  mcp23017: 0,
  pcf8574: 1,
  pcf8575: 1,
  pca9685: 2,
  '74hc595': 3,
  '74hc165': 4,
  matrix: 5,
};
const NO_PIN = 0xff;

export const maskOf = (flags: readonly unknown[]): number =>
  flags.reduce<number>((mask, flag, bit) => (flag ? mask | (1 << bit) : mask), 0);

export const inGroups = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, group) => items.slice(group * size, (group + 1) * size));

/** Sysex bytes have seven bits, so the top bits of up to seven go ahead in a byte of their own. */
export const packed = (operation: number, bytes: readonly number[] = []): number[] => [
  LEVERLINE_SYSEX,
  operation,
  ...inGroups(bytes, 7).flatMap((group) => [
    maskOf(group.map((byte) => byte >> 7)),
    ...group.map((byte) => byte & 0x7f),
  ]),
];

/** All that the sketch sends has two bytes. */
export const unpacked = ([operation = 0, tops = 0, first = 0, second = 0]: readonly number[]): [
  number,
  number,
  number,
] => [operation, first | ((tops & 1) << 7), second | ((tops & 2) << 6)];

/** The name of the line at each bit of each bank. Only the board knows how many banks its own pins take. */
export function banksOn({ options, lines }: Board<FirmataOptions>, ownBanks: number): string[][] {
  const own = numbered(ownBanks * 8, () => '');
  for (const { name, use } of lines.values()) {
    if (use !== 'analog' && !name.includes('.')) own[pinNumber(options.type, name)] = name;
  }
  return [...inGroups(own, 8), ...(options.chips ?? []).flatMap(banksOf)];
}

function placeOf(chip: Chip, { type }: FirmataOptions): number[] {
  if ('address' in chip) return [chip.address];
  const pins = pinsTakenBy(chip).map(([, typed]) => {
    const pin = ownPin(type, typed, 'output');
    return 'name' in pin ? pinNumber(type, pin.name) : NO_PIN;
  });
  const [given, room] = chip.type === 'matrix' ? [chip.columns.length, 8] : [pins.length, 4];
  return pins.toSpliced(given, 0, ...Array.from({ length: room - given }, () => NO_PIN));
}

export function layoutMessages(board: Board<FirmataOptions>, banks: readonly string[][]): number[][] {
  const { options, lines, wires } = board;
  const longestPulseMs = Math.max(0, ...wires.map((wire) => (wire.kind === 'coils' ? wire.pulseMs : 0)));
  const chips = (options.chips ?? []).map((chip) =>
    packed(OPERATION.addChip, [CHIP_CODES[chip.type], banksOf(chip).length, ...placeOf(chip, options)]),
  );
  const masks = banks.map((names, bank) => {
    const where = (test: (line: Line | undefined) => unknown): number =>
      maskOf(names.map((name) => test(lines.get(name))));
    return packed(OPERATION.setBank, [
      bank,
      where((line) => line?.use === 'input'),
      where((line) => line?.pullUp),
      where((line) => line?.safe !== undefined),
      where((line) => line?.safe),
      where((line) => line?.use === 'coil'),
    ]);
  });
  const records = [...chips, ...masks];
  const coilLimitCs = Math.ceil(longestPulseMs / 10) + 1;
  return [packed(OPERATION.begin, [coilLimitCs]), ...records, packed(OPERATION.commit, [records.length])];
}
