import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import crc32 from 'crc-32';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { SIDING } from '../../support/plants.ts';
import { until } from '../../support/wait.ts';
import { openJournal } from './rig.ts';

const disk = vi.hoisted(() => ({ full: false }));
vi.mock('node:fs', async (original) => {
  const real = await original();
  const unlessFull =
    (write) =>
    (...words) => {
      if (disk.full) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      return write(...words);
    };
  return { ...real, writeSync: unlessFull(real.writeSync), writeFileSync: unlessFull(real.writeFileSync) };
});

function recorded({ stopped = false } = {}) {
  const folder = scratchFolder();
  const first = openJournal(folder);
  first.set('track-block', 'MT', 'on');
  first.set('signal-block', '2R', 'on');
  first.set('call', 'west', 'on');
  if (stopped) first.journal.close();
  const file = join(folder, 'siding-000001.journal');
  return { folder, file, edit: (change) => writeFileSync(file, change(readFileSync(file, 'utf8'))) };
}

test('a clean stop is trusted even after a boot', () => {
  const { said, engine, inDoubt } = openJournal(recorded({ stopped: true }).folder, undefined, { boot: 'second' });
  expect([inDoubt(), engine.state('call', 'west'), said]).toEqual([
    false,
    'on',
    [expect.stringContaining('restored from the journal')],
  ]);
});

test.each([
  ['a torn last record', (text) => text.slice(0, -10), /journal:4: a record is torn/],
  [
    'a damaged record in the middle',
    (text) => text.replace('"signal-block"', '"signal-blocc"'),
    /journal:3: a record is torn or damaged/,
  ],
  ['a whole record cut off the end', (text) => text.replace(/[^\n]*\n$/, ''), /the end of the journal may be missing/],
  ['zeros after a power cut', (text) => text + '\0'.repeat(4096), /journal:5: a record is torn/],
])('%s gives a message and a restrictive start, and the file is kept', (_, damage, message) => {
  const { folder, file, edit } = recorded();
  edit(damage);
  const damaged = readFileSync(file);
  const { said, engine, inDoubt } = openJournal(folder);
  expect(said).toEqual([expect.stringMatching(message)]);
  expect(said[0]).toContain('no switch moves and no signal clears for 60 s');
  expect([inDoubt(), engine.state('track-block', 'MT')]).toEqual([true, 'on']);
  expect(readFileSync(file)).toEqual(damaged);
});

test('doubt outlives a second restart, and ends when time has run', () => {
  const { folder } = recorded();
  openJournal(folder, undefined, { boot: 'second' }).journal.close();
  const third = openJournal(folder, undefined, { boot: 'second' });
  expect(third.inDoubt()).toBe(true);
  third.take({ type: 'advance', nowMs: 60_000 });
  expect(third.inDoubt()).toBe(false);
});

test('a volume that has lost its head is read on from the one before', () => {
  const { folder } = recorded({ stopped: true });
  openJournal(folder).set('call', 'east', 'on');
  const file = join(folder, 'siding-000002.journal');
  writeFileSync(file, `x${readFileSync(file, 'utf8')}`);
  const { engine, inDoubt } = openJournal(folder);
  expect([inDoubt(), engine.state('call', 'west'), engine.state('call', 'east')]).toEqual([true, 'on', 'on']);
});

test('a journal that has gone, leaving its bookmark, is missed', () => {
  const { folder, file } = recorded();
  rmSync(file);
  expect(openJournal(folder).said[0]).toContain('the journal is gone');
});

test('a changed plant keeps what still fits and runs time, but a changed comment changes nothing', () => {
  const { folder } = recorded();
  const plantWith = (text) => loadRailroad(scratchFolder({ 'plant.yaml': text }));
  expect(openJournal(folder, plantWith(`# A note\n${SIDING}`)).inDoubt()).toBe(false);
  const { said, engine, inDoubt } = openJournal(folder, plantWith(SIDING.replace('section: EA', 'section: EB')));
  expect([inDoubt(), engine.state('track-block', 'MT'), said]).toEqual([
    true,
    'on',
    [expect.stringContaining('the plant file has changed')],
  ]);
});

test('a full disk is told once, the railroad runs on, and the next start is restrictive', () => {
  const { folder } = recorded({ stopped: true });
  const running = openJournal(folder);
  disk.full = true;
  running.set('call', 'east', 'on');
  running.set('call', 'west', 'off');
  running.journal.close();
  const whileFull = openJournal(folder);
  whileFull.journal.close();
  disk.full = false;
  expect(running.said.slice(1)).toEqual([expect.stringContaining('the disk is full')]);
  expect([
    running.engine.state('call', 'east'),
    whileFull.inDoubt(),
    whileFull.engine.state('track-block', 'MT'),
  ]).toEqual(['on', true, 'on']);
  expect(openJournal(folder).inDoubt()).toBe(true);
});

test('once there is room again, nothing that happened meanwhile is lost', () => {
  const { folder } = recorded({ stopped: true });
  const running = openJournal(folder);
  disk.full = true;
  running.set('call', 'east', 'on');
  disk.full = false;
  running.journal.close();
  const { engine, inDoubt } = openJournal(folder);
  expect([inDoubt(), engine.state('call', 'east')]).toEqual([false, 'on']);
});

test('a journal from a later Leverline is refused and left alone', () => {
  const json = '["leverline-journal",2,{}]';
  const folder = scratchFolder({
    'siding-000001.journal': `${(crc32.str(json) >>> 0).toString(16).padStart(8, '0')} ${json}\n`,
  });
  expect(() => openJournal(folder)).toThrow(/siding-000001.journal:1: this journal has format 2/);
  expect(readdirSync(folder)).toEqual(['siding-000001.journal']);
});

test('a journal of format 1 opens whole', () => {
  const folder = scratchFolder();
  cpSync('test/bridge/journal/format-1', folder, { recursive: true });
  const { engine, inDoubt } = openJournal(folder);
  const states = [
    engine.state('route', '2R-4RA'),
    engine.state('traffic', 'MT'),
    engine.state('limits', 'ST'),
    engine.state('alarm', 'power-east'),
  ];
  expect([inDoubt(), ...states, engine.movements().length]).toEqual([false, 'in-use', 'east', 'granted', 'ringing', 2]);
});

test('the folder stays within its size', () => {
  const folder = scratchFolder();
  openJournal(folder, undefined, { volumeBytes: 10_000, mostBytes: 200_000 }).work(1, 5000);
  expect(readdirSync(folder)).not.toContain('siding-000001.journal');
  expect(readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0)).toBeLessThan(215_000);
});

test('a jump of the wall clock moves no timer', () => {
  const { folder } = recorded({ stopped: true });
  openJournal(folder).set('limits', 'ST', '10');
  vi.setSystemTime(Date.now() + 86_400_000);
  const { engine } = openJournal(folder);
  vi.useRealTimers();
  expect(engine.timers().find(({ kind }) => kind === 'limits').leftMs).toBe(600_000);
});

test('no damage to a journal makes it throw, or goes unnoticed', () => {
  const whole = scratchFolder();
  openJournal(whole).work(7, 60);
  const bytes = readFileSync(join(whole, 'siding-000001.journal'));
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.nat(200), fc.uint8Array({ maxLength: 20 }), (at, cut, junk) => {
      const damaged = Buffer.concat([bytes.subarray(0, at), junk, bytes.subarray(at + cut)]);
      const folder = scratchFolder({
        'siding-000001.journal': damaged,
        'siding.bookmark': readFileSync(join(whole, 'siding.bookmark')),
      });
      expect(openJournal(folder).inDoubt()).toBe(!damaged.equals(bytes));
    }),
    { seed: 1944, numRuns: 60 },
  );
});

test('an old volume that cannot be removed is told once, and the journal goes on whole', () => {
  const { folder, file } = recorded({ stopped: true });
  const running = openJournal(folder, undefined, { volumeBytes: 1, mostBytes: 1 });
  rmSync(file);
  mkdirSync(file);
  running.set('call', 'east', 'on');
  running.set('track-block', 'ST', 'on');
  expect(running.said.slice(1)).toEqual([expect.stringContaining('an old journal cannot be removed')]);
  const { engine, inDoubt } = openJournal(folder);
  expect([inDoubt(), engine.state('track-block', 'ST')]).toEqual([false, 'on']);
});

test('a folder that is removed under a running plant is missed, and its blocks are written again', async () => {
  const { folder } = recorded({ stopped: true });
  const [quiet, busy] = [openJournal(folder), openJournal(join(folder, 'busy'))];
  rmSync(folder, { recursive: true });
  quiet.journal.close();
  expect(openJournal(folder).engine.state('track-block', 'MT')).toBe('on');
  busy.set('track-block', 'ST', 'on');
  await until(() => busy.said.some((line) => line.includes('its file was removed')));
  busy.journal.close();
  expect(openJournal(join(folder, 'busy')).engine.state('track-block', 'ST')).toBe('on');
});
