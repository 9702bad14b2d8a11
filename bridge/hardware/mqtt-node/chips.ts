/** The boards that the LeverlineNode sketch runs on, and which of their pins are free. */
import { z } from 'zod';
import { choice } from '../../../engine/files/fields.ts';

export const NODE_NAMES = ['uno-ethernet', 'nano-ethernet', 'mega-ethernet', 'esp32'] as const;

export const nodeOptions = z.strictObject({
  type: choice(...NODE_NAMES).describe('A board that runs the LeverlineNode sketch and speaks MQTT itself.'),
});

export type NodeOptions = z.output<typeof nodeOptions>;

export interface Chip {
  /** What the compiler defines for this chip, so that a table is never built for another. */
  readonly macro: string;
  readonly prefix: string;
  /** Arduino's number for each free pin, best first. */
  readonly pins: ReadonlyMap<string, number>;
  readonly choices: string;
  /** Why a pin is not free, or is no output. */
  readonly taken: ReadonlyMap<string, string>;
  readonly inputsOnly: ReadonlyMap<string, string>;
  readonly noPullUp: readonly string[];
}

const span = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => first + step);

const named = (prefix: string, numbers: readonly number[], offset = 0): [string, number][] =>
  numbers.map((number) => [`${prefix}${number}`, number + offset]);

const because = (prefix: string, numbers: readonly number[], reason: string): [string, string][] =>
  numbers.map((number) => [`${prefix}${number}`, reason]);

const SERIAL = 'carries the serial monitor';
const ETHERNET = 'is used by the Ethernet chip';

const UNO: Chip = {
  macro: '__AVR_ATmega328P__',
  prefix: 'D',
  pins: new Map([...named('D', span(2, 9)), ...named('A', span(0, 5), 14)]),
  choices: 'D2 to D9 and A0 to A5',
  taken: new Map([...because('D', [0, 1], SERIAL), ...because('D', span(10, 13), ETHERNET)]),
  inputsOnly: new Map(),
  noPullUp: [],
};

const MEGA: Chip = {
  ...UNO,
  macro: '__AVR_ATmega2560__',
  pins: new Map([...named('D', [...span(2, 9), 11, 12, ...span(14, 49)]), ...named('A', span(0, 15), 54)]),
  choices: 'D2 to D9, D11, D12, D14 to D49 and A0 to A15',
  taken: new Map([
    ...because('D', [0, 1], SERIAL),
    ...because('D', [10, ...span(50, 53)], ETHERNET),
    ['D13', "carries the board's own LED, which blinks at boot"],
  ]),
};

const ESP32_INPUTS = [34, 35, 36, 39];

const ESP32: Chip = {
  macro: 'CONFIG_IDF_TARGET_ESP32',
  prefix: 'GPIO',
  pins: new Map(named('GPIO', [4, 13, ...span(16, 19), 21, 22, 23, 25, 26, 27, 32, 33, 14, ...ESP32_INPUTS])),
  choices: 'GPIO 4, 13, 16 to 19, 21 to 23, 25 to 27, 32 and 33, and for inputs also 14, 34 to 36 and 39',
  taken: new Map([
    ...because('GPIO', [1, 3], SERIAL),
    ...because('GPIO', span(6, 11), 'is wired to the flash memory'),
    ...because('GPIO', [0, 2, 5, 12, 15], 'decides how the chip boots'),
  ]),
  inputsOnly: new Map([
    ...because('GPIO', ESP32_INPUTS, 'is an input only'),
    ['GPIO14', 'does not stay still at boot'],
  ]),
  noPullUp: ESP32_INPUTS.map((number) => `GPIO${number}`),
};

export const CHIPS: Readonly<Record<NodeOptions['type'], Chip>> = {
  'uno-ethernet': UNO,
  'nano-ethernet': UNO,
  'mega-ethernet': MEGA,
  esp32: ESP32,
};
