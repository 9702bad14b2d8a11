import { describe, expect, test } from 'vitest';
import { connectBoards } from '../../../../bridge/hardware/drivers.ts';
import { firmataOn } from '../../../../bridge/hardware/firmata/device.ts';
import { openLine } from '../../../../bridge/hardware/firmata/line.ts';
import { listArduinos, nameArduino } from '../../../../bridge/hardware/firmata/listing.ts';
import { Uno } from '../../../support/avr.ts';
import type { Mcp23017 } from '../../../support/chips.ts';
import { EmulatedPorts, EmulatedTime } from '../../../support/emulated-time.ts';
import { firmwareFor, PORT, startBoards, unoWith } from '../../../support/firmata-rig.ts';
import { SIDING } from '../../../support/plants.ts';
import { AVR_TOOLS, compileSketch, sketchFolder } from '../../../support/sketch.ts';
import { needs } from '../../../support/tools.ts';
import { boardsOf, railroadOf } from '../../../support/wired-railroad.ts';

const MCP = '{ id: x, type: mcp23017, address: 0x20 }';
const PANEL = ['{ lever: 1, reverse: D2 }', '{ lamp: MT, pin: D8 }'];

describe.for(['LeverlineFirmata', 'StandardFirmata'])('on %s', (firmware) => {
  test('F12: after the reset button the pins are set up again, and no lever has acted', async (context) => {
    const { time, uno, board, online, offline, lamp, lever, controls, log } = await unoWith(
      context,
      [],
      PANEL,
      firmware,
    );
    await online();
    lamp('MT', 'on');
    await time.until(() => board.lit('MT'));
    uno.reset();
    board.work('lever 1', 'reverse');
    await offline();
    expect(log.at(-1)).toMatch(/^board uno: COM3: it (was reset|has stopped answering)/);
    await online();
    expect([lever('1'), board.lit('MT'), uno.drive('D2'), controls()]).toEqual(['reverse', true, 'pulled-up', []]);
  });
});

test('F11: a board that hangs, with its port still open, is missed by its heartbeat and comes back', async (context) => {
  const { time, uno, board, online, offline, lever, engine, log } = await unoWith(context, [], PANEL);
  await online();
  uno.hung = true;
  const fromMs = time.nowMs();
  await offline();
  expect(time.nowMs() - fromMs).toBeLessThan(2000);
  expect([lever('1'), engine.state('alarm', 'node-uno')]).toEqual(['unknown', 'ringing']);
  expect(log.at(-1)).toBe('board uno: COM3: it has stopped answering; check its cable and its power');
  await online();
  board.work('lever 1', 'reverse');
  await time.until(() => lever('1') === 'reverse');
});

test('a board that hears nothing for 2 s puts its signals to Stop and leaves its switch', async (context) => {
  const wires = [
    '{ head: 2R, common: anode, red: x.A0, green: x.A1 }',
    '{ stall: 1, pin: D7 }',
    '{ lamp: MT, pin: D8 }',
  ];
  const { time, board, ports, online, heads, order, lamp } = await unoWith(context, [MCP], wires);
  await online();
  heads('2R', 'green/red');
  order('1', 'reverse');
  lamp('MT', 'on');
  await time.pass(30);
  expect([board.active('head 2R'), board.lit('MT')]).toEqual([['green'], true]);
  ports.severed = true;
  await time.until(() => board.active('head 2R').join() === 'red', 2010);
  expect([board.lit('MT'), board.drive('D7')]).toEqual([false, 'high']);
});

test('a coil is cut off by the board when the word to end its pulse never comes', async (context) => {
  const { time, board, ports, online, order } = await unoWith(
    context,
    [],
    ['{ coils: 1, normal: D6, reverse: D7, pulse: 80 ms }'],
  );
  await online();
  order('1', 'reverse');
  await time.until(() => board.active('coils 1').join() === 'reverse', 30);
  ports.severed = true;
  const fedMs = await time.until(() => board.active('coils 1').length === 0);
  expect(fedMs).toBeGreaterThanOrEqual(80);
  expect(fedMs).toBeLessThan(95);
});

test('F14: active-low coils never pulse at boot, at a reset, or when their expander browns out', async (context) => {
  const wires = [
    '{ coils: 1, normal: D6, reverse: D7, active: low }',
    '{ coils: 3, normal: x.A0, reverse: x.B7, active: low }',
  ];
  const { time, uno, board, online } = await unoWith(context, [MCP], wires);
  const glitches: string[] = [];
  const look = () => glitches.push(...board.active('coils 1'), ...board.active('coils 3'));
  for (const pin of ['D6', 'D7']) uno.watch(pin, look);
  board.chip<Mcp23017>('x').onChange = look;
  await online();
  board.chip<Mcp23017>('x').brownOut();
  await time.until(() => board.drive('x.B7') === 'high', 500);
  uno.reset();
  await online();
  expect(['D6', 'D7', 'x.A0', 'x.B7'].map((line) => board.drive(line))).toEqual(['high', 'high', 'high', 'high']);
  expect(glitches).toEqual([]);
});

test('a board that resets with no computer puts the signal on its expander to Stop by itself', async (context) => {
  const { time, uno, board, ports, online, heads } = await unoWith(
    context,
    [MCP],
    ['{ head: 2R, red: x.A0, green: x.A1 }'],
  );
  await online();
  heads('2R', 'green/red');
  // The layout goes into a new EEPROM a byte at a time.
  await time.pass(2000);
  expect(board.active('head 2R')).toEqual(['green']);
  ports.severed = true;
  uno.reset();
  await time.until(() => board.active('head 2R').join() === 'red', 30);
});

test('StandardFirmata is not trusted with a switch machine', async (context) => {
  const { time, log, heard } = await unoWith(context, [], ['{ coils: 1, normal: D6, reverse: D7 }'], 'StandardFirmata');
  await time.until(() =>
    log.some((line) => /StandardFirmata 2\.\d cannot make coils 1 safe .*; upload .*firmware-sketches/.test(line)),
  );
  expect(heard).toEqual([]);
});

test('a board of the wrong type is refused before any pin is driven', async (context) => {
  const hex = await firmwareFor(context, 'LeverlineFirmata');
  const { time, log, plugIn } = await startBoards(
    `boards: [{ id: big, type: mega, port: ${PORT}, wires: [${PANEL}] }]`,
  );
  const { uno } = plugIn(0, hex, PORT);
  await time.until(() => log.includes('board big: COM3: it is not a Mega; correct type: in the wiring file'));
  expect(uno.drive('D8')).toBe('floating');
});

async function finish<T>(time: EmulatedTime, work: Promise<T>): Promise<T> {
  let done = false;
  const mark = () => {
    done = true;
  };
  work.then(mark, mark);
  await time.until(() => done);
  return work;
}

async function loosePorts() {
  await Promise.all([import('firmata-io'), import('johnny-five')]);
  const time = new EmulatedTime();
  return { time, ports: new EmulatedPorts(time) };
}

test('boards are found by serial number and by name on whichever ports they land, and a stranger is asked once', async (context) => {
  const hex = await firmwareFor(context, 'LeverlineFirmata');
  const rig = await startBoards(`boards:
    - { id: west, type: uno, name: West, wires: [{ lever: 1, reverse: D2 }] }
    - { id: east, type: uno, serial_number: a50285bi, wires: [{ lever: 3, reverse: D2 }] }`);
  const { time, ports, engine } = rig;
  const west = rig.plugIn(0, hex, 'COM1');
  ports.unplug('COM1');
  const bench = await loosePorts();
  bench.ports.plugIn(west.uno, 'COM9');
  await finish(bench.time, nameArduino('com9', 'west', bench.ports, bench.time));
  west.work('lever 1', 'reverse');

  const [stranger, modem] = [new Uno(hex), new Uno(hex)];
  stranger.hung = modem.hung = true;
  ports.plugIn(stranger, 'COM4');
  ports.plugIn(modem, 'COM5', { vendorId: '12d1' });
  ports.plugIn(west.uno, 'COM6');
  rig.plugIn(1, hex, 'COM7', { vendorId: '0403', serialNumber: 'A50285BIA' });
  await time.until(() => engine.state('lever', '1') === 'reverse' && engine.state('lever', '3') === 'normal');
  ports.unplug('COM7');
  ports.unplug('COM6');
  ports.plugIn(west.uno, 'COM8');
  await rig.status('west', 'online');
  expect(ports.opened.toSorted()).toEqual(['COM4', 'COM6', 'COM6', 'COM7', 'COM8', 'COM8']);
});

test('a search for an Arduino by name leaves alone the C/MRI adapter that the wiring names by its number', async () => {
  const { time, ports } = await loosePorts();
  const railroad = railroadOf(SIDING);
  const [arduino, smini] = boardsOf(
    railroad,
    `boards:
      - { id: west, type: uno, name: West, wires: [{ lever: 1, reverse: D2 }] }
      - { id: yard, type: smini, serial_number: A50285BI, wires: [{ track: WA, pin: in1 }] }`,
  );
  const silent = () => Object.assign(new Uno(''), { run() {} });
  ports.plugIn(silent(), 'COM4');
  ports.plugIn(silent(), 'COM7', { vendorId: '0403', serialNumber: 'A50285BI' });
  const [attendant, log] = [{ offline() {} }, []];
  const boards = [
    { ...arduino, device: firmataOn(ports) },
    { ...smini, device: {} },
  ];
  const driver = await connectBoards(new Map(boards.map((it) => [it, attendant])), time, (line) => log.push(line));
  await time.until(() => log.some((line) => line.includes('calls itself West')), 20_000);
  await finish(time, driver.stop());
  expect(ports.opened).toEqual(['COM4']);
});

test('`devices` opens nothing unasked, and with --probe gives the cure for a missing firmware', async (context) => {
  const { time, ports } = await loosePorts();
  const blank = new Uno('');
  blank.run = () => {};
  ports.plugIn(new Uno(await firmwareFor(context, 'LeverlineFirmata')), 'COM3', { serialNumber: '7573' });
  ports.plugIn(blank, 'COM4', { vendorId: '1a86' });
  expect(await listArduinos(false, ports, time)).toMatchObject([
    { keys: 'serial_number: 7573' },
    { keys: 'port: COM4' },
  ]);
  expect(ports.opened).toEqual([]);
  const listing = listArduinos(true, ports, time);
  await time.pass(200);
  ports.unplug('COM3');
  expect(await finish(time, listing)).toMatchObject([
    { what: 'Arduino, running LeverlineFirmata 1.0' },
    { trouble: `COM4 does not answer as Firmata; upload ${sketchFolder('LeverlineFirmata')} with the Arduino IDE` },
  ]);
});

test('a port that babbles is no Firmata, and does not bring the bridge down', async () => {
  const { time, ports } = await loosePorts();
  const babbler = new Uno('');
  babbler.run = () => babbler.onSerial(Buffer.from([0xf9, 2, 5, 0xf0, 0x6e, 99, 1, 1, 0xf7]));
  ports.plugIn(babbler, 'COM3');
  await expect(finish(time, openLine(ports, 'COM3', time))).rejects.toThrow(/COM3 closed before it answered/);
});

test('our sketch is plain Firmata to any other johnny-five program', async (context) => {
  const { time, ports } = await loosePorts();
  const uno = new Uno(await firmwareFor(context, 'LeverlineFirmata'));
  ports.plugIn(uno, 'COM3');
  const { board } = await finish(time, openLine(ports, 'COM3', time));
  const { Led, Button } = (await import('johnny-five')).default;
  const led = new Led({ board, pin: 8 } as never);
  new Button({ board, pin: 2, isPullup: true } as never).on('press', () => led.on());
  await time.pass(30);
  expect(uno.drive('D8')).toBe('low');
  uno.contact('D2', true);
  await time.until(() => uno.drive('D8') === 'high');
});

test.for(['nano:cpu=atmega328', 'mega:cpu=atmega2560', 'leonardo'])(
  'our sketch compiles for arduino:avr:%s',
  async (board, context) => {
    needs(context, ...AVR_TOOLS);
    expect(await compileSketch(sketchFolder('LeverlineFirmata'), `arduino:avr:${board}`)).toMatch(/:00000001FF/);
  },
);
