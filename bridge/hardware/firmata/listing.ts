/** The serial ports for `leverline devices`, and the giving of a name to a board. */
import { once } from 'node:events';
import { accessSync, constants } from 'node:fs';
import { codeOf, messageOf, UserError } from '../../config/errors.ts';
import { type Clock, pause } from '../clock.ts';
import type { Found } from '../device.ts';
import { portName, type SerialListing, serialTrouble } from '../serial.ts';
import { MAKERS } from './finder.ts';
import { openLine, type Ports, UPLOAD } from './line.ts';
import { OPERATION, packed } from './protocol.ts';

const NAME = /^[a-z0-9][\w-]{0,23}$/i;
const NAMING_MS = 5000;

/** A PC lists dozens of built-in ports that are not there; a Raspberry Pi's own is real. */
const isOfInterest = ({ path, vendorId }: SerialListing): boolean =>
  vendorId !== undefined || !/ttyS\d+$|Bluetooth|debug-console/.test(path);

function missingPermission(path: string): string | undefined {
  try {
    accessSync(path, constants.R_OK | constants.W_OK);
  } catch (error) {
    if (codeOf(error) === 'EACCES') return serialTrouble(path, error);
  }
  return undefined;
}

export async function describePort(listing: SerialListing, probe: boolean, ports: Ports, clock: Clock): Promise<Found> {
  const { path, vendorId, manufacturer, serialNumber } = listing;
  const what = MAKERS[vendorId ?? ''] ?? manufacturer ?? 'serial port';
  const keys = serialNumber ? `serial_number: ${serialNumber}` : `port: ${path}`;
  const found = { where: path, what, keys, trouble: missingPermission(path) };
  if (found.trouble || !probe) return found;
  try {
    const { firmware, name, close } = await openLine(ports, path, clock);
    await close();
    return { ...found, what: `${what}, running ${firmware}`, keys: name ? `name: ${name}` : keys };
  } catch (error) {
    return { ...found, trouble: messageOf(error) };
  }
}

export async function listArduinos(probe: boolean, ports: Ports, clock: Clock): Promise<Found[]> {
  const listing = (await ports.list()).filter(isOfInterest);
  return Promise.all(listing.map((each) => describePort(each, probe && (each.vendorId ?? '') in MAKERS, ports, clock)));
}

export async function nameArduino(port: string, name: string, ports: Ports, clock: Clock): Promise<void> {
  if (!NAME.test(name)) throw new UserError(`--name ${name}: use up to 24 plain letters, digits, - and _`);
  const path = portName(port);
  const { board, io, sketch, firmware, close } = await openLine(ports, path, clock).catch((error: unknown) => {
    throw new UserError(messageOf(error));
  });
  const done = new AbortController();
  try {
    if (!sketch) throw new UserError(`${firmware} cannot keep a name; ${UPLOAD}, or save its sketch as ${name}`);
    board.sysexCommand(packed(OPERATION.name, [...Buffer.from(name)]));
    await Promise.race([once(io, 'queryfirmware'), pause(clock, NAMING_MS, done.signal)]);
    if (!io.firmware.name?.endsWith(`:${name}`))
      throw new UserError(`${path} did not keep the name; use serial_number:`);
  } finally {
    done.abort();
    await close();
  }
}
