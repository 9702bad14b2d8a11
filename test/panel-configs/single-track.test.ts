// The counts and distances that the articles give for the two long single lines, which no scenario can see.
import { expect, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { distancesOf } from '../../engine/office/train-graph.ts';

const FEET_IN_A_MILE = 5280;

test('the Pere Marquette runs 47.7 miles, with 3.9 of two mains and a siding of 2.3 at New Buffalo', () => {
  const at = distancesOf(loadRailroad('pere-marquette').plant);
  const miles = (from, to) => (at.get(to).eastFt - at.get(from).westFt) / FEET_IN_A_MILE;
  expect(miles('porter-main', '38T')).toBeCloseTo(47.7, 1);
  expect(miles('36T', '38T')).toBeCloseTo(3.9, 1);
  expect(miles('16T', '20T')).toBeCloseTo(2.3, 1);
});

const { plant } = loadRailroad('canadian-pacific');
const at = distancesOf(plant);
const milesBetween = (west, east) => (at.get(east).westFt - at.get(west).eastFt) / FEET_IN_A_MILE;

test('the Canadian Pacific has 24 passing tracks to White River and 22 beyond, and one power switch', () => {
  const sidings = [...plant.sections.values()].filter(({ siding }) => siding).map(({ id }) => at.get(id).westFt);
  expect(sidings).toHaveLength(46);
  expect(sidings.filter((ft) => ft > at.get('white-river-X').westFt)).toHaveLength(24);
  expect([...plant.switches.values()].filter(({ kind }) => kind === 'power').map(({ id }) => id)).toEqual(['franz-E']);
  expect(Math.abs(milesBetween('white-river-WT', 'chapleau-T') - 129.9)).toBeLessThan(0.6);
  expect(Math.abs(milesBetween('schreiber-T', 'white-river-WT') - 118.3)).toBeLessThan(0.6);
});

test.each([
  ['pardee', 'esher', 4, 2],
  ['pick', 'lochalsh', 5, 4],
  ['tripoli', 'amyot', 6.6, 4],
  ['swanson', 'franz', 6.4, 6],
])('%s to %s is %d miles, with %d intermediate signals', (west, east, miles, signals) => {
  expect(milesBetween(`${west}-ET`, `${east}-WT`)).toBeCloseTo(miles, 1);
  const [from, to] = [`${west}-${east}-1`, `${east}-X`].map((id) => plant.sections.get(id).pieces[0].index);
  expect(plant.pieces.slice(from, to).filter(({ type }) => type === 'signal')).toHaveLength(signals);
});

test('28 stretches have one staggered pair, 1500 ft apart', () => {
  expect(plant.pieces.filter(({ lengthFt }) => lengthFt === 1500)).toHaveLength(28);
});
