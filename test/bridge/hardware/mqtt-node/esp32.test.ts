import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { pinTable } from '../../../../bridge/hardware/mqtt-node/header.ts';
import { startMosquitto } from '../../../support/brokers.ts';
import { buildForHost } from '../../../support/node-rig/build.ts';
import { wired } from '../../../support/node-rig/railroad.ts';
import { needs } from '../../../support/tools.ts';
import { watchTopics } from '../../../support/topics.ts';
import { until } from '../../../support/wait.ts';

const AWKWARD = '東1 "a"\\??) %s$x';
const quoted = JSON.stringify(AWKWARD);
const PLANT = `
id: ${quoted}
tracks:
  main: [{ section: ${quoted} }, { signal: ${quoted}, faces: east }, { section: B }]`;

test("the ESP32's side, built for this computer, keeps awkward ids as text, and its will speaks when it hangs", async (context) => {
  needs(context, 'g++', 'mosquitto');
  const wires = `[{ track: ${quoted}, pin: GPIO4 }, { head: ${quoted}, red: 16, green: io17, common: anode }]`;
  const { plant, boards, errors } = wired(`[{ id: ${quoted}, type: esp32, wires: ${wires} }]`, PLANT);
  expect(errors).toEqual([]);
  const broker = await startMosquitto();
  const program = await buildForHost(pinTable(plant, boards[0]), {
    BROKER_HOST: '127.0.0.1',
    BROKER_PORT: broker.port,
  });
  const topics = await watchTopics(broker.url, AWKWARD);
  await topics.publish('status', 'online', { retain: true });
  await topics.publish(`heads/${AWKWARD}`, 'green', { retain: true });
  const beating = setInterval(() => topics.client.publish(`leverline/${AWKWARD}/heartbeat`, 'beat'), 200);
  const node = spawn(program, { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => {
    clearInterval(beating);
    node.kill('SIGKILL');
  });
  let printed = '';
  node.stdout.on('data', (text) => {
    printed += text;
  });
  const greenLead = () => printed.match(/^17=.$/gm)?.at(-1);

  await topics.sees(`node/${AWKWARD}/status`, 'online');
  await until(() => greenLead() === '17=0');
  expect(printed).toMatch(/^16=0\n17=1\n/);
  node.stdin.write(Buffer.from([4]));
  await topics.sees(`track/${AWKWARD}/report`, 'occupied');

  // Every length around the end of the node's buffer, under the address sanitiser.
  for (let length = 60; length < 130; length++) await topics.publish(`heads/${AWKWARD}`, 'x'.repeat(length));
  await until(() => greenLead() === '17=1');

  node.kill('SIGSTOP');
  await topics.sees(`node/${AWKWARD}/status`, 'offline');
  node.kill('SIGCONT');
  await topics.sees(`node/${AWKWARD}/status`, 'online');
  await until(() => greenLead() === '17=0');
});

test('pins that a network node cannot use are refused with the reason', () => {
  const { errors } = wired(`
    - { id: a, type: uno-ethernet, wires: [{ lamp: A, pin: 13 }, { lamp: B, pin: x1.A0 }, { lever: 1, pin: A0=512 }] }
    - { id: b, type: esp32, wires: [{ bell: gong, pin: 34 }, { track: WA, pin: GPIO12 }] }`);
  const reasons = [
    'used by the Ethernet chip',
    'only its own pins',
    'no resistor ladder',
    'an input only',
    'how the chip boots',
  ];
  expect(errors).toEqual(reasons.map((reason) => expect.stringContaining(reason)));
  expect(wired('[{ id: b, type: esp32, wires: [{ track: EA, pin: 35 }] }]').warnings).toEqual([
    expect.stringContaining('no pull-up on GPIO35'),
  ]);
});
