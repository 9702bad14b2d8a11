/** Lists and opens serial ports on Linux, macOS and Windows, and says in plain words why one will not open. */
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { SerialPort } from 'serialport';
import { messageOf } from '../config/errors.ts';

export interface SerialListing {
  readonly path: string;
  readonly serialNumber?: string;
  /** Four lower-case hex digits, for a port on USB. */
  readonly vendorId?: string;
  readonly productId?: string;
  readonly manufacturer?: string;
}

/** One spelling for each port: `com3` and `\\.\COM3` are COM3, and macOS's `tty.` twin waits for a modem's carrier. */
export function portName(typed: string, platform: string = process.platform): string {
  const name = typed.trim();
  const com = /^(?:\\\\\.\\)?com\s*(\d+):?$/i.exec(name);
  if (com) return `COM${com[1]}`;
  const path = /^(tty|cu\.|serial\d)[^/]*$/.test(name) ? `/dev/${name}` : name;
  return platform === 'darwin' ? path.replace(/^\/dev\/tty\./, '/dev/cu.') : path;
}

/** The device behind a name, so that `/dev/serial0` or a by-id link is known for the port that it is. */
export function samePortKey(typed: string): string {
  const path = portName(typed);
  return path.startsWith('/') && existsSync(path) ? realpathSync(path) : path;
}

/** Windows adds an A to the number of an FTDI chip. */
export const hasNumber = ({ serialNumber = '', vendorId }: SerialListing, wanted: string): boolean =>
  [wanted, ...(vendorId === '0403' ? [`${wanted}A`] : [])].some(
    (each) => each.toUpperCase() === serialNumber.toUpperCase(),
  );

/** For Linux without udevadm, as in a container: the kernel's own records of USB serial ports. */
export function listFromSysfs(root = '/sys/class/tty'): SerialListing[] {
  const names = existsSync(root) ? readdirSync(root).filter((name) => /^tty(ACM|USB|AMA)\d+$/.test(name)) : [];
  return names.map((name) => {
    let usb = existsSync(join(root, name, 'device')) ? realpathSync(join(root, name, 'device')) : '/';
    while (usb !== dirname(usb) && !existsSync(join(usb, 'idVendor'))) usb = dirname(usb);
    const read = (file: string): string | undefined =>
      existsSync(join(usb, file)) ? readFileSync(join(usb, file), 'utf8').trim() : undefined;
    const ids = { vendorId: read('idVendor'), productId: read('idProduct') };
    return { path: `/dev/${name}`, serialNumber: read('serial'), manufacturer: read('manufacturer'), ...ids };
  });
}

export async function listSerialPorts(): Promise<SerialListing[]> {
  const { SerialPort } = await import('serialport');
  const ports = await SerialPort.list().catch(() => listFromSysfs());
  return ports.map(({ path, serialNumber, manufacturer, vendorId, productId }) => ({
    path: portName(path),
    serialNumber,
    manufacturer,
    vendorId: vendorId?.toLowerCase(),
    productId: productId?.toLowerCase(),
  }));
}

export function serialTrouble(path: string, error: unknown, platform: string = process.platform): string {
  const message = messageOf(error);
  if (/no such file|file not found|no such device|not configured/i.test(message)) {
    return `nothing is plugged in at ${path}; \`leverline devices\` lists the ports`;
  }
  if (/lock|busy|temporarily unavailable|access denied/i.test(message)) {
    return `${path} is in use; close the Arduino IDE's serial monitor, JMRI or another Leverline`;
  }
  if (/permission denied/i.test(message) && platform === 'linux') {
    return `${path} needs permission; run \`sudo usermod -aG dialout $USER\` (uucp on Arch) and log in again`;
  }
  return `${path} cannot be opened as a serial port (${message.replace(/^Error:? /, '')}); check the name and the cable`;
}

/** Rejects with one plain line. */
export async function openSerial(typed: string, settings: { baudRate: number; stopBits?: 1 | 2 }): Promise<SerialPort> {
  const { SerialPort } = await import('serialport');
  const path = portName(typed);
  const port = new SerialPort({ path, ...settings, autoOpen: false });
  // An unplugged port fails its writes as well as closing, and an error that nobody hears would end the process.
  port.on('error', () => undefined);
  return new Promise((resolve, reject) => {
    port.open((error) => (error ? reject(new Error(serialTrouble(path, error))) : resolve(port)));
  });
}
