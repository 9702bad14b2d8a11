import { expect, test } from 'vitest';
import type { Chain165, Chain595, Mcp23017, Pca9685 } from '../../../support/chips.ts';
import { unoWith } from '../../../support/firmata-rig.ts';

const HEARTBEAT_BYTES = 7;
const MCP = '{ id: x, type: mcp23017, address: 0x21 }';
const HC595 = '{ id: x, type: 74hc595, count: 3, data: D2, clock: D3, latch: D4, enable: D5 }';
const HC165 = '{ id: x, type: 74hc165, count: 3, data: D2, clock: D3, load: D4 }';
const PCA = '{ id: x, type: pca9685, address: 0x40 }';

test.for([
  [MCP, 'x.GPA0', 'x.B6'],
  ['{ id: x, type: PCF8574, address: 0x38 }', 'x.P0', 'x.7'],
  ['{ id: x, type: pcf8575, address: 0x20 }', 'x.P00', 'x.P17'],
  [HC165, 'x.1A', 'x.3H'],
  ['{ id: x, type: matrix, rows: [D2, D3, D4], columns: [D5, D6, A0] }', 'x.R1C1', 'x.R3C3'],
])('a lever is read through %s, and only its changes cross the wire', async ([chip, left, right], context) => {
  const { time, board, online, controls, ports } = await unoWith(
    context,
    [chip],
    [`{ lever: 2, left: ${left}, right: ${right} }`],
  );
  await online();
  for (const position of ['left', 'right']) {
    board.work('lever 2', position);
    await time.pass(60);
  }
  expect(controls()).toEqual(['lever 2 set left', 'lever 2 set right']);
  const before = ports.traffic.fromBoards;
  await time.pass(250);
  expect(ports.traffic.fromBoards - before).toBe(HEARTBEAT_BYTES);
});

test.for([
  [MCP, 'x.A7', 'x.B0'],
  ['{ id: x, type: pcf8575, address: 0x20 }', 'x.P07', 'x.P10'],
  [PCA, 'x.0', 'x.15'],
  [HC595, 'x.1QB', 'x.3Q6'],
])('lamps are lit through %s, and again after it browns out', async ([chip, one, other], context) => {
  const wires = [`{ lamp: MT, pin: ${one}, active: low }`, `{ lamp: ST, pin: ${other}, active: low }`];
  const { time, board, online, lamp } = await unoWith(context, [chip], wires);
  await online();
  lamp('MT', 'off');
  lamp('ST', 'on');
  await time.until(() => board.lit('ST') && !board.lit('MT'), 50);
  board.chip<Mcp23017 | Chain595>('x').brownOut();
  expect([board.lit('MT'), board.lit('ST')]).not.toEqual([false, true]);
  await time.until(() => board.lit('ST') && !board.lit('MT'), 500);
});

test('F13: an MCP23017 that loses its pull-ups gets them back, and no lever acts meanwhile', async (context) => {
  const wires = ['{ lever: 1, reverse: x.A0 }', '{ button: 2-call-on, pin: x.B0 }'];
  const { time, board, online, controls, lever, log } = await unoWith(context, [MCP], wires);
  await online();
  expect(board.drive('x.A0')).toBe('pulled-up');
  board.chip<Mcp23017>('x').brownOut();
  expect(board.drive('x.A0')).toBe('floating');
  await time.until(() => lever('1') === 'unknown', 50);
  await time.until(() => lever('1') === 'normal', 500);
  expect(board.drive('x.A0')).toBe('pulled-up');
  expect(controls()).toEqual([]);
  expect(log.slice(-2)).toEqual([
    'board uno: chip x (MCP23017 at 0x21) does not answer, or lost its power; check its supply and wires',
    'board uno: chip x (MCP23017 at 0x21) is set up again',
  ]);
});

test('a lost expander rings its own annunciator until it is back, also for an engine that starts meanwhile', async (context) => {
  const wires = ['{ track: WA, pin: x.A0 }', '{ lamp: 1T, pin: x.B0 }', '{ track: MT, pin: D2 }'];
  const { time, board, online, engine, engineIs, tell } = await unoWith(context, [MCP], wires);
  const alarms = () => [engine.state('alarm', 'node-uno.x'), engine.state('alarm', 'node-uno')];
  await online();
  expect(alarms()).toEqual(['off', 'off']);
  board.chip<Mcp23017>('x').power(false);
  await time.until(() => alarms()[0] === 'ringing', 500);
  expect([...alarms(), engine.state('track', 'WA')]).toEqual(['ringing', 'off', 'unknown']);
  board.work('track MT', 'pin');
  await time.until(() => engine.state('track', 'MT') === 'occupied', 500);
  tell('status node uno.x unknown');
  expect(alarms()[0]).toBe('off');
  engineIs('online');
  await time.until(() => alarms()[0] === 'ringing', 500);
  board.chip<Mcp23017>('x').power(true);
  await time.until(() => alarms()[0] === 'off', 500);
});

test('a board that has been opened is not held in memory for good', async (context) => {
  await (await unoWith(context, [], ['{ lever: 1, reverse: D2 }'])).online();
  expect((await import('johnny-five')).default.Board.cache).toEqual([]);
});

test('an expander that is missing at start-up leaves the rest working, and an order for it is not kept', async (context) => {
  const wires = ['{ track: WA, pin: x.A0 }', '{ stall: 1, normal: x.B0, reverse: x.B1 }', '{ lever: 3, reverse: D2 }'];
  const { time, board, online, order, engine, lever } = await unoWith(context, [MCP], wires);
  board.chip<Mcp23017>('x').power(false);
  board.work('track WA', 'pin');
  await online();
  expect([lever('3'), engine.state('track', 'WA')]).toEqual(['normal', 'unknown']);
  order('1', 'reverse');
  await time.pass(50);
  board.chip<Mcp23017>('x').power(true);
  await time.until(() => engine.state('track', 'WA') === 'occupied', 500);
  await time.pass(350);
  expect([board.active('stall 1'), engine.state('switch', '1')]).toEqual([[], 'unknown']);
});

test('a 74HC165 chain that comes adrift reads unknown, not clear', async (context) => {
  const { time, board, online, engine } = await unoWith(context, [HC165], ['{ track: WA, pin: x.2C }']);
  board.work('track WA', 'pin');
  await online();
  expect(engine.state('track', 'WA')).toBe('occupied');
  board.chip<Chain165>('x').plugged = false;
  await time.until(() => engine.state('track', 'WA') === 'unknown', 50);
  board.chip<Chain165>('x').plugged = true;
  await time.until(() => engine.state('track', 'WA') === 'occupied', 500);
});

test('a servo on a PCA9685 gets no pulse until it is ordered, and then its end point', async (context) => {
  const servo = '{ servo: 1, pin: x.9, normal_us: 1200, reverse_us: 1800 }';
  const { time, board, online, order } = await unoWith(context, [PCA], [servo]);
  await online();
  const pca = board.chip<Pca9685>('x');
  expect(pca.widthUs(9)).toBe(0);
  order('1', 'normal');
  await time.pass(60);
  expect(pca.widthUs(9)).toBeCloseTo(1200, -1);
  order('1', 'reverse');
  await time.pass(170);
  expect(Math.abs(pca.widthUs(9) - 1500)).toBeLessThan(80);
  await time.pass(170);
  expect(pca.widthUs(9)).toBeCloseTo(1800, -1);
});

test("a servo on the board's own pin is pulsed at its end point every 20 ms", async (context) => {
  const { time, uno, online, order } = await unoWith(
    context,
    [],
    ['{ servo: 1, pin: D9, normal_us: 1200, reverse_us: 1800 }'],
  );
  const pulses: { atMs: number; us: number }[] = [];
  let roseAtMs: number | undefined;
  uno.watch('D9', (drive) => {
    if (roseAtMs !== undefined) pulses.push({ atMs: roseAtMs, us: (uno.nowMs - roseAtMs) * 1000 });
    roseAtMs = drive === 'high' ? uno.nowMs : undefined;
  });
  await online();
  expect(pulses).toEqual([]);
  order('1', 'reverse');
  await time.until(() => pulses.length === 6);
  for (const { us } of pulses) expect(Math.abs(us - 1800)).toBeLessThan(15);
  expect((pulses[5].atMs - pulses[0].atMs) / 5).toBeCloseTo(20, -0.4);
});

test('a two-lead LED is red and green by turns for yellow, and steady again for green', async (context) => {
  const { time, board, online, heads } = await unoWith(
    context,
    [],
    ['{ head: 2R, bicolour: two-lead, red: D7, green: D8 }'],
  );
  await online();
  const shownFor = async (word: string) => {
    heads('2R', word);
    await time.pass(20);
    const shown: string[] = [];
    await time.until(() => shown.push(board.active('head 2R').join()) === 80);
    return ['red', 'green'].map((colour) => shown.filter((each) => each === colour).length);
  };
  for (const ms of await shownFor('yellow/red')) expect(ms).toBeGreaterThan(33);
  expect(await shownFor('green/red')).toEqual([0, 80]);
});

test.for(['LeverlineFirmata', 'StandardFirmata'])(
  'a resistor-ladder lever is read by %s',
  async (firmware, context) => {
    const ladder = '{ lever: 2, left: A1=0, centre: A1=512, right: A1=1023 }';
    const { time, uno, online, lever, controls } = await unoWith(context, [], [ladder], firmware);
    uno.readings[1] = 498;
    await online();
    expect(lever('2')).toBe('centre');
    uno.readings[1] = 1015;
    await time.pass(100);
    expect(controls()).toEqual(['lever 2 set right']);
  },
);
