import { expect, test } from 'vitest';
import { DAY_MS } from '../../../engine/simulation/agenda.ts';
import { Trial } from '../../../engine/simulation/trial.ts';
import { railroadOf } from '../../support/trial.ts';

const DAYS = 30;

// Trains a day: the article's, and any other railroad's over a crossing.
test.each([
  ['botsford', 66, []],
  ['grand-trunk-western', 24, ['stuck_switch']],
  ['missouri-pacific', 30, []],
  ['pere-marquette', 30 + 4, []],
  ['canadian-pacific', 30 + 4, []],
  ['oval', 48, []],
])(
  '%s runs thirty days of %i trains, faults on, with no violation and no deadlock',
  { timeout: 900_000 },
  async (name, aDay, impossible) => {
    const trial = new Trial({ ...railroadOf(name), seed: 1, faults: true });
    for (let day = 1; day <= DAYS; day++) {
      trial.runUntil(day * DAY_MS);
      // The test runner must hear from this process now and then.
      await new Promise(setImmediate);
    }
    const { incidents, offered, completed, faults } = trial.result;
    expect(incidents.map(({ atMs, words }) => `${atMs / 1000} s: ${words}`)).toEqual([]);
    expect(offered).toBe(DAYS * aDay);
    expect(completed).toBeGreaterThan(offered - aDay / 2);
    expect(
      Object.entries(faults)
        .filter(([, count]) => count === 0)
        .map(([kind]) => kind),
    ).toEqual(impossible);
  },
);
