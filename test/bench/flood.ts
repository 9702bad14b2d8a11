// Occupancy reports and Stops on the Canadian Pacific, timed while another client floods the broker in each of six ways.
import { setTimeout as pause } from 'node:timers/promises';
import type { MqttClient } from 'mqtt';
import { panels, plant, ROOT, reportField, tracks } from './rig/canadian-pacific.ts';
import { type Figure, median, percentile } from './rig/figures.ts';
import { connect, end, startEngine, startMosquitto, startNode } from './rig/processes.ts';

const [SECONDS, REPORTS_A_STOP, PATIENCE_MS] = [4, 12, 5000];

const signal = [...plant.signals.values()].findLast((it) => it.kind === 'controlled').id;
const [timed, chattering] = [tracks[tracks.length >> 1], tracks.at(-1)];
const [panel] = panels;
const lever = [...panel.levers.values()][0];

const saying = (path: string, ...payloads: string[]) =>
  payloads.map((payload) => ({ topic: `${ROOT}/${path}`, payload }));
const MESSAGES = {
  'a lever': saying(`panel/${panel.id}/lever/${lever.id}/set`, ...lever.positions),
  'a detector': saying(`track/${chattering}/report`, 'occupied', 'unknown'),
  'wrong ids': saying('signal/nowhere/set', 'clear'),
  questions: saying('why/ask', JSON.stringify({ kind: 'signal', id: signal })),
};
const FLOODS = {
  ...MESSAGES,
  'large payloads': [{ topic: `${ROOT}/signal/nowhere/set`, payload: 'x', times: 500_000 }],
  subscriptions: [{ filter: `${ROOT}/#` }],
};

/** Until the thing's state is one that `wanted` takes. An answer that never comes counts as the whole patience. */
function delayMs(client: MqttClient, path: string, word: string, wanted: (state: string) => boolean): Promise<number> {
  return new Promise((resolve) => {
    const done = (): void => {
      clearTimeout(patience);
      client.off('message', hear);
      resolve(performance.now() - startMs);
    };
    const hear = (topic: string, state: Buffer) => `${ROOT}/${path}`.startsWith(topic) && wanted(`${state}`) && done();
    const [patience, startMs] = [setTimeout(done, PATIENCE_MS), performance.now()];
    client.on('message', hear).publish(`${ROOT}/${path}`, word, { qos: 1 });
  });
}

async function timeFor(seconds: number, client: MqttClient): Promise<number[]> {
  const delays: number[] = [];
  for (const endMs = performance.now() + seconds * 1000; performance.now() < endMs; ) {
    for (let count = 0; count < REPORTS_A_STOP; count++) {
      const word = count % 2 ? 'unknown' : 'occupied';
      delays.push(await delayMs(client, `track/${timed}/report`, word, (state) => state === word));
      await pause(10);
    }
    delays.push(await delayMs(client, `signal/${signal}/set`, 'clear', (state) => state !== 'stop'));
    delays.push(await delayMs(client, `signal/${signal}/set`, 'stop', (state) => state === 'stop'));
  }
  return delays;
}

/** Each flood meets a fresh engine, with all its allowances unspent. */
async function timeUnder(outside: boolean, flood?: object[], aSecond = ''): Promise<number[]> {
  const broker = outside ? await startMosquitto() : undefined;
  const engine = await startEngine('canadian-pacific', broker ? ['--broker', broker.url] : []);
  const client = await connect(engine.url);
  reportField(client);
  await client.subscribeAsync([`${ROOT}/track/${timed}`, `${ROOT}/signal/${signal}`], { qos: 1 });
  await pause(plant.timing.clearDelayMs + 500);
  await timeFor(0.5, client);
  const flooder =
    flood && (await startNode(['test/bench/rig/flooder.js', engine.url, JSON.stringify(flood), aSecond], /ready/));
  const delays = await timeFor(SECONDS, client);
  await client.endAsync(true);
  for (const started of [flooder, engine, broker]) if (started) await end(started.child);
  return delays;
}

const ms = (value: number): string => `${value.toFixed(1)} ms`;

async function worstOf(floods: object, where: string, outside: boolean, aSecond?: string): Promise<Figure> {
  const calmMs = median(await timeUnder(outside));
  const runs = [];
  for (const [name, flood] of Object.entries(floods)) {
    const delays = await timeUnder(outside, flood, aSecond);
    runs.push({ name, medianMs: median(delays), slowMs: percentile(delays, 0.99) });
  }
  const [{ name, medianMs, slowMs }] = runs.toSorted((one, other) => other.slowMs - one.slowMs);
  return {
    measure: `a report or a Stop in a flood, ${where}`,
    result: `99th percentile ${slowMs < PATIENCE_MS - 10 ? ms(slowMs) : 'over 5 s'}, median ${ms(medianMs)} (${name}); ${ms(calmMs)} in no flood`,
    target: '50 ms',
    met: slowMs < 50,
  };
}

export const measure = async (): Promise<Figure[]> => [
  await worstOf(FLOODS, 'embedded broker', false),
  await worstOf(MESSAGES, 'Mosquitto, 20,000 messages a second', true, '20000'),
  await worstOf(FLOODS, 'Mosquitto, unpaced', true),
];
