/** Button boxes, arcade encoders and lamp drivers on USB HID, as boards in a wiring file. */
import type { Problem } from '../../../engine/files/problem.ts';
import type { DeviceType, Found } from '../device.ts';
import { driveHid } from '../hid/driver.ts';
import { HID_NAMES, type HidOptions, hidOptions, modelOf, REPORT_BYTES, usbIdsOf } from '../hid/models.ts';
import { placeOf } from '../hid/report.ts';
import {
  cureForLibrary,
  cureForOpening,
  fits,
  KEYBOARD_CURE,
  keysAmong,
  open,
  type Plugged,
  pluggedIn,
} from '../hid/usb.ts';
import type { Board, Use } from '../wiring/model.ts';

function lines(options: HidOptions, use: Use): readonly string[] {
  const { inputs, outputs } = modelOf(options);
  return use === 'input' ? inputs : use === 'output' ? outputs : [];
}

function line(options: HidOptions, typed: string, use: Use): { name: string } | { problem: string } {
  if (use !== 'input' && use !== 'output') {
    return { problem: 'a USB control has only switches and lamps; put servos, coils and ladders on an Arduino' };
  }
  const side = use === 'input' ? 'in' : 'out';
  const bare = typed.toLowerCase().replace(/\s/g, '').replace(',', '.');
  const name = /^\d/.test(bare) ? side + bare : bare;
  const known = lines(options, use);
  if (known.length === 0) {
    const cure =
      use === 'output' && options.type === 'hid' ? 'describe its lamps with output_report:' : 'use another board';
    return { problem: `this ${options.type} device has no ${use}s; ${cure}` };
  }
  // Clones differ, so any place in an input report may be named.
  if (known.includes(name) || (use === 'input' && placeOf(name).byte < REPORT_BYTES)) {
    return { name: name.replace(/^in0+(?=\d)/, 'in') };
  }
  const cure =
    use === 'input'
      ? `a byte and a bit, such as ${known[0]}, or let wiring --learn find it`
      : `${known[0]} to ${known.at(-1)}`;
  return { problem: `${typed} is not an ${use} of this ${options.type} device; use ${cure}` };
}

const differ = <T>(one: T | undefined, other: T | undefined): boolean =>
  one !== undefined && other !== undefined && one !== other;

/** With one of two like devices unplugged, a board that does not say which is its own would take the other's levers. */
const couldBeConfused = (one: HidOptions, other: HidOptions): boolean =>
  usbIdsOf(one).some((id) => usbIdsOf(other).some((rival) => id.startsWith(rival) || rival.startsWith(id))) &&
  !differ(one.port, other.port) &&
  !differ(one.serial_number, other.serial_number) &&
  !differ(one.interface, other.interface);

function check(boards: readonly Board<HidOptions>[]): Problem[] {
  return boards.flatMap(({ id, options, origin, wires }, index) => {
    const problems: Problem[] = [];
    if (usbIdsOf(options).length === 0) {
      problems.push({
        origin,
        message: `board ${id} needs its usb_id:, such as 0079:0006; leverline devices shows it`,
      });
    }
    const twin = boards.slice(0, index).find((other) => couldBeConfused(options, other.options));
    if (twin) {
      const message = `boards ${twin.id} and ${id} cannot be told apart; give each the port: or serial_number: that leverline devices shows`;
      problems.push({ origin, message });
    }
    for (const wire of wires) {
      if (wire.type !== 'motor' && wire.type !== 'head') continue;
      const message = `a USB lamp driver cannot go safe by itself, so it works no signal or switch; put ${wire.kind} ${wire.id} on an Arduino`;
      problems.push({ origin: wire.origin, message });
    }
    return problems;
  });
}

async function troubleOpening(device: Plugged): Promise<string | undefined> {
  try {
    await (await open(device.path)).close();
    return undefined;
  } catch (error) {
    return cureForOpening(device, error);
  }
}

async function describe(device: Plugged, plugged: readonly Plugged[], probe: boolean): Promise<Found> {
  const found = { where: device.socket, what: `${device.name} (USB HID ${device.usbId})` };
  if (device.isKeyboard) return { ...found, trouble: `it ${KEYBOARD_CURE}` };
  const type = HID_NAMES.find((name) => fits({ type: name }, device));
  const options: HidOptions = type ? { type } : { type: 'hid', usb_id: device.usbId };
  const like = plugged.filter((other) => !other.isKeyboard && fits(options, other));
  const keys = [type ? `type: ${type}` : `type: hid, usb_id: "${device.usbId}"`, ...keysAmong(device, like)].join(', ');
  return { ...found, keys, trouble: probe ? await troubleOpening(device) : undefined };
}

function list(probe: boolean): Promise<Found[]> {
  return pluggedIn().then(
    (plugged) => Promise.all(plugged.map((device) => describe(device, plugged, probe))),
    (error) => [{ where: 'USB HID', what: 'cannot be listed', trouble: cureForLibrary(error) }],
  );
}

export const HID: DeviceType<HidOptions> = {
  names: HID_NAMES,
  options: hidOptions,
  closedIsLow: false,
  line,
  lines,
  check,
  connect: driveHid,
  list,
};
