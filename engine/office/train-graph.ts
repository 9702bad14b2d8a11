/** The train graph's record: the latest movements, and where along the line each section lies. */
import { sectionOf } from '../plant/graph.ts';
import type { Heading, Piece, Plant, Port } from '../plant/model.ts';

export interface Movement {
  /** On the engine's clock. */
  readonly atMs: number;
  /** One token's own number, which stays when the train is named or renamed. */
  readonly serial: number;
  readonly train: string;
  readonly section: string;
  /** The head end entered the section; the train left the plant or lost its token there; or it was named there. */
  readonly event: 'enter' | 'leave' | 'name';
  readonly heading?: Heading;
}

/** More than a day on the busiest railroad that ships. */
export const MOST_MOVEMENTS = 20_000;

/** What a train did. It is the same for section after section, so they share one. */
export type Deed = Omit<Movement, 'atMs' | 'section'>;

/** A ring in three columns, which a movement is written into without making anything new. */
export class TrainGraph {
  readonly #timesMs: number[] = [];
  readonly #sections: string[] = [];
  readonly #deeds: Deed[] = [];
  #next = 0;

  record(atMs: number, section: string, deed: Deed): void {
    const at = this.#next;
    this.#timesMs[at] = atMs;
    this.#sections[at] = section;
    this.#deeds[at] = deed;
    this.#next = at + 1 === MOST_MOVEMENTS ? 0 : at + 1;
  }

  /** Oldest first. */
  movements(): Movement[] {
    const ring = this.#deeds.map(({ serial, train, event, heading }, at) => {
      return { atMs: this.#timesMs[at] ?? 0, serial, train, section: this.#sections[at] ?? '', event, heading };
    });
    return [...ring.slice(this.#next), ...ring.slice(0, this.#next)];
  }
}

export interface Extent {
  readonly westFt: number;
  readonly eastFt: number;
}

const offsetFt = (piece: Piece, port: Port): number =>
  (port === 'reverse' && piece.type === 'switch' ? piece.faces : port) === 'east' ? piece.lengthFt : 0;

/** Each piece's west end, in feet from the west end of the plant. Other tracks are measured from where they join. */
export function mileposts(plant: Plant): Map<Piece, number> {
  const westOf = new Map<Piece, number>();
  const lay = (track: readonly Piece[], anchor: Piece, anchorFt: number): void => {
    let atFt = anchorFt - track.slice(0, track.indexOf(anchor)).reduce((sum, { lengthFt }) => sum + lengthFt, 0);
    for (const piece of track) {
      westOf.set(piece, atFt);
      atFt += piece.lengthFt;
    }
  };
  for (const track of plant.tracks.values()) {
    if (!track[0] || westOf.has(track[0])) continue;
    lay(track, track[0], 0);
    // A map's iterator also visits the entries that are added on the way.
    for (const [piece, westFt] of westOf)
      for (const port of ['west', 'east', 'reverse'] as const) {
        const link = piece.links[port];
        if (!link || westOf.has(link.piece)) continue;
        const joinFt = westFt + offsetFt(piece, port) - offsetFt(link.piece, link.port);
        lay(plant.tracks.get(link.piece.track) ?? [link.piece], link.piece, joinFt);
      }
  }
  const startFt = [...westOf.values()].reduce((least, ft) => Math.min(least, ft), 0);
  return new Map([...westOf].map(([piece, atFt]) => [piece, atFt - startFt]));
}

/** Each section's ends, by its id: the train graph's axis of distance. */
export function distancesOf(plant: Plant): Map<string, Extent> {
  const extents = new Map<string, Extent>();
  for (const [piece, westFt] of mileposts(plant)) {
    const id = sectionOf(piece)?.id;
    if (id === undefined) continue;
    const eastFt = westFt + piece.lengthFt;
    const sofar = extents.get(id) ?? { westFt, eastFt };
    extents.set(id, { westFt: Math.min(westFt, sofar.westFt), eastFt: Math.max(eastFt, sofar.eastFt) });
  }
  return extents;
}
