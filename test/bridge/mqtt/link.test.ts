import { beforeEach, describe, expect, test } from 'vitest';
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
