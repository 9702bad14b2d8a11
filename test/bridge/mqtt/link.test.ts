import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { BROKERS, linkTo, startBroker } from '../../support/brokers.ts';
import { needs } from '../../support/tools.ts';
import { watchTopics } from '../../support/topics.ts';
import { until } from '../../support/wait.ts';

describe.each(BROKERS)('a link to %s', (kind) => {
  beforeEach((context) => needs(context, ...(kind === 'mosquitto' ? [kind] : [])));

  test('a switch machine hears no order that was retained, stored or live', async () => {
    const broker = await startBroker(kind);
    const outside = await watchTopics(broker.url, 'p');
    await outside.publish('switch/1/order', 'reverse', { retain: true });
    const link = linkTo(broker.url, 'p');
    const heard: string[] = [];
    await link.subscribe({ kind: 'switch', channel: 'order' }, ({ id, word }) => heard.push(`${id} ${word}`));
    await outside.publish('switch/2/order', 'reverse', { retain: true });
    await outside.publish('switch/3/order', ' Normal\n');
    await until(() => heard.length > 0);
    expect(heard).toEqual(['3 normal']);
  });

  test('a lever moved while the broker is away is not sent when it returns', async () => {
    const broker = await startBroker(kind);
    const link = linkTo(broker.url, 'p');
    const heard: string[] = [];
    await link.subscribe({ kind: 'lever', channel: 'set' }, ({ word }) => heard.push(word));
    const lever = { kind: 'lever', panel: 'desk', id: '1', channel: 'set' } as const;
    await broker.stop();
    link.publish({ ...lever, word: 'left' });
    await until(() => !link.connected);
    expect(link.publish({ ...lever, word: 'right' })).toBe(false);
    await broker.start();
    await link.ready();
    link.publish({ ...lever, word: 'centre' });
    await until(() => heard.length > 0);
    expect(heard).toEqual(['centre']);
  });

  test('an order may be kept for two seconds at most, and a report is never let expire', async () => {
    const broker = await startBroker(kind);
    const outside = await watchTopics(broker.url, 'p', { protocolVersion: 5 });
    const lives: unknown[] = [];
    outside.client.on('message', (_topic, _payload, { properties }) => lives.push(properties?.messageExpiryInterval));
    const link = linkTo(broker.url, 'p');
    await link.ready();
    link.publish({ kind: 'switch', id: '1', channel: 'order', word: 'normal' });
    link.publish({ kind: 'track', id: 'A', channel: 'report', word: 'occupied' }, { retain: false });
    await until(() => lives.length === 2);
    expect(lives).toEqual([expect.toBeOneOf([0, 1, 2]), undefined]);
  });

  test('a node that closes its link leaves its will behind', async () => {
    const broker = await startBroker(kind);
    const will = { kind: 'node', id: 'west', channel: 'status', word: 'offline' } as const;
    const link = linkTo(broker.url, 'p', { name: 'west', will });
    await link.ready();
    link.publish({ ...will, word: 'online' });
    await link.close();
    await (await watchTopics(broker.url, 'p')).sees('node/west/status', 'offline');
  });
});

test('a broker that speaks only MQTT 3.1.1 is joined all the same, with no complaint', async () => {
  const broker = await startBroker();
  const unacceptableVersion = Buffer.from([0x20, 2, 0, 1]);
  const older = createServer((near) => {
    near.on('error', () => {});
    near.once('data', (hello) => {
      if (hello.includes('MQTT\x05')) return near.end(unacceptableVersion);
      const far = connect(broker.port, '127.0.0.1').on('error', () => {});
      far.write(hello);
      near.pipe(far).pipe(near);
    });
  });
  await once(older.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void older.close());
  const said: string[] = [];
  const { port } = older.address() as AddressInfo;
  const link = linkTo(`mqtt://127.0.0.1:${port}`, 'p', { name: 'west', log: (line) => said.push(line) });
  const heard: string[] = [];
  await link.subscribe({ kind: 'track', channel: 'report' }, ({ word }) => heard.push(word));
  link.publish({ kind: 'track', id: 'A', channel: 'report', word: 'clear' });
  await until(() => heard.length > 0);
  expect([link.speaksVersion5, heard, said]).toEqual([false, ['clear'], []]);
});
