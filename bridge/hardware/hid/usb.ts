/** Finds and opens USB HID devices through node-hid, and gives the cure when it cannot. */
import { realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Device, HIDAsync } from 'node-hid';
import { messageOf } from '../../config/errors.ts';
import { PACKAGE_ROOT } from '../../config/package.ts';
import { type HidOptions, modelOf, usbIdsOf } from './models.ts';

export interface Plugged {
  readonly path: string;
  /** What `port:` should say. */
  readonly socket: string;
  readonly usbId: string;
  readonly serialNumber?: string;
  readonly interface: number;
  readonly name: string;
  readonly isKeyboard: boolean;
}

export const KEYBOARD_CURE =
  'poses as a keyboard or mouse, which the system keeps to itself; set it to joystick mode, or use a joystick encoder';

const GENERIC_DESKTOP = 1;
const MOUSE_AND_KEYBOARD = [2, 6];

const isKeyboard = ({ usagePage, usage = 0 }: Device): boolean =>
  usagePage === GENERIC_DESKTOP && MOUSE_AND_KEYBOARD.includes(usage);

const hex = (id: number): string => id.toString(16).padStart(4, '0');

/** Linux numbers `/dev/hidraw*` in the order of arrival, so two like devices may swap. Their sockets do not. */
function socketOf(path: string): string {
  if (!path.startsWith('/dev/hidraw')) return path;
  try {
    const place = realpathSync(`/sys/class/hidraw/${basename(path)}`);
    const socket = [...place.matchAll(/\/(\d+-[\d.]+):\d+\.\d+(?=\/)/g)].at(-1)?.[1];
    return socket ? `usb-${socket}` : path;
  } catch {
    return path;
  }
}

let loading: Promise<typeof import('node-hid')> | undefined;

/** Loaded at first use, since it needs system libraries that a panel without USB controls does not. */
function nodeHid(): Promise<typeof import('node-hid')> {
  loading ??= import('node-hid');
  return loading;
}

export async function pluggedIn(): Promise<Plugged[]> {
  const devices = await (await nodeHid()).devicesAsync();
  // One path is listed once for each of its usages.
  return devices.flatMap((device): Plugged[] => {
    const { path } = device;
    const usages = devices.filter((other) => other.path === path);
    if (path === undefined || usages[0] !== device) return [];
    return [
      {
        path,
        socket: socketOf(path),
        usbId: `${hex(device.vendorId)}:${hex(device.productId)}`,
        serialNumber: device.serialNumber?.trim() || undefined,
        interface: device.interface,
        name:
          `${device.manufacturer ?? ''} ${device.product ?? ''}`.replace(/[\s\p{Cc}]+/gu, ' ').trim() || 'USB device',
        isKeyboard: usages.every(isKeyboard),
      },
    ];
  });
}

export const open = async (path: string): Promise<HIDAsync> => (await nodeHid()).HIDAsync.open(path);

export function cureForLibrary(error: unknown): string {
  const [message = ''] = messageOf(error).split('\n');
  if (/libusb/.test(message)) return 'USB controls need libusb; install it with: sudo apt install libusb-1.0-0';
  if (/libudev/.test(message)) return 'USB controls need libudev; install it with: sudo apt install libudev1';
  return `node-hid does not work here (${message}); install Leverline again on this computer`;
}

export function cureForOpening(device: Plugged, error: unknown): string {
  const message = messageOf(error);
  if (process.platform === 'linux' && /permission denied/i.test(message)) {
    const rules = join(PACKAGE_ROOT, 'packaging', '60-leverline.rules');
    return `no permission to open ${device.path}; run: sudo cp "${rules}" /etc/udev/rules.d/, see that it lists ${device.usbId}, and plug the device in again`;
  }
  return `${device.name} cannot be opened (${message}); close any other program that uses it`;
}

export const fits = (options: HidOptions, device: Plugged): boolean =>
  usbIdsOf(options).some((id) => device.usbId.startsWith(id)) &&
  (options.interface ?? modelOf(options).interface ?? device.interface) === device.interface;

/** The keys that pick this device from among its like. */
export function keysAmong(device: Plugged, like: readonly Plugged[]): string[] {
  const rivals = like.filter((other) => other !== device);
  const twins = rivals.filter((other) => other.interface === device.interface);
  const hasOwnSerial = device.serialNumber && twins.every((twin) => twin.serialNumber !== device.serialNumber);
  const own = hasOwnSerial ? `serial_number: ${JSON.stringify(device.serialNumber)}` : `port: ${quoted(device.socket)}`;
  return [
    ...(twins.length > 0 ? [own] : []),
    ...(twins.length < rivals.length ? [`interface: ${device.interface}`] : []),
  ];
}

/** Windows paths hold braces and backslashes. */
const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "''")}'`);

/** The one device that a board means, or why there is none. It never guesses between two. */
export function pick(options: HidOptions, plugged: readonly Plugged[]): Plugged | string {
  const { port, serial_number } = options;
  const like = plugged.filter((device) => fits(options, device));
  const usable = like.filter((device) => !device.isKeyboard);
  const meant = usable.filter(({ socket, path, serialNumber }) =>
    port
      ? [socket, path].some((name) => name.toLowerCase() === port.toLowerCase())
      : serial_number === undefined || serial_number === serialNumber,
  );
  const [first] = meant;
  if (first && meant.length === 1) return first;
  if (first) {
    const choices = meant.map((device) => keysAmong(device, meant).join(', '));
    return `${meant.length} devices fit; give this board one of: ${choices.join(' or ')}`;
  }
  if (like[0] && usable.length === 0) return `${like[0].name} ${KEYBOARD_CURE}`;
  const where = port ? ` at ${port}` : serial_number ? ` with serial number ${serial_number}` : '';
  return `no ${options.usb_id ?? options.type} device is plugged in${where}; leverline devices lists what is`;
}
