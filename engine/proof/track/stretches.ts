/** The stretches of line between absolute signals and power switches: the blocks of the `traffic` and `limits` topics. */
import type { Heading, Piece, Plant, Section, Signal } from '../../plant/model.ts';
import { otherWay, type Step, sectionsUnder } from './paths.ts';

export interface Stretch {
  readonly id: string;
  /** West to east. */
  readonly sections: readonly Section[];
}

/** A stretch, and the way that a train runs along it. */
export interface Course {
  readonly stretch: Stretch;
  readonly heading: Heading;
}

export type CourseOf = (step: Step) => Course | undefined;

/** A train waits at it for as long as it is at Stop, on this plant's own say. */
export const holdsTrains = ({ kind, absolute }: Signal): boolean => absolute && kind !== 'external';

function bounds(piece: Piece): boolean {
  if (piece.type === 'signal') return holdsTrains(piece.signal);
  return piece.type === 'switch' ? piece.switch.kind === 'power' : piece.type === 'end';
}

export function findStretches(plant: Plant): CourseOf {
  /** Each piece's port that points to the east end of its stretch. */
  const eastPorts = new Map<Piece, Heading>();
  const stretches = new Map<Piece, Stretch>();
  const ids = new Set<string>();

  function spread(from: Piece, toward: Heading): Piece[] {
    const pieces: Piece[] = [];
    let link = from.links[toward];
    while (link && link.port !== 'reverse' && !bounds(link.piece) && !eastPorts.has(link.piece)) {
      const { piece, port } = link;
      eastPorts.set(piece, toward === 'east' ? otherWay(port) : port);
      pieces.push(piece);
      link = piece.links[otherWay(port)];
    }
    return pieces;
  }

  for (const first of plant.pieces) {
    if (bounds(first) || eastPorts.has(first)) continue;
    eastPorts.set(first, 'east');
    const east = spread(first, 'east');
    const pieces = [...spread(first, 'west').reverse(), first, ...east];
    const sections = sectionsUnder(pieces.map((piece) => ({ piece })));
    const name = sections.flatMap(({ block }) => block ?? [])[0] ?? sections[0]?.id;
    if (name === undefined) continue;
    let id = name;
    for (let repeat = 2; ids.has(id); repeat++) id = `${name}-${repeat}`;
    ids.add(id);
    const stretch = { id, sections };
    for (const piece of pieces) stretches.set(piece, stretch);
  }

  return ({ piece, leaves }) => {
    const stretch = stretches.get(piece);
    const port = piece.type === 'switch' && leaves === 'reverse' ? piece.faces : leaves;
    return stretch && { stretch, heading: port === eastPorts.get(piece) ? 'east' : 'west' };
  };
}
