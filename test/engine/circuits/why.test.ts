import { test } from 'vitest';
import { plantOf, SIDING } from '../../support/plants.ts';
import { play, testPlant } from '../../support/scenario.ts';

const line = testPlant('single-line');
const IN_BLOCK = 'set signal 2R clear; place train 1 on W; move train 1 to 1T 3T B1 B2; wait 2 s';

test.each([
  ['', 'signal 2R', 'signal 2R is at Stop: it has not been cleared'],
  ['set signal 2R talk-past', 'signal 2R', 'at Stop: a crew has been talked past signal 2R'],
  ['set signal 4L clear', 'signal 11', 'signal 11 is approach: signal 2L ahead is at Stop or restricting'],
  ['set signal 2L clear', 'signal 2L', 'the line beyond the plant counts as a signal at Stop'],
  ['place train 1 on W; remove train 1', 'track W', 'until its clear report has lasted, 1 s left'],
  ['', 'track SP', 'track SP is unknown: it has no detector'],
  ['set signal 2R clear', 'held B1', 'track B1 is held by the route from 2R'],
  ['set signal 2R clear', 'traffic B1', 'is eastward, held by the route from 2R'],
  ['set signal 2R clear', 'lock L9', 'lock L9 is locked: it is held by the route from 2R'],
  [`${IN_BLOCK}; remove train 1; wait 11 s`, 'traffic B1', 'not been seen to leave block B1, 20 s left'],
  [`${IN_BLOCK}; move train 1 to B3; wait 2 s`, 'traffic B1', 'is eastward, until block B1 is clear'],
  ['set signal 2R clear; place train 1 on W; report switch 1 reverse', 'switch 1', 'it was moved while locked'],
])('after %j, why %s says %j', (steps, subject, words) =>
  play(line, `${steps.replaceAll('; ', '\n')}\nexpect why ${subject} "${words}"`),
);

test('a crew is not talked past towards a spur that has no route, and is told so', () => {
  const plant = plantOf(`id: x
switches: { 9: { kind: hand } }
tracks: { main: [{ signal: R, faces: east }, { section: A, switch: 9 }], spur: [{ switch: 9 }, { section: S }] }`);
  play(plant, 'throw switch 9 reverse\nset signal R talk-past\nexpect refusal "not set for a route from R"');
});

test('a release time of nothing has run at once', () => {
  const plant = plantOf(SIDING.replace('release: 60 s', 'release: 0 s'));
  const steps = 'set signal 2R clear\nplace train 1 on WA\nset signal 2R stop\nexpect locking 1 free';
  play(plant, steps);
});
