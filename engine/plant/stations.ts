/** Gives every section, switch, signal and lock to a field station. */
import { sectionOf } from './graph.ts';
import type { Piece, Plant, Station } from './model.ts';

/** Where the file names no station on any track, the stations share out the switches in the order written. */
function seeds(plant: Plant): Map<Piece, Station> {
  const seeded = new Map<Piece, Station>();
  for (const piece of plant.pieces) {
    const station = piece.type === 'signal' ? piece.signal.station : sectionOf(piece)?.station;
    if (station) seeded.set(piece, station);
  }
  if (seeded.size > 0) return seeded;
  const stations = [...plant.stations.values()];
  const switches = plant.pieces.filter((piece) => piece.type === 'switch');
  const anchors = switches.length >= stations.length ? switches : plant.pieces;
  for (const [at, piece] of anchors.entries()) {
    const station = stations[Math.floor((at * stations.length) / anchors.length)];
    if (station) seeded.set(piece, station);
  }
  return seeded;
}

export function assignStations(plant: Plant): void {
  const nearest = seeds(plant);
  // A Map visits what is added while it is read, which makes this a breadth-first search.
  for (const [piece, station] of nearest) {
    for (const link of Object.values(piece.links)) if (!nearest.has(link.piece)) nearest.set(link.piece, station);
  }
  const [fallback] = plant.stations.values();
  const stationOf = (piece: Piece | undefined): Station | undefined => (piece && nearest.get(piece)) ?? fallback;
  for (const section of plant.sections.values()) section.station ??= stationOf(section.pieces[0]);
  for (const signal of plant.signals.values()) signal.station ??= stationOf(signal.piece);
  for (const points of plant.switches.values()) points.station = points.piece.section.station;
  for (const lock of plant.locks.values()) lock.station = lock.switches[0]?.station;
}
