import { once } from 'node:events';
import { connect } from 'node:net';
import { generate } from 'mqtt-packet';
import { expect, onTestFinished, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { FloodGuard } from '../../bridge/mqtt/flood-guard.ts';
import { LIMITS } from '../../bridge/mqtt/limits.ts';
import { linkTo } from '../support/brokers.ts';
import { startRun } from '../support/cli.ts';
import { clearSignal, fieldNode, junctionFolder, settled, WEST } from '../support/junction.ts';
import { watchTopics } from '../support/topics.ts';

const FLOOD = 1_000_000;

test('a Stop and an occupancy report go by a flood that was sent before them', async () => {
  const engine = await startRun(junctionFolder());
  const field = fieldNode(linkTo(engine.mqttUrl, 'junction', WEST));
  const watcher = await watchTopics(engine.mqttUrl, 'junction');
  await settled(watcher);
  await clearSignal(watcher);

  const flooder = connect(Number(new URL(engine.mqttUrl).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void flooder.destroy());
  flooder.write(generate({ cmd: 'connect', clientId: 'flooder', keepalive: 0 }));
  await once(flooder, 'data');
  const topic = 'leverline/junction/switch/1/set';
  const packet = generate({ cmd: 'publish', topic, payload: 'reverse', qos: 0, retain: false, dup: false });
  flooder.write(Buffer.alloc(packet.length * FLOOD, packet));
  await engine.says(/sends more than 2000 messages a second, and is being slowed/);

  await watcher.publish('signal/2R/set', 'stop');
  field.report('track/1T', 'occupied');
  await watcher.sees('track/1T', 'occupied');
  await watcher.sees('signal/2R', 'stop');
  expect(watcher.all('switch/1/set').length).toBeLessThan(FLOOD / 4);
  expect(watcher.all('refusal').length).toBeLessThan(watcher.all('switch/1/set').length / 2);
});

test('a flooded engine sheds the flooded control, and never a report, a Stop or a control from elsewhere', () => {
  const guard = new FloodGuard(loadRailroad(junctionFolder()).panels, ({ id }) => id !== 'nothing');
  const admitted = (times: number, kind: string, id: string, channel: 'set' | 'report', word: string, panel?: string) =>
    Array.from({ length: times }).filter(() => guard.admits(`${kind}/${id}`, { kind, id, channel, word, panel }))
      .length;
  const many = 10 * LIMITS.messageBurst;
  expect(admitted(LIMITS.messageBurst, 'signal', '2R', 'set', 'clear')).toBe(LIMITS.messageBurst);
  expect(admitted(many, 'signal', '2R', 'set', 'clear')).toBeLessThan(many / 2);
  expect(admitted(many, 'track', 'nothing', 'report', 'clear')).toBeLessThan(many / 2);
  expect(admitted(many, 'signal', '2R', 'set', 'stop')).toBe(many);
  expect(admitted(many, 'lever', '2', 'set', 'centre', 'main')).toBe(many);
  expect(admitted(many, 'track', '1T', 'report', 'occupied')).toBe(many);
  expect(admitted(3, 'switch', '1', 'set', 'reverse')).toBe(3);
});
