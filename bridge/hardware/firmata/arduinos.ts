/** The pins of each Arduino, by the names printed beside them. */
import type { Use } from '../wiring/model.ts';

export const ARDUINO_NAMES = ['uno', 'nano', 'mega', 'leonardo', 'micro', 'firmata'] as const;
export type ArduinoName = (typeof ARDUINO_NAMES)[number];

interface Arduino {
  readonly title: string;
  /** Lower pins carry the link to the computer. */
  readonly firstPin: number;
  readonly lastPin: number;
  /** The number of A0 as a digital pin, where that is known. */
  readonly a0?: number;
  readonly analogs: number;
  /** How many of the analog pins are digital too. */
  readonly twoWay: number;
  readonly i2c: readonly string[];
}

const UNO = { firstPin: 2, lastPin: 13, a0: 14, analogs: 6, twoWay: 6, i2c: ['A4', 'A5'] };
const LEONARDO = { firstPin: 0, lastPin: 13, a0: 18, analogs: 6, twoWay: 6, i2c: ['D2', 'D3'] };

export const ARDUINOS: Record<ArduinoName, Arduino> = {
  uno: { ...UNO, title: 'an Uno' },
  nano: { ...UNO, title: 'a Nano', analogs: 8 },
  mega: { title: 'a Mega', firstPin: 2, lastPin: 53, a0: 54, analogs: 16, twoWay: 16, i2c: ['D20', 'D21'] },
  leonardo: { ...LEONARDO, title: 'a Leonardo' },
  micro: { ...LEONARDO, title: 'a Micro', lastPin: 16 },
  firmata: { title: 'a Firmata board', firstPin: 0, lastPin: 127, analogs: 16, twoWay: 0, i2c: [] },
};

/** The bootloader blinks it at every reset. */
export const LED_PIN = 'D13';

export const numbered = (count: number, name: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => name(index));

export function ownPins(type: ArduinoName, use: Use): string[] {
  const { firstPin, lastPin, analogs, twoWay } = ARDUINOS[type];
  if (use === 'analog') return numbered(analogs, (channel) => `A${channel}`);
  const digital = numbered(lastPin - firstPin + 1, (index) => `D${firstPin + index}`);
  return [...digital, ...numbered(twoWay, (channel) => `A${channel}`)];
}

export function ownPin(type: ArduinoName, typed: string, use: Use): { name: string } | { problem: string } {
  const { title, firstPin, lastPin, a0, analogs, twoWay } = ARDUINOS[type];
  const [, letter = 'D', digits] = /^(?:([AD])\s*)?(\d+)$/.exec(typed.toUpperCase()) ?? [];
  const number = Number(digits);
  const name = letter === 'D' && a0 !== undefined && number >= a0 ? `A${number - a0}` : `${letter}${number}`;
  if (ownPins(type, use).includes(name)) return { name };
  if (use === 'analog') return { problem: `a resistor ladder needs an analog pin; use A0 to A${analogs - 1}` };
  const choices = `use D${firstPin} to D${lastPin}${twoWay > 0 ? ` or A0 to A${twoWay - 1}` : ''}`;
  if (letter === 'D' && number < firstPin) return { problem: `${name} carries the USB link; ${choices}` };
  if (ownPins(type, 'analog').includes(name)) return { problem: `${name} can only read a resistor ladder; ${choices}` };
  return { problem: `${title} has no pin ${typed}; ${choices}` };
}

/** Firmata's number for a digital pin. */
export const pinNumber = (type: ArduinoName, name: string): number =>
  Number(name.slice(1)) + (name.startsWith('A') ? (ARDUINOS[type].a0 ?? 0) : 0);
