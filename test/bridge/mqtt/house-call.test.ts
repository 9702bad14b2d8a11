// A link in the broker's own process must behave as one over TCP does, so each test runs on both.
import { setTimeout as pause } from 'node:timers/promises';
import { connectAsync } from 'mqtt';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Broker } from '../../../bridge/mqtt/broker.ts';
import { endpointOf } from '../../../bridge/mqtt/endpoint.ts';
import { Link } from '../../../bridge/mqtt/link.ts';
import { until } from '../../support/wait.ts';

describe.each(['in the process', 'over TCP'])('%s', (way) => {
  async function house() {
    const broker = await Broker.start();
    const url = `mqtt://127.0.0.1:${await broker.listen('127.0.0.1', 0)}`;
    onTestFinished(() => broker.stop());
    const link = async (options = {}) => {
      const endpoint = way === 'over TCP' ? endpointOf(url) : broker.endpoint('here');
      const made = new Link(endpoint, 'p', { name: 'test', ...options });
      onTestFinished(() => made.close());
      await made.ready();
      return made;
    };
    const listen = async (filters: string[], options = {}) => {
      const heard: string[] = [];
      const note = (topic: string, payload: string, retained: boolean) =>
        heard.push(`${topic} ${payload}${retained ? '*' : ''}`);
      const listener = await link();
      await listener.subscribeRaw(filters, note, options);
      return { heard, listener };
    };
    return { broker, url, link, listen };
  }

  test('messages keep their order whatever their flags, and the retain flag shows only where it is asked for', async () => {
    const { link, listen } = await house();
    const [plain, flagged, sender] = [await listen(['a']), await listen(['a'], { asPublished: true }), await link()];
    const numbers = [...Array(100).keys()];
    for (const n of numbers) sender.publishRaw('a', `${n}`, { retain: n % 3 === 0, qos: n % 5 ? 0 : 1 });
    await until(() => [plain, flagged].every(({ heard }) => heard.at(-1)?.startsWith('a 99')));
    expect(plain.heard).toEqual(numbers.map((n) => `a ${n}`));
    expect(flagged.heard).toEqual(numbers.map((n) => `a ${n}${n % 3 ? '' : '*'}`));
  });

  test('a newcomer hears what is stored, but not what was cleared, has expired or is the broker’s own', async () => {
    const { url, link, listen } = await house();
    const [sender, outsider] = [await link(), await connectAsync(url, { protocolVersion: 5 })];
    await outsider.publishAsync('a/brief', 'on', { qos: 1, retain: true, properties: { messageExpiryInterval: 1 } });
    await outsider.endAsync();
    for (const [topic, word] of [
      ['a/gone', 'on'],
      ['a/gone', ''],
      ['$a/own', 'on'],
      ['a/kept', 'old'],
      ['a/kept', 'new'],
    ])
      sender.publishRaw(topic, word, { retain: true });
    await pause(1100);
    const { heard } = await listen(['+/+']);
    await until(() => heard.length > 0);
    sender.publishRaw('$a/own', 'off');
    sender.publishRaw('a/end', 'now');
    await until(() => heard.includes('a/end now'));
    expect(heard).toEqual(['a/kept new*', 'a/end now']);
  });

  test('filters that overlap bring a message once to each', async () => {
    const { link, listen } = await house();
    const { heard } = await listen(['a/+', '+/b']);
    const sender = await link();
    for (const topic of ['a/b', 'a/end']) sender.publishRaw(topic, 'x');
    await until(() => heard.includes('a/end x'));
    expect(heard).toEqual(['a/b x', 'a/b x', 'a/end x']);
  });

  test('a link that hangs up leaves its will, loses what waited, and comes back subscribed', async () => {
    const { link, listen } = await house();
    const { heard, listener } = await listen(['status', 'late']);
    const node = await link({ name: 'node', will: { topic: 'status', payload: 'offline' } });
    const orders: string[] = [];
    await node.subscribeRaw('order', (_, word) => orders.push(word));
    listener.publishRaw('order', 'missed');
    node.redial('a test');
    expect(node.publishRaw('late', 'x')).toBe(false);
    await until(() => heard.length > 0);
    await node.ready();
    listener.publishRaw('order', 'fresh');
    await until(() => orders.length > 0);
    expect([heard, orders]).toEqual([['status offline'], ['fresh']]);
  });

  test('closing first delivers what was sent', async () => {
    const { link, listen } = await house();
    const { heard } = await listen(['#']);
    const node = await link({ name: 'node', will: { topic: 'status', payload: 'offline' } });
    node.publishRaw('last', 'word');
    await node.close();
    await until(() => heard.length === 2);
    expect(heard).toEqual(['last word', 'status offline']);
  });

  test('a broker that stops is lost, and cannot be reached again', async () => {
    const { broker, link } = await house();
    const node = await link();
    const events: string[] = [];
    node.onLose(() => events.push('lost'));
    node.onFail((cause) => events.push(cause));
    await broker.stop();
    await until(() => events.length === 2);
    expect(events).toEqual(['lost', 'nothing is listening there']);
  });
});
