import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { type Box, boxAround, legsOf, overlap, type Point } from '../../../bridge/web/diagram/geometry.ts';
import { checkHints } from '../../../bridge/web/diagram/hints.ts';
import { widthOf } from '../../../bridge/web/diagram/lettering.ts';
import { signalSymbol } from '../../../bridge/web/diagram/symbols.ts';
import { slotsFor } from '../../../bridge/web/face/columns.ts';
import { layOutFace } from '../../../bridge/web/face/face.ts';
import { COLUMN_PITCH, type Face } from '../../../bridge/web/face/model.ts';
import { defaultPanel } from '../../../engine/office/default-panel.ts';
import type { Plant } from '../../../engine/plant/model.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { randomPlant } from '../../support/random-plants.ts';
import { SHAPES, shapeText } from './shapes.ts';

const faceOf = (plant: Plant, diagram?: unknown) => layOutFace(plant, { ...defaultPanel(plant), diagram });
const shape = (name: string, diagram?: unknown) => faceOf(plantOf(shapeText(name)), diagram);
const at = (marks: readonly (Point & { id: string })[], id: string) => marks.find((mark) => mark.id === id) as Point;
const rowOf = (face: Face, section: string) => at(face.sections, section).y;

const shipped = readdirSync('panel-configs').map((name) => [name, loadRailroad(name)] as const);

function collisions(face: Face): string[] {
  const things: [string, Box][] = [
    ...face.labels.map(({ text, box }): [string, Box] => [`label ${text}`, box]),
    ...face.legends.map((one): [string, Box] => [
      `legend ${one.text}`,
      boxAround(one, widthOf(one.text, one.size) * 0.9, one.size * 0.75),
    ]),
    ...face.signals.map(({ id, box }): [string, Box] => [
      `signal ${id}`,
      { ...box, x: box.x + 1, width: box.width - 2 },
    ]),
    ...face.lamps.map((lamp): [string, Box] => [`lamp ${lamp.id}`, boxAround(lamp, 2 * lamp.radius, 2 * lamp.radius)]),
    ...face.buttons.map((button): [string, Box] => [`button ${button.id}`, boxAround(button, 29, 29)]),
  ];
  const rails = face.strokes.flatMap(({ points }) => legsOf(points)).filter(([a, b]) => a.y === b.y);
  const onRail = ({ box }: { box: Box }) =>
    rails.some(([a, b]) => overlap(box, { x: Math.min(a.x, b.x), y: a.y - 2, width: Math.abs(a.x - b.x), height: 4 }));
  const { width, y, height } = face.box;
  const outside = ([, box]: [string, Box]) =>
    box.x < 0 || box.x + box.width > width || box.y < y || box.y + box.height > y + height;
  return [
    ...things.flatMap(([name, box], index) =>
      things.slice(index + 1).flatMap(([other, its]) => (overlap(box, its) ? [`${name} on ${other}`] : [])),
    ),
    ...face.labels.filter(onRail).map(({ text }) => `${text} on the track`),
    ...things.filter(outside).map(([name]) => `${name} off the face`),
  ];
}

/** Where the drawing breaks off though the track goes on, or lays one track along another. */
function faultsInTrack(face: Face): string[] {
  const key = ({ x, y }: Point) => `${Math.round(x + 0.013)},${Math.round(y + 0.013)}`;
  const tips = [...face.strokes.flatMap(({ points }) => [points[0], points.at(-1)] as Point[]), ...face.ends].map(key);
  const counts = new Map<string, number>();
  for (const tip of tips) counts.set(tip, (counts.get(tip) ?? 0) + 1);
  const rails = face.strokes
    .flatMap(({ points }) => legsOf(points))
    .filter(([a, b]) => a.y === b.y)
    .map(([a, b]) => ({ y: a.y, from: Math.min(a.x, b.x), to: Math.max(a.x, b.x) }))
    .sort((a, b) => a.y - b.y || a.from - b.from || a.to - b.to);
  return [
    ...[...counts].filter(([, count]) => count < 2).map(([tip]) => `a loose end at ${tip}`),
    ...legsOf(rails).flatMap(([a, b]) =>
      a.y === b.y && b.from < a.to - 0.5 ? [`two tracks at ${b.from},${b.y}`] : [],
    ),
  ];
}

const expectSound = (face: Face, name: string) =>
  expect([...collisions(face), ...faultsInTrack(face)], name).toEqual([]);

describe('the track is unbroken, and no label touches anything', () => {
  test.each(shipped)('on %s', (name, { plant, panels }) => {
    for (const panel of [...panels, defaultPanel(plant)]) expectSound(layOutFace(plant, panel), name);
  });

  test.each(Object.keys(SHAPES))('on a plan with %s', (name) => expectSound(shape(name), name));

  test.each(readdirSync('test/plants'))('on the test plant %s', (name) =>
    expectSound(faceOf(loadRailroad(`test/plants/${name}`).plant), name),
  );

  test('on 300 random plants', () => {
    for (let seed = 1; seed <= 300; seed++) expectSound(faceOf(randomPlant(seed)), `seed ${seed}`);
  });

  test('where every name is long, in any script', () => {
    const names = ['Наружный входной светофор станции', '東の信号所の非常に長い名前です', 'W'.repeat(300)];
    let count = 0;
    const text = SIDING.replace(/\{ (section|signal|id): \w+/g, (item) => `${item}, name: ${names[count++ % 3]}`);
    expectSound(faceOf(plantOf(text)), 'long names');
  });
});

test.each(shipped)(
  'on %s every fitting is mounted once, and a switch lever is under its switch',
  (_, { plant, panels }) => {
    for (const panel of panels) {
      const face = layOutFace(plant, panel);
      for (const kind of ['levers', 'buttons', 'lamps'] as const)
        expect(face[kind].map(({ id }) => id).sort()).toEqual([...panel[kind].keys()].sort());
      for (const lever of face.levers.filter(({ role }) => role === 'switch' || role === 'control-point')) {
        const worked = lever.subjects.filter(({ kind }) => kind === 'switch');
        const offs = worked.map(({ id }) => Math.abs(at(face.switches, id).x - lever.x));
        if (offs.length > 0) expect(Math.min(...offs), `lever ${lever.id}`).toBeLessThan(2.5 * COLUMN_PITCH);
      }
    }
  },
);

test('signal levers stand above switch levers where the panel file lists them first', () => {
  const { plant, panels } = loadRailroad('pere-marquette');
  const rows = (face: Face) => [...new Set(face.levers.toSorted((a, b) => a.y - b.y).map(({ role }) => role))];
  expect(rows(layOutFace(plant, panels[0] ?? defaultPanel(plant)))).toEqual(['lock', 'signal', 'switch', 'call']);
  expect(rows(faceOf(plantOf(SIDING))).slice(0, 2)).toEqual(['switch', 'signal']);
});

test('crowded columns spread out evenly about their track, and stay on the face', () => {
  expect(slotsFor([5, 5, 5], 10)).toEqual([4, 5, 6]);
  expect(slotsFor([0, 0, 9, 9], 10)).toEqual([0, 1, 8, 9]);
});

test('west is on the left, and a signal stands on its driver’s right, pointing the way of travel', () => {
  const face = faceOf(plantOf(SIDING));
  const xs = ['WA', '1T', 'MT', '3T', 'EA'].map((id) => at(face.sections, id).x);
  expect(xs).toEqual(xs.toSorted((a, b) => a - b));
  const main = rowOf(face, 'MT');
  expect(face.signals.find(({ id }) => id === '2R')).toMatchObject({ way: 1, y: main + 16 });
  expect(face.signals.find(({ id }) => id === '4L')).toMatchObject({ way: -1, y: main - 16 });
});

test('an absolute signal carries an A, and a permissive one does not', () => {
  const plant = plantOf(`id: a
tracks: { main: [{ section: A }, { signal: 1, faces: east }, { section: B }, { signal: 3, faces: east, automatic: true }, { section: C }] }`);
  expect(faceOf(plant).signals.map((signal) => signalSymbol(signal, 1).letter !== undefined)).toEqual([true, false]);
});

test('a double crossover is an X', () => {
  const { switches } = shape('double crossover');
  expect([at(switches, '1').x, at(switches, '4').x]).toEqual([at(switches, '3').x, at(switches, '2').x]);
});

test('a line that crosses two mains comes from beyond one and goes on beyond the other', () => {
  const face = shape('crossing');
  const rows = ['OW', 'NW', 'SW', 'OE'].map((section) => rowOf(face, section));
  expect(new Set(legsOf(rows).map(([a, b]) => Math.sign(b - a))).size).toBe(1);
});

test('a ladder’s tracks fan out to one side, the first furthest', () => {
  const face = shape('yard ladder');
  const rows = ['M1', 'Y1', 'Y2', 'Y3', 'Y4'].map((section) => rowOf(face, section));
  expect(new Set(legsOf(rows).map(([a, b]) => Math.sign(b - a))).size).toBe(1);
});

test('hints put a siding on either side, order tracks, stretch a section and leave names off', () => {
  const plant = plantOf(SIDING);
  const side = (diagram: unknown) =>
    Math.sign(rowOf(faceOf(plant, diagram), 'ST') - rowOf(faceOf(plant, diagram), 'MT'));
  expect([{ above: 'siding' }, { below: 'siding' }, { order: ['siding', 'main'] }].map(side)).toEqual([-1, 1, -1]);
  const between = ({ switches }: Face) => at(switches, '3').x - at(switches, '1').x;
  expect(between(faceOf(plant, { stretch: { MT: 10 } }))).toBeGreaterThan(between(faceOf(plant)) + 200);
  expect(faceOf(plant, { section_names: 'no' }).labels.map(({ voice }) => voice)).not.toContain('section');
});

test('wrong hints are all named at once, each with its cure', () => {
  const hints = { above: ['sidng', 'main'], below: ['main'], stretch: { MTT: 2 }, ordr: [] };
  expect(checkHints(plantOf(SIDING), hints).map(({ origin, message }) => `${origin.join('.')}: ${message}`)).toEqual([
    'diagram.ordr: "ordr" is not an option here; did you mean order?',
    'diagram.above.0: track sidng is not in the plant; did you mean siding?',
    'diagram.below.0: track main is listed both above and below; keep one',
    'diagram.stretch.MTT: section MTT is not in the plant; did you mean MT?',
  ]);
});

test('a switch lever names its switch, unless it has the same number', () => {
  const words = (yaml: string) =>
    faceOf(plantOf(yaml))
      .legends.map(({ text }) => text)
      .filter((text) => text.startsWith('SW'));
  expect(words(SIDING)).toEqual(['SWITCH', 'SWITCH']);
  expect(words(SIDING.replaceAll('switch: 3', 'switch: Y1'))).toEqual(['SWITCH', 'SW Y1']);
});
