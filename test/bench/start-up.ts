// `run canadian-pacific` from its start to its ready line, and then at rest. Reads /proc, so it needs Linux.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { type Figure, median } from './rig/figures.ts';
import { end, startEngine } from './rig/processes.ts';

// Node tidies its heap once, at some time in the first hundred seconds of rest. A short watch would hit or miss that.
const [SETTLE_S, IDLE_S] = [2, 120];
const TICKS_A_SECOND = 100;

function cpuS(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / TICKS_A_SECOND;
}

const peakMb = (pid: number | undefined): number =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

export async function measure(): Promise<Figure[]> {
  const starts: number[] = [];
  for (let run = 0; run < 5; run++) {
    const startMs = performance.now();
    const { child } = await startEngine('canadian-pacific');
    starts.push((performance.now() - startMs) / 1000);
    await end(child);
  }
  const { child } = await startEngine('canadian-pacific');
  await pause(SETTLE_S * 1000);
  const beforeS = cpuS(child.pid);
  await pause(IDLE_S * 1000);
  const [readyS, idle, mb] = [median(starts), (100 * (cpuS(child.pid) - beforeS)) / IDLE_S, peakMb(child.pid)];
  await end(child);
  return [
    { measure: '`run canadian-pacific`, ready', result: `${readyS.toFixed(2)} s`, target: '1.5 s', met: readyS <= 1.5 },
    {
      measure: '`run canadian-pacific`, peak resident memory',
      result: `${mb.toFixed(0)} MB`,
      target: '150 MB',
      met: mb < 150,
    },
    { measure: '`run canadian-pacific`, idle', result: `${idle.toFixed(2)}% of a core`, target: '1%', met: idle < 1 },
  ];
}
