/** The USB devices that Leverline knows by name, and the keys that describe any other. */
import { z } from 'zod';
import { choice, text, whole } from '../../../engine/files/fields.ts';
import type { Levels } from '../device.ts';

export const HID_NAMES = ['hid', 'zero-delay', 'bu0836', 'pacdrive', 'x-keys'] as const;

/** A full-speed device's longest report. */
export const REPORT_BYTES = 64;

const usbId = text.transform((typed, context) => {
  const halves = /^(?:0x)?([\da-f]{1,4})\s*:\s*(?:0x)?([\da-f]{1,4})$/i.exec(typed)?.slice(1);
  if (halves) return halves.map((half) => half.toLowerCase().padStart(4, '0')).join(':');
  context.addIssue({ code: 'custom', message: `is "${typed}", but should be like 0079:0006; see leverline devices` });
  return z.NEVER;
});

export const hidOptions = z.strictObject({
  type: choice(...HID_NAMES).describe('A device known by name, or hid for any other.'),
  usb_id: usbId.optional().describe('Vendor and product, such as 0079:0006. A device known by name needs none.'),
  serial_number: text.optional().describe('Picks one of several like devices, if they have serial numbers.'),
  port: text.optional().describe('Picks one of several like devices by its USB socket, as `devices` prints it.'),
  interface: whole(0, 255).optional().describe('Picks one interface of a device that has several.'),
  report_id: whole(1, 255).optional().describe('Reads only the reports that start with this byte.'),
  output_report: z
    .array(whole(0, 255))
    .min(2)
    .max(REPORT_BYTES + 1)
    .optional()
    .describe('The output report with every lamp out, starting with its report id (0 if the device uses none).'),
  columns: whole(1, 32).optional().describe('The columns of keys on an X-keys; 4 unless given.'),
});

export type HidOptions = z.output<typeof hidOptions>;

export interface Model {
  /** Ids as `vendor:product`, or `vendor:` for all of a maker's. */
  readonly usbIds: readonly string[];
  readonly interface?: number;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Asks for a report of every key. */
  readonly question?: readonly number[];
  isKeyReport(report: Uint8Array): boolean;
  /** The reports that bring the changed outputs to their levels, each starting with its report id. */
  paint(levels: Levels, changed: readonly string[]): number[][];
}

const from = (first: number, count: number): number[] => Array.from({ length: count }, (_, step) => first + step);

const bitsIn = (side: string, bytes: readonly number[]): string[] =>
  bytes.flatMap((byte) => from(0, 8).map((bit) => `${side}${byte}.${bit}`));

const numbered = (count: number): string[] => from(1, count).map((number) => `out${number}`);

const byteOf = (levels: Levels, lines: readonly string[]): number =>
  lines.reduce((byte, line, bit) => byte | ((levels.get(line) ?? 0) << bit), 0);

const X_KEYS = { reportBytes: 36, generateData: 177, backlight: 181, lastKeyReport: 3 };

const xKeysCommand = (...bytes: number[]): number[] => from(0, X_KEYS.reportBytes).map((at) => bytes[at - 1] ?? 0);

export function modelOf({ type, report_id, output_report = [], columns = 4 }: HidOptions): Model {
  const firstByte = report_id === undefined ? 0 : 1;
  const plain: Model = {
    usbIds: [],
    inputs: bitsIn('in', from(firstByte, REPORT_BYTES - firstByte)),
    outputs: bitsIn('out', from(1, Math.max(0, output_report.length - 1))),
    isKeyReport: (report) => report_id === undefined || report[0] === report_id,
    paint: (levels) => [output_report.map((byte, at) => byte ^ byteOf(levels, bitsIn('out', [at])))],
  };
  switch (type) {
    case 'hid':
      return plain;
    case 'bu0836':
      return { ...plain, usbIds: ['16c0:05ba', '1dd2:22a0'] };
    case 'zero-delay':
      return {
        ...plain,
        usbIds: ['0079:0006'],
        inputs: [...bitsIn('in', [5, 6]).slice(4), 'in0.low', 'in0.high', 'in1.low', 'in1.high'],
      };
    case 'pacdrive': {
      const outputs = numbered(16);
      const paint = (levels: Levels): number[][] => [
        [0, 0, 0, byteOf(levels, outputs.slice(8)), byteOf(levels, outputs.slice(0, 8))],
      ];
      return { ...plain, usbIds: ['d209:1500'], inputs: [], outputs, paint };
    }
    case 'x-keys':
      return {
        usbIds: ['05f3:'],
        interface: 0,
        inputs: bitsIn('in', from(2, columns)),
        // A blue bank and a red one.
        outputs: numbered(2 * 8 * columns),
        question: xKeysCommand(X_KEYS.generateData),
        isKeyReport: (report) => (report[1] ?? Number.POSITIVE_INFINITY) <= X_KEYS.lastKeyReport,
        paint: (levels, changed) =>
          changed.map((line) => xKeysCommand(X_KEYS.backlight, Number(line.slice(3)) - 1, levels.get(line) ?? 0)),
      };
  }
}

export const usbIdsOf = (options: HidOptions): readonly string[] =>
  options.usb_id ? [options.usb_id] : modelOf(options).usbIds;
