// Runs an emulated Uno, never faster than real time, behind a pseudo-terminal that opens like its USB port. Needs socat.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { Uno } from './avr.ts';
import { scratchFolder } from './brokers.ts';
import { until } from './wait.ts';

const LONGEST_SLICE_MS = 10;

export async function behindPty(uno: Uno) {
  const path = join(scratchFolder(), 'ttyUNO');
  let socat: ChildProcess | undefined;
  let ranAtMs = performance.now();
  const timer = setInterval(() => {
    const dueMs = Math.min(performance.now() - ranAtMs, LONGEST_SLICE_MS);
    ranAtMs = performance.now();
    if (socat) uno.run(dueMs);
  }, 1);
  uno.onSerial = (bytes) => socat?.stdin?.write(bytes);

  async function plugIn() {
    uno.reset();
    socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
    socat.stdin?.on('error', () => {});
    socat.stdout?.on('data', (bytes) => uno.send(bytes));
    await until(() => existsSync(path), `socat to make ${path}`);
  }

  /** The port goes, and the board's power with it. */
  async function unplug() {
    const going = socat;
    socat = undefined;
    uno.reset();
    if (going?.kill()) await once(going, 'exit');
  }

  onTestFinished(async () => {
    clearInterval(timer);
    await unplug();
  });
  await plugIn();
  return { path, plugIn, unplug };
}
