/** Takes the track graph apart into straight lines, each turned to suit its neighbours, and the joins between them. */
import { opposite } from '../../../engine/plant/graph.ts';
import type { Heading, Link, Piece, Plant, Span } from '../../../engine/plant/model.ts';
import { reversed, type Way } from './geometry.ts';

/** Pieces that lie end to end on one row of the drawing, from left to right. */
export interface Line {
  pieces: Piece[];
}

/** A reverse leg, the closing of an oval, or the part of a line that crosses others at grade. */
export interface Join {
  readonly a: Link;
  readonly b: Link;
  /** For a crossing: the spans that the join stands for. */
  readonly crossing: readonly Span[];
  /** For a crossover: the diamonds along it. */
  readonly diamonds?: readonly Piece[];
}

export interface Plan {
  /** In the order of the file. */
  readonly lines: readonly Line[];
  readonly joins: readonly Join[];
  lineOf(piece: Piece): Line;
  /** The way that something leaving by this port goes on the drawing. */
  wayOut(link: Link): Way;
}

export const crossedBy = (join: Join): Span[] => join.crossing.flatMap((span) => span.crosses);

interface Entered {
  readonly piece: Piece;
  readonly heading: Heading;
}

/** The pieces straight on from one, as far as a reverse leg, an end, or the start again. */
function straightOn(start: Piece, first: Heading): { passed: Entered[]; closed: boolean } {
  const passed: Entered[] = [];
  let link = start.links[first];
  while (link && link.port !== 'reverse' && link.piece !== start) {
    const heading = opposite(link.port);
    passed.push({ piece: link.piece, heading });
    link = link.piece.links[heading];
  }
  return { passed, closed: link?.piece === start && link.port !== 'reverse' };
}

function traceLines(plant: Plant, eastward: Map<Piece, Way>): { lines: Line[]; joins: Join[] } {
  const lines: Line[] = [];
  const joins: Join[] = [];
  for (const start of [...[...plant.tracks.values()].flat(), ...plant.pieces]) {
    if (eastward.has(start)) continue;
    const right = straightOn(start, 'east');
    const left = right.closed ? [] : straightOn(start, 'west').passed.reverse();
    const all: Entered[] = [
      ...left.map(({ piece, heading }) => ({ piece, heading: opposite(heading) })),
      { piece: start, heading: 'east' },
      ...right.passed,
    ];
    for (const { piece, heading } of all) eastward.set(piece, heading === 'east' ? 1 : -1);
    const pieces = all.map(({ piece }) => piece);
    const [a, b] = [all[0], all.at(-1)].map(
      (end, at) => end?.piece.links[at === 0 ? opposite(end.heading) : end.heading],
    );
    const allDiamonds = pieces.every((piece) => piece.type === 'span' && piece.crosses.length > 0);
    if (allDiamonds && a?.port === 'reverse' && b?.port === 'reverse')
      joins.push({ a, b, crossing: [], diamonds: pieces });
    else lines.push({ pieces });
    const last = start.links.west;
    if (right.closed && last) joins.push({ a: last, b: { piece: start, port: 'west' }, crossing: [] });
  }
  for (const piece of plant.pieces) {
    const other = piece.links.reverse;
    if (!other || (other.port === 'reverse' && other.piece.index < piece.index)) continue;
    if (joins.some(({ diamonds }) => diamonds?.includes(other.piece))) continue;
    joins.push({ a: { piece, port: 'reverse' }, b: other, crossing: [] });
  }
  return { lines, joins };
}

const bySeniority = (lines: readonly Line[]): Line[] => lines.toSorted((a, b) => b.pieces.length - a.pieces.length);

/** The longest line keeps its east on the right; each other is turned if that lets a train run straight onto it. */
function turnLines(plan: Plan, eastward: Map<Piece, Way>): void {
  const turned = new Set<Line>();
  for (const root of bySeniority(plan.lines)) {
    if (turned.has(root)) continue;
    turned.add(root);
    const queue = [root];
    for (const line of queue) {
      for (const { a, b } of plan.joins) {
        const [near, far] = plan.lineOf(a.piece) === line ? [a, b] : [b, a];
        const next = plan.lineOf(far.piece);
        if (plan.lineOf(near.piece) !== line || turned.has(next)) continue;
        turned.add(next);
        queue.push(next);
        if (plan.wayOut(near) !== plan.wayOut(far)) continue;
        next.pieces.reverse();
        for (const piece of next.pieces) eastward.set(piece, reversed(eastward.get(piece) ?? 1));
      }
    }
  }
}

/** The first run of spans, inside a line, that crosses senior lines: one span on each. */
function crossingIn(line: Line, seniorOf: (span: Span) => Line | undefined): Span[] {
  const run: Span[] = [];
  for (const piece of line.pieces.slice(1, -1)) {
    const crossed = piece.type === 'span' ? [...run, piece].flatMap((span) => span.crosses).map(seniorOf) : [];
    const fits = !crossed.includes(undefined) && new Set(crossed).size === crossed.length;
    if (piece.type === 'span' && piece.crosses.length > 0 && fits) run.push(piece);
    else if (run.length > 0) break;
  }
  return run;
}

export function planLines(plant: Plant): Plan {
  const eastward = new Map<Piece, Way>();
  const { lines, joins } = traceLines(plant, eastward);
  const homes = new Map(lines.flatMap((line) => line.pieces.map((piece): [Piece, Line] => [piece, line])));
  const plan: Plan = {
    lines,
    joins,
    lineOf: (piece) => homes.get(piece) ?? { pieces: [piece] },
    wayOut: ({ piece, port }) => {
      const heading = port === 'reverse' && piece.type === 'switch' ? piece.faces : port;
      const way = eastward.get(piece) ?? 1;
      return heading === 'east' ? way : reversed(way);
    },
  };
  turnLines(plan, eastward);

  // A junior line is cut in two where it crosses a senior one, so that its halves can stand on opposite sides.
  const senior = new Set<Line>();
  const seniorOf = (span: Span): Line | undefined => (senior.has(plan.lineOf(span)) ? homes.get(span) : undefined);
  const portTo = (piece: Piece, way: Way): Link => ({ piece, port: eastward.get(piece) === way ? 'east' : 'west' });
  for (const whole of bySeniority(lines)) {
    const parts = [whole];
    for (const line of parts) {
      const crossing = crossingIn(line, seniorOf);
      const cut = crossing[0] ? line.pieces.indexOf(crossing[0]) : -1;
      const [before, after] = [line.pieces[cut - 1], line.pieces[cut + crossing.length]];
      if (!before || !after) continue;
      const rest = { pieces: line.pieces.splice(cut).slice(crossing.length) };
      for (const span of crossing) homes.delete(span);
      for (const piece of rest.pieces) homes.set(piece, rest);
      joins.push({ a: portTo(before, 1), b: portTo(after, -1), crossing });
      lines.splice(lines.indexOf(line) + 1, 0, rest);
      parts.push(rest);
    }
    for (const line of parts) senior.add(line);
  }
  return plan;
}
