/** Settles where every piece lies. Spacing and rows depend on each other, so each is worked out twice. */
import type { Piece, Plant, Span } from '../../../engine/plant/model.ts';
import { type Along, spaceAlong, type Wishes } from './along.ts';
import { courseOf } from './courses.ts';
import { legsOf, type Point } from './geometry.ts';
import type { Hints } from './hints.ts';
import { SIZES, shorten, widthOf } from './lettering.ts';
import { type Join, type Line, type Plan, planLines } from './lines.ts';
import type { Strip } from './rows.ts';
import { edgesOf, ROW_PITCH, type Stacked, stack } from './stack.ts';

const SPAN_WIDTH = 64;
const MARGIN = 56;
/** A line that leaves the plant this near the edge of the face is drawn out to it. */
const NEAR_EDGE = 620;

/** A piece's stretch of its row. `x` is a switch's points, or else the middle. */
export interface Berth extends Point {
  left: number;
  right: number;
}

export interface Arrangement {
  readonly plan: Plan;
  readonly width: number;
  readonly berths: ReadonlyMap<Piece, Berth>;
  readonly courses: ReadonlyMap<Join, readonly Point[]>;
}

export interface Room {
  /** What each lever column works. */
  readonly columns: readonly (readonly Piece[])[];
  readonly columnPitch: number;
  readonly leastWidth: number;
}

/** Switches and crossings stay put, and the plain track between them shares out the slack. */
function berthsOf({ pieces }: Line, along: Along, edges: Strip, y: number): [Piece, Berth][] {
  const berths: [Piece, Berth][] = [];
  const widthOfPiece = (piece: Piece): number => along.reach(piece, -1) + along.reach(piece, 1);
  let run: Piece[] = [];
  let left = edges.from;
  const layRun = (end: number): void => {
    const spans = run.filter((piece) => piece.type === 'span');
    const slack = end - left - run.reduce((sum, piece) => sum + widthOfPiece(piece), 0);
    const previous = berths.at(-1)?.[1];
    if (previous && run.length === 0) {
      left += slack / 2;
      previous.right = left;
    }
    for (const piece of run) {
      const right = left + widthOfPiece(piece) + (piece.type === 'span' ? slack / spans.length : 0);
      berths.push([piece, { left, right, x: (left + right) / 2, y }]);
      left = right;
    }
    run = [];
  };
  for (const piece of pieces) {
    if (piece.type !== 'switch' && (piece.type !== 'span' || piece.crosses.length === 0)) {
      run.push(piece);
      continue;
    }
    const x = along.x(piece);
    layRun(x - along.reach(piece, -1));
    berths.push([piece, { left, right: x + along.reach(piece, 1), x, y }]);
    left = x + along.reach(piece, 1);
  }
  layRun(edges.to);
  const last = berths.at(-1);
  if (last) last[1].right = edges.to;
  return berths;
}

/** A line's edges, drawn out to the edges of the face where it leaves the plant and nothing is in the way. */
function drawnOut(line: Line, along: Along, { strips, ties, rowOf }: Stacked, face: Strip): Strip {
  const edges = edgesOf(line, along);
  const row = rowOf(line);
  if (line.pieces.every(({ type }) => type !== 'end')) return edges;
  const rowOfStrip = new Map([...strips].map(([thing, strip]) => [strip, rowOf(thing)]));
  const side = (strip: Strip): number => (rowOfStrip.get(strip) ?? row) - row;
  const inTheWay = [
    ...[...strips].filter(([thing]) => thing !== line && rowOf(thing) === row).map(([, strip]) => strip),
    ...ties
      .filter(({ a, b }) => side(a) * side(b) < 0)
      .map(({ from, to }) => ({ from: Math.min(from, to), to: Math.max(from, to) })),
  ];
  const isMain = (edges.to - edges.from) * 3 > face.to - face.from;
  const near = isMain ? NEAR_EDGE : NEAR_EDGE / 3;
  const leaves = (piece: Piece | undefined): boolean => piece?.type === 'end' && !piece.bumper;
  const left = edges.from - face.from < near && inTheWay.every((other) => other.to > edges.from);
  const right = face.to - edges.to < near && inTheWay.every((other) => other.from < edges.to);
  return {
    from: left && leaves(line.pieces[0]) ? face.from : edges.from,
    to: right && leaves(line.pieces.at(-1)) ? face.to : edges.to,
  };
}

const extentOf = ({ strips }: Stacked): Strip => ({
  from: Math.min(...[...strips.values()].map((strip) => strip.from)),
  to: Math.max(...[...strips.values()].map((strip) => strip.to)),
});

/** The piece that a column stands under: its switch if it has one, else the middle one. */
export function anchorOf(pieces: readonly Piece[], x: (piece: Piece) => number): Piece | undefined {
  const switches = pieces.filter((piece) => piece.type === 'switch');
  const choices = (switches.length > 0 ? switches : pieces).toSorted((a, b) => x(a) - x(b));
  return choices[(choices.length - 1) >> 1];
}

export function arrange(plant: Plant, hints: Hints, room: Room): Arrangement {
  const plan = planLines(plant);
  const stretch = new Map(Object.entries(hints.stretch ?? {}));
  const spanWidth = ({ section }: Span): number => {
    const lettered = hints.section_names === false ? 0 : widthOf(shorten(section.name), SIZES.section) + 14;
    return Math.max(SPAN_WIDTH * (section.siding ? 1.5 : 1), lettered) * (stretch.get(section.id) ?? 1);
  };
  const sketch = spaceAlong(plan, { spanWidth, rowsAcross: () => 1, columns: [], columnPitch: room.columnPitch });
  const sketched = stack(plant, plan, sketch, hints);

  const { from, to } = extentOf(sketched);
  const mostSpans = Math.max(1, ...plan.lines.map(({ pieces }) => pieces.filter(({ type }) => type === 'span').length));
  const spare = Math.max(0, room.leastWidth - 2 * MARGIN - (to - from)) / mostSpans;
  const rowAt = (piece: Piece): number => sketched.rowOf(plan.lineOf(piece));
  const wishes: Wishes = {
    spanWidth: (span) => spanWidth(span) + spare,
    rowsAcross: ({ a, b }) => Math.max(1, Math.abs(rowAt(a.piece) - rowAt(b.piece))),
    columns: room.columns
      .flatMap((pieces) => anchorOf(pieces, sketch.x) ?? [])
      .sort((a, b) => sketch.x(a) - sketch.x(b)),
    columnPitch: room.columnPitch,
  };
  const along = spaceAlong(plan, wishes);
  const stacked = stack(plant, plan, along, hints);

  const extent = extentOf(stacked);
  const needed = Math.max(room.leastWidth, extent.to - extent.from + 2 * MARGIN);
  const width = Math.ceil(needed / room.columnPitch - 0.001) * room.columnPitch;
  const shift = (width - extent.to - extent.from) / 2;
  const face = { from: MARGIN - shift, to: width - MARGIN - shift };
  const y = (thing: Line | Join): number => stacked.rowOf(thing) * ROW_PITCH;
  const berths = plan.lines
    .flatMap((line) => berthsOf(line, along, drawnOut(line, along, stacked, face), y(line)))
    .map(([piece, { left, right, x, y }]): [Piece, Berth] => [
      piece,
      { left: left + shift, right: right + shift, x: x + shift, y },
    ]);
  const courses = plan.joins.map((join): [Join, Point[]] => {
    const points = courseOf(plan, along, join, (piece) => y(plan.lineOf(piece)), y(join));
    const kept = [
      ...points.slice(0, 1),
      ...legsOf(points).flatMap(([a, b]) => (a.x === b.x && a.y === b.y ? [] : [b])),
    ];
    return [join, kept.map((point) => ({ x: point.x + shift, y: point.y }))];
  });
  return { plan, width, berths: new Map(berths), courses: new Map(courses) };
}
