/** What `leverline devices` prints: what is plugged in, how a wiring file names it, and what stands in its way. */
import { UserError } from '../../config/errors.ts';
import { WALL_CLOCK } from '../clock.ts';
import type { Found } from '../device.ts';
import { DEVICE_TYPES } from '../device-types.ts';
import { SERIAL_PORTS } from '../firmata/line.ts';
import { describePort, nameArduino } from '../firmata/listing.ts';
import { portName, samePortKey } from '../serial.ts';

export interface DevicesOptions {
  readonly probe?: boolean;
  readonly name?: string;
  readonly json?: boolean;
}

const NOTHING =
  'No board or USB control was found. Check that the cable carries data and not only power; ' +
  'on Windows and older macOS, a clone with a CH340 chip needs its driver.';
const UNASKED = 'No port was opened. --probe asks each Arduino for its firmware and name, which resets it.';

async function probePort(port: string): Promise<Found> {
  const listed = (await SERIAL_PORTS.list()).find(({ path }) => samePortKey(path) === samePortKey(port));
  return describePort(listed ?? { path: portName(port) }, true, SERIAL_PORTS, WALL_CLOCK);
}

const describeFound = ({ where, what, keys, trouble }: Found): string =>
  [`${where}: ${what}`, ...(keys ? [`  in the wiring file: ${keys}`] : []), ...(trouble ? [`  ${trouble}`] : [])].join(
    '\n',
  );

export async function devicesCommand(
  port: string | undefined,
  { probe = false, name, json }: DevicesOptions,
): Promise<void> {
  if (name !== undefined) {
    if (!port) throw new UserError(`say which board to name: leverline devices PORT --name ${name}`);
    await nameArduino(port, name, SERIAL_PORTS, WALL_CLOCK);
    return console.log(`The board at ${port} now calls itself ${name}. In the wiring file, write name: ${name}`);
  }
  const found = port
    ? [await probePort(port)]
    : (await Promise.all(DEVICE_TYPES.map((type) => type.list?.(probe) ?? []))).flat();
  if (json) return console.log(JSON.stringify(found, undefined, 2));
  for (const each of found) console.log(describeFound(each));
  if (port) return;
  if (!found.some(({ keys }) => keys)) console.log(NOTHING);
  else if (!probe) console.log(UNASKED);
}
