import { once } from 'node:events';
import { connect as connectTcp } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { connectAsync } from 'mqtt';
import { generate } from 'mqtt-packet';
import { expect, onTestFinished, test } from 'vitest';
import { Broker } from '../../../bridge/mqtt/broker.ts';
import { LIMITS } from '../../../bridge/mqtt/limits.ts';
import { Link } from '../../../bridge/mqtt/link.ts';
import { RetainedStore } from '../../../bridge/mqtt/retained-store.ts';
import { watchTopics } from '../../support/topics.ts';
import { until } from '../../support/wait.ts';

async function embedded() {
  const said: string[] = [];
  const broker = await Broker.start({ log: (line) => said.push(line) });
  const port = await broker.listen('127.0.0.1', 0);
  const engine = new Link(broker.endpoint('here'), 'p', { name: 'engine' });
  onTestFinished(() => engine.close().then(() => broker.stop()));
  await engine.ready();
  const bare = async () => {
    const socket = connectTcp(port, '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    socket.write(generate({ cmd: 'connect', clientId: '', keepalive: 0 }));
    await once(socket, 'data');
    return socket;
  };
  return { broker, engine, said, bare, port, url: `mqtt://127.0.0.1:${port}` };
}

const publish = (topic: string, payload: string | Buffer, qos: 0 | 1 | 2 = 0, retain = false, messageId = 1) =>
  generate({ cmd: 'publish', topic: `leverline/p/${topic}`, payload, qos, retain, dup: false, messageId });

test('reports sent in one breath all arrive, in order, whatever their QoS and retain flags', async () => {
  const { bare, url } = await embedded();
  const watcher = await watchTopics(url, 'p');
  const numbers = Array.from({ length: 200 }, (_, index) => index);
  const packets = numbers.map((n) =>
    publish('track/A/report', `${n}`, [0, 0, 1, 2, 2, 0, 2][n % 7], n % 3 === 0, n + 1),
  );
  (await bare()).write(Buffer.concat(packets));
  await watcher.sees('track/A/report', '199');
  expect(watcher.all('track/A/report')).toEqual(numbers.map(String));
});

test.each([0, 1, 2])('a will comes after all that its client sent at QoS %i, even with its greeting', async (qos) => {
  const { engine, port } = await embedded();
  const heard: string[] = [];
  await engine.subscribeRaw('leverline/p/node/+/status', (_, word) => heard.push(word));
  for (const waits of [true, false]) {
    for (let count = 1; count <= 13; count++) {
      const socket = connectTcp(port, '127.0.0.1').on('error', () => {});
      const will = { topic: 'leverline/p/node/a/status', payload: 'offline', qos: count % 3, retain: true };
      const words = Array.from({ length: count }, (_, at) => `${at}`);
      socket.resume().write(generate({ cmd: 'connect', clientId: '', keepalive: 0, will }));
      if (waits) await once(socket, 'data');
      socket.end(Buffer.concat(words.map((word, at) => publish('node/a/status', word, qos, true, at + 1))));
      await until(() => heard.includes('offline'));
      expect(heard.splice(0)).toEqual([...words, 'offline']);
    }
  }
});

test('a burst arrives whole though its client closes at once', async () => {
  const { engine, bare } = await embedded();
  let heard = 0;
  await engine.subscribeRaw('leverline/p/track/A/report', () => heard++);
  const packet = publish('track/A/report', 'clear', 1);
  const socket = await bare();
  socket.end(Buffer.alloc(packet.length * 6000, packet));
  await until(() => heard >= 6000);
  expect(heard).toBe(6000);
});

test('a panel that joins while lamps are changing never sees an old word after a new one', async () => {
  const { engine, url } = await embedded();
  const lamps = Array.from({ length: 60 }, (_, id) => `leverline/p/lamp/${id}`);
  let round = 0;
  const paint = () => {
    round++;
    for (const lamp of lamps) engine.publishRaw(lamp, `${round}`, { retain: true });
  };
  paint();
  const painting = setInterval(paint, 1);
  onTestFinished(() => clearInterval(painting));
  const watcher = await watchTopics(url, 'p');
  await until(() => watcher.heard.filter(({ retained }) => retained).length === lamps.length);
  for (const id of lamps.keys()) {
    const rounds = watcher.all(`lamp/${id}`).map(Number);
    expect(rounds).toEqual(rounds.toSorted((a, b) => a - b));
  }
});

test.each([4, 5] as const)(
  'F10: a node that asks for a kept session (version %i) gets no order late',
  async (version) => {
    const { engine, url } = await embedded();
    const session = {
      clientId: 'west',
      clean: false,
      protocolVersion: version,
      properties: { sessionExpiryInterval: 600 },
    };
    await (await watchTopics(url, 'p', session)).client.endAsync();
    const other = await watchTopics(url, 'p');
    engine.publishRaw('leverline/p/switch/1/order', 'reverse');
    await other.sees('switch/1/order', 'reverse');
    const returned = await watchTopics(url, 'p', session);
    engine.publishRaw('leverline/p/switch/2/order', 'normal');
    await returned.sees('switch/2/order', 'normal');
    expect(returned.all('switch/1/order')).toEqual([]);
  },
);

test('a dashboard that stops reading holds nobody up, and is hung up on', async () => {
  const { engine, bare, url, said } = await embedded();
  const stalled = await bare();
  stalled.write(generate({ cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: '#', qos: 1 }] }));
  await once(stalled, 'data');
  stalled.pause();
  const watcher = await watchTopics(url, 'p');
  for (let round = 0; round < 200 && said.length === 0; round++) {
    for (let count = 0; count < 150; count++) engine.publishRaw('elsewhere', 'x'.repeat(4000));
    engine.publishRaw('leverline/p/track/A', `${round}`);
    await watcher.sees('track/A', `${round}`);
  }
  expect(said).toEqual(['a client at 127.0.0.1 has stopped reading, and was disconnected']);
});

test('a packet over the limit ends its own connection at its header, and no other', async () => {
  const { bare, url, said } = await embedded();
  const watcher = await watchTopics(url, 'p');
  const socket = await bare();
  socket.write(Buffer.from([0x30, 0xff, 0xff, 0xff, 0x7f]));
  await until(() => socket.destroyed);
  expect(said[0]).toContain('sent a packet over the limit of 1 MB');
  await watcher.publish('track/A/report', 'clear');
  await watcher.sees('track/A/report', 'clear');
});

test('noise on the port leaves the broker serving', async () => {
  const { bare, url } = await embedded();
  for (const noise of fc.sample(fc.uint8Array({ minLength: 1, maxLength: 60 }), { seed: 8, numRuns: 150 })) {
    (await bare()).end(noise);
  }
  const watcher = await watchTopics(url, 'p');
  await watcher.publish('track/A/report', 'clear');
  expect(await watcher.sees('track/A/report', 'clear')).toBe(true);
});

test('a client that only acknowledges is kept alive by that', async () => {
  const { engine, port } = await embedded();
  const socket = connectTcp(port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  socket.write(generate({ cmd: 'connect', clientId: 'quiet', keepalive: 1 }));
  await once(socket, 'data');
  socket.write(generate({ cmd: 'subscribe', messageId: 1, subscriptions: [{ topic: 'ping', qos: 1 }] }));
  await once(socket, 'data');
  for (const endMs = performance.now() + 2500; performance.now() < endMs && !socket.destroyed; await pause(20)) {
    engine.publishRaw('ping', 'x');
    socket.write(generate({ cmd: 'puback', messageId: 1 }));
  }
  expect(socket.destroyed).toBe(false);
  await until(() => socket.destroyed, 'silence to end it');
});

test('many subscriptions in one breath each get their stored messages', async () => {
  const { engine, url } = await embedded();
  const topics = Array.from({ length: 150 }, (_, id) => `stored/${id}/state`);
  for (const topic of [...topics, '$stored/0/state']) engine.publishRaw(topic, 'on', { retain: true });
  const client = await connectAsync(url);
  onTestFinished(() => client.endAsync(true));
  const heard: string[] = [];
  client.on('message', (topic, _, { retain }) => retain && heard.push(topic));
  await Promise.all(
    topics.map((_, id) => client.subscribeAsync([`stored/${id}/state`, `+/${id}/+`, `stored/${id}/#`][id % 3])),
  );
  await until(() => heard.length >= topics.length);
  expect(heard.toSorted()).toEqual(topics.toSorted());
});

test('a full store takes no new topic, but still takes a new word for a track that it knows', () => {
  const store = new RetainedStore();
  for (let count = 0; count < LIMITS.retainedTopics; count++)
    store.set({ topic: `track/${count}/report`, payload: 'clear' });
  expect(store.hasRoomFor('junk', 'x')).toBe(false);
  expect(store.hasRoomFor('track/7/report', 'occupied')).toBe(true);
  store.set({ topic: 'track/7/report', payload: '' });
  expect(store.hasRoomFor('junk', 'x')).toBe(true);
});
