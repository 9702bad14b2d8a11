import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRailroad, shippedRailroads } from '../../../bridge/config/railroad.ts';
import { deriveLayout } from '../../../engine/plant/layout.ts';
import { survey } from '../../../engine/proof/track/survey.ts';
import { randomPlant } from '../../support/random-plants.ts';

const plants = [
  ...[...shippedRailroads(), ...readdirSync('test/plants').map((name) => `test/plants/${name}`)].map(
    (name) => loadRailroad(name).plant,
  ),
  ...Array.from({ length: 200 }, (_, seed) => randomPlant(seed)),
];

test('the properties share no code with route derivation or the circuits', () => {
  const imported = ['track', 'properties'].flatMap((folder) =>
    readdirSync(join('engine/proof', folder)).flatMap((file) =>
      [...readFileSync(join('engine/proof', folder, file), 'utf8').matchAll(/from '\.\.\/\.\.\/(.*)'/g)].map(
        (it) => it[1],
      ),
    ),
  );
  expect(new Set(imported)).toEqual(new Set(['plant/model.ts', 'plant/multimap.ts', 'plant/aspects.ts']));
  expect(readFileSync('engine/proof/properties/aspects.ts', 'utf8')).toContain("{ STOCK_ASPECTS } from '../../plant/");
});

test("the proof's own walk of the track finds the engine's routes, and the blocks that it publishes", () => {
  const spelt = ({ signal }, pieces) => `${signal.id}: ${pieces.map(({ piece }) => piece.index)}`;
  for (const plant of plants) {
    const { paths } = survey(plant);
    const { routes, controlled } = deriveLayout(plant);
    expect(paths.map((path) => spelt(path, path.steps)).sort(), plant.id).toEqual(
      routes.flatMap((route) => (route.signal.kind === 'external' ? [] : spelt(route, route.passages))).sort(),
    );
    const courses = paths.flatMap(({ signal, places }) =>
      signal.kind === 'controlled' ? places.flatMap(({ course }) => course ?? []) : [],
    );
    const ways = [...controlled.values()].flatMap((reach) => [...reach.ways.keys()]);
    expect(new Set(courses.map(({ stretch, heading }) => `${stretch.id} ${heading}`)), plant.id).toEqual(
      new Set(ways.map(({ block, heading }) => `${block.id} ${heading}`)),
    );
  }
});
