// The engine alone, as built: interlocking, machine, lamps and tokens, with trains running the length of the line.

import { loadRailroad } from '../../dist/bridge/config/railroad.js';
import { Engine } from '../../dist/engine/engine.js';
import { defaultPanel } from '../../dist/engine/office/default-panel.js';
import { buildPlant } from '../../dist/engine/plant/build.js';
import { reportsAtRest } from '../../dist/engine/simulation/stand-in.js';
import { type Figure, heldMb, median } from './rig/figures.ts';

const SECTIONS_APART = 30;
const EVENT_MS = 200;

function lineOf(sidings: number) {
  const main = Array.from({ length: sidings }, (_, at) => [
    { use: 'siding', id: `s${at}`, automatic: true, kind: 'hand' },
    ...['a', 'b'].flatMap((part) => [{ section: `${part}${at}` }, { use: 'intermediates', id: `${part}${at}` }]),
    { section: `c${at}` },
  ]);
  const { plant } = buildPlant({ id: 'line', tracks: { main: [{ section: 'west' }, ...main.flat()] } });
  return { plant, panels: [defaultPanel(plant)] };
}

/** Gives a function that feeds so many more events and says how many a second that was. Timers run besides. */
function runTrains(railroad, trains: number) {
  const engine = new Engine(railroad);
  const main = [...railroad.plant.tracks.values()].reduce((one, other) => (other.length > one.length ? other : one));
  const ids = [...new Set(main.flatMap((piece) => piece.section?.id ?? []))];
  if (trains * SECTIONS_APART > ids.length) throw new Error(`the line is too short for ${trains} trains`);
  // Each train in turn enters a section and leaves one. A stored list of these would itself crowd the processor's cache.
  const eventAt = (number: number) => {
    const [train, move, enters] = [(number >> 1) % trains, Math.floor(number / (2 * trains)), 1 - (number & 1)];
    const id = ids[(train * SECTIONS_APART + move + enters) % ids.length];
    return { kind: 'track', id, channel: 'report', word: enters ? 'occupied' : 'clear' };
  };
  for (const event of reportsAtRest(engine.circuit)) engine.step(event, 0);
  let sent = 0;
  return (count: number): number => {
    const startMs = performance.now();
    let changes = 0;
    for (const end = sent + count; sent < end; sent++)
      changes += engine.step(eventAt(sent), 5000 + sent * EVENT_MS).changes.length;
    if (changes < count) throw new Error('the events changed too little to be real');
    return count / ((performance.now() - startMs) / 1000);
  };
}

function compileCost(sidings: number): { ms: number; mb: number } {
  const [beforeMb, startMs] = [heldMb(), performance.now()];
  const engine = new Engine(lineOf(sidings));
  const ms = performance.now() - startMs;
  const mb = heldMb() - beforeMb;
  return { ms, mb: engine.plant ? mb : 0 };
}

const times = <T>(count: number, run: () => T): T[] => Array.from({ length: count }, run);

export async function measure(): Promise<Figure[]> {
  const canadian = runTrains(loadRailroad('canadian-pacific'), 11);
  canadian(200_000);
  const beforeMb = heldMb();
  const rate = median(times(25, () => canadian(40_000)));
  const grownMb = heldMb() - beforeMb;

  const small = runTrains(lineOf(46), 9);
  const dearer = (trains: number): Figure => {
    const large = runTrains(lineOf(460), trains);
    for (const warm of [small, large]) warm(200_000);
    const cost = median(times(25, () => small(40_000) / large(40_000)));
    const measure = `cost of an event, 460 sidings and ${trains} trains against 46 and 9`;
    return { measure, result: `${cost.toFixed(2)} times`, target: '1.5 times', met: cost <= 1.5 };
  };
  const costs = [dearer(9), dearer(90)];
  const compiles = times(5, () => [compileCost(46), compileCost(460)]);
  const [[smallMs, largeMs], [smallMb, largeMb]] = ['ms', 'mb'].map((unit) =>
    [0, 1].map((size) => median(compiles.map((pair) => pair[size][unit]))),
  );
  const ratio = (one: number, other: number, unit: string) =>
    `${(other / one).toFixed(1)} times (${one.toFixed(0)} and ${other.toFixed(0)} ${unit})`;
  return [
    {
      measure: 'engine alone, Canadian Pacific',
      result: `${Math.round(rate / 1000)},000 events a second`,
      target: '500,000',
      met: rate >= 500_000,
    },
    ...costs,
    {
      measure: 'compile time, 460 sidings against 46',
      result: ratio(smallMs, largeMs, 'ms'),
      target: '12 times',
      met: largeMs <= 12 * smallMs,
    },
    {
      measure: 'memory, 460 sidings against 46',
      result: ratio(smallMb, largeMb, 'MB'),
      target: '12 times',
      met: largeMb <= 12 * smallMb,
    },
    {
      measure: 'memory after a million more events',
      result: `${grownMb >= 0 ? '+' : ''}${grownMb.toFixed(2)} MB`,
      target: 'flat (under 1 MB)',
      met: grownMb < 1,
    },
  ];
}
