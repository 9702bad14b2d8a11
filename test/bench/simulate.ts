// `simulate canadian-pacific --hours 24`, from the start of the process to its end.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { type Figure, median } from './rig/figures.ts';

const BIN = fileURLToPath(new URL('../../bin/leverline.js', import.meta.url));

export async function measure(): Promise<Figure[]> {
  const seconds = [1, 2, 3, 4, 5].map((seed) => {
    const startMs = performance.now();
    const args = [BIN, 'simulate', 'canadian-pacific', '--hours', '24', '--seed', String(seed)];
    execFileSync(process.execPath, args, { stdio: 'ignore' });
    return (performance.now() - startMs) / 1000;
  });
  const middle = median(seconds);
  return [
    {
      measure: '`simulate canadian-pacific --hours 24`',
      result: `${middle.toFixed(2)} s`,
      target: '5 s',
      met: middle < 5,
    },
  ];
}
