import { expect, test } from 'vitest';
import { describeProblem } from '../../../bridge/config/errors.ts';
import { parseYaml } from '../../../bridge/config/yaml-file.ts';
import { buildPlant } from '../../../engine/plant/build.ts';
import { plantOf, SIDING } from '../../support/plants.ts';

function problemsOf(yaml) {
  const file = parseYaml('plant.yaml', yaml);
  return file.locate(buildPlant(file.data).problems).map(describeProblem);
}

const changed = (from, to) => {
  expect(SIDING).toContain(from);
  return SIDING.replace(from, to);
};

test.each([
  ['    - { switch: 3 }\n', '', 'plant.yaml:19: switch 3 has no reverse leg; start or end a track with { switch: 3 }'],
  ['4L, faces: west', '4L, faces: left', 'plant.yaml:20: faces is "left"; use east or west'],
  ['4L, faces: west', '4L', 'plant.yaml:20: faces: is missing; it should be east or west'],
  ['call_on', 'callon', 'plant.yaml:14: "callon" is not an option here; did you mean call_on?'],
  ['3T, switch: 3', '3T, turnout: 3', '"turnout" is not an option here; did you mean switch?'],
  ['3T, switch: 3', '3T, switch: 3, Y2', '"Y2" stands alone after a comma; put a list in [ ]'],
  ['section: EA', 'bumper', 'plant.yaml:21: bumper needs a colon and a value, which should be an id'],
  ['section: EA', 'section: WA', 'plant.yaml:21: section WA is listed twice; give this one another id'],
  ['signal: 4L', 'signal: 2R', 'plant.yaml:20: signal 2R already stands on track main'],
  ['section: EA', 'section: E/A', 'cannot hold /, + or #; write E-A'],
  ['section: EA', 'section: EA, length: "1,500 m"', 'plant.yaml:21: length is "1,500 m", but should be a length'],
  ['section: EA', 'section: EA, length: 5,000 ft', 'write numbers without commas'],
  ['section: EA', 'section: EA, station: eest', 'station eest is not in the plant; did you mean east?'],
  ['section: EA', 'section:EA', '"section:EA" needs a space after its colon'],
  ['release: 60 s', 'release: 60', 'plant.yaml:5: release is "60", but should be a time with its unit'],
  ['format: 1', 'format: 2', 'plant.yaml:1: format is 2, but this Leverline reads format 1'],
  ['call_on: true', 'automatic: true', 'automatic signal 2R leads over power switch 1, which it cannot lock'],
  ['call_on: true', 'aspects: one-head, follow_past: 9', 'signal 9 is not in the plant'],
  ['section: EA', 'section: 3T, shared: true', 'warning: signal 4L stands inside section 3T'],
  ['section: EA }', 'join: x }', 'join x has one end'],
  ['section: MT', 'section: MT, crossing: X', 'crossing X has one track'],
  ['section: MT', 'use: sidng', 'template sidng is not in the plant; did you mean siding?'],
  [
    'switch: 1 }\n    - { signal: 2LA',
    'switch: 1, detected: false }\n    - { signal: 2LA',
    'warning: section 1T has no detector, so switch 1 can be moved under a train',
  ],
])('%j written as %j is explained', (from, to, message) => {
  expect(problemsOf(changed(from, to)).join('\n')).toContain(message);
});

test('every fault is told at once, and none is blamed on a neighbour', () => {
  const yaml = `${changed('faces: east, call_on', 'faces: up, call_on').replace('siding: true', 'siding: maybe')}switches:\n  2: { kind: hand }\n`;
  expect(problemsOf(yaml).map((line) => line.split(':')[1])).toEqual(['14', '25', '29']);
});

test.each(['4L, facing: west', '4L, faces:west', '4L, facse: west'])('the slip in %j is told once', (slip) => {
  expect(problemsOf(changed('4L, faces: west', slip))).toEqual([
    expect.stringMatching(/did you mean faces|needs a space/),
  ]);
});

test('ids are text, whatever they look like', () => {
  const plant = plantOf(
    'id: 07\ntracks: { main: [{ section: 07 }, { section: 7 }, { section: 1e3 }, { section: null }, { section: __proto__ }, { section: 駅 }] }',
  );
  expect([plant.id, ...plant.sections.keys()]).toEqual(['07', '07', '7', '1e3', 'null', '__proto__', '駅']);
});

test('a loop with no signal to end a route is warned of', () => {
  const loop =
    'id: x\nswitches: { 1: { faces: east } }\ntracks: { m: [{ signal: 2, faces: east }, { section: A, switch: 1 }, { section: B }, { switch: 1 }] }';
  expect(problemsOf(loop).join('\n')).toMatch(/comes round to switch 1 again.*\n.*signal 2 can never clear/);
});

test('a template that uses itself meets the limit', () => {
  const yaml = 'id: x\ntemplates: { t: { items: [{ use: t }, { use: t }] } }\ntracks: { m: [{ use: t }] }';
  expect(problemsOf(yaml).join()).toContain('look for a template that uses itself');
});

test('switches that multiply into too many routes meet the limit', () => {
  const loops = Array.from({ length: 30 }, (_, at) => [`w${at}`, `e${at}`]);
  const main = [{ signal: 'S', faces: 'east' }, ...loops.map((pair) => ({ section: pair[0], switch: pair }))];
  const legs = Object.fromEntries(loops.map((pair) => [pair[0], pair.map((id) => ({ switch: id }))]));
  expect(buildPlant({ id: 'x', tracks: { main, ...legs } }).problems[0].message).toContain('limit of routes');
});

test.each([
  [
    'switch: 1 }\n    - { signal: 2LA',
    'switch: 1, kind: hand }\n    - { signal: 2LA',
    'as switches: { 1: { kind: … } }',
  ],
  ['- { switch: 3 }', '- { switch: 3, faces: west }', 'faces is an option of the switch'],
  ['- { switch: 3 }', '- { switch: 3 }\n    - { section: X }', 'belongs first or last in a track'],
  ['call_on: true', 'absolute: false', 'warning: controlled signal 2R is absolute all the same'],
  [
    '4L, faces: west }',
    '4L, faces: west }\n    - { signal: 9, faces: east, external: true, release: 5 s }',
    'release does nothing',
  ],
  ['{ section: MT }', '{ section: MT, block: X }\n    - { section: M2, block: Y }', 'section M2 lies in block X'],
  ['{ section: EA }', '{ section: EA, block: WA }', 'lies in block WA-2, since another block is named WA'],
  ['{ section: EA }', '{ section: EA, node: a }\n    - { section: EA, shared: true, node: b }', 'already has node: a'],
  ['tracks:', 'switches:\n  1:\n    name: West\n    with: 1\ntracks:', ':14: warning: switch 1 is with itself'],
  ['tracks:', 'switches: { 1: { signalled: false } }\ntracks:', 'signals clear into either leg of power switch 1'],
  ['tracks:', 'slips: [{ switches: [1, 1], without: [normal, normal] }]\ntracks:', 'names switch 1 twice'],
  ['tracks:', 'locks:\n  L:\n    name: West\n    switches: 1\ntracks:', ':14: lock L is for hand switches'],
])('%j written as %j gets one message', (from, to, message) => {
  expect(problemsOf(changed(from, to))).toEqual([expect.stringContaining(message)]);
});

test('a track that comes back to its own switch must say whether it is a reversing loop', () => {
  const loop = 'id: x\ntracks: { m: [{ section: A, switch: 1 }, { section: B }, { switch: 1 }] }';
  expect(problemsOf(loop).join()).toContain('for a reversing loop add switches: { 1: { faces: east } }');
  for (const faces of ['east', 'west']) expect(problemsOf(`${loop}\nswitches: { 1: { faces: ${faces} } }`)).toEqual([]);
});

test('a switch that a later track takes as its leg is not offered as a guess', () => {
  const tracks = 'm: [{ section: A, switch: CF3 }], a: [{ switch: CF1 }], b: [{ switch: CF3 }]';
  expect(problemsOf(`id: x\ntracks: { ${tracks} }`)).toEqual([expect.not.stringContaining('did you mean')]);
});
