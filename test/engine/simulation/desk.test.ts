import { expect, test } from 'vitest';
import { plantOf, SIDING } from '../../support/plants.ts';
import { railroadOf, trialOf } from '../../support/trial.ts';

test.each([
  ['shunt 1X on', 'section 1X is not in the plant; did you mean 1T?'],
  ['shunt 1T maybe', 'shunt takes on or off'],
  ['crew 1 reverse', 'switch 1 is not dual control'],
  ['crew-key west turn', 'station west has no key release'],
  ['entry main-wst start', 'entry main-wst is not in the simulator; did you mean main-west?'],
  ['train 9 remove', 'there is no train 9 on the railroad'],
  ['simulator constructor on', expect.stringContaining('setting constructor is not in the simulator')],
  ['incident collision on', 'incident cannot be set'],
])('`%s` is refused with its reason', (control, reason) => {
  expect(trialOf(plantOf(SIDING), '').ask(control)).toEqual(reason);
});

test('a crew cannot throw a switch until its electric lock is released', () => {
  const { ask, set, wait, trial } = trialOf(railroadOf('pere-marquette').plant, '', { dispatcher: false });
  expect(ask('crew 22A reverse')).toBe('lock L22A is not released');
  set('lock L22A release');
  expect(ask('crew 22A reverse')).toBeUndefined();
  wait(10);
  expect(['22A', '22AD'].map((id) => trial.interlocking.state('switch', id))).toEqual(['reverse', 'reverse']);
});

test("a district's standby set starts when its feed is cut", () => {
  const { ask, wait, at } = trialOf(railroadOf('canadian-pacific').plant, '');
  ask('outage helmo on');
  wait(700);
  expect(at(/state feed helmo standby/) - at(/state feed helmo off/)).toBe(600);
});

test('a jammed switch stops in mid-stroke, and finishes when it is freed', () => {
  const { ask, set, wait, trial } = trialOf(plantOf(SIDING), '', { dispatcher: false });
  ask('jam 1 on');
  set('switch 1 reverse');
  wait(60);
  expect(trial.interlocking.state('alarm', 'switch-1')).toBe('ringing');
  ask('jam 1 off');
  wait(10);
  expect(trial.interlocking.state('switch', '1')).toBe('reverse');
});

test('a train that is lifted off leaves its track clear, and the next one comes in', () => {
  const { ask, until, wait, trial } = trialOf(
    plantOf(SIDING),
    'trains: [{ number: 2, from: main-west, to: main-east }]',
    { dispatcher: false },
  );
  ask('entry main-west start');
  ask('entry main-west start');
  until(/train 2 waiting at signal 2R/);
  ask('train 2 remove');
  until(/train 4 waiting at signal 2R/);
  ask('train 4 remove');
  wait(5);
  expect(trial.interlocking.state('track', 'WA')).toBe('clear');
});

test('a train that a person sends into a stub track changes ends and asks to come out', () => {
  const plant = plantOf(`
id: stub
tracks:
  main: [{ edge: west }, { section: A }, { signal: 2R, faces: east }, { section: 1T, switch: 1 }, { section: B }, { edge: east }]
  stub: [{ switch: 1 }, { signal: 2L, faces: west }, { section: S }, { bumper: end }]
`);
  const { ask, set, until, incidents } = trialOf(plant, 'trains: [{ number: 2, from: west, to: east }]', {
    dispatcher: false,
  });
  ask('entry west start');
  until(/waiting at signal 2R/);
  set('switch 1 reverse');
  set('signal 2R clear');
  until(/working in S/);
  until(/waiting at signal 2L/);
  set('signal 2L clear');
  until(/train 2 completed/);
  expect(incidents()).toEqual([]);
});
