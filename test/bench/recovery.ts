// Mosquitto is killed under the Canadian Pacific and started again, and the lamps are timed until they are as they were.
import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import mqtt from 'mqtt';
import { plant, ROOT, reportField, tracks } from './rig/canadian-pacific.ts';
import type { Figure } from './rig/figures.ts';
import { end, startEngine, startMosquitto } from './rig/processes.ts';

const [ROUNDS, PATIENCE_MS] = [7, 20_000];

export async function measure(): Promise<Figure[]> {
  const occupied = new Set(tracks.filter((_, at) => at % 10 === 0));
  let broker = await startMosquitto();
  const engine = await startEngine('canadian-pacific', ['--broker', broker.url]);

  const client = mqtt.connect(broker.url, { reconnectPeriod: 250, resubscribe: false, reschedulePings: false });
  const heard = new Map<string, string>();
  client.on('error', () => {}).on('close', () => heard.clear());
  client.on('connect', () =>
    client.subscribe([`${ROOT}/status`, `${ROOT}/track/+`, `${ROOT}/panel/+/lamp/+`], { qos: 1 }),
  );
  client.on('message', (topic, payload) => {
    heard.set(topic, String(payload));
    if (topic === `${ROOT}/status` && String(payload) === 'online') reportField(client, occupied);
  });
  await pause(plant.timing.clearDelayMs + 3000);
  const before = [...heard];
  const trains = before.filter(([, word]) => word === 'occupied');
  if (trains.length !== occupied.size) throw new Error('the plant did not settle');

  async function restoredMs(states: string[][], sinceMs: number): Promise<number> {
    const isRight = (): boolean => states.every(([topic, word]) => heard.get(topic) === word);
    while (!isRight() && performance.now() - sinceMs < PATIENCE_MS) await pause(10);
    return performance.now() - sinceMs;
  }

  let [trainsMs, allMs] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    broker.child.kill('SIGKILL');
    await once(broker.child, 'exit');
    await pause(500 + 70 * round);
    broker = await startMosquitto(Number(new URL(broker.url).port));
    const backMs = performance.now();
    trainsMs = Math.max(trainsMs, await restoredMs(trains, backMs));
    allMs = Math.max(allMs, await restoredMs(before, backMs));
  }
  await client.endAsync(true);
  await end(engine.child);
  await end(broker.child);
  const figure = (measure: string, ms: number): Figure => ({
    measure,
    result: `${(ms / 1000).toFixed(2)} s`,
    target: '2 s',
    met: ms <= 2000,
  });
  return [
    figure("from a broker's return to every train shown", trainsMs),
    figure(
      `from a broker's return to every lamp as it was, less \`clear_delay\` (${plant.timing.clearDelayMs / 1000} s)`,
      allMs - plant.timing.clearDelayMs,
    ),
  ];
}
