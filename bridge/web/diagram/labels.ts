/** Letters the diagram: signals first, since they have the least choice, and stations last, above everything. */
import type { Piece, Plant, Station } from '../../../engine/plant/model.ts';
import type { Arrangement } from './arrange.ts';
import { centreOf, mean, type Point } from './geometry.ts';
import type { Hints } from './hints.ts';
import type { Ground, Label } from './lettering.ts';
import { type Marks, spotOf } from './marks.ts';

export interface StationMark extends Point {
  readonly id: string;
  readonly name: string;
  /** Of its lettering. */
  readonly width: number;
}

/** The pieces that make a station a place: what is worked there, or else its switches, its signals or its track. */
export function piecesOfStation(plant: Plant, station: Station): Piece[] {
  const here = <T extends { station?: Station }>(things: ReadonlyMap<string, T>): T[] =>
    [...things.values()].filter((thing) => thing.station === station);
  const choices: Piece[][] = [
    here(plant.switches).flatMap(({ kind, piece }) => (kind === 'power' ? [piece] : [])),
    here(plant.signals).flatMap(({ kind, piece }) => (kind === 'controlled' ? [piece] : [])),
    here(plant.switches).map(({ piece }) => piece),
    here(plant.signals).map(({ piece }) => piece),
    here(plant.sections).flatMap(({ pieces }) => pieces),
  ];
  return choices.find((pieces) => pieces.length > 0) ?? [];
}

export function letterTrack(ground: Ground, marks: Marks): Label[] {
  const signals = marks.signals.map(({ name, x, y, way, box }) =>
    ground.letter(name, 'signal', centreOf(box), (width) => [
      { x: x + way * Math.min((box.width - 1) / 2, box.width - 1 - width / 2), y: y + way * 16 },
      { x: x - way * (width / 2 + 3), y },
      { x, y: y + way * 16 },
      { x: x + way * (box.width + width / 2 + 1), y },
    ]),
  );
  const switches = marks.switches.map(({ name, x, y, way, side }) =>
    ground.letter(name, 'switch', { x, y }, (width) => [
      { x: x + way * 8, y: y - side * 17 },
      { x: x + way * (width / 2), y: y - side * 17 },
      { x: x - way * (width / 2), y: y + side * 18 },
    ]),
  );
  // An end that the file did not name has only the id that it was given.
  const named = marks.ends.filter(({ id, name }) => name !== id || !/-(west|east)$/.test(id));
  const ends = named.map(({ name, x, y, outward }) =>
    ground.letter(name, 'end', { x, y }, (width) =>
      [-19, 19, -33, 33].map((rise) => ({ x: x - outward * (width / 2 - 12), y: y + rise })),
    ),
  );
  return [...signals, ...switches, ...ends];
}

export const letterSections = (ground: Ground, marks: Marks, hints: Hints): Label[] =>
  (hints.section_names === false ? [] : marks.sections).map(({ name, x, y }) =>
    ground.letter(name, 'section', { x, y }, (width) => [
      ...[0, -0.4, 0.4].flatMap((across) => [18, -18].map((rise) => ({ x: x + across * width, y: y + rise }))),
      ...[1, -1].map((side) => ({ x: x + side * (width / 2 + 11), y })),
    ]),
  );

export function letterStations(
  plant: Plant,
  arrangement: Arrangement,
  ground: Ground,
): { stations: StationMark[]; labels: Label[] } {
  const y = Math.min(ground.top, -36) - 24;
  const lettered = [...plant.stations.values()].map((station) => {
    const xs = piecesOfStation(plant, station).map((piece) => spotOf(arrangement, piece).x);
    const x = xs.length > 0 ? mean([Math.min(...xs), Math.max(...xs)]) : arrangement.width / 2;
    const label = ground.letter(station.name.toUpperCase(), 'station', { x, y }, (width) =>
      [0, 24, 48].flatMap((rise) => [0, 0.25, -0.25].map((across) => ({ x: x + across * width, y: y - rise }))),
    );
    return { label, mark: { id: station.id, name: station.name, ...centreOf(label.box), width: label.box.width } };
  });
  return {
    stations: lettered.map(({ mark }) => mark).sort((a, b) => a.x - b.x),
    labels: lettered.map(({ label }) => label),
  };
}
