/** Arduinos that speak Firmata, as a kind of board. */
import { WALL_CLOCK } from '../clock.ts';
import type { DeviceType } from '../device.ts';
import { ARDUINO_NAMES } from './arduinos.ts';
import { checkArduinos } from './checks.ts';
import { driveArduinos } from './driver.ts';
import { canBeFound } from './finder.ts';
import { type Ports, SERIAL_PORTS } from './line.ts';
import { chipOf, lineOf, linesFor } from './lines.ts';
import { listArduinos } from './listing.ts';
import { type FirmataOptions, firmataOptions } from './options.ts';

export const firmataOn = (ports: Ports): DeviceType<FirmataOptions> => ({
  names: ARDUINO_NAMES,
  options: firmataOptions,
  closedIsLow: true,
  line: lineOf,
  lines: linesFor,
  chipOf,
  check: checkArduinos,
  isSought: canBeFound,
  connect: async (boards, host) => driveArduinos(boards, host, ports),
  list: (probe) => listArduinos(probe, ports, WALL_CLOCK),
});

export const FIRMATA = firmataOn(SERIAL_PORTS);
