// The counts and distances that the articles give, which no scenario can see.
import { expect, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { distancesOf } from '../../engine/office/train-graph.ts';

const FEET_IN_A_MILE = 5280;

test('Botsford has two high signals and three dwarfs, and its panel takes the 18 pins of an Uno', () => {
  const { plant, panels } = loadRailroad('botsford');
  const [{ levers, buttons, lamps, bells }] = panels;
  const leverPins = [...levers.values()].reduce((pins, { positions }) => pins + positions.length - 1, 0);
  expect([...plant.signals.values()].map(({ dwarf }) => dwarf).sort()).toEqual([false, false, true, true, true]);
  expect(leverPins + buttons.size + lamps.size + bells.size).toBe(18);
});

test('the Grand Trunk Western has 5¼ miles of single track, and 4D stands 5,500 ft from its home signal', () => {
  const at = distancesOf(loadRailroad('grand-trunk-western').plant);
  expect(at.get('V1T').westFt - at.get('S1T').eastFt).toBe(5.25 * FEET_IN_A_MILE);
  expect(at.get('XT').westFt - at.get('AT').eastFt).toBe(5500);
});

test('the Missouri Pacific runs 32 miles, with seven power crossovers and fifteen signalled hand switches', () => {
  const { plant } = loadRailroad('missouri-pacific');
  const at = distancesOf(plant);
  const switches = [...plant.switches.values()];
  const powered = switches.filter(({ kind }) => kind === 'power');
  expect((at.get('33T').westFt - at.get('1T').westFt) / FEET_IN_A_MILE).toBeCloseTo(32, 1);
  expect(new Set(powered.map(({ group }) => group).filter((group) => group.length === 2)).size).toBe(7);
  expect(powered.filter(({ dualControl }) => dualControl)).toHaveLength(7 * 2 + 1);
  expect(switches.filter(({ kind, signalled }) => kind === 'hand' && signalled)).toHaveLength(15);
});
