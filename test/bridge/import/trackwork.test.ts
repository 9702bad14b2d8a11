import { expect, test } from 'vitest';
import { importLayout } from '../../../bridge/import/import-layout.ts';
import { deriveLayout } from '../../../engine/plant/layout.ts';
import { blocks, junction, layoutFile, panel, point, segment, tag, text } from '../../support/jmri.ts';
import { seeded } from '../../support/random-plants.ts';

const BLOCKS = blocks('A', 'B', 'C', 'D', 'OS', 'OS2');

const imported = (...pieces) => importLayout(layoutFile(BLOCKS, panel('Test', ...pieces)), 'test');

/** Each route as its signal, its last section, and the switches that it reverses. */
const routesOf = ({ plant }) =>
  deriveLayout(plant)
    .routes.map(({ signal, sections, settings }) => {
      const reversed = settings.filter(({ position }) => position === 'reverse').map(({ points }) => points.id);
      return [`${signal.id}>${sections.at(-1).id}`, ...reversed.sort()].join(' ');
    })
    .sort();

const roadsOf = (result) => routesOf(result).map((route) => route.split(' ')[0]);

const turnout = (type, more = {}) =>
  junction('layoutturnout', /XOVER|[456]/.test(type) ? 'ABCD' : 'ABC', {
    type,
    blockname: 'OS',
    turnoutname: '1',
    ...more,
  });

function slip(slipType, states) {
  const roads = Object.entries(states).map(([road, [one, two]]) =>
    tag(road, {}, text('turnout', one), text('turnoutB', two)),
  );
  const turnouts = [text('turnout', 'P'), text('turnoutB', 'Q')];
  return junction('layoutSlip', 'ABCD', { slipType, blockname: 'OS' }, ...turnouts, tag('states', {}, ...roads));
}

test.each(['RH_TURNOUT', 'LH_TURNOUT', 'WYE_TURNOUT', '1'])(
  'a turnout of type %s runs from A to B, and to C reversed',
  (type) => {
    expect(routesOf(imported(...turnout(type)))).toEqual(['SA>B', 'SA>C 1', 'SB>A', 'SC>A 1']);
  },
);

test.each([
  ['RH_XOVER', ['SA>B', 'SA>C', 'SB>A', 'SC>A', 'SC>D', 'SD>C']],
  ['6', ['SA>B', 'SB>A', 'SB>D', 'SC>D', 'SD>B', 'SD>C']],
  ['DOUBLE_XOVER', ['SA>B', 'SA>C', 'SB>A', 'SB>D', 'SC>A', 'SC>D', 'SD>B', 'SD>C']],
])('a crossover of type %s has its own roads, and its switches move as one', (type, roads) => {
  const result = imported(...turnout(type, { blockcname: 'OS2', blockdname: 'OS2' }));
  expect(roadsOf(result)).toEqual(roads);
  expect(result.plant.switches.get('1').group).toHaveLength(result.plant.switches.size);
});

test("a double crossover's diagonals conflict, and its straight roads do not", () => {
  const { routes, conflictsOf } = deriveLayout(
    imported(...turnout('DOUBLE_XOVER', { blockbname: 'B', blockcname: 'C', blockdname: 'D' })).plant,
  );
  const route = (signal, diverging) => routes.find((it) => it.signal.id === signal && it.diverging === diverging);
  const opposed = (one, other) => conflictsOf(one).some((it) => it.route === other);
  expect(opposed(route('SA', true), route('SB', true))).toBe(true);
  expect(opposed(route('SA', false), route('SC', false))).toBe(false);
});

test('a double slip has four roads, each turnout working the end that its table of states says', () => {
  const states = { 'A-C': [2, 2], 'A-D': [2, 4], 'B-D': [4, 4], 'B-C': [4, 2] };
  expect(routesOf(imported(...slip('DOUBLE_SLIP', states))).slice(0, 4)).toEqual([
    'SA>C',
    'SA>D Q',
    'SB>C P',
    'SB>D P Q',
  ]);
});

test('a single slip lacks the road from B to C, also when its turnouts are the other way round', () => {
  const states = { 'A-C': [2, 4], 'A-D': [4, 4], 'B-D': [4, 2] };
  expect(routesOf(imported(...slip('7', states))).slice(0, 4)).toEqual(['SA>C', 'SA>D P', 'SB>D P Q', 'SC>A']);
});

test("a level crossing's roads cross, and its signals stay controlled", () => {
  const result = imported(...junction('levelxing', 'ABCD', { blocknameac: 'OS', blocknamebd: 'OS2' }));
  expect(routesOf(result)).toEqual(['SA>C', 'SB>D', 'SC>A', 'SD>B']);
  expect(deriveLayout(result.plant).routesFrom(result.plant.signals.get('SA'))[0].crossed[0].id).toBe('OS2');
  expect(result.plant.signals.get('SA').kind).toBe('controlled');
});

test.each([
  ['left to right', [0, 0], [200, 0], 'B'],
  ['right to left', [200, 0], [0, 0], 'A'],
  ['downwards', [110, -100], [90, 100], 'B'],
  ['upwards', [90, 100], [110, -100], 'A'],
])('on track drawn %s, an eastbound signal governs trains going right or down', (_, from, to, ahead) => {
  const result = imported(
    point('E1', 'END_BUMPER', ...from),
    point('M', 'ANCHOR', 100, 0, { eastboundsignal: 'S' }),
    point('E2', 'END_BUMPER', ...to),
    segment('T1', 'A', 'E1', 'M'),
    segment('T2', 'B', 'E2', 'M'),
  );
  expect(routesOf(result)).toEqual([`S>${ahead}`]);
  expect(result.plant.signals.get('S').kind).toBe('automatic');
});

test('a reversing loop brings a train back through its own switch', () => {
  const result = imported(
    tag(
      'layoutturnout',
      { ident: 'J', type: 1, blockname: 'OS' },
      ...[...'ABC'].map((leg) => text(`signal${leg}Mast`, `S${leg}`)),
    ),
    point('E', 2, -100, 0),
    segment('T1', 'A', 'E', 'J:2'),
    segment('T2', 'B', 'J:3', 'J:4'),
  );
  expect(routesOf(result)).toEqual(['SA>B', 'SA>B J', 'SB>A', 'SC>A J']);
});

test('two turnouts on one machine are coupled, also when one is straight at THROWN', () => {
  const { plant } = imported(
    ...turnout('RH_TURNOUT'),
    tag('layoutturnout', { ident: 'K', type: 1, turnoutname: '1', continuing: 4, blockname: 'OS2' }),
    point('E', 2, 0, 0),
    segment('T9', 'D', 'K:TURNOUT_B', 'E'),
  );
  const second = plant.switches.get('1-2');
  expect(second.group.map(({ id }) => id).sort()).toEqual(['1', '1-2']);
  expect(second.piece.links.reverse.piece.section.id).toBe('D');
});

test('edge connectors join two panels into one line', () => {
  const half = (name, block, other, x, more) =>
    panel(
      name,
      point('EB', 'END_BUMPER', 100, 0),
      point('EC', 'EDGE_CONNECTOR', x, 0, { linkedpanel: other, linkpointid: 'EC', ...more }),
      segment('T1', block, 'EB', 'EC'),
    );
  const file = layoutFile(
    BLOCKS,
    half('West', 'A', 'East', 200, { eastboundsignalmast: 'S' }),
    half('East', 'B', 'West', 0),
  );
  const result = importLayout(file, 'test');
  expect(routesOf(result)).toEqual(['S>B']);
  expect(result.plant.tracks.size).toBe(1);
  expect(result.notes.text()).toMatch(/Check which way each faces:\n +- S\n/);
});

test('however the legs of junctions are joined, the plant is sound and every leg leads where it was drawn', () => {
  for (let seed = 1; seed <= 60; seed++) {
    const random = seeded(seed);
    const pick = (items) => items.splice(Math.floor(random() * items.length), 1)[0];
    const [pieces, legs, drawn] = [[], [], []];
    for (let count = 0; count < 5; count++) {
      const type = pick([1, 2, 3, 4, 5, 6]);
      const place = { xcen: random() * 500, ycen: 0, xb: random() * 500, yb: 0 };
      pieces.push(tag('layoutturnout', { ident: `J${count}`, type, blockname: `J${count}`, ...place }));
      legs.push(...[2, 3, 4, 5].slice(0, type > 3 ? 4 : 3).map((leg) => `J${count}:${leg}`));
    }
    while (legs.length > 2) {
      const ends = [pick(legs), pick(legs)];
      pieces.push(segment(`T${drawn.length}`, `T${drawn.length}`, ...ends));
      drawn.push(ends.map((end) => end.split(':')[0]).sort());
    }
    const { plant } = importLayout(layoutFile(panel('Random', ...pieces)), 'test');
    const neighbours = drawn.map((_, at) =>
      Object.values(plant.sections.get(`T${at}`).pieces[0].links)
        .map(({ piece }) => piece.section.id)
        .sort(),
    );
    expect(neighbours, `seed ${seed}`).toEqual(drawn);
  }
});
