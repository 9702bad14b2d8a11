import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFromSysfs, openSerial, portName, serialTrouble } from '../../../bridge/hardware/serial.ts';
import { scratchFolder } from '../../support/brokers.ts';

test.for([
  ['win32', 'com3', 'COM3'],
  ['win32', '\\\\.\\COM12', 'COM12'],
  ['win32', 'COM 4:', 'COM4'],
  ['darwin', '/dev/tty.usbmodem14101', '/dev/cu.usbmodem14101'],
  ['darwin', 'cu.usbserial-A5', '/dev/cu.usbserial-A5'],
  ['linux', 'ttyACM0', '/dev/ttyACM0'],
  ['linux', 'serial0', '/dev/serial0'],
  ['linux', '/dev/serial/by-id/usb-Arduino_0043-if00', '/dev/serial/by-id/usb-Arduino_0043-if00'],
])('on %s the port %s is %s', ([platform, typed, name]) => {
  expect(portName(typed, platform)).toBe(name);
});

test.for([
  ['linux', 'Error: Permission denied, cannot open /dev/ttyACM0', 'usermod -aG dialout'],
  ['linux', 'Error Resource temporarily unavailable Cannot lock port', 'is in use'],
  ['darwin', 'Error: Resource busy, cannot open /dev/cu.usbmodem1', 'is in use'],
  ['win32', 'Opening COM3: Access denied', 'is in use'],
  ['win32', 'Opening COM3: File not found', 'nothing is plugged in'],
])('on %s "%s" gets its cure', ([platform, message, cure]) => {
  expect(serialTrouble('PORT', new Error(message), platform)).toContain(cure);
});

test('a file that is no serial port gets one plain line', async () => {
  const file = join(scratchFolder({ plain: '' }), 'plain');
  await expect(openSerial(file, { baudRate: 57_600 })).rejects.toThrow(/^.*cannot be opened as a serial port.*$/);
});

test("without udevadm, USB serial ports are listed from the kernel's records", () => {
  const root = scratchFolder();
  for (const folder of ['usb/1-1/1-1:1.0', 'tty/ttyACM0', 'tty/ttyS0'])
    mkdirSync(join(root, folder), { recursive: true });
  for (const [file, text] of Object.entries({ idVendor: '2341', idProduct: '0043', serial: '7573' })) {
    writeFileSync(join(root, 'usb/1-1', file), `${text}\n`);
  }
  symlinkSync(join(root, 'usb/1-1/1-1:1.0'), join(root, 'tty/ttyACM0/device'));
  expect(listFromSysfs(join(root, 'tty'))).toEqual([
    { path: '/dev/ttyACM0', vendorId: '2341', productId: '0043', serialNumber: '7573' },
  ]);
});
