// Stands in for node-hid at its own interface, with Linux's habits: hidraw numbers go to whoever is plugged in first.
import { EventEmitter } from 'node:events';

export class UsbDevice {
  path = '';
  written: number[][] = [];
  handles = new Set<EventEmitter>();
  /** Replies to an output report. */
  answer?: (report: number[]) => void;
  openError?: string;
  writeError?: string;

  constructor(
    readonly socket: string,
    readonly info: object,
  ) {}

  plug() {
    const taken = usb.plugged.map(({ path }) => path);
    this.path = [0, 1, 2, 3, 4, 5].map((n) => `/dev/hidraw${n}`).find((path) => !taken.includes(path));
    usb.plugged.push(this);
    return this;
  }

  /** node-hid's read errors are bare strings. Windows may give none. */
  unplug({ silently = false } = {}) {
    usb.plugged = usb.plugged.filter((device) => device !== this);
    if (!silently) for (const handle of this.handles) handle.emit('error', 'could not read from HID device');
  }

  report(...bytes: number[]) {
    for (const handle of this.handles) handle.emit('data', Buffer.from(bytes));
  }
}

export const usb = { plugged: [] as UsbDevice[], loadError: undefined as string | undefined };

export function sysfsPlace(link: string) {
  const device = usb.plugged.find(({ path }) => link === path.replace('/dev', '/sys/class/hidraw'));
  const { socket } = device ?? {};
  return device && `/sys/devices/pci0000:00/0000:00:14.0/usb1/1-1/${socket}/${socket}:1.0/0003:0079:0006.0004/hidraw/x`;
}

export const nodeHid = {
  async devicesAsync() {
    if (usb.loadError) throw new Error(usb.loadError);
    return usb.plugged.map(({ path, info }) => ({ path, interface: 0, usagePage: 1, usage: 4, ...info }));
  },
  HIDAsync: {
    async open(path: string) {
      const device = usb.plugged.find((each) => each.path === path);
      const error = device ? device.openError : 'No such file or directory';
      if (error)
        throw new Error(`cannot open device with path ${path}: Failed to open a device with path '${path}': ${error}`);
      const handle = Object.assign(new EventEmitter(), {
        async write(report: number[]) {
          if (device.writeError) throw new Error(device.writeError);
          device.written.push(report);
          device.answer?.(report);
          return report.length;
        },
        close: async () => void device.handles.delete(handle),
      });
      device.handles.add(handle);
      return handle;
    },
  },
};
