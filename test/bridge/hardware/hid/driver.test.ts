import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { HID } from '../../../../bridge/hardware/devices/hid.ts';
import { HID_NAMES, usbIdsOf } from '../../../../bridge/hardware/hid/models.ts';
import { recordingHost, wired } from '../../../support/node-rig/railroad.ts';
import { UsbDevice, usb } from '../../../support/node-rig/usb.ts';

vi.mock('node-hid', async () => (await import('../../../support/node-rig/usb.ts')).nodeHid);
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const { sysfsPlace } = await import('../../../support/node-rig/usb.ts');
  return { ...fs, realpathSync: (path) => sysfsPlace(path) ?? fs.realpathSync(path) };
});

beforeEach(() => {
  Object.assign(usb, { plugged: [], loadError: undefined });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
});
afterEach(() => void vi.useRealTimers());

const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

const encoder = (socket = '1-1.2') =>
  new UsbDevice(socket, { vendorId: 0x79, productId: 6, manufacturer: 'DragonRise Inc.  ', product: 'Joystick  ' });
const buttonBox = (info = {}) => new UsbDevice('1-1.4', { vendorId: 0x1234, productId: 0xab, product: 'Box', ...info });
const pacDrive = () => new UsbDevice('1-1.5', { vendorId: 0xd209, productId: 0x1500, product: 'PacDrive' });
const encoderReport = ({ x = 0x7f, noise = 0x80, buttons = 0 } = {}) => [
  x,
  0x7f,
  noise,
  0x80,
  0x80,
  0x0f | (buttons << 4),
  0,
  0xc0,
];

const ENCODER =
  '[{ id: box, type: zero-delay, wires: [{ lever: 1, reverse: in5.4 }, { lever: 3, reverse: in0.low }] }]';
const BOX =
  '[{ id: box, type: hid, usb_id: "1234:AB", wires: [{ lever: 1, reverse: 0.1 }, { button: code, pin: 0.0 }] }]';
const LAMPS = '[{ id: lamps, type: pacdrive, wires: [{ lamp: A, pin: 1 }, { lamp: B, pin: out10, active: low }] }]';

async function drive(text, { learning = false } = {}) {
  const { boards, errors } = wired(text);
  expect(errors).toEqual([]);
  for (const { options, lines } of learning ? boards : []) {
    for (const name of HID.lines(options, 'input')) lines.set(name, { name, use: 'input', pullUp: true });
  }
  const record = recordingHost();
  const driver = await HID.connect(boards, record.host);
  onTestFinished(() => driver.stop());
  await pass(0);
  return { ...record, driver };
}

test("an encoder's buttons and joystick contacts are levers, and its wandering axis is nothing", async () => {
  const device = encoder().plug();
  const { inputs, changes } = await drive(ENCODER);
  device.report(...encoderReport({ buttons: 1 }));
  expect(inputs.get('box')).toEqual({ 'in5.4': 1, 'in0.low': 0 });
  device.report(...encoderReport({ buttons: 1, noise: 0x7f }));
  device.report(...encoderReport({ x: 0 }));
  expect(changes).toEqual(['box in5.4=0', 'box in0.low=1']);
});

test('F15: two encoders with the same ids and no serial number keep their levers, whichever is plugged in first', async () => {
  const [west, east] = [encoder('1-1.2').plug(), encoder('1-1.3').plug()];
  const keys = (await HID.list(false)).map((found) => found.keys);
  expect(keys).toEqual(['type: zero-delay, port: usb-1-1.2', 'type: zero-delay, port: usb-1-1.3']);
  const { inputs } = await drive(`
    - { id: west, ${keys[0]}, wires: [{ lever: 1, reverse: in5.4 }] }
    - { id: east, ${keys[1]}, wires: [{ lever: 3, reverse: in5.4 }] }`);
  const expectOwnLevers = () => {
    west.report(...encoderReport({ buttons: 1 }));
    east.report(...encoderReport());
    expect(Object.fromEntries(inputs)).toEqual({ west: { 'in5.4': 1 }, east: { 'in5.4': 0 } });
  };
  expectOwnLevers();
  west.unplug();
  east.unplug();
  expect(inputs.size).toBe(0);
  expect([east.plug().path, west.plug().path]).toEqual(['/dev/hidraw0', '/dev/hidraw1']);
  await pass(1000);
  expectOwnLevers();
});

test('a board never guesses between two like encoders, and two boards must say which is whose', async () => {
  encoder('1-1.2').plug();
  encoder('1-1.3').plug();
  const { reasons } = await drive(ENCODER);
  expect(reasons.get('box')).toBe('2 devices fit; give this board one of: port: usb-1-1.2 or port: usb-1-1.3');
  const { errors } = wired('[{ id: a, type: zero-delay, port: usb-1-1.2 }, { id: b, type: hid, usb_id: "79:6" }]');
  expect(errors).toEqual([expect.stringContaining('boards a and b cannot be told apart')]);
});

test('an unplug that the system never reports is noticed, and the lever comes back as found, not as moved', async () => {
  const device = encoder().plug();
  const { inputs, reasons, changes } = await drive(ENCODER);
  device.report(...encoderReport());
  device.unplug({ silently: true });
  await pass(1000);
  expect(reasons.get('box')).toBe('DragonRise Inc. Joystick was unplugged; plug it in again');
  expect(device.handles.size).toBe(0);
  device.plug();
  await pass(1000);
  device.report(...encoderReport({ buttons: 1 }));
  expect(inputs.get('box')['in5.4']).toBe(1);
  expect(changes).toEqual([]);
});

test('an encoder that always talks is lost when it hangs, and stays lost until it talks again', async () => {
  const device = encoder().plug();
  const { inputs, losses } = await drive(ENCODER);
  for (let n = 0; n < 30; n++) device.report(...encoderReport());
  await pass(9000);
  expect([losses, inputs.size]).toEqual([['box'], 0]);
  await pass(1000);
  device.report(...encoderReport());
  expect(inputs.has('box')).toBe(true);
});

test('a box that speaks only of changes leaves its lever unknown, is never taken for hung, and loses no first push', async () => {
  const device = buttonBox().plug();
  const { inputs, changes, notices, losses } = await drive(BOX);
  await pass(10_000);
  expect(inputs.get('box')).toEqual({ 'in0.0': 0 });
  expect(notices).toEqual([expect.stringContaining('has not said where its levers stand')]);
  device.report(0b11);
  expect(changes).toEqual(['box in0.1=1', 'box in0.0=1']);
  expect(losses).toEqual([]);
});

test('noisy axes do not spoil learning on a device that nobody has described', async () => {
  const device = buttonBox().plug();
  const { changes } = await drive('[{ id: box, type: hid, usb_id: "1234:00ab" }]', { learning: true });
  for (let n = 0; n < 40; n++) {
    // Byte 0 always jitters; byte 1 sits on the edge between 7F and 80, and slips over it late.
    device.report(0x80 + (n % 2), n < 30 ? 0x7f : 0x80 - (n % 2), n < 35 ? 0 : 0b100);
    await pass(50);
  }
  expect(changes).toEqual(['box in2.2=1']);
});

test('a wired lever is never muted, however many move with it', async () => {
  const device = buttonBox().plug();
  const { inputs } = await drive(BOX);
  device.report(0);
  device.report(0xff);
  expect(inputs.get('box')).toEqual({ 'in0.0': 1, 'in0.1': 1 });
});

test('reports with another id are not levers', async () => {
  const device = buttonBox().plug();
  const { changes } = await drive(
    '[{ id: box, type: hid, usb_id: "1234:ab", report_id: 1, wires: [{ lever: 1, pin: 1.0 }] }]',
  );
  for (const report of [
    [1, 0],
    [2, 1],
    [1, 0],
    [1, 1],
  ])
    device.report(...report);
  expect(changes).toEqual(['box in1.0=1']);
});

test("a PacDrive's lamps start dark, change in one report, and go dark on the way out", async () => {
  const device = pacDrive().plug();
  const { driver, inputs } = await drive(LAMPS);
  expect(inputs.has('lamps')).toBe(true);
  driver.write('lamps', new Map([['out1', 1]]));
  driver.write('lamps', new Map([['out10', 0]]));
  await pass(0);
  await driver.stop();
  expect(device.written).toEqual([
    [0, 0, 0, 2, 0],
    [0, 0, 0, 0, 1],
    [0, 0, 0, 2, 0],
  ]);
});

test('a lamp driver that takes no output is lost, and returns by itself', async () => {
  const device = pacDrive().plug();
  const { reasons, inputs } = await drive(LAMPS);
  device.writeError = 'Cannot write to hid device';
  await pass(1000);
  expect(reasons.get('lamps')).toContain('takes no output');
  device.writeError = undefined;
  await pass(1000);
  expect(inputs.has('lamps')).toBe(true);
});

test('any output report can be described, with its id first', async () => {
  const device = buttonBox().plug();
  const { driver } = await drive(
    '[{ id: box, type: hid, usb_id: "1234:ab", output_report: [3, 0xA0, 0], wires: [{ lamp: A, pin: 2.7 }] }]',
  );
  driver.write('box', new Map([['out2.7', 1]]));
  await pass(0);
  expect(device.written.at(-1)).toEqual([3, 0xa0, 0x80]);
});

test('an X-keys is asked where its keys stand, lights a key, and is lost when it stops answering', async () => {
  const device = new UsbDevice('1-1.6', { vendorId: 0x5f3, productId: 1029, usagePage: 12, usage: 1 }).plug();
  device.answer = (report) => report[1] === 177 && device.report(0, 2, 0, 0b10, 0, 0, 9, 9, 9, 9);
  const { driver, inputs, changes, losses } = await drive(
    '[{ id: keys, type: x-keys, wires: [{ lever: 1, pin: in3.1 }, { lamp: A, pin: out10 }] }]',
  );
  expect(inputs.get('keys')).toEqual({ 'in3.1': 1 });
  device.report(0, 214, 0, 0, 0, 0);
  driver.write('keys', new Map([['out10', 1]]));
  await pass(0);
  expect(device.written.at(-1)).toEqual([0, 181, 9, 1, ...new Array(32).fill(0)]);
  await pass(6000);
  expect([changes, losses]).toEqual([[], []]);
  device.answer = undefined;
  await pass(4000);
  expect(losses).toEqual(['keys']);
});

test.for([
  [
    'libusb is missing',
    () => (usb.loadError = 'libusb-1.0.so.0: cannot open shared object file'),
    /apt install libusb-1.0-0/,
  ],
  ['the device poses as a keyboard', () => buttonBox({ usage: 6 }).plug(), /poses as a keyboard/],
  [
    'it cannot be opened',
    () => (buttonBox().plug().openError = 'Permission denied'),
    /60-leverline.rules.*1234:00ab|cannot be opened/,
  ],
])('when %s, both the board and the list of devices give the cure', async ([, arrange, cure]) => {
  arrange();
  const { reasons } = await drive(BOX);
  expect(reasons.get('box')).toMatch(cure);
  expect((await HID.list(true))[0].trouble).toMatch(cure);
});

test('slips in the wiring of USB controls are all named', () => {
  const { errors } = wired(`
    - { id: a, type: hid, wires: [{ lever: 1, pin: D2 }, { lamp: A, pin: 1.0 }] }
    - { id: b, type: pacdrive, wires: [{ lamp: B, pin: 17 }, { head: 2R, red: 1 }, { coils: 1, normal: 2, reverse: 3 }] }`);
  expect(errors.join('\n')).toMatch(
    /D2 is not an input.*output_report:.*out1 to out16.*coils.*needs its usb_id.*head 2R/s,
  );
});

test('the udev rules cover every device that is known by name', () => {
  const rules = readFileSync('packaging/60-leverline.rules', 'utf8');
  for (const id of HID_NAMES.flatMap((type) => usbIdsOf({ type }))) {
    const [vendor, product] = id.split(':');
    expect(rules).toContain(`ATTRS{idVendor}=="${vendor}", ${product && `ATTRS{idProduct}=="${product}"`}`);
  }
});
