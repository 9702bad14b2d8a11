// The main job with nothing faked but the chip: firmware in avr8js behind a pty, johnny-five, the broker, the engine.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { Uno } from '../support/avr.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { behindPty } from '../support/pty.ts';
import { AVR_TOOLS, leverlineFirmata, standardFirmata } from '../support/sketch.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const PINS = { lever6: 'A1', lever2Left: 'D4', white2: 'D7', transit6: 'D9', handsOff6: 'D11', track6: 'D13' };
const SECTIONS = ['NP', 'WB', '5T', 'WA', 'EA', '6T', 'EB', 'SP'];

const FIRMWARES = [
  { name: 'LeverlineFirmata', tools: AVR_TOOLS, build: leverlineFirmata },
  { name: 'StandardFirmata', tools: ['npm', 'tar'], build: standardFirmata },
];

function reporter(mqttUrl: string) {
  const { hostname, port } = new URL(mqttUrl);
  return (path: string, word: string) =>
    promisify(execFile)('mosquitto_pub', [
      '-h',
      hostname,
      '-p',
      port,
      '-q',
      '1',
      '-t',
      `leverline/botsford/${path}/report`,
      '-m',
      word,
    ]);
}

describe.for(FIRMWARES)('Botsford on an Uno that runs $name', ({ name, tools, build }) => {
  test('lever 6 throws its switch, lever 2 clears its signal, and a train drops it', async (context) => {
    needs(context, 'socat', 'mosquitto_pub', ...tools);
    const uno = new Uno(await build());
    const usb = await behindPty(uno);
    const run = await startRun('botsford', ['--board', usb.path]);
    const topics = await watchTopics(run.mqttUrl, 'botsford');
    const report = reporter(run.mqttUrl);
    const lit = (pin: string) => uno.drive(pin) === 'high';

    for (const section of SECTIONS) await report(`track/${section}`, 'clear');
    for (const points of ['5', '6']) await report(`switch/${points}`, 'normal');
    await run.says(new RegExp(`board panel is online .*${name}`));
    await topics.sees('node/panel/status', 'online');
    for (const section of SECTIONS) await topics.sees(`track/${section}`, 'clear');
    await until(() => !Object.values(PINS).some(lit), 'a dark panel');

    uno.contact(PINS.lever6, true);
    await topics.sees('switch/6/order', 'reverse');
    await until(() => lit(PINS.transit6));
    await report('switch/6', 'moving');
    await topics.sees('switch/6', 'moving');
    expect(lit(PINS.transit6)).toBe(true);
    await report('switch/6', 'reverse');
    await until(() => !lit(PINS.transit6));

    uno.contact(PINS.lever2Left, true);
    await until(() => lit(PINS.white2) && lit(PINS.handsOff6));
    await topics.sees('signal/2L', /^(?!stop)\w/);

    await report('track/6T', 'occupied');
    await until(() => !lit(PINS.white2) && lit(PINS.track6));
    await topics.sees('signal/2L', 'stop');
    expect(lit(PINS.handsOff6)).toBe(true);

    // F11: the plug is pulled, and a lever is moved meanwhile.
    await usb.unplug();
    await topics.sees('alarm/node-panel', 'ringing');
    await topics.sees('panel/main/lever/5', 'unknown');
    uno.contact('A0', true);
    await usb.plugIn();
    await topics.sees('panel/main/lever/5', 'reverse');
    await until(() => lit(PINS.track6) && lit(PINS.handsOff6), 'the lamps to be repainted');
    expect(topics.all('panel/main/lever/5/set')).toEqual([]);
    expect(topics.all('switch/5/order')).toEqual([]);

    expect(await run.stop()).toBe(0);
    await until(() => !lit(PINS.track6), 'the lamps to go out with the engine');
  });
});

test('`bridge` works the panel from another process, and its lamps go out when the engine is killed', async (context) => {
  needs(context, 'socat', ...AVR_TOOLS);
  const uno = new Uno(await leverlineFirmata());
  const usb = await behindPty(uno);
  const run = await startRun('botsford', ['--no-hardware']);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  spawnCli(['bridge', 'botsford', '--broker', run.mqttUrl, '--board', `panel=${usb.path}`]);

  await topics.publish('track/6T/report', 'occupied');
  await topics.sees('node/panel/status', 'online');
  await until(() => uno.drive(PINS.track6) === 'high');
  uno.contact('A3', true);
  await topics.sees('call/botsford', 'on');

  await run.stop('SIGKILL');
  await until(() => uno.drive(PINS.track6) === 'low');
});

test("the manual's first lever works against simulated track", async (context) => {
  needs(context, 'socat', ...AVR_TOOLS);
  const uno = new Uno(await leverlineFirmata());
  const usb = await behindPty(uno);
  const run = await startRun('botsford', ['--simulate', '--no-trains', '--speed', '4', '--board', usb.path]);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  await topics.sees('node/panel/status', 'online');
  await topics.sees('locking/6', 'free');
  await until(() => uno.drive(PINS.transit6) === 'low');
  const transit: string[] = [];
  uno.watch(PINS.transit6, (drive) => transit.push(drive));
  uno.contact(PINS.lever6, true);
  await topics.sees('switch/6', 'reverse');
  await until(() => transit.length > 1);
  expect(transit).toEqual(['high', 'low']);
});

test('an absent board gets one plain line, and the engine runs on without it', async () => {
  const run = await startRun('botsford', ['--simulate', '--no-trains', '--board', '/no/such/port']);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  await run.says(/board panel: nothing is plugged in at \/no\/such\/port; `leverline devices` lists the ports/);
  await topics.sees('locking/6', 'free');
  await topics.publish('switch/6/set', 'reverse');
  await topics.sees('switch/6', 'moving');
  expect(run.output().match(/board panel/g)).toHaveLength(1);
});

test('the shipped wiring opens no port until one is named, and its board is not missed', async () => {
  const run = await startRun('botsford', ['--simulate', '--no-trains', '--speed', '4']);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  await run.says(/board panel: not in use; to use it, add --board panel=PORT/);
  // Two strokes outlast the time in which a node must speak.
  for (const position of ['reverse', 'normal']) {
    await topics.sees('locking/6', 'free');
    await topics.publish('switch/6/set', position);
    await topics.sees('switch/6', position);
  }
  expect(topics.all('alarm/node-panel')).toEqual(['off']);
});
