import { expect, test } from 'vitest';
import { distancesOf, MOST_MOVEMENTS, TrainGraph } from '../../../engine/office/train-graph.ts';
import { plantOf } from '../../support/plants.ts';
import { towerOf } from '../../support/tower.ts';

const tokens = ({ engine }) =>
  Object.fromEntries(
    engine.states().flatMap(({ kind, id, word }) => (kind === 'token' && word !== 'none' ? [[id, word]] : [])),
  );

function arrive(tower, section, train) {
  tower.occupy(section);
  tower.set(`token ${section} ${train}`);
}

test('two trains keep their numbers through a meet', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  arrive(tower, 'EA', 'x21');
  for (const phrase of ['lever 3 reverse', 'lever 4 left', 'lever 2 right']) tower.set(phrase);
  tower.finishThrows();
  tower.run('WA', '1T', 'MT');
  tower.run('EA', '3T', 'ST');
  expect(tokens(tower)).toEqual({ MT: '20', ST: 'X21' });
  for (const phrase of ['lever 3 normal', 'lever 4 right', 'lever 1 reverse', 'lever 2 left']) tower.set(phrase);
  tower.finishThrows();
  tower.run('MT', '3T', 'EA');
  tower.run('ST', '1T', 'WA');
  expect(tokens(tower)).toEqual({ EA: '20', WA: 'X21' });
  tower.vacate('WA', 'EA');
  expect(tokens(tower)).toEqual({});
  const journey = tower.engine.movements().filter(({ serial }) => serial === 2);
  expect(journey.map(({ event, section, heading }) => `${event} ${section} ${heading}`)).toEqual([
    'enter EA undefined',
    'name EA undefined',
    'enter 3T west',
    'enter ST west',
    'enter 1T west',
    'enter WA west',
    'leave WA west',
  ]);
});

test('of two trains that face one section, the token goes to the one with the signal', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  arrive(tower, 'MT', '21');
  tower.set('signal 2R call-on');
  tower.occupy('1T');
  expect(tokens(tower)).toEqual({ '1T': '20', MT: '21' });
});

test('a train called on behind another keeps its number while they share a section', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  tower.set('signal 2R clear');
  tower.run('WA', '1T', 'MT');
  arrive(tower, 'WA', '22');
  tower.set('signal 2R call-on');
  tower.run('WA', '1T', 'MT');
  expect(tokens(tower)).toEqual({ MT: '20, 22' });
  tower.set('signal 4RA clear');
  tower.run('3T', 'EA');
  expect(tokens(tower)).toEqual({ MT: '22', EA: '20' });
});

test('a train that appears at the edge behind another is a new one', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  tower.set('signal 2R clear');
  tower.run('WA', '1T');
  tower.occupy('WA');
  expect(tokens(tower)).toEqual({ '1T': '20', WA: '?2' });
});

test('a train that backs out at the edge is given its own token again', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  tower.run('WA', '1T', 'WA');
  expect(tokens(tower)).toEqual({ WA: '20' });
});

test('a number given ahead of time waits at the edge while another train leaves by it', () => {
  const tower = towerOf();
  tower.set('token WA 20');
  arrive(tower, 'MT', '21');
  tower.set('signal 2LA clear');
  tower.run('MT', '1T', 'WA');
  tower.vacate('WA');
  tower.run('WA', '1T');
  expect(tokens(tower)).toEqual({ '1T': '20' });
});

test.each(['MT', '3T'])('a train that loses its shunt and turns up in %s has its number still', (section) => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  tower.run('WA', '1T', 'MT');
  tower.vacate('MT');
  expect(tokens(tower)).toEqual({ MT: '20' });
  tower.occupy(section);
  expect(tokens(tower)).toEqual({ [section]: '20' });
});

test('a train that backs out takes its number with it, and cars left behind get a token of their own', () => {
  const tower = towerOf();
  arrive(tower, 'WA', '20');
  tower.run('WA', '1T', 'MT');
  tower.set('signal 2LA clear');
  tower.occupy('1T', 'WA');
  tower.vacate('1T');
  expect(tokens(tower)).toEqual({ WA: '20', MT: '?2' });
});

test('a train that couples to nameless cars keeps its number, and theirs goes', () => {
  const tower = towerOf();
  tower.occupy('MT');
  arrive(tower, 'WA', '20');
  tower.set('signal 2R call-on');
  tower.run('WA', '1T', 'MT');
  expect(tokens(tower)).toEqual({ MT: '20' });
});

test('a token waits at a spur while another train passes', () => {
  const tower = towerOf(
    undefined,
    `
id: spur
tracks:
  main: [{ section: A }, { section: B, switch: 1 }, { section: C }]
  spur: [{ switch: 1 }, { section: S, detected: false }, { bumper: mill }]
switches: { 1: { kind: hand } }`,
  );
  arrive(tower, 'A', 'local');
  tower.report('switch 1 reverse');
  tower.run('A', 'B');
  tower.vacate('B');
  tower.report('switch 1 normal');
  arrive(tower, 'A', '20');
  tower.run('A', 'B', 'C');
  expect(tokens(tower)).toEqual({ B: 'LOCAL', C: '20' });
  tower.report('switch 1 reverse');
  tower.run('B', 'A');
  expect(tokens(tower)).toEqual({ A: 'LOCAL', C: '20' });
});

test('a token crosses undetected track, and none takes its name away', () => {
  const plant =
    'id: dark\ntracks: { main: [{ section: A }, { section: B }, { section: C, detected: false }, { section: D }] }';
  const tower = towerOf(undefined, plant);
  arrive(tower, 'A', '20');
  tower.run('A', 'B');
  tower.vacate('B');
  tower.occupy('D');
  expect(tokens(tower)).toEqual({ D: '20' });
  tower.set('token D none');
  expect(tokens(tower)).toEqual({ D: '?1' });
});

test('the train graph forgets its oldest movements first', () => {
  const graph = new TrainGraph();
  for (let atMs = 0; atMs < MOST_MOVEMENTS + 5; atMs++) graph.record(atMs, 'A', {});
  const times = graph.movements().map(({ atMs }) => atMs);
  expect([times.length, times[0], times.at(-1)]).toEqual([MOST_MOVEMENTS, 5, MOST_MOVEMENTS + 4]);
});

test('a branch is measured from where it joins, and the westmost end is zero', () => {
  const plant = plantOf(`
id: branch
tracks:
  main: [{ section: A, length: 1000 ft }, { section: B, length: 100 ft, switch: 1 }, { section: C, length: 500 ft }]
  branch: [{ section: D, length: 3000 ft }, { switch: 1 }]
switches: { 1: { kind: hand } }`);
  expect(Object.fromEntries(distancesOf(plant))).toEqual({
    D: { westFt: 0, eastFt: 3000 },
    A: { westFt: 2000, eastFt: 3000 },
    B: { westFt: 3000, eastFt: 3100 },
    C: { westFt: 3100, eastFt: 3600 },
  });
});
