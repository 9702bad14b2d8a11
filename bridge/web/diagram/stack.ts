/** Stacks the lines from top to bottom: what each takes up, what ties it to others, and where it would look best. */
import { sectionOf } from '../../../engine/plant/graph.ts';
import type { Piece, Plant } from '../../../engine/plant/model.ts';
import type { Along } from './along.ts';
import { laneTurn, tipX, turnX } from './courses.ts';
import type { Way } from './geometry.ts';
import type { Hints } from './hints.ts';
import { crossedBy, type Join, type Line, type Plan } from './lines.ts';
import { above, assignRows, between, type Preference, type Strip, type Tie, together } from './rows.ts';

export const ROW_PITCH = 68;

export interface Stacked {
  readonly strips: Map<Line | Join, Strip>;
  readonly ties: Tie[];
  rowOf(thing: Line | Join): number;
}

export function edgesOf({ pieces }: Line, along: Along): Strip {
  const [first, last] = [pieces[0], pieces.at(-1)];
  if (!first || !last) return { from: 0, to: 0 };
  return { from: along.x(first) - along.reach(first, -1), to: along.x(last) + along.reach(last, 1) };
}

function hinted(plant: Plant, hints: Hints, stripOf: (piece: Piece) => Strip, ties: readonly Tie[]): Preference[] {
  const named = (tracks: readonly string[] = []): Strip[] =>
    tracks.flatMap((track) => plant.tracks.get(track)?.slice(0, 1) ?? []).map(stripOf);
  const parents = (strip: Strip): Strip[] =>
    ties
      .flatMap(({ a, b }) => (a === strip ? [b] : b === strip ? [a] : []))
      .toSorted((a, b) => b.to - b.from - (a.to - a.from))
      .slice(0, 1);
  const order = [...new Set(named(hints.order))];
  return [
    ...order.flatMap((upper, index) => order.slice(index + 1).map((lower) => above(upper, lower))),
    ...named(hints.above).flatMap((strip) => parents(strip).map((parent) => above(strip, parent))),
    ...named(hints.below).flatMap((strip) => parents(strip).map((parent) => above(parent, strip))),
  ];
}

/** A ladder's tracks fan out to one side, and the two legs of a slip make one line across another. */
function customary(plan: Plan, stripOf: (piece: Piece) => Strip): Preference[] {
  const preferences: Preference[] = [];
  for (const { pieces } of plan.lines) {
    let run: { piece: Piece; leg: Strip; way: Way }[] = [];
    for (const piece of pieces) {
      const link = piece.links.reverse;
      if (!link || link.port === 'reverse') {
        run = [];
        continue;
      }
      const [leg, way] = [stripOf(link.piece), plan.wayOut({ piece, port: 'reverse' })];
      for (const earlier of run) {
        const slip = earlier === run.at(-1) && earlier.way < way && sectionOf(earlier.piece) === sectionOf(piece);
        const wish = earlier.way === way ? together : slip && between;
        if (wish) preferences.push({ ...wish(earlier.leg, stripOf(piece), leg), mild: true });
      }
      run.push({ piece, leg, way });
    }
  }
  return preferences;
}

export function stack(plant: Plant, plan: Plan, along: Along, hints: Hints): Stacked {
  const strips = new Map<Line | Join, Strip>(plan.lines.map((line) => [line, edgesOf(line, along)]));
  const stripOf = (piece: Piece): Strip => strips.get(plan.lineOf(piece)) ?? { from: 0, to: 0 };
  const ties: Tie[] = [];
  const preferences: Preference[] = [];
  const tie = (a: Strip, b: Strip, from: number, to = from): void => {
    ties.push({ a, b, from, to });
  };
  const drawOut = (strip: Strip, x: number): void => {
    Object.assign(strip, { from: Math.min(strip.from, x), to: Math.max(strip.to, x) });
  };
  for (const join of plan.joins) {
    const [a, b] = [stripOf(join.a.piece), stripOf(join.b.piece)];
    const shape = along.shapeOf(join);
    if (shape === 'lane') {
      const lane = { from: Infinity, to: -Infinity };
      strips.set(join, lane);
      for (const link of [join.a, join.b]) {
        const { x } = laneTurn(plan, along, link, link === join.a ? join.b : join.a);
        for (const strip of link.port === 'reverse' ? [lane] : [lane, stripOf(link.piece)]) drawOut(strip, x);
        tie(stripOf(link.piece), lane, tipX(plan, along, link), x);
      }
    } else if (join.crossing.length > 0) {
      const x = turnX(plan, along, join);
      for (const half of [a, b]) drawOut(half, x);
      const crossed = crossedBy(join).map(stripOf);
      for (const [at, strip] of crossed.entries()) {
        for (const other of [a, b, ...crossed.slice(0, at)]) tie(other, strip, x);
        preferences.push(between(a, strip, b), between(crossed[at - 1] ?? a, strip, crossed[at + 1] ?? b));
      }
    } else if (shape === 'hook') {
      const x = turnX(plan, along, join);
      if (join.b.port !== 'reverse') drawOut(b, x);
      tie(a, b, tipX(plan, along, join.a), x);
    } else {
      const [from, to] = [tipX(plan, along, join.a), tipX(plan, along, join.b)];
      // A leg may reach its row anywhere after its first step across.
      if (join.b.port !== 'reverse') drawOut(b, from + plan.wayOut(join.a) * Math.min(ROW_PITCH, Math.abs(to - from)));
      tie(a, b, from, to);
    }
  }
  const rows = assignRows([...strips.values()], ties, [
    ...preferences,
    ...customary(plan, stripOf),
    ...hinted(plant, hints, stripOf, ties),
  ]);
  return { strips, ties, rowOf: (thing) => rows.get(strips.get(thing) ?? { from: 0, to: 0 }) ?? 0 };
}
