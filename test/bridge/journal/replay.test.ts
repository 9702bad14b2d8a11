import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { lineOf, readLine } from '../../../bridge/journal/records.ts';
import { replay } from '../../../bridge/journal/replay.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { openJournal } from './rig.ts';

function replayed(folder, options) {
  const lines = [];
  const spies = ['log', 'error'].map((name) => vi.spyOn(console, name).mockImplementation((line) => lines.push(line)));
  try {
    return { status: replay(folder, options), lines };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

test.each(['test/plants/single-line', 'botsford', 'grand-trunk-western', 'missouri-pacific', 'pere-marquette'])(
  'a day on %s, with a crash in it, replays exactly, and any stretch passes as a scenario',
  (name) => {
    const [folder, railroad] = [scratchFolder(), loadRailroad(name)];
    for (const seed of [1, 2]) openJournal(folder, railroad, { volumeBytes: 15_000 }).work(seed, 1500);
    const whole = replayed(folder, { json: true });
    expect([whole.status, JSON.parse(whole.lines.at(-1))]).toEqual([
      0,
      expect.objectContaining({ events: 3000, differing: 0 }),
    ]);

    const scenario = join(folder, 'bug.txt');
    replayed(folder, { from: '1111', to: '2222', scenario });
    const { problems, failure, expectations } = runScenario(railroad, readFileSync(scenario, 'utf8'));
    expect([problems, failure]).toEqual([[], undefined]);
    expect(expectations).toBeGreaterThan(300);
    expect(() => replayed(folder, { scenario })).toThrow('is there already');
  },
);

test('an event that gives something else than on the day is named', () => {
  const folder = scratchFolder();
  openJournal(folder).set('call', 'west', 'on');
  const file = join(folder, 'siding-000001.journal');
  const [head, event] = readFileSync(file, 'utf8').split('\n');
  writeFileSync(file, `${head}\n${lineOf({ ...readLine(event), digest: 1 })}`);
  expect(replayed(folder, {})).toEqual({
    status: 1,
    lines: [expect.stringMatching(/journal:2: event 1 gives something else/), expect.any(String)],
  });
});

test('a stretch can be named by the wall clock, even across a jump', () => {
  onTestFinished(() => vi.useRealTimers());
  const folder = scratchFolder();
  vi.setSystemTime(new Date(2031, 4, 17, 19, 0));
  const { set } = openJournal(folder);
  for (const [minute, station, word] of [
    [10, 'west', 'on'],
    [20, 'east', 'on'],
    [30, 'west', 'off'],
  ]) {
    vi.setSystemTime(new Date(2031, 4, 17, 19, minute, 5));
    set('call', station, word);
  }
  const { lines } = replayed(folder, { from: '19:15', to: '19:20', list: true });
  expect(lines).toEqual([
    expect.stringMatching(/^2 2031-05-17 19:20:05 set call east on -> call east on/),
    expect.stringContaining('Replayed 1 '),
  ]);
  expect(() => replayed(folder, { from: 'noon' })).toThrow('--from noon: give');
});
