import fc from 'fast-check';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { FloodGuard } from '../../../bridge/mqtt/flood-guard.ts';
import { LIMITS } from '../../../bridge/mqtt/limits.ts';
import { addressOf } from '../../../engine/topics/table.ts';

const { panels } = loadRailroad('pere-marquette');
const [panel] = panels;
const lever = [...panel.levers.values()].find(({ rest }) => rest === 'centre');
const code = [...panel.buttons.values()].find(({ role }) => role === 'code');
const [LEVER, CODE] = [`panel/${panel.id}/lever/${lever.id}/set`, `panel/${panel.id}/button/${code.id}/set push`];

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['performance', 'setImmediate'] });
  onTestFinished(() => void vi.useRealTimers());
});

/** Takes and gives lines such as `track/A/report clear`. */
function guarded(paced = false) {
  const [passed, shed]: string[][] = [[], []];
  const guard = new FloodGuard({
    panels,
    paced,
    isInPlant: ({ id }) => !id.startsWith('nothing'),
    pass: ({ line }) => passed.push(line),
    shed: ({ line }) => shed.push(line),
  });
  const hear = (...lines: string[]) => {
    for (const line of lines) {
      const [path, word] = line.split(' ');
      guard.hear({ ...addressOf('p', `leverline/p/${path}`), word, line });
    }
  };
  const swamp = (...lines: string[]) => {
    for (let count = 0; count < 2 * LIMITS.topicBurst; count++) hear(...lines);
    vi.runAllTimers();
    passed.length = shed.length = 0;
  };
  return { passed, shed, hear, swamp };
}

test.each([
  [true, LIMITS.messageBurst],
  [false, LIMITS.topicBurst],
])('a burst on one topic passes whole, up to its limit (paced: %s)', (paced, burst) => {
  const { passed, hear } = guarded(paced);
  for (let count = 0; count < burst + 500; count++) hear('signal/2R/set clear');
  expect(passed.length).toBe(burst + LIMITS.floodedControlsASecond);
});

test('a flooded control is shed, and never a Stop or a control from elsewhere', () => {
  const { passed, shed, hear, swamp } = guarded();
  swamp('signal/2R/set clear', `${LEVER} left`);
  hear('signal/2R/set clear', 'signal/2R/set stop', `${LEVER} left`, `${LEVER} centre`, 'switch/1/set reverse');
  expect(passed).toEqual(['signal/2R/set stop', `${LEVER} centre`, 'switch/1/set reverse']);
  expect(shed).toEqual(['signal/2R/set clear', `${LEVER} left`]);
});

test('wrong ids, wrong words and made-up panels share the limits that they would dodge', () => {
  const { passed, hear } = guarded();
  for (let count = 0; count < 1000; count++)
    hear(`track/nothing-${count}/report clear`, `track/A/report ${count}`, `panel/${count}/signal/2R/set clear`);
  vi.runAllTimers();
  expect(passed.length).toBe(3 * LIMITS.topicBurst + 2 * LIMITS.floodedControlsASecond);
});

test('a flood gets nothing back until it slackens', () => {
  const { passed, hear, swamp } = guarded();
  swamp('signal/2R/set clear');
  for (let ms = 0; ms < 1000; ms++) {
    vi.advanceTimersByTime(1);
    hear(...Array(20).fill('signal/2R/set clear'));
  }
  expect(passed.length).toBeLessThanOrEqual(LIMITS.floodedControlsASecond);
  vi.advanceTimersByTime(200);
  passed.length = 0;
  hear(...Array(50).fill('signal/2R/set clear'));
  expect(passed.length).toBe(50);
});

test('whatever may move or clear finds the same reports and Stops made as it would with no guard', () => {
  const flooded = ['track/A/report', 'track/B/report'].flatMap((path) => [`${path} occupied`, `${path} clear`]);
  flooded.push('node/west/status online', 'node/west/status offline', 'signal/2R/set stop', CODE);
  const acts = (line: string) => line === CODE || line === 'switch/1/set reverse';
  /** Between one act and the next, each line in the order in which it last came. A push twice running is one. */
  const gist = (lines: string[]) => {
    const kept: string[] = [];
    for (const line of lines) {
      const at = kept.lastIndexOf(line);
      const repeats = acts(line) ? line === CODE && at === kept.length - 1 : at > kept.findLastIndex(acts);
      if (repeats && at >= 0) kept.splice(at, 1);
      kept.push(line);
    }
    return kept;
  };
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...flooded, 'switch/1/set reverse'), { maxLength: 60, size: 'max' }),
      (lines) => {
        const { passed, shed, hear, swamp } = guarded();
        swamp(...flooded);
        hear(...lines);
        vi.runAllTimers();
        expect([passed, shed]).toEqual([gist(lines), []]);
      },
    ),
    { seed: 8 },
  );
});
