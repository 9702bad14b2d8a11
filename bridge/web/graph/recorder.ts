/** Keeps the movements that the engine announces, so that a page opened late still gets the whole train graph. */
import { randomUUID } from 'node:crypto';
import { distancesOf, type Extent, MOST_MOVEMENTS, type Movement } from '../../../engine/office/train-graph.ts';
import { sectionOf } from '../../../engine/plant/graph.ts';
import type { Plant } from '../../../engine/plant/model.ts';
import { mean } from '../diagram/geometry.ts';
import { piecesOfStation } from '../diagram/labels.ts';
import type { Plotted, Sheet } from './sheet.ts';

const MOVEMENT = /^(enter|leave|name) (\d+) (east|west|unknown) (.*)$/s;

export class Recorder {
  readonly #plant: Plant;
  readonly #extents: Map<string, Extent>;
  readonly #record = randomUUID();
  readonly #epochMs: number;
  readonly #movements: Plotted[] = [];
  #count = 0;

  constructor(plant: Plant, epochMs: number) {
    this.#plant = plant;
    this.#extents = distancesOf(plant);
    this.#epochMs = epochMs;
  }

  /** `word` is the payload of `movement/SECTION`. */
  hear(section: string, word: string, atMs: number): void {
    const [, event, serial, way, train = ''] = MOVEMENT.exec(word) ?? [];
    if (event !== 'enter' && event !== 'leave' && event !== 'name') return;
    const heading = way === 'east' || way === 'west' ? way : undefined;
    this.plot({ atMs, serial: Number(serial), train, section, event, heading });
  }

  plot(movement: Movement): void {
    const { section, event, heading } = movement;
    const extent = this.#extents.get(section);
    if (!extent) return;
    const { westFt, eastFt } = extent;
    const atFt = !heading ? (westFt + eastFt) / 2 : (heading === 'east') === (event === 'leave') ? eastFt : westFt;
    this.#movements.push({ ...movement, atFt });
    this.#count++;
    if (this.#movements.length > MOST_MOVEMENTS) this.#movements.shift();
  }

  /** What came after the first `after` movements of `record`, or everything if that is another record. */
  sheet(nowMs: number, record?: string, after = 0): Sheet {
    const fresh = this.#count - (record === this.#record ? after : 0);
    const stations = [...this.#plant.stations.values()].flatMap((station) => {
      const sections = piecesOfStation(this.#plant, station).flatMap(
        (piece) => sectionOf(piece) ?? sectionOf(piece.links.east?.piece ?? piece) ?? [],
      );
      const extents = sections.flatMap(({ id }) => this.#extents.get(id) ?? []);
      const atFt = mean(extents.map(({ westFt, eastFt }) => (westFt + eastFt) / 2));
      return extents.length === 0 ? [] : [{ name: station.name, atFt }];
    });
    return {
      record: this.#record,
      count: this.#count,
      nowMs,
      epochMs: this.#epochMs,
      lengthFt: Math.max(1, ...[...this.#extents.values()].map(({ eastFt }) => eastFt)),
      stations: stations.sort((a, b) => a.atFt - b.atFt),
      movements: fresh > 0 ? this.#movements.slice(-fresh) : [],
    };
  }
}
