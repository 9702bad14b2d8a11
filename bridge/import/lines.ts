/** Strings parts into lines that run straight through every switch, and turns each to read from west to east. */
import type { End, Part, Points } from './trackwork.ts';

export interface Step {
  readonly part: Part;
  readonly west: End;
  readonly east: End;
}

export interface Line {
  readonly steps: readonly Step[];
  readonly isRing: boolean;
  /** The switches whose reverse legs it is. */
  readonly westLegOf?: Points;
  readonly eastLegOf?: Points;
}

const turned = (steps: readonly Step[]): Step[] =>
  steps.map(({ part, west, east }) => ({ part, west: east, east: west })).reverse();

const reversed = ({ steps, isRing, westLegOf, eastLegOf }: Line): Line => ({
  ...{ steps: turned(steps), isRing },
  ...{ westLegOf: eastLegOf, eastLegOf: westLegOf },
});

export const facesEast = ({ part, west }: Step): boolean => west === part.ends[0];

/** A ring is cut between two blocks, and away from its switches if it can be. */
function cut(steps: readonly Step[]): Step[] {
  const solid = steps.flatMap(({ part }, at) => (part.type === 'joint' ? [] : [{ part, at }]));
  const gaps = solid.map((next, index) => ({ next, last: solid.at(index - 1) ?? next }));
  const bounds = gaps.filter(({ last, next }) => last.part.block !== next.part.block);
  const best = bounds.find(({ last, next }) => last.part.type === 'span' && next.part.type === 'span') ?? bounds[0];
  const at = best?.next.at ?? 0;
  return [...steps.slice(at), ...steps.slice(0, at)];
}

function stringLines(parts: readonly Part[]): Line[] {
  const partAt = new Map<End | undefined, Part>(parts.flatMap((part) => part.ends.map((end) => [end, part] as const)));
  const legOf = new Map<End | undefined, Points>(
    parts.flatMap((part) => (part.type === 'switch' ? [[part.reverse, part] as const] : [])),
  );
  const left = new Set(parts);
  function onFrom(start: End): Step[] {
    const steps: Step[] = [];
    for (let west = start.joined, part = partAt.get(west); west && part && left.delete(part); part = partAt.get(west)) {
      const east = part.ends[part.ends[0] === west ? 1 : 0];
      steps.push({ part, west, east });
      west = east.joined;
    }
    return steps;
  }
  const lines: Line[] = [];
  for (const part of left) {
    left.delete(part);
    const [west, east] = part.ends;
    const ahead = onFrom(east);
    const steps = [...turned(onFrom(west)), { part, west, east }, ...ahead];
    const [before, after] = [steps[0]?.west.joined, steps.at(-1)?.east.joined];
    const isRing = partAt.has(before);
    const line = {
      steps: isRing ? cut(steps) : steps,
      isRing,
      westLegOf: legOf.get(before),
      eastLegOf: legOf.get(after),
    };
    if (line.westLegOf || line.eastLegOf || steps.some((step) => step.part.type !== 'joint')) lines.push(line);
  }
  return lines;
}

/** A ring goes by the way that its switches are drawn, since its own ends meet. */
function isDrawnWestward({ steps, isRing }: Line): boolean {
  const measured = isRing ? steps.filter(({ part }) => part.type === 'switch') : steps;
  return measured.reduce((sum, { west, east }) => sum + east.at.x - west.at.x, 0) < 0;
}

/** The longest line reads as it is drawn. Each other reads the way that a train runs on to it from a line before it. */
export function linesOf(parts: readonly Part[]): Line[] {
  const strung = stringLines(parts).sort((one, other) => other.steps.length - one.steps.length);
  const lineOf = new Map<Part | undefined, Line>(
    strung.flatMap((line) => line.steps.map(({ part }) => [part, line] as const)),
  );
  const legOf = new Map<Part | undefined, Line>(
    strung.flatMap((line) => [[line.westLegOf, line] as const, [line.eastLegOf, line] as const]),
  );
  const left = new Set(strung);
  const lines: Line[] = [];
  for (const first of left) {
    left.delete(first);
    const reached = [isDrawnWestward(first) ? reversed(first) : first];
    for (const line of reached) {
      for (const step of line.steps) {
        const leg = legOf.get(step.part);
        if (leg && left.delete(leg))
          reached.push((leg.westLegOf === step.part) === facesEast(step) ? leg : reversed(leg));
      }
      for (const points of [line.westLegOf, line.eastLegOf]) {
        const home = lineOf.get(points);
        const step = home?.steps.find(({ part }) => part === points);
        if (!home || !step || !left.delete(home)) continue;
        reached.push((points === line.westLegOf) === facesEast(step) ? home : reversed(home));
      }
    }
    lines.push(...reached);
  }
  return lines;
}
