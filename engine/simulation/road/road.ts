/** A plant as crews and the dispatcher know it: its lengths, its holding points and the legs between them. */
import { isHeadblock } from '../../plant/blocks.ts';
import { beyond, opposing, opposite, passagesFrom } from '../../plant/graph.ts';
import { deriveLayout } from '../../plant/layout.ts';
import type { End, Heading, Link, Piece, Plant, Section } from '../../plant/model.ts';
import { append } from '../../plant/multimap.ts';
import { isHoldingPoint, type Leg, legsFrom, type Survey, wayBackFrom } from './legs.ts';

/** Where a train starts: it runs in at an edge, and anywhere else it is put on the track standing. */
export interface Entry {
  readonly id: string;
  readonly link: Link;
  readonly rolling: boolean;
}

export class Road implements Survey {
  readonly layout: Survey['layout'];
  readonly ends: ReadonlyMap<string, End>;
  /** The middle length of its plain track. Distances that are no part of the file scale with it, to suit a model too. */
  readonly typicalFt: number;
  /** How far short of a signal or switch a train stops. */
  readonly shortFt: number;
  readonly #legs = new Map<Link, Leg[]>();
  readonly #claiming = new Map<Section, Leg[]>();
  readonly #loopHolds = new Set<Link | undefined>();

  constructor(plant: Plant) {
    const spans = plant.pieces.filter((piece) => piece.type === 'span' && piece.lengthFt > 0);
    const lengths = spans.map((span) => span.lengthFt).sort((one, other) => one - other);
    this.layout = deriveLayout(plant);
    this.ends = new Map(plant.pieces.flatMap((piece) => (piece.type === 'end' ? [[piece.id, piece] as const] : [])));
    this.typicalFt = lengths[lengths.length >> 1] ?? 1000;
    this.shortFt = this.typicalFt / 200;
    // A leg must end somewhere, also on an oval that has no absolute signal for its direction.
    for (const heading of ['east', 'west'] as const) {
      const isHeld = [...plant.signals.values()].some((it) => it.faces === heading && isHeadblock(it));
      const isClosed = [...this.ends.values()].every((end) => end.bumper);
      if (isClosed && !isHeld) for (const span of spans) this.#loopHolds.add(span.links[heading]);
    }
  }

  /** A signal right at a hand switch that it knows nothing of is set back, so that a train can stop between the two. */
  lengthOf({ type, links, lengthFt }: Piece): number {
    if (type !== 'signal') return lengthFt;
    const isUnknown = (link?: Link): boolean =>
      link?.piece.type === 'switch' && link.piece.switch.signalled !== true && passagesFrom(link).length > 1;
    return isUnknown(links.east) || isUnknown(links.west) ? 2 * this.shortFt : 0;
  }

  isHold(link: Link): boolean {
    return isHoldingPoint(link) || this.#loopHolds.has(link);
  }

  legsFrom(place: Link): readonly Leg[] {
    const known = this.#legs.get(place);
    if (known) return known;
    const legs = legsFrom(this, place);
    this.#legs.set(place, legs);
    for (const leg of legs) for (const section of leg.claims.keys()) append(this.#claiming, section, leg);
    return legs;
  }

  /** Every leg that a train could come to from here. */
  legsBeyond(start: Link): Leg[] {
    const places = new Set([start]);
    for (const place of places) for (const { onward } of this.legsFrom(place)) if (onward) places.add(onward);
    return [...places].flatMap((place) => this.legsFrom(place));
  }

  /** Of the legs that have been asked for so far. */
  claiming(section: Section): readonly Leg[] {
    return this.#claiming.get(section) ?? [];
  }

  /** The longest train that can stand from here on, short of any switch or signal. */
  roomFt(start: Link): number {
    let roomFt = 0;
    for (let link: Link | undefined = start; link && (link.piece.type === 'span' || opposing(link)); ) {
      const [passage] = passagesFrom(link);
      roomFt += link.piece.lengthFt;
      link = passage && beyond(passage);
      if (link && (link === start || this.isHold(link))) break;
    }
    return roomFt - 3 * this.shortFt;
  }

  entryAt(end: End): Entry | undefined {
    const link = wayBackFrom(end);
    return link && { id: end.id, link, rolling: !end.bumper };
  }

  entryOn({ id, pieces }: Section, heading: Heading): Entry | undefined {
    const rear = pieces.find((piece) => piece.type === 'span')?.links[opposite(heading)];
    const link = rear?.piece.links[rear.port];
    return link && { id, link, rolling: false };
  }
}

const roads = new WeakMap<Plant, Road>();

export function roadOf(plant: Plant): Road {
  const road = roads.get(plant) ?? new Road(plant);
  roads.set(plant, road);
  return road;
}
