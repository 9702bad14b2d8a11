// How long `leverline prove` takes from start to exit: on each shipped railroad, and on lines of 10 and 100 sidings.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stringify } from 'yaml';
import { shippedRailroads } from '../../bridge/config/railroad.ts';
import { type Figure, median } from './rig/figures.ts';

const BIN = fileURLToPath(new URL('../../bin/leverline.js', import.meta.url));

/** Throws unless every claim is proved. `provingS` leaves out starting Node and reading the plant. */
function prove(plant: string) {
  const startMs = performance.now();
  const output = execFileSync(process.execPath, [BIN, 'prove', plant, '--json'], { maxBuffer: 1e9, stdio: 'pipe' });
  const { proved, seconds } = JSON.parse(String(output));
  return { proved, provingS: seconds, wholeS: (performance.now() - startMs) / 1000 };
}

function proveLine(sidings: number, options: object) {
  const main = Array.from({ length: sidings }, (_, at) => [
    { use: 'siding', id: `s${at}`, ...options },
    { section: `a${at}` },
    { use: 'intermediates', id: `i${at}` },
    { section: `b${at}` },
  ]);
  const folder = mkdtempSync(join(tmpdir(), 'leverline-'));
  try {
    const tracks = { main: [{ section: 'west' }, ...main.flat()] };
    writeFileSync(join(folder, 'plant.yaml'), stringify({ format: 1, id: 'line', tracks }));
    return prove(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function measure(): Promise<Figure[]> {
  const shipped = shippedRailroads().map((name) => {
    const targetS = name === 'botsford' ? 2 : 60;
    const runs = Array.from({ length: name === 'botsford' ? 5 : 1 }, () => prove(name));
    const seconds = median(runs.map(({ wholeS }) => wholeS));
    return {
      measure: `prove ${name}, ${runs[0]?.proved} claims`,
      result: `${seconds.toFixed(1)} s`,
      target: `${targetS} s`,
      met: seconds <= targetS,
    };
  });
  const lines = Object.entries({ controlled: {}, automatic: { automatic: true, kind: 'hand' } }).map(
    ([kind, options]) => {
      const [short, long] = [10, 100].map((sidings) => proveLine(sidings, options).provingS);
      return {
        measure: `proving time, 100 ${kind} sidings against 10`,
        result: `${(long / short).toFixed(1)} times (${long.toFixed(1)} s, ${short.toFixed(1)} s)`,
        target: '15 times',
        met: long / short <= 15,
      };
    },
  );
  return [...shipped, ...lines];
}
