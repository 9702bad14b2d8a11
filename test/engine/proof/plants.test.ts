import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSideFiles } from '../../../bridge/cli/side-files.ts';
import { loadRailroad, shippedRailroads } from '../../../bridge/config/railroad.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import { modelOf } from '../../../engine/proof/model.ts';
import { Prover } from '../../../engine/proof/prove.ts';
import { plantOf } from '../../support/plants.ts';
import { randomPlant, randomPlantData } from '../../support/random-plants.ts';
import { newSolver, unproved } from './proving.ts';
import { SMALL_PLANTS } from './small-plants.ts';

/** More for a longer hunt: LEVERLINE_SEEDS=500. */
const SEEDS = Number(process.env.LEVERLINE_SEEDS ?? 12);

test.each(shippedRailroads())('every claim about %s is proved', { timeout: 900_000 }, (name) => {
  const railroad = loadRailroad(name);
  const { nodes } = readSideFiles(railroad);
  const model = modelOf(railroad.plant, compile(railroad.plant, nodes), nodes);
  const findings = [...new Prover(model, newSolver).findings()];
  expect(findings.filter(({ status }) => status !== 'proved')).toEqual([]);
  expect(findings.length).toBeGreaterThan(5 * railroad.plant.signals.size);
});

test.each(readdirSync('test/plants'))('a plant with a %s is proved', (name) => {
  expect(unproved(loadRailroad(`test/plants/${name}`).plant)).toEqual([]);
});

test.each(Object.entries(SMALL_PLANTS))('the small %s plant is proved before it is mutated', (_, plant) => {
  expect(unproved(plant)).toEqual([]);
});

test('the random plants have loops, ladders and crossings among them', () => {
  const drawn = JSON.stringify(Array.from({ length: SEEDS }, (_, seed) => randomPlantData(seed)));
  for (const mark of ['"join"', '{"kind":"power","faces":"east"}', '"yardW', '"crossing"'])
    expect(drawn).toContain(mark);
});

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))('random plant %i is proved', (seed) => {
  expect(unproved(randomPlant(seed))).toEqual([]);
});

test('a controlled signal whose authority ends short of a traffic-locked block still minds a train in it', () => {
  const plant = plantOf(`id: short
tracks:
  main:
    - { section: A }
    - { signal: 2R, faces: east }
    - { section: B }
    - { signal: 11, faces: west, automatic: true, absolute: true }
    - { signal: 10, faces: east, automatic: true }
    - { section: 5T, switch: 5 }
    - { signal: 4L, faces: west }
    - { section: C }
  spur: [{ section: S }, { signal: 6R, faces: east }, { switch: 5 }]
switches: { 5: { kind: hand } }`);
  expect(unproved(plant)).toEqual([]);
});
