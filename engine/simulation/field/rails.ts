/** What stands on each piece of track, and what each track circuit makes of it. */
import { sectionOf } from '../../plant/graph.ts';
import type { Piece, Section } from '../../plant/model.ts';
import type { Train } from '../trains/train.ts';
import type { Wires } from './wires.ts';

/** A wire across the rails and a broken rail read as a train; with its shunt lost, a train reads as nothing. */
export type Upset = 'shunted' | 'broken' | 'lost';

const NO_TRAINS: readonly Train[] = [];

export class Rails {
  readonly #wires: Wires;
  readonly #trains = new Map<Piece, readonly Train[]>();
  readonly #upsets: Record<Upset, Set<Section>> = { shunted: new Set(), broken: new Set(), lost: new Set() };

  constructor(wires: Wires) {
    this.#wires = wires;
  }

  trainsOn(piece: Piece): readonly Train[] {
    return this.#trains.get(piece) ?? NO_TRAINS;
  }

  hasTrain({ pieces }: Section): boolean {
    return pieces.some((piece) => this.trainsOn(piece).length > 0);
  }

  enter(train: Train, piece: Piece): void {
    this.#trains.set(piece, [...this.trainsOn(piece), train]);
    this.#detect(sectionOf(piece));
  }

  leave(train: Train, piece: Piece): void {
    const trains = this.trainsOn(piece);
    this.#trains.set(piece, trains.toSpliced(trains.indexOf(train), 1));
    this.#detect(sectionOf(piece));
  }

  is(upset: Upset, section: Section): boolean {
    return this.#upsets[upset].has(section);
  }

  set(upset: Upset, section: Section, on: boolean): void {
    this.mark(upset, section, on);
    this.#detect(section);
  }

  /** Without a report, where someone else has made it already. */
  mark(upset: Upset, section: Section, on: boolean): void {
    if (on) this.#upsets[upset].add(section);
    else this.#upsets[upset].delete(section);
  }

  #detect(section: Section | undefined): void {
    if (!section) return;
    const { shunted, broken, lost } = this.#upsets;
    const occupied = shunted.has(section) || broken.has(section) || (this.hasTrain(section) && !lost.has(section));
    this.#wires.report('track', section.id, occupied ? 'occupied' : 'clear');
  }
}
