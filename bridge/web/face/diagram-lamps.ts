/** Sets lamps into the diagram: a track lamp in its own track line, and any other beside what it shows. */
import { indexBy } from '../../../engine/plant/multimap.ts';
import type { Arrangement } from '../diagram/arrange.ts';
import { boxAround, centreOf, mean, type Point } from '../diagram/geometry.ts';
import { type Ground, type Label, shorten, sizeOf } from '../diagram/lettering.ts';
import { type Marks, spotOf } from '../diagram/marks.ts';
import { mountLamp } from './cells.ts';
import type { Gathered } from './gather.ts';
import type { MountedLamp } from './model.ts';

const RADIUS = 7;
const ROOM = 2 * RADIUS + 6;

type Wanted = Gathered['onDiagram'];

export function lampsInTrack(wanted: Wanted, marks: Marks, ground: Ground): { lamps: MountedLamp[]; rest: Wanted } {
  const free = new Map(marks.sections.map((section) => [section.id, section]));
  const lamps: MountedLamp[] = [];
  const narrowestFirst = wanted.toSorted((a, b) => a.lamp.subjects.length - b.lamp.subjects.length);
  const rest = narrowestFirst.filter(({ lamp }) => {
    const spots = lamp.role === 'track' ? lamp.subjects.flatMap(({ id }) => free.get(id) ?? []) : [];
    const middle = mean(spots.map(({ x }) => x));
    const [spot] = spots.sort((a, b) => Math.abs(a.x - middle) - Math.abs(b.x - middle));
    if (!spot) return true;
    free.delete(spot.id);
    ground.take(boxAround(spot, ROOM, ROOM));
    lamps.push(mountLamp(lamp, { x: spot.x, y: spot.y }, RADIUS));
    return false;
  });
  return { lamps, rest };
}

export function lampsBesideTrack(
  wanted: Wanted,
  arrangement: Arrangement,
  ground: Ground,
): { lamps: MountedLamp[]; labels: Label[] } {
  const placed = wanted.map(({ lamp, pieces }) => {
    const spots = pieces.map((piece) => spotOf(arrangement, piece));
    const near: Point = { x: mean(spots.map(({ x }) => x)), y: Math.min(...spots.map(({ y }) => y)) };
    const text = shorten(lamp.name.toUpperCase());
    const lettering = sizeOf(text, 'caption');
    const size = { width: ROOM + lettering.width + 6, height: ROOM + 2 };
    const preferred = [-36, 38].flatMap((rise) =>
      [0, -0.5, 0.5, -1, 1].map((across) => ({ x: near.x + across * size.width, y: near.y + rise })),
    );
    const { box } = ground.place(size, near, preferred);
    const y = box.y + box.height / 2;
    const label: Label = {
      text,
      voice: 'caption',
      box: { ...lettering, x: box.x + ROOM + 1, y: y - lettering.height / 2 },
    };
    return { lamp: mountLamp(lamp, { x: box.x + ROOM / 2, y }, RADIUS), label };
  });
  return { lamps: placed.map(({ lamp }) => lamp), labels: placed.map(({ label }) => label) };
}

/** A block's traffic lamps are a pair of arrows beside the middle of its track. */
export function trafficArrows(wanted: Wanted, arrangement: Arrangement, ground: Ground): MountedLamp[] {
  const blocks = indexBy(wanted, ({ lamp }) => [lamp.subjects[0]?.id]);
  return [...blocks.values()].flatMap((pair) => {
    const pieces = pair[0]?.pieces ?? [];
    const xs = pieces.map((piece) => spotOf(arrangement, piece).x);
    const offs = xs.map((x) => Math.abs(x - mean([Math.min(...xs), Math.max(...xs)])));
    const middle = pieces[offs.indexOf(Math.min(...offs))];
    if (!middle) return [];
    const near = spotOf(arrangement, middle);
    const preferred = [-20, 20, -34, 36].flatMap((rise) =>
      [0, -24, 24].map((by) => ({ x: near.x + by, y: near.y + rise })),
    );
    const { x, y } = centreOf(ground.place({ width: 2 * ROOM + 2, height: ROOM - 2 }, near, preferred).box);
    return pair.map(({ lamp }) => {
      const port = lamp.when[0]?.words.includes('east') ? 'east' : 'west';
      const arrow = arrangement.plan.wayOut({ piece: middle, port });
      return { ...mountLamp(lamp, { x: x + (arrow * ROOM) / 2, y }, RADIUS), arrow };
    });
  });
}
