import { expect, test } from 'vitest';
import { plantOf, SIDING } from '../../support/plants.ts';
import { railroadOf, trialOf } from '../../support/trial.ts';

const train = (way: string, kind = 'speed: 30 mph, length: 880 ft, braking: 20 s') =>
  `{ classes: { freight: { ${kind} } }, trains: [{ number: 2, ${way} }] }`;
const EASTWARD = train('from: main-west, to: main-east');
const LINE = plantOf(`
id: line
tracks:
  main:
    - { edge: west }
    - { section: A, length: 4400 ft }
    - { signal: 1, faces: east, automatic: true }
    - { section: B, length: 4400 ft }
    - { signal: 3, faces: east, automatic: true }
    - { section: C, length: 4400 ft }
    - { edge: east, shows: clear }
`);
const ALONG = train('from: west, to: east');

test('a train takes as long over a section as its speed and length say', () => {
  const { send, wait, at } = trialOf(LINE, ALONG);
  send();
  wait(600);
  expect(at(/report track B occupied/) - at(/report track A occupied/)).toBeCloseTo(100, 1);
  expect(at(/train 2 completed/) - at(/report track C occupied/)).toBeCloseTo(120, 1);
});

test('a train brakes for a signal at Stop, stands short of it, and goes when it clears', () => {
  const { send, set, wait, until, at, lines } = trialOf(plantOf(SIDING), EASTWARD, { dispatcher: false });
  send();
  until(/waiting at signal 2R on WA/);
  expect(at(/waiting at signal 2R/) - at(/braking for signal 2R/)).toBeCloseTo(20, 1);
  wait(3600);
  expect(lines(/track 1T occupied|^set /)).toEqual([]);
  set('signal 2R clear');
  until(/waiting at signal 4RA on MT/);
});

test('at a permissive signal a train stops, goes on at restricted speed, and stops short of the train ahead', () => {
  const yaml = train('from: west, to: east, stops: B, dwell: 20 min');
  const { send, until, simulator, wait, incidents, trial } = trialOf(LINE, yaml);
  send();
  send();
  until(/train 4 waiting at signal 1/);
  until(/train 4 running at restricted speed on B$/);
  const [first, second] = simulator.fleet.trains;
  expect(second.speedFps).toBeLessThanOrEqual(22);
  until(/train 4 waiting for a train ahead/);
  expect(first.tailFt - second.headFt).toBeGreaterThan(0);
  expect(first.tailFt - second.headFt).toBeLessThan(100);
  wait(3 * 3600);
  expect([trial.result.completed, incidents()]).toEqual([2, []]);
});

test('a train goes where a person lines it, and leaves by the edge that it comes to', () => {
  const { plant } = railroadOf('botsford');
  const { send, set, until, lines } = trialOf(plant, train('from: eastward-in, to: eastward-out'), {
    dispatcher: false,
  });
  set('switch 6 reverse');
  set('signal 2L clear');
  send();
  until(/train 2 completed/);
  expect(lines(/report track (SP|EB) occupied/)).toEqual(['report track SP occupied']);
});

test('a trailed spring switch is open under the train, and closes 20 s behind it', () => {
  const { plant } = railroadOf('grand-trunk-western');
  const { send, until, trial } = trialOf(plant, train('from: valparaiso-westward, to: sedley-westward'));
  send();
  until(/report switch V1 moving/);
  until(/report track V1T clear/);
  const clearedMs = trial.nowMs;
  until(/report switch V1 normal/);
  expect((trial.nowMs - clearedMs) / 1000).toBeCloseTo(20, 0);
});

test('the other tower clears its home signal for a train, and puts it back behind', () => {
  const { plant } = railroadOf('grand-trunk-western');
  const { send, until, lines } = trialOf(plant, train('from: sedley-eastward, to: valparaiso-eastward'));
  send();
  until(/train 2 completed/);
  expect(lines(/report signal 4 /)).toEqual(['stop', 'clear', 'stop'].map((word) => `report signal 4 ${word}`));
  expect(lines(/report signal 29 |waiting at/)).toEqual(['report signal 29 stop']);
});

test('a local asks for the electric lock, works the spur with the main restored, and comes out again', () => {
  const { plant } = railroadOf('pere-marquette');
  const yaml = train('from: st-joseph, via: 22A-spur-end, to: st-joseph, work: 30 min', 'length: 500 ft');
  const { send, until, trial, incidents } = trialOf(plant, yaml);
  send();
  for (const step of [/lock L22A timing/, /lock L22A released/, /report switch 22A reverse/, /working in 22A-spur/])
    until(step);
  until(/lock L22A locked/);
  expect(trial.interlocking.state('switch', '22A')).toBe('normal');
  for (const step of [/lock L22A released/, /report switch 22A reverse/, /lock L22A locked/, /train 2 completed/])
    until(step);
  expect(incidents()).toEqual([]);
});

test('a crew throws a hand switch for an S, also for one that a person lights', () => {
  const { plant } = railroadOf('missouri-pacific');
  const { send, set, wait, until, lines } = trialOf(plant, train('from: hd-south, to: hi'), { dispatcher: false });
  set('signal 2R clear');
  send();
  until(/waiting at signal 4R/);
  wait(600);
  expect(lines(/report switch 4 /)).toEqual(['report switch 4 normal']);
  set('s-light 4R on');
  until(/report switch 4 reverse/);
  until(/report switch 4 normal/);
  until(/waiting at signal 6RB on LS/);
});

test('a crew that was stopped by a signal taken away turns its key', () => {
  const { plant } = railroadOf('pere-marquette');
  const { send, set, until, simulator } = trialOf(plant, train('from: porter, to: st-joseph'));
  send();
  until(/state signal 1347 (approach|clear)/);
  simulator.dispatcher.neglect(simulator.fleet.trains[0], 3_600_000);
  set('signal 1347 stop');
  for (const step of [/waiting at signal 1347/, /report key porter turned/, /route 1347-\S+ free/]) until(step);
});

test('a crew is talked past a signal that a broken rail holds at Stop, and keeps to restricted speed', () => {
  const { send, ask, until, at, trial, incidents, simulator } = trialOf(plantOf(SIDING), EASTWARD);
  ask('shunt EA on');
  send();
  until(/state permit 4RA on/);
  expect(at(/permit 4RA on/) - at(/waiting at signal 4RA/)).toBeGreaterThanOrEqual(180);
  until(/running at restricted speed on EA$/);
  expect(simulator.fleet.trains[0].speedFps).toBeLessThanOrEqual(22);
  until(/train 2 completed/);
  expect([trial.result.authorized, incidents()]).toEqual([1, []]);
});

test('a crew takes a stuck dual-control switch by hand, and gives it back', () => {
  const { plant } = railroadOf('botsford');
  const { send, ask, until, incidents } = trialOf(plant, train('from: eastward-in, to: yard'));
  ask('jam 6 on');
  send();
  for (const step of [/permit 2L on/, /report switch 6 hand/, /track SP occupied/, /report switch 6 reverse/])
    until(step);
  until(/train 2 completed/);
  expect(incidents()).toEqual([]);
});

test('the maintainer turns the key for a route whose train overran its signal and has gone', () => {
  const { plant } = railroadOf('pere-marquette');
  const { send, set, ask, until, trial } = trialOf(plant, train('from: porter, to: st-joseph', 'speed: 70 mph'));
  send();
  until(/report track 10BT occupied/);
  trial.simulator.dispatcher.neglect(trial.simulator.fleet.trains[0], 120_000);
  set('signal 1245 stop');
  ask('shunt michigan-city-main on');
  until(/report track 1245T clear/);
  expect([trial.result.overruns, trial.interlocking.state('route', '1245-1217')]).toEqual([1, 'held']);
  until(/report key hold-out turned/);
  expect(trial.interlocking.state('route', '1245-1217')).toBe('free');
});
