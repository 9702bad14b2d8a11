/** Finds the blocks (stretches of line between control points) and how far into them each controlled route reaches. */
import { claimId } from './claim-id.ts';
import { opposite, type Passage, sectionOf } from './graph.ts';
import type { Heading, Piece, Plant, Section, Signal } from './model.ts';
import type { Route } from './routes.ts';

export interface Block {
  readonly id: string;
  /** West to east. */
  readonly sections: readonly Section[];
  /** Controlled signals send trains into it from both ends. */
  twoWay: boolean;
}

/** A block, taken in one direction. */
export interface Way {
  readonly block: Block;
  readonly heading: Heading;
  /** The same block, taken the other way. */
  readonly opposed: () => Way;
}

/** All that a controlled route commits a train to: its own track, and on past automatic signals. */
export interface Reach {
  /** In the order met, each with the route's last stage that leads to it. */
  readonly ways: ReadonlyMap<Way, number>;
  readonly sections: ReadonlySet<Section>;
}

export interface Blocks {
  readonly blocks: readonly Block[];
  wayOf(passage: Pick<Passage, 'piece' | 'heading'>): Way | undefined;
}

/** Trains are held at it and nowhere else between it and the last such signal. Another tower's signals do not count. */
export const isHeadblock = (signal: Signal): boolean => signal.absolute && signal.kind !== 'external';

function liesInABlock(piece: Piece): boolean {
  if (piece.type === 'signal') return !isHeadblock(piece.signal);
  return piece.type === 'span' || (piece.type === 'switch' && piece.switch.kind !== 'power');
}

/** The straight run from a piece, each with the heading by its own track of a train that makes the run. */
function run(start: Piece, heading: Heading, taken: Set<Piece>): { piece: Piece; heading: Heading }[] {
  const pieces = [];
  for (let link = start.links[heading]; link && link.port !== 'reverse'; link = link.piece.links[opposite(link.port)]) {
    if (taken.has(link.piece) || !liesInABlock(link.piece)) break;
    taken.add(link.piece);
    pieces.push({ piece: link.piece, heading: opposite(link.port) });
  }
  return pieces;
}

export function deriveBlocks(plant: Plant): Blocks {
  const blocks: Block[] = [];
  const ids = new Set<string>();
  const taken = new Set<Piece>();
  const eastward = new Map<Piece, Way>();
  for (const start of plant.pieces) {
    if (taken.has(start) || !liesInABlock(start)) continue;
    taken.add(start);
    const ahead = run(start, 'east', taken);
    const rear = run(start, 'west', taken).map(({ piece, heading }) => ({ piece, heading: opposite(heading) }));
    const line = [...rear.reverse(), { piece: start, heading: 'east' }, ...ahead];
    const sections = [...new Set(line.flatMap(({ piece }) => sectionOf(piece) ?? []))];
    const stem = sections.find((section) => section.block)?.block ?? sections[0]?.id;
    if (stem === undefined) continue;
    const block: Block = { id: claimId(ids, stem), sections, twoWay: false };
    const east: Way = { block, heading: 'east', opposed: () => west };
    const west: Way = { block, heading: 'west', opposed: () => east };
    for (const { piece, heading } of line) eastward.set(piece, heading === 'east' ? east : west);
    blocks.push(block);
  }
  return {
    blocks,
    wayOf: ({ piece, heading }) => (heading === 'east' ? eastward.get(piece) : eastward.get(piece)?.opposed()),
  };
}

/** Beyond the back of an absolute automatic signal the line protects itself, so a reach ends there. */
const leavesControl = ({ piece }: Passage): boolean =>
  piece.type === 'signal' && piece.signal.kind === 'automatic' && piece.signal.absolute;

export function reachOf(route: Route, { wayOf }: Blocks, routesFrom: (signal: Signal) => readonly Route[]): Reach {
  const ways = new Map<Way, number>();
  const sections = new Set(route.sections);
  const enter = (passage: Passage, stage: number): void => {
    const way = passage.piece.type === 'signal' ? undefined : wayOf(passage);
    const section = sectionOf(passage.piece);
    if (way) ways.set(way, stage);
    if (section) sections.add(section);
  };
  for (const [stage, { passages }] of route.stages.entries()) for (const passage of passages) enter(passage, stage);
  const passed = new Set<Signal>();
  const goOn = ({ next, passages }: Route): void => {
    if (next && !isHeadblock(next) && !passages.some(leavesControl)) passed.add(next);
  };
  goOn(route);
  for (const signal of passed) {
    for (const onward of routesFrom(signal)) {
      const last = onward.passages.findIndex(leavesControl);
      for (const passage of onward.passages.slice(0, last < 0 ? undefined : last))
        enter(passage, route.stages.length - 1);
      goOn(onward);
    }
  }
  return { ways, sections };
}
