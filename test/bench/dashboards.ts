// A hundred dashboards follow the Canadian Pacific's occupancy at QoS 1 while its detectors report 200 times a second.
import { setTimeout as pause } from 'node:timers/promises';
import { ROOT, tracks } from './rig/canadian-pacific.ts';
import { type Figure, percentile } from './rig/figures.ts';
import { connect, end, startEngine } from './rig/processes.ts';

const [DASHBOARDS, A_SECOND, WARM_UP_S, SECONDS] = [100, 200, 3, 15];

export async function measure(): Promise<Figure[]> {
  const engine = await startEngine('canadian-pacific');
  const [field, ...dashboards] = await Promise.all(Array.from({ length: DASHBOARDS + 1 }, () => connect(engine.url)));
  const sentMs = new Map<string, number[]>(tracks.map((id) => [`${ROOT}/track/${id}`, []]));
  const delays: number[] = [];
  let [heard, timedFromMs] = [0, Number.POSITIVE_INFINITY];
  for (const dashboard of dashboards) {
    const counts = new Map<string, number>();
    dashboard.on('message', (topic, _, { retain }) => {
      if (retain) return;
      const count = counts.get(topic) ?? 0;
      const atMs = sentMs.get(topic)?.[count] ?? Number.NaN;
      counts.set(topic, count + 1);
      heard++;
      if (atMs >= timedFromMs) delays.push(performance.now() - atMs);
    });
    await dashboard.subscribeAsync(`${ROOT}/track/+`, { qos: 1 });
  }
  await pause(3000);

  // Occupied and unknown are both believed at once, so every report changes a state that can be timed.
  const [reports, startMs] = [A_SECOND * (WARM_UP_S + SECONDS), performance.now()];
  timedFromMs = startMs + WARM_UP_S * 1000;
  for (let sent = 0; sent < reports; sent++) {
    const dueMs = startMs + (sent * 1000) / A_SECOND;
    if (dueMs > performance.now()) await pause(dueMs - performance.now());
    const topic = `${ROOT}/track/${tracks[sent % tracks.length]}`;
    sentMs.get(topic)?.push(dueMs);
    field.publish(`${topic}/report`, Math.floor(sent / tracks.length) % 2 ? 'unknown' : 'occupied', { qos: 1 });
  }
  for (let waits = 0; heard < reports * DASHBOARDS && waits < 300; waits++) await pause(100);
  const [lost, slowMs] = [reports * DASHBOARDS - heard, percentile(delays, 0.99)];
  await end(engine.child);
  const result = `${lost} of ${reports * DASHBOARDS} lost, 99th percentile ${slowMs.toFixed(1)} ms`;
  return [
    {
      measure: '100 dashboards, 200 reports a second',
      result,
      target: 'none lost, 50 ms',
      met: lost === 0 && slowMs < 50,
    },
  ];
}
