import { once } from 'node:events';
import { connect } from 'node:net';
import { generate } from 'mqtt-packet';
import { expect, onTestFinished, test } from 'vitest';
import { linkTo, startMosquitto } from '../support/brokers.ts';
import { startRun } from '../support/cli.ts';
import { clearSignal, fieldNode, junctionFolder, settled, WEST } from '../support/junction.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';

const FLOOD = 1_000_000;

const packetFor = (path: string, payload: string) =>
  generate({ cmd: 'publish', topic: `leverline/junction/${path}`, payload, qos: 0, retain: false, dup: false });

async function flood(url: string, packets: Buffer) {
  const flooder = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void flooder.destroy());
  flooder.write(generate({ cmd: 'connect', clientId: 'flooder', keepalive: 0 }));
  await once(flooder, 'data');
  flooder.write(packets);
}

test('a Stop and an occupancy report go by a flood that was sent before them', async () => {
  const engine = await startRun(junctionFolder());
  const field = fieldNode(linkTo(engine.mqttUrl, 'junction', WEST));
  const watcher = await watchTopics(engine.mqttUrl, 'junction');
  await settled(watcher);
  await clearSignal(watcher);

  const packet = packetFor('switch/1/set', 'reverse');
  await flood(engine.mqttUrl, Buffer.alloc(packet.length * FLOOD, packet));
  await engine.says(/sends more than 2000 messages a second, and is being slowed/);

  await watcher.publish('signal/2R/set', 'stop');
  field.report('track/1T', 'occupied');
  await watcher.sees('track/1T', 'occupied');
  await watcher.sees('signal/2R', 'stop');
  expect(watcher.all('switch/1/set').length).toBeLessThan(FLOOD / 4);
  expect(watcher.all('refusal').length).toBeLessThan(watcher.all('switch/1/set').length / 2);
});

test('on Mosquitto a chattering detector costs the engine few steps, and its last word stands', async (context) => {
  needs(context, 'mosquitto');
  const broker = await startMosquitto(['allow_anonymous true', 'max_queued_messages 50000']);
  await startRun(junctionFolder(), ['--broker', broker.url]);
  const watcher = await watchTopics(broker.url, 'junction');
  const chatter = Buffer.concat([packetFor('track/1T/report', 'occupied'), packetFor('track/1T/report', 'unknown')]);
  const last = [packetFor('track/1T/report', 'occupied'), packetFor('switch/1/report', 'hand')];
  await flood(broker.url, Buffer.concat([Buffer.alloc(chatter.length * 10_000, chatter), ...last]));
  await watcher.sees('switch/1', 'hand');
  expect(watcher.all('track/1T').at(-1)).toBe('occupied');
  expect(watcher.all('track/1T').length).toBeLessThan(10_000);
});
