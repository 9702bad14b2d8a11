import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DAY_MS } from '../../../engine/simulation/agenda.ts';
import { Trial } from '../../../engine/simulation/trial.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { randomPlant } from '../../support/random-plants.ts';
import { railroadOf, trafficOf, trialOf } from '../../support/trial.ts';

const CLASSES =
  'classes: { passenger: { speed: 60 mph, length: 800 ft }, freight: { speed: 30 mph, length: 1000 ft } }';
const file = (...trains: string[]) => `{ superior: east, ${CLASSES}, trains: [${trains.map((it) => `{ ${it} }`)}] }`;
const [EAST, WEST] = ['number: 2, from: main-west, to: main-east', 'number: 1, from: main-east, to: main-west'];

test('two trains that come at once meet at the siding, with no control refused', () => {
  const { send, wait, lines, trial } = trialOf(plantOf(SIDING), file(EAST, WEST));
  send(0);
  send(1);
  wait(1800);
  expect(lines(/report track (MT|ST) occupied/).sort()).toEqual([
    'report track MT occupied',
    'report track ST occupied',
  ]);
  expect(trial.result).toMatchObject({ completed: 2, refusals: 0, incidents: [] });
});

test('trains too long for the siding are not let in against each other', () => {
  const yaml = `{ classes: { drag: { length: 9000 ft } }, trains: [{ ${EAST} }, { ${WEST} }] }`;
  const { send, wait, at, trial } = trialOf(plantOf(SIDING), yaml);
  send(0);
  send(1);
  wait(3600);
  expect(at(/^train 1 running/)).toBeGreaterThanOrEqual(at(/train 2 completed/));
  expect(trial.result).toMatchObject({ completed: 2, incidents: [] });
});

test('a passenger train crosses over, runs around a freight and crosses back', () => {
  const trains = ['number: 60, from: hd-south, to: hi', 'class: passenger, number: 2, from: hd-south, to: hi'];
  const { send, wait, at, lines } = trialOf(railroadOf('missouri-pacific').plant, file(...trains));
  send(0);
  wait(600);
  send(1);
  wait(3 * 3600);
  expect(lines(/^train 2 .* on N\d/)).not.toEqual([]);
  expect(lines(/^train 60 .* on N\d/)).toEqual([]);
  expect(at(/train 2 completed/)).toBeLessThan(at(/train 60 completed/));
});

test('under train orders the westward train takes the siding, and the eastward one never leaves the main', () => {
  const trains = ['number: 2, from: schreiber, to: chapleau', 'number: 1, from: chapleau, to: schreiber'];
  const { send, wait, lines, trial } = trialOf(railroadOf('canadian-pacific').plant, file(...trains));
  send(0);
  send(1);
  wait(12 * 3600);
  expect(new Set(lines(/^train 1 .* on \S+-siding$/).map((line) => line.split(' on ')[1])).size).toBe(1);
  expect(lines(/^train 2 .*-siding/)).toEqual([]);
  expect(trial.result).toMatchObject({ completed: 2, authorized: 0, incidents: [] });
});

test('a second train is sent after the first with the following move', () => {
  const yaml = file('number: 2, from: sedley-eastward, to: valparaiso-eastward');
  const { send, wait, lines, at } = trialOf(railroadOf('grand-trunk-western').plant, yaml);
  send();
  send();
  wait(3600);
  expect(lines(/^set signal 504 /)).toEqual(['set signal 504 clear', 'set signal 504 follow']);
  expect(at(/^train 4 .* on AT/)).toBeLessThan(at(/train 2 completed/));
});

test('switched on, the dispatcher takes over from a person who has let two trains in', () => {
  const { send, set, ask, wait, trial, lines } = trialOf(plantOf(SIDING), file(EAST, WEST), { dispatcher: false });
  send(0);
  send(1);
  set('signal 4L clear');
  wait(5 * 3600);
  expect(lines(/^set /)).toEqual(['set signal 4L clear']);
  ask('simulator dispatcher on');
  wait(1800);
  expect(trial.result).toMatchObject({ completed: 2, incidents: [] });
});

test('a train that can never move is a deadlock, and the report says why', () => {
  const { send, set, wait, incidents } = trialOf(plantOf(SIDING), file(EAST));
  set('signal-block 2R on');
  send();
  wait(3 * 3600);
  expect(incidents()).toEqual([
    expect.stringMatching(/^deadlock: train 2 is waiting at signal 2R; .*2R is at Stop: it is blocked/),
  ]);
});

test('far more trains than the line can carry queue outside it, and never lock it up', () => {
  const { plant } = railroadOf('pere-marquette');
  const trains = ['from: porter, to: st-joseph, a_day: 150', 'from: st-joseph, to: porter, a_day: 150'];
  const trial = new Trial({ plant, traffic: trafficOf(plant, file(...trains)), seed: 1, faults: false });
  trial.runUntil(DAY_MS);
  expect(trial.result.incidents).toEqual([]);
  expect(trial.result.completed).toBeGreaterThan(40);
  expect(trial.result.waiting).toBeGreaterThan(40);
});

test.each(readdirSync('test/plants'))('with no traffic file, trains run on the %s for three days of faults', (name) => {
  const trial = new Trial({ ...railroadOf(`test/plants/${name}`), seed: 1, faults: true });
  trial.runUntil(3 * DAY_MS);
  expect(trial.result.incidents).toEqual([]);
  expect(trial.result.completed).toBeGreaterThan(60);
});

test('on sixty plants drawn at random, every train gets through safely', () => {
  let completed = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const plant = randomPlant(seed);
    const trial = new Trial({ plant, traffic: trafficOf(plant, ''), seed, faults: true });
    trial.runUntil(DAY_MS);
    expect(trial.result.incidents.map(({ words }) => `plant ${seed}: ${words}`)).toEqual([]);
    completed += trial.result.completed;
  }
  expect(completed).toBeGreaterThan(1000);
});

test('a plant measured in inches gets trains to its own scale', () => {
  const plant = plantOf(
    SIDING.replace(/section: (\w+)/g, (_, id) => `section: ${id}, length: ${/\d/.test(id) ? 9 : 60} in`),
  );
  const trial = new Trial({ plant, traffic: trafficOf(plant, ''), seed: 1, faults: true });
  trial.runUntil(2 * DAY_MS);
  expect(trial.result.incidents).toEqual([]);
  expect(trial.result.completed).toBeGreaterThan(40);
});
