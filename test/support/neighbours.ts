// A quick siding beside other programs, and an outside client that plays those programs on their own topics.
import { connectAsync, type IClientOptions } from 'mqtt';
import { onTestFinished } from 'vitest';
import { SIDING } from './plants.ts';
import { until } from './wait.ts';

export const QUICK_SIDING = SIDING.replace(
  'switch_throw: 9 s, clear_delay: 2 s',
  'switch_throw: 1 s, clear_delay: 0 s',
);
export const SECTIONS = ['WA', '1T', 'MT', '3T', 'EA', 'ST'];

export type Neighbour = Awaited<ReturnType<typeof joinAs>>;

/** Under MQTT 5 `retained` is the flag as it was published. */
export async function joinAs(url: string, filters: string[], options: IClientOptions = {}) {
  const client = await connectAsync(url, { protocolVersion: 5, reconnectPeriod: 0, ...options });
  const heard: { topic: string; payload: string; retained: boolean; qos: number }[] = [];
  onTestFinished(() => void client.end(true));
  client.on('error', () => {});
  client.on('message', (topic, payload, { retain, qos }) =>
    heard.push({ topic, payload: String(payload), retained: retain, qos }),
  );
  if (filters.length > 0) await client.subscribeAsync(filters, { qos: 1, rap: true });
  const on = (topic: string) => heard.filter((message) => message.topic === topic);
  return {
    client,
    heard,
    on,
    say: (topic: string, payload: string | object, retain = false) =>
      client.publishAsync(topic, typeof payload === 'string' ? payload : JSON.stringify(payload), { qos: 1, retain }),
    sees: (topic: string, payload: string) =>
      until(
        () => on(topic).at(-1)?.payload === payload,
        () => `${topic} to be ${payload}; it is ${on(topic).at(-1)?.payload}`,
      ),
    /** As when its power fails: the broker sends its will. */
    die: () => client.stream.destroy(),
  };
}
