// A lever's message to its lamp's, through `leverline run` with its journal on, beside a bare echo on the same broker.
import { setTimeout as pause } from 'node:timers/promises';
import { type Figure, percentile } from './rig/figures.ts';
import { connect, end, startEngine, startNode } from './rig/processes.ts';

const ROOT = 'leverline/botsford';
const LAMP = `${ROOT}/panel/main/lamp/2-clear`;
const [WARM_UP, ROUNDS] = [1000, 3000];

export async function measure(): Promise<Figure[]> {
  const { loadRailroad } = await import('../../dist/bridge/config/railroad.js');
  const { plant } = loadRailroad('botsford');
  const engine = await startEngine('botsford');
  const echo = await startNode(['test/bench/rig/echo.js', engine.url], /ready/);
  const panel = await connect(engine.url);
  await panel.subscribeAsync([LAMP, 'echo/lamp'], { qos: 1 });
  for (const id of plant.sections.keys()) await panel.publishAsync(`${ROOT}/track/${id}/report`, 'clear', { qos: 1 });
  for (const id of plant.switches.keys()) await panel.publishAsync(`${ROOT}/switch/${id}/report`, 'normal', { qos: 1 });
  await pause(plant.timing.clearDelayMs + 500);

  async function roundTripMs(topic: string, word: string): Promise<number> {
    const answered = new Promise<number>((resolve) => panel.once('message', () => resolve(performance.now())));
    const startMs = performance.now();
    panel.publish(topic, word, { qos: 1 });
    const endMs = await answered;
    // No hand is quicker than this, and it lets the rest of one step's messages pass before the next is timed.
    await pause(2);
    return endMs - startMs;
  }

  const [ours, bare]: number[][] = [[], []];
  for (let round = 0; round < WARM_UP + ROUNDS; round++) {
    const word = round % 2 ? 'centre' : 'left';
    ours.push(await roundTripMs(`${ROOT}/panel/main/lever/2/set`, word));
    bare.push(await roundTripMs('echo/lever', word));
  }
  await panel.endAsync();
  await Promise.all([end(echo.child), end(engine.child)]);
  const compared = (name: string, share: number, most: number): Figure => {
    const [oursMs, bareMs] = [ours, bare].map((samples) => percentile(samples.slice(WARM_UP), share));
    const result = `${(oursMs / bareMs).toFixed(2)} times (${oursMs.toFixed(2)} ms and ${bareMs.toFixed(2)} ms)`;
    return {
      measure: `lever to lamp against a bare echo, ${name}`,
      result,
      target: `${most} times`,
      met: oursMs <= most * bareMs,
    };
  };
  return [compared('median', 0.5, 2), compared('99th percentile', 0.99, 3)];
}
