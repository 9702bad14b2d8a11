// An outside MQTT client that watches one plant's topics, as a dashboard would, and publishes to them.
import { connect, type IClientOptions, type IClientPublishOptions } from 'mqtt';
import { onTestFinished } from 'vitest';
import { until } from './wait.ts';

export type Watcher = Awaited<ReturnType<typeof watchTopics>>;

/** Paths are below `leverline/<plant id>/`. It reconnects by itself, and closes when the test ends. */
export async function watchTopics(url: string, plantId: string, options: IClientOptions = {}) {
  const root = `leverline/${plantId}/`;
  const client = connect(url, { reconnectPeriod: 100, resubscribe: false, ...options });
  const heard: { path: string; payload: string; retained: boolean }[] = [];
  const latest = new Map<string, string>();
  let subscribed = false;
  onTestFinished(() => void client.end(true));
  client.on('error', () => {});
  client.on('close', () => {
    subscribed = false;
    latest.clear();
  });
  client.on('connect', () => {
    Reflect.get(client.stream, 'setNoDelay')?.call(client.stream, true);
    client.subscribe(`${root}#`, { qos: 1 }, (error) => {
      subscribed = !error;
    });
  });
  client.on('message', (topic, payload, { retain }) => {
    const path = topic.startsWith(root) ? topic.slice(root.length) : topic;
    heard.push({ path, payload: String(payload), retained: retain });
    latest.set(path, String(payload));
  });
  await until(() => subscribed, `a connection to ${url}`);
  return {
    client,
    heard,
    /** The last payload of each path since the connection was made. */
    latest,
    /** Every payload heard on a path, in order. */
    all: (path: string) => heard.filter((message) => message.path === path).map(({ payload }) => payload),
    async publish(path: string, payload: string | Buffer, publishOptions: IClientPublishOptions = {}) {
      await until(() => subscribed, `a connection to ${url}`);
      await client.publishAsync(root + path, payload, { qos: 1, ...publishOptions });
    },
    /** Waits until the path's last payload is this one. */
    sees: (path: string, payload: string | RegExp) =>
      until(
        () => (typeof payload === 'string' ? latest.get(path) === payload : payload.test(latest.get(path) ?? '')),
        () => `${path} to be ${payload}; it is ${latest.get(path)}`,
      ),
  };
}
