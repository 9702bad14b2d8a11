import { expect, test } from 'vitest';
import { defaultPanel } from '../../../engine/office/default-panel.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { randomPlant } from '../../support/random-plants.ts';

function leversOf(yaml) {
  const ids = (things) => things.map(({ id }) => id).join(' ');
  return [...defaultPanel(plantOf(yaml)).levers.values()].map(({ id, column, subjects, working: { sides } }) =>
    sides ? `${id} in ${column}: ${ids(sides.left)} | ${ids(sides.right)}` : `${id}: ${ids(subjects)}`,
  );
}

test('levers take their numbers from their signals and switches, and stand in columns', () => {
  expect(leversOf(SIDING)).toEqual([
    '1: 1',
    '2 in 1: 2LA 2LB | 2R',
    '3: 3',
    '4 in 3: 4L | 4RA 4RB',
    'call-west: west',
    'call-east: east',
  ]);
});

test('named signals share a lever for each track of a crossover, and back to back; switches are odd', () => {
  const yaml = `
id: named
tracks:
  up:
    - { section: A }
    - { signal: home, faces: east }
    - { section: B, switch: north }
    - { signal: back, faces: west }
    - { section: C }
    - { signal: in, faces: west }
    - { signal: out, faces: east }
    - { section: G }
  down: [{ section: D }, { signal: far, faces: east }, { section: E, switch: south }, { signal: near, faces: west }, { section: F }]
  across: [{ switch: north }, { switch: south }]
switches: { north: { with: south } }`;
  expect(leversOf(yaml)).toEqual(['1: north', '2 in 1: back | home', '4 in 4: near | far', '6 in 6: in | out']);
});

test('a plant with no signal still gets its track lamps, whatever its sections are called', () => {
  const { lamps } = defaultPanel(plantOf('id: bare\ntracks: { main: [{ section: all }, { section: alarm }] }'));
  expect([...lamps.keys()]).toEqual(['alarm', 'all', 'alarm-track']);
});

test('on any plant, every controlled signal and power switch is on exactly one lever, and every detector has a lamp', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const plant = randomPlant(seed);
    const { levers, lamps } = defaultPanel(plant);
    const named = (fittings, kind) =>
      [...fittings.values()].flatMap(({ subjects }) => subjects.filter((it) => it.kind === kind).map(({ id }) => id));
    const ids = (things, wanted) =>
      [...things.values()]
        .filter(wanted)
        .map(({ id }) => id)
        .sort();
    const thrown = named(levers, 'switch').flatMap((id) => plant.switches.get(id).group.map((points) => points.id));
    expect(named(levers, 'signal').sort(), `seed ${seed}`).toEqual(
      ids(plant.signals, (it) => it.kind === 'controlled'),
    );
    expect(thrown.sort(), `seed ${seed}`).toEqual(ids(plant.switches, (it) => it.kind === 'power'));
    expect(named(lamps, 'track').sort(), `seed ${seed}`).toEqual(ids(plant.sections, (it) => it.detected));
  }
});
