import { fstatSync, statSync, truncateSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { Shelf } from '../../../bridge/journal/shelf.ts';
import { reportsAtRest } from '../../../engine/simulation/stand-in.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { seeded } from '../../support/random-plants.ts';
import { openJournal } from './rig.ts';

/** How much of each file, by inode, has been flushed: all that a power cut is sure to leave. */
const flushed = vi.hoisted(() => new Map());
vi.mock('node:fs', async (original) => ({
  ...(await original()),
  fdatasyncSync: (handle) => flushed.set(fstatSync(handle).ino, fstatSync(handle).size),
}));
// Hours of railroading pass here in an instant, which the limit on flushes would take for a flood.
vi.mock('../../../bridge/mqtt/limits.ts', () => ({
  Allowance: class {
    take = () => true;
  },
}));

const CRASHES = Number(process.env.LEVERLINE_CRASHES ?? 60);
const RAILROADS = [
  'test/plants/siding',
  'test/plants/single-line',
  'botsford',
  'grand-trunk-western',
  'missouri-pacific',
].map(loadRailroad);
const LASTING = ['track-block', 'switch-block', 'signal-block', 'call'];

const wordsOf = (engine, kinds) => engine.states().filter(({ kind }) => kinds.includes(kind));
const idsWith = (engine, kind, test) =>
  wordsOf(engine, [kind])
    .filter(({ word }) => test(word))
    .map(({ id }) => id);

function expectNothingLastingLost(before, after) {
  expect(wordsOf(after, LASTING)).toEqual(wordsOf(before, LASTING));
  expect(idsWith(after, 'limits', (word) => word !== 'none')).toEqual(
    idsWith(before, 'limits', (word) => word !== 'none'),
  );
  expect(idsWith(after, 'lock', (word) => word !== 'locked')).toEqual(
    idsWith(before, 'lock', (word) => word !== 'locked'),
  );
  const ringing = (engine) =>
    idsWith(engine, 'alarm', (word) => word === 'ringing').filter((id) => id.startsWith('power'));
  expect(ringing(after)).toEqual(ringing(before));
}

/** The field comes back sound and empty, which is the most that could tempt an engine to free something. */
function wake({ engine, take }) {
  const inputs = reportsAtRest(engine.circuit).map((message) => ({ type: 'step', message, nowMs: 0 }));
  const changes = [...inputs, { type: 'advance', nowMs: engine.plant.timing.clearDelayMs }].flatMap(
    (input) => take(input).changes,
  );
  expect(changes.filter(({ channel }) => channel === 'order')).toEqual([]);
  const controlled = [...engine.plant.signals.values()].filter(({ kind }) => kind === 'controlled');
  expect(controlled.filter(({ id }) => engine.state('signal', id) !== 'stop')).toEqual([]);
}

function crash(seed) {
  const random = seeded(seed);
  const [folder, railroad] = [scratchFolder(), RAILROADS[seed % RAILROADS.length]];
  const before = openJournal(folder, railroad, { volumeBytes: 20_000 });
  before.work(seed, 200 + Math.floor(random() * 700));
  return { folder, railroad, before: before.engine, random };
}

const seeds = Array.from({ length: CRASHES / 2 }, (_, seed) => seed);

test('after a kill at any moment, all that was held is held, and no time runs short', () => {
  let heldRoutes = 0;
  for (const seed of seeds) {
    const { folder, railroad, before } = crash(seed);
    const after = openJournal(folder, railroad);
    const { engine } = after;
    expect(after.inDoubt(), `seed ${seed}`).toBe(false);
    expectNothingLastingLost(before, engine);
    expect(wordsOf(engine, ['traffic', 'token', 'lever']), `seed ${seed}`).toEqual(
      wordsOf(before, ['traffic', 'token', 'lever']),
    );
    expect(engine.movements().map(({ atMs, ...rest }) => rest)).toEqual(
      before.movements().map(({ atMs, ...rest }) => rest),
    );
    const sticks = new Set(engine.snapshot().interlocking.sticks);
    const locks = before.snapshot().interlocking.sticks.filter((name) => /\/(AS|RS\d+)$/.test(name));
    expect(
      locks.filter((name) => !sticks.has(name)),
      `seed ${seed}`,
    ).toEqual([]);

    const shown = idsWith(before, 'route', (word) => word === 'timing');
    const timers = before.timers().filter(({ kind, id }) => kind === 'route' && shown.includes(id));
    wake(after);
    for (const { id, leftMs } of timers.toSorted((one, other) => one.leftMs - other.leftMs)) {
      after.take({ type: 'advance', nowMs: leftMs - 1 });
      expect(engine.state('route', id), `seed ${seed}`).not.toBe('free');
    }
    heldRoutes += locks.length;
  }
  expect(heldRoutes).toBeGreaterThan(seeds.length / 2);
}, 600_000);

test('after a power cut that takes any unflushed end of the journal, blocks and limits stand and everything runs time', () => {
  let lostBytes = 0;
  for (const seed of seeds) {
    const { folder, railroad, before, random } = crash(seed + CRASHES);
    const shelf = new Shelf(folder, railroad.plant.id);
    const file = shelf.fileOf(shelf.volumes().at(-1));
    const { ino, size } = statSync(file);
    const left = flushed.get(ino) + Math.floor(random() * (size - flushed.get(ino)));
    truncateSync(file, left);
    lostBytes += size - left;

    const after = openJournal(folder, railroad, { boot: 'second' });
    expectNothingLastingLost(before, after.engine);
    wake(after);
    const nowMs = railroad.plant.timing.releaseMs - 1;
    for (const { kind, id, word } of after.engine.circuit.controls.filter(({ kind }) =>
      ['switch', 'signal'].includes(kind),
    )) {
      if (railroad.plant.signals.get(id)?.kind === 'automatic') continue;
      const { changes } = after.take({ type: 'step', message: { kind, id, channel: 'set', word }, nowMs });
      expect(
        changes.filter((it) => it.channel === 'order' || it.word === 'set'),
        `seed ${seed}`,
      ).toEqual([]);
    }
  }
  expect(lostBytes).toBeGreaterThan(0);
}, 600_000);
