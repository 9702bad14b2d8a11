import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { defaultPanel } from '../../../engine/office/default-panel.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { plantOf } from '../../support/plants.ts';

const lineWith = (...items) =>
  plantOf(`id: line\ntracks:\n  main: [{ section: A }, ${items.join(', ')}, { section: Z }]`);

function expectToPass(plant, steps) {
  const result = runScenario({ plant, panels: [defaultPanel(plant)] }, steps.join('\n'));
  expect(result.problems).toEqual([]);
  expect(result.failure).toBeUndefined();
}

const placesOf = (plant) =>
  plant.pieces.map((piece) => [piece.track, piece.signal?.id ?? piece.switch?.id ?? piece.section?.id, piece.lengthFt]);

test('a siding of one line has the ids that the manual draws, a station, and four levers', () => {
  const plant = lineWith('{ use: siding, id: alder, name: Alder }');
  expect([...plant.signals.keys()].join(' ')).toBe('alder-WR alder-WLA alder-ERA alder-EL alder-WLB alder-ERB');
  expect([...plant.sections.keys()].join(' ')).toBe('A alder-WT alder-main alder-ET Z alder-siding');
  expect(plant.switches.get('alder-E').station.name).toBe('Alder');
  const levers = [...defaultPanel(plant).levers.values()];
  expect(levers.filter(({ role }) => role === 'switch' || role === 'signal')).toHaveLength(4);
});

test('a siding takes the usual lever numbers, and call-on', () => {
  const plant = lineWith('{ use: siding, id: a, west: 1, west_signals: 2, east: 3, east_signals: 4, call_on: true }');
  expectToPass(plant, [
    'lever 1 reverse',
    'lever 2 right',
    'wait 5 s',
    'expect signal 2R diverging-approach',
    'report track a-main occupied',
    'set signal 4L call-on',
    'expect signal 4L restricting',
  ]);
});

test("an automatic siding's signals clear by themselves, and its overlap reaches as far as it is told", () => {
  expectToPass(lineWith('{ use: siding, id: a, automatic: true, kind: hand, west_overlap: A }'), [
    'expect signal a-EL clear',
    'throw switch a-E reverse',
    'expect signal a-ERB diverging-approach',
    'throw switch a-E normal',
    'report track A occupied',
    'expect signal a-EL stop',
  ]);
});

test('Esher converts to centralized control by two options, with the same track and signals', () => {
  const text = readFileSync('panel-configs/canadian-pacific/plant.yaml', 'utf8');
  const converted = plantOf(text.replace('id: esher,', 'id: esher, automatic: false, kind: power,'));
  expect(placesOf(converted)).toEqual(placesOf(plantOf(text)));
  expectToPass(converted, [
    'expect signal 83 stop',
    'set switch esher-E reverse',
    'set signal 83 clear',
    'place train 1 on esher-chapleau-1',
    'wait 8 s',
    'expect heads 83 red/yellow',
    'set signal 89 clear',
    'expect signal 132 stop',
  ]);
});

test.each([
  ['spur-east', 'east'],
  ['spur-west', 'west'],
])('a %s faces %s, and its lock holds the main at Stop while the switch and derail move', (use, faces) => {
  const plant = lineWith('{ use: intermediates, id: 4 }', '{ section: B }', `{ use: ${use}, switch: 7, time: 1 min }`);
  expect(plant.switches.get('7').piece.faces).toBe(faces);
  expectToPass(plant, [
    'expect signal 4R approach',
    'report track B occupied',
    'set lock L7 release',
    'wait 59 s',
    'expect lock L7 timing',
    'wait 1 s',
    'throw switch 7 reverse',
    'expect switch 7D reverse',
    'throw switch 7 normal',
    'report track B clear',
    'wait 2 s',
    'expect signal 4R stop',
  ]);
});

test('a spur can go without its derail and lock, and two can share a lock', () => {
  const bare = lineWith('{ use: spur-east, switch: 7, derail: none, lock: none }');
  expect([[...bare.switches.keys()], bare.locks.size]).toEqual([['7'], 0]);
  const pair = lineWith('{ use: spur-east, switch: 7, lock: L }', '{ use: spur-west, switch: 9, lock: L }');
  expect(pair.locks.get('L').switches.map(({ id }) => id)).toEqual(['7', '7D', '9', '9D']);
});

test("the manual's examples are sound plants", () => {
  const examples = [...readFileSync('docs/templates.md', 'utf8').matchAll(/```yaml\n(.*?)```/gs)].map((it) => it[1]);
  expect(plantOf(examples[0]).signals.size).toBe(8);
  const halt = plantOf(
    `id: x\n${examples.at(-1)}tracks: { m: [{ section: A }, { use: halt, id: h }, { section: B }] }`,
  );
  expect(halt.sections.get('h-platform').station.id).toBe('h');
});
