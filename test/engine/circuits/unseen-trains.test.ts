// Ordinary moves that detectors see only in part.
import { expect, test } from 'vitest';
import { plantOf } from '../../support/plants.ts';
import { play, testPlant } from '../../support/scenario.ts';
import { unproved } from '../proof/proving.ts';

const plantWith = (tracks: string) =>
  plantOf(`id: x\ntiming: { release: 30 s, switch_throw: 3 s, clear_delay: 1 s }\ntracks:\n${tracks}`);
const R = '{ section: A }, { signal: R, faces: east, call_on: true }';
const SPUR = '  spur: [{ switch: 1 }, { section: S }]';

const PLANTS = {
  'one section to the edge': plantWith(`  main: [${R}, { section: T, switch: 1 }]\n${SPUR}`),
  'one section to a pair of signals': plantWith(
    `  main: [${R}, { section: T, switch: 1 }, { signal: 5, faces: east, automatic: true },
    { signal: 6, faces: west }, { section: B }]\n${SPUR}`,
  ),
  'an undetected start': plantWith(
    `  main: [${R}, { section: U, detected: false }, { section: T, switch: 1 }, { section: B }]\n${SPUR}`,
  ),
  'an undetected middle': plantWith(
    `  main: [${R}, { section: T, switch: 1 }, { section: U, detected: false }, { section: B }]\n${SPUR}`,
  ),
  'an undetected last switch': plantWith(
    `  main: [${R}, { section: T }, { section: U, switch: 1, detected: false }]\n${SPUR}`,
  ),
  'no detector at all': plantWith(`  main: [${R}, { section: U, switch: 1, detected: false }]\n${SPUR}`),
  'three sections': plantWith(`  main: [${R}, { section: T, switch: 1 }, { section: T2 }, { section: Y }]\n${SPUR}`),
  'an overlap': plantWith(
    `  main: [{ signal: R, faces: east, overlap: C }, { section: B }, { signal: 5, faces: east }, { section: C }]`,
  ),
};

test.each(Object.entries(PLANTS))('a plant with %s is proved', (_, plant) => {
  expect(unproved(plant)).toEqual([]);
});

test('an engine that leaves its cars at the signal and goes off the plant frees its route', () =>
  play(
    PLANTS['one section to the edge'],
    `place train 1 on A
    set signal R clear
    report track T occupied
    report track T clear
    wait 1 s
    expect locking 1 free`,
  ));

test('a train that is seen beyond a pair of signals frees its route, though the next is already waiting', () =>
  play(
    PLANTS['one section to a pair of signals'],
    `place train 1 on A
    set signal R clear
    move train 1 to T
    place train 2 on A
    move train 1 to B
    wait 1 s
    expect locking 1 free`,
  ));

test('a signal put back behind a train that is out of sight keeps the switch ahead of it', () =>
  play(
    PLANTS['an undetected start'],
    `set signal R clear
    set signal R stop
    expect locking 1 free
    set signal R clear
    place train 1 on A
    remove train 1
    wait 5 s
    set signal R stop
    wait 29 s
    expect locking 1 locked
    wait 1 s
    expect locking 1 free`,
  ));

test('a train in undetected track is not missed until time has run', () =>
  play(
    PLANTS['an undetected middle'],
    `set signal R clear
    report track T occupied
    report track T clear
    wait 30 s
    expect alarm route-R off
    wait 1 s
    expect alarm route-R ringing
    expect locking 1 locked`,
  ));

test('an undetected switch at the end of a route is freed by time, with no word from the operator', () =>
  play(
    PLANTS['an undetected last switch'],
    `set signal R clear
    report track T occupied
    report track T clear
    wait 30 s
    expect locking 1 locked
    expect alarm route-R off
    wait 1 s
    expect locking 1 free`,
  ));

test('a signal with no detector ahead goes to Stop when its train has left the track behind it', () =>
  play(
    PLANTS['no detector at all'],
    `place train 1 on A
    set signal R clear
    remove train 1
    wait 1 s
    expect signal R stop
    expect locking 1 locked
    wait 30 s
    expect locking 1 free`,
  ));

test.each([
  ['call-on', 'occupied', 'signal R restricting'],
  ['talk-past', 'unknown', 'permit R on'],
])('%s admits one train only, though the first section is %s already', (control, report, given) =>
  play(
    PLANTS['three sections'],
    `report track T ${report}
    place train 1 on A
    set signal R ${control}
    expect ${given}
    remove train 1
    wait 1 s
    expect ${given.replace(/\S+$/, 'not $&')}
    expect locking 1 locked`,
  ),
);

test.each([
  ['an engine is called on to them and backs out', 'set signal R call-on\nplace train 1 on T\nremove train 1'],
  ['the engine restarts under a call-on', 'set signal R call-on\nrestart'],
])('cars at the end of a route let Stop free the track behind them when %s', (_, steps) =>
  play(
    PLANTS['three sections'],
    `place train cars on Y
    ${steps}
    wait 5 min
    expect locking 1 locked
    expect alarm route-R ringing
    set signal R stop
    wait 29 s
    expect locking 1 locked
    wait 1 s
    expect locking 1 free
    expect held Y locked
    expect alarm route-R off`,
  ),
);

test('a train that arrives while its detectors are not heard can have the track behind it freed', () =>
  play(
    PLANTS['three sections'],
    `set signal R clear
    report track T occupied
    report track Y unknown
    report track T clear
    report track Y occupied
    wait 1 s
    set signal R stop
    wait 30 s
    expect locking 1 free`,
  ));

test('a train that skips a section rings, and frees nothing until all its track is clear', () =>
  play(
    PLANTS['three sections'],
    `set signal R clear
    place train 1 on T
    move train 1 to Y
    wait 1 s
    expect alarm route-R ringing
    set signal R stop
    wait 5 min
    expect why locking 1 "lost its train; put R to Stop once that track is clear"`,
  ));

test('a controlled signal minds its overlap', () =>
  play(
    PLANTS['an overlap'],
    `place train 1 on C
    set signal R clear
    expect refusal "track C is occupied"`,
  ));

test('one end of a locked crossover that is thrown by other means rings', () =>
  play(
    testPlant('double-crossover'),
    `set signal 2RA clear
    report switch 1B reverse
    expect signal 2RA stop
    expect alarm switch-1A ringing
    expect why switch 1A "one of its ends was moved"`,
  ));
