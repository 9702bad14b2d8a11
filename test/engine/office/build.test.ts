import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseYaml } from '../../../bridge/config/yaml-file.ts';
import { buildPanel } from '../../../engine/office/build.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { panelOf } from '../../support/tower.ts';

const plant = plantOf(SIDING);

function problemsIn(yaml) {
  const file = parseYaml('panel.yaml', yaml);
  const { problems } = buildPanel(file.data, plant);
  return file.locate(problems).map(({ line, message, warning }) => `${line}: ${warning ? 'warning: ' : ''}${message}`);
}

test("the manual's first machine has the fittings that the manual promises", () => {
  const manual = readFileSync(new URL('../../../docs/panel-file.md', import.meta.url), 'utf8');
  const yaml = /```yaml\n(.*?)```/s.exec(manual)[1];
  const { lamps, buttons } = panelOf(yaml, plant);
  expect(problemsIn(yaml)).toEqual([]);
  expect([...buttons.keys()]).toEqual(['2-call-on']);
  expect([...lamps.keys()].join(' ')).toBe(
    '1-transit 1-hands-off 2-clear 3-transit 3-hands-off 4-clear WA 1T MT 3T EA ST',
  );
});

test('every slip is reported at once, each on its line and with its cure', () => {
  expect(
    problemsIn(`levers:
  - { lever: 1, swich: 1, lamps: usual }
  - { lever: 2, signals: [2X, 2LA], lamps: usual, buttons: call-on }
  - { lever: 2, switch: 3 }
  - { lever: 3, switch: 3, lamps: clear }
buttons:
  - { button: C, code: [1, 22] }
lamps:
  - { lamp: A, when: switch 1 revers }
`),
  ).toEqual([
    '2: "swich" is not an option here; did you mean switch?',
    '3: signal 2X is not in the plant; did you mean 2R?',
    '4: there are two of lever 2; give one another id, or take it out',
    '5: lever 3 can have no clear lamp; use usual, transit, hands-off or position',
    '7: lever 22 is not in the panel; did you mean 2?',
    '9: "revers" is no word for switch 1; use normal, reverse, moving, hand or unknown',
  ]);
});

test.each([
  ['levers: [{ lever: 7 }]', 'warning: lever 7 works nothing'],
  ['levers: [{ lever: 7, signals: [] }]', 'warning: lever 7 works nothing'],
  ['levers: [{ lever: 1, switch: 1 }, { lever: 3, switch: 1 }]', 'warning: switch 1 is worked by lever 1 as well'],
  ['levers: [{ lever: 1, switch: 1, signals: 2R }]', 'lever 1 has switch and signals, but can do one job'],
  ['levers: [{ lever: 1, switch: 1, fleet: 2R }]', 'fleet is for a signal lever'],
  ['levers: [{ lever: 2, signals: 2R, fleet: 4L }]', 'lever 2 does not work signal 4L'],
  ['levers: [{ lever: 2, left: 2R, right: 2R }]', 'on both sides'],
  ['levers: [{ lever: 2, signals: 4L, buttons: call-on }]', 'give one call_on: true'],
  ['levers: [{ lever: 2, signals: 2R, locked_with: 2 }]', 'cannot be locked with 2'],
  ['levers:\n  - lever: 2\n    signals: 2R, 2LA', 'write [2R, 2LA]'],
  ['buttons: [{ button: B }]', 'button B does nothing'],
  ['buttons: [{ button: B, call_on: 2R }]', 'none works signal 2R'],
  ['buttons: [{ button: B, sends: track WA clear }]', '"track" is no kind of thing that takes a control'],
  ['buttons: [{ button: B, sends: signal 2R not stop }]', 'should be a kind, an id and a word'],
  ['buttons: [{ button: B, sends: limits MT soon }]', '"soon" is no word for limits MT'],
  ['lamps: [{ lamp: A }]', 'lamp A shows nothing'],
  ['lamps: [{ lamp: A, alarm: power-wst }]', 'did you mean power-west?'],
  ['bells: [{ bell: A, approach: WA, sound: bell }]', 'warning: nothing can stop bell A'],
  ['format: 1', 'warning: this panel has nothing on it'],
  ['', 'delete the file to get the default panel'],
])('%j is answered with %j', (yaml, message) => {
  expect(problemsIn(yaml)).toEqual([expect.stringContaining(message)]);
});

test('a spare lever draws no warning', () => {
  expect(problemsIn('levers: [{ lever: 7, spare: true }]')).toEqual([]);
});

test('track_lamps: all leaves out the sections that a lamp shows already', () => {
  const { lamps } = panelOf('lamps: [{ lamp: west, track: [WA, 1T] }]\ntrack_lamps: all', plant);
  expect([...lamps.keys()]).toEqual(['west', 'MT', '3T', 'EA', 'ST']);
});

test('a code button gathers its levers, their lamps and their buttons into one column', () => {
  const yaml = `
levers: [{ lever: 1, switch: 1, lamps: transit }, { lever: 2, signals: 2R, buttons: call-on }]
buttons: [{ button: C, code: [1, 2] }]`;
  const { levers, buttons, lamps } = panelOf(yaml, plant);
  expect([...levers.values(), ...buttons.values(), ...lamps.values()].map(({ column }) => column)).toEqual([
    ...'CCCCC',
  ]);
});
