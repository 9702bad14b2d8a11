import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { pinTable } from '../../../../bridge/hardware/mqtt-node/header.ts';
import { BROKERS, scratchFolder, startBroker, startMosquitto } from '../../../support/brokers.ts';
import { buildForAvr } from '../../../support/node-rig/build.ts';
import { EthernetUno } from '../../../support/node-rig/ethernet-uno.ts';
import { wired } from '../../../support/node-rig/railroad.ts';
import { needs } from '../../../support/tools.ts';
import { watchTopics } from '../../../support/topics.ts';

const TOWER = `[
  { lever: 2, left: D2, right: D3 }, { button: code, pin: D4 }, { track: WA, pin: D5 }, { key: west, pin: A4 },
  { lamp: A, pin: D6, active: low }, { head: 2R, red: D7, green: D8, bicolour: two-lead }, { head: 2R, arm: 2, red: D9, yellow: A0 },
  { coils: 1, normal: A1, reverse: A2, active: low, pulse: 60 ms, recharge: 100 ms }, { stall: 3, pin: A3 }]`;
const YARD = `[
  { coils: 1, normal: D2, reverse: D3, pulse: 60 ms, recharge: 100 ms }, { coils: 3, normal: D4, reverse: D5, pulse: 60 ms },
  { servo: 5, pin: D6, normal_us: 1000, reverse_us: 2000, sweep: 200 ms }, { stall: 7, normal: D7, reverse: D8 }, { switch: 7, hand: D9 }]`;
const YARD_PLANT = `
id: siding
timing: { switch_throw: 300 ms }
tracks:
  main: [{ section: A }, { section: 1T, switch: 1 }, { section: 3T, switch: 3 }, { section: 5T, switch: 5 }, { section: 7T, switch: 7 }, { section: B }]
  a: [{ switch: 1 }, { section: S1 }, { switch: 3 }]
  b: [{ switch: 5 }, { section: S2 }, { switch: 7 }]`;

// An emulator on a busy machine is slower than the broker's clock.
const SETTINGS = { KEEP_ALIVE_S: 600, BROKER_USER: 'west', BROKER_PASSWORD: 'a long "password" '.repeat(8) };
const HEAD = ['D7', 'D8'];
const [RED, GREEN] = ['10', '01'];

function tableOf(wires, type, plantText) {
  const { plant, boards, errors } = wired(`[{ id: west, type: ${type}, wires: ${wires} }]`, plantText);
  expect(errors).toEqual([]);
  return pinTable(plant, boards[0]);
}

const builds = new Map();

beforeEach((context) => needs(context, 'arduino-builder', 'avr-objcopy'));

/** The test plays the engine: `online`, and a heartbeat for as long as `engine.beats`. */
async function rig({ wires = TOWER, plantText, broker, login } = {}) {
  if (!builds.has(wires)) builds.set(wires, buildForAvr(tableOf(wires, 'uno-ethernet', plantText), SETTINGS));
  const server = broker ?? (await startBroker());
  const topics = await watchTopics(server.url, 'siding', login);
  const uno = new EthernetUno(await builds.get(wires), server.port);
  const engine = { beats: true };
  const beat = () => topics.client.connected && topics.client.publish('leverline/siding/heartbeat', 'beat');
  uno.pulse = () => engine.beats && beat();
  const state = (path, word) => topics.publish(path, word, { retain: true });
  const hears = (path, word) => uno.until(() => topics.latest.get(path) === word);
  const shows = (pins, levels) => uno.until(() => uno.levels(...pins) === levels);
  const commands = () =>
    topics.heard.filter(({ path }) => path.endsWith('/set')).map(({ path, payload }) => `${path} ${payload}`);
  await state('status', 'online');
  return { uno, topics, broker: server, engine, state, hears, shows, commands };
}

async function atGreen(options) {
  const parts = await rig(options);
  await parts.state('heads/2R', 'green/red');
  await parts.shows(HEAD, GREEN);
  await parts.hears('node/west/status', 'online');
  return parts;
}

const edgesOf = (uno, pin) => uno.edges.filter((edge) => edge.pin === pin);

const pulsesOf = (uno, pin, active = 1) =>
  edgesOf(uno, pin).flatMap(({ level, atMs }, n, edges) =>
    level === active && edges[n + 1] ? [{ atMs, lengthMs: edges[n + 1].atMs - atMs }] : [],
  );

test.for(BROKERS)(
  'on %s a node boots safe, reports in full, says online, and obeys no retained order',
  async (kind, context) => {
    if (kind === 'mosquitto') needs(context, kind);
    const { uno, topics, state, hears, commands } = await rig({ broker: await startBroker(kind) });
    await state('switch/1/order', 'reverse');
    await state('switch/3/order', 'reverse');
    for (const pin of ['D2', 'D4', 'D5', 'A4']) uno.contact(pin, true);
    await hears('node/west/status', 'online');
    const said = topics.heard
      .filter(({ path }) => /report$|^node/.test(path))
      .map(({ path, payload }) => `${path} ${payload}`);
    expect(said).toEqual([
      'panel/desk/lever/2/report left',
      'track/WA/report occupied',
      'key/west/report unknown',
      'switch/1/report unknown',
      'switch/3/report unknown',
      'node/west/status online',
    ]);
    await uno.run(200);
    expect(uno.edges.map(({ pin, level }) => `${pin}=${level}`).join(' ')).toBe('D6=1 D7=1 D8=0 D9=1 A0=0 A1=1 A2=1');
    expect(commands()).toEqual([]);
    uno.cable.drop();
    await topics.sees('node/west/status', 'offline');
  },
);

test('a lever swung through centre is one command, a bouncing 50 ms push is one push, and a flicker is a train', async () => {
  const { uno, topics, hears, commands } = await atGreen();
  uno.contact('D2', true);
  await hears('panel/desk/lever/2/report', 'left');
  uno.contact('D2', false);
  await uno.run(100);
  uno.contact('D3', true);
  await hears('panel/desk/lever/2/report', 'right');
  for (const [closed, ms] of [
    [true, 5],
    [false, 5],
    [true, 40],
    [false, 5],
    [true, 5],
    [false, 100],
  ]) {
    uno.contact('D4', closed);
    await uno.run(ms);
  }
  uno.contact('D5', true);
  await uno.run(6);
  uno.contact('D5', false);
  await uno.until(() => topics.all('track/WA/report').join() === 'clear,occupied,clear');
  expect(commands()).toEqual([
    'panel/desk/lever/2/set left',
    'panel/desk/lever/2/set right',
    'panel/desk/button/code/set push',
  ]);
});

test('a code button pushed as a lever comes to centre is sent after that lever', async () => {
  const { uno, hears, commands } = await atGreen();
  uno.contact('D2', true);
  await hears('panel/desk/lever/2/report', 'left');
  uno.contact('D2', false);
  await uno.run(20);
  uno.contact('D4', true);
  await uno.run(50);
  uno.contact('D4', false);
  await hears('panel/desk/button/code/set', 'push');
  expect(commands().slice(1)).toEqual(['panel/desk/lever/2/set centre', 'panel/desk/button/code/set push']);
});

test('a lever that a browser has moved is reported where it really stands', async () => {
  const { uno, topics, state, commands } = await atGreen();
  await state('panel/desk/lever/2', 'centre');
  await state('panel/desk/lever/2', 'left');
  await uno.until(() => topics.all('panel/desk/lever/2/report').length > 1);
  await uno.run(100);
  expect([topics.all('panel/desk/lever/2/report'), commands()]).toEqual([['centre', 'centre'], []]);
});

test('each head shows its own colour, a lamp flashes, and a word that makes no sense is Stop', async () => {
  const { uno, state, shows } = await atGreen();
  const mast = [...HEAD, 'D9', 'A0'];
  await state('heads/2R', ' RED/Yellow\n');
  await shows(mast, '1001');
  await state('heads/2R', 'dark');
  await shows(mast, '0000');
  for (const nonsense of ['greenish/purple', '', 'green'.padEnd(5000, '/yellow'), 'green\0/yellow\0', 'red']) {
    await state('heads/2R', 'green/yellow');
    await shows(mast, '0101');
    await state('heads/2R', nonsense);
    await shows(mast, '1010');
  }
  await state('heads/2R', 'yellow/flashing-yellow');
  await state('panel/desk/lamp/A', 'flash');
  await uno.until(() => pulsesOf(uno, 'D6').length > 2);
  expect(pulsesOf(uno, 'D6')[1].lengthMs).toBeCloseTo(500, -1);
  expect(pulsesOf(uno, 'A0', 0).at(-1).lengthMs).toBeCloseTo(500, -1);
  expect(pulsesOf(uno, 'D8').at(-1).lengthMs).toBeCloseTo(4, 0);
  expect(uno.printed).toBe('Online\r\n');
});

test('the signal drops when the engine says offline or its heartbeat stops, and no order is obeyed meanwhile', async () => {
  const { uno, topics, engine, state, shows } = await atGreen();
  await state('status', 'offline');
  await uno.until(() => uno.levels(...HEAD) === RED, 2000);
  await state('status', 'online');
  await shows(HEAD, GREEN);
  await uno.until(() => topics.all('node/west/status').length === 2);
  engine.beats = false;
  await uno.until(() => uno.levels(...HEAD) === RED, 3500);
  await topics.publish('switch/3/order', 'reverse');
  await uno.run(200);
  expect(uno.levels('A3')).toBe('-');
});

test('a green and an online that a crashed broker kept clear no signal', async () => {
  const { uno, engine, state, hears } = await rig();
  engine.beats = false;
  await state('heads/2R', 'green/red');
  await state('heartbeat', 'beat');
  await hears('node/west/status', 'online');
  await uno.run(300);
  expect(pulsesOf(uno, 'D8')).toEqual([]);
  expect(uno.levels(...HEAD)).toBe(RED);
});

test('with the network call stuck, a coil still goes off and the signal still drops; nothing done meanwhile acts later', async () => {
  const { uno, topics, hears, shows, commands } = await atGreen();
  await topics.publish('switch/1/order', 'reverse');
  await shows(['A2'], '0');
  uno.cable.state = 'jammed';
  uno.contact('D5', true);
  await uno.run(50);
  await topics.publish('switch/3/order', 'reverse');
  uno.contact('D2', true);
  uno.contact('D4', true);
  await uno.until(() => uno.levels(...HEAD) === RED, 3100);
  await uno.run(200);
  expect(pulsesOf(uno, 'A2', 0).map(({ lengthMs }) => lengthMs)).toEqual([expect.closeTo(61, -1)]);
  uno.cable.state = 'good';
  await hears('node/west/status', 'offline');
  await hears('node/west/status', 'online');
  await shows(HEAD, GREEN);
  expect([topics.latest.get('panel/desk/lever/2/report'), commands(), uno.levels('A3')]).toEqual(['left', [], '-']);
});

test.for(BROKERS)(
  'when %s stops the signal drops, and when it is back the node reports what changed',
  async (kind, context) => {
    if (kind === 'mosquitto') needs(context, kind);
    const { uno, broker, state, hears, shows, commands, topics } = await atGreen({ broker: await startBroker(kind) });
    await broker.stop();
    await uno.until(() => uno.levels(...HEAD) === RED, 500);
    uno.contact('D3', true);
    uno.contact('D5', true);
    await uno.until(() => uno.printed.includes('No broker answers'));
    await broker.start();
    await state('status', 'online');
    await hears('node/west/status', 'online');
    expect([topics.latest.get('panel/desk/lever/2/report'), topics.latest.get('track/WA/report')]).toEqual([
      'right',
      'occupied',
    ]);
    await state('panel/desk/lamp/A', 'on');
    await shows(['D6', ...HEAD], `0${RED}`);
    expect(commands()).toEqual([]);
  },
);

test('after a reset a stall motor on one wire is driven as it was, and no other way', async () => {
  const { uno, topics, shows } = await atGreen();
  await topics.publish('switch/3/order', 'reverse');
  await shows(['A3'], '1');
  await uno.run(20);
  uno.reset();
  await uno.run(50);
  expect(edgesOf(uno, 'A3').map(({ level }) => level)).toEqual([1]);
});

test('coils are pulsed one at a time, a servo sweeps and rests, and a switch with no contacts is thrown after its time', async () => {
  const { uno, topics, hears } = await rig({ wires: YARD, plantText: YARD_PLANT });
  await hears('node/west/status', 'online');
  await topics.publish('switch/5/order', 'normal');
  await hears('switch/5/report', 'normal');
  for (const id of [1, 3, 5, 7]) await topics.publish(`switch/${id}/order`, 'reverse');
  for (const id of [1, 3, 5, 7]) await hears(`switch/${id}/report`, 'reverse');
  expect(topics.all('switch/3/report')).toEqual(['unknown', 'moving', 'reverse']);
  const [[first], [second]] = [pulsesOf(uno, 'D3'), pulsesOf(uno, 'D5')];
  expect(second.atMs - first.atMs - first.lengthMs).toBeGreaterThan(95);
  await uno.run(400);
  const sweep = pulsesOf(uno, 'D6');
  expect([sweep[0].lengthMs, sweep.at(-1).lengthMs]).toEqual([expect.closeTo(1, 1), expect.closeTo(2, 1)]);
  expect(sweep.filter(({ lengthMs }) => lengthMs > 1.05 && lengthMs < 1.95).length).toBeGreaterThan(6);
  expect(sweep.at(-1).atMs - sweep.at(-2).atMs).toBeCloseTo(20.5, 0);
  expect(uno.nowMs - sweep.at(-1).atMs).toBeGreaterThan(100);
  expect(uno.levels('D2', 'D3', 'D4', 'D5', 'D7', 'D8')).toBe('000001');

  uno.contact('D9', true);
  await hears('switch/7/report', 'hand');
  await topics.publish('switch/7/order', 'normal');
  await uno.run(100);
  uno.contact('D9', false);
  await hears('switch/7/report', 'unknown');
  expect(uno.levels('D7', 'D8')).toBe('00');
});

test.for([
  ['right', SETTINGS.BROKER_PASSWORD, 'Online'],
  ['wrong', 'another', 'check BROKER_USER and BROKER_PASSWORD'],
])('with the %s password the serial monitor says so', async ([, password, words], context) => {
  needs(context, 'mosquitto', 'mosquitto_passwd');
  const file = join(scratchFolder(), 'passwords');
  execFileSync('mosquitto_passwd', ['-c', '-b', file, 'west', password]);
  const broker = await startMosquitto([`password_file ${file}`]);
  const { uno } = await rig({ broker, login: { username: 'west', password } });
  await uno.until(() => uno.printed.endsWith('\n'));
  expect(uno.printed).toContain(words);
});

test('the sketch builds for a Mega, even with nothing wired, but not with the table of another board', async () => {
  const table = tableOf('[]', 'mega-ethernet');
  expect((await buildForAvr(table, {}, 'arduino:avr:mega:cpu=atmega2560')).length).toBeGreaterThan(4000);
  await expect(buildForAvr(table)).rejects.toThrow('This pin table is for type: mega-ethernet');
});
