/** Gives each strip of track a row, longest first, so that legs are short and cross as little as they can. */

export interface Strip {
  from: number;
  to: number;
}

/** Something drawn from one strip's row, at `from`, to another's, at `to`. */
export interface Tie {
  readonly a: Strip;
  readonly b: Strip;
  readonly from: number;
  readonly to: number;
}

type RowOf = (strip: Strip) => number | undefined;

/** A wish about some strips' rows. It is asked while some are still unplaced. */
export interface Preference {
  readonly strips: readonly Strip[];
  /** A matter of taste, not worth a crossing. */
  readonly mild?: boolean;
  isBroken(rowOf: RowOf): boolean;
}

const COST = { wish: 500, crossing: 30, mildWish: 3, innerRow: 0.6, outerRow: 0.3, fileOrder: 0.02 };
const CLEARANCE = 20;

const meet = (a: Strip, b: Strip): boolean => a.from < b.to + CLEARANCE && b.from < a.to + CLEARANCE;

export const above = (upper: Strip, lower: Strip): Preference => ({
  strips: [upper, lower],
  isBroken: (rowOf) => (rowOf(upper) ?? -Infinity) >= (rowOf(lower) ?? Infinity),
});

/** `middle` lies between the other two, whichever of them is on top. */
export const between = (one: Strip, middle: Strip, other: Strip): Preference => ({
  strips: [one, middle, other],
  isBroken: (rowOf) => {
    const [a, m, b] = [one, middle, other].map(rowOf);
    return a !== undefined && m !== undefined && b !== undefined && (a - m) * (b - m) >= 0;
  },
});

/** Both lie on one side of `parent`. */
export const together = (one: Strip, parent: Strip, other: Strip): Preference => ({
  strips: [one, parent, other],
  isBroken: (rowOf) =>
    [one, parent, other].every((strip) => rowOf(strip) !== undefined) && !between(one, parent, other).isBroken(rowOf),
});

/** Each strip comes after one that it is tied to, unless it is the first of its network. */
function placingOrder(strips: readonly Strip[], ties: readonly Tie[]): Strip[] {
  const neighbours = new Map(strips.map((strip): [Strip, Strip[]] => [strip, []]));
  for (const { a, b } of ties) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  const waiting = strips.toSorted((a, b) => b.to - b.from - (a.to - a.from));
  const ready = new Set<Strip>();
  const reached = new Set<Strip>();
  for (const root of waiting) {
    if (reached.has(root)) continue;
    ready.add(root);
    const network = new Set([root]);
    for (const strip of network) for (const next of neighbours.get(strip) ?? []) network.add(next);
    for (const strip of network) reached.add(strip);
  }
  return strips.flatMap(() => {
    const taken = waiting.splice(
      waiting.findIndex((strip) => ready.has(strip)),
      1,
    );
    for (const next of taken.flatMap((strip) => neighbours.get(strip) ?? [])) ready.add(next);
    return taken;
  });
}

/** Rows count from 0 at the top. Two strips on one row never meet. */
export function assignRows(
  strips: readonly Strip[],
  ties: readonly Tie[],
  preferences: readonly Preference[],
): Map<Strip, number> {
  const rows = new Map<Strip, number>();
  const rank = new Map(strips.map((strip, index) => [strip, index]));
  let count = 0;
  for (const strip of placingOrder(strips, ties)) {
    const near = [...rows.keys()].filter((other) => meet(strip, other));
    const wishes = preferences.filter((preference) => preference.strips.includes(strip));

    const live = ties.filter(({ a, b }) => (a === strip || rows.has(a)) && (b === strip || rows.has(b)));

    // Half a row means a new row between two others.
    const costAt = (row: number): number => {
      const isNew = !Number.isInteger(row);
      const rowOf: RowOf = (one) => (one === strip ? row : rows.get(one));
      if (near.some((other) => rows.get(other) === row)) return Infinity;
      let cost = !isNew ? 0 : row < 0 || row > count - 1 ? COST.outerRow : COST.innerRow;
      for (const tie of live) {
        const a = rowOf(tie.a) ?? row;
        const b = rowOf(tie.b) ?? row;
        const passes = (other: Strip): boolean => ((rowOf(other) ?? a) - a) * ((rowOf(other) ?? a) - b) < 0;
        const crosses = (other: Strip): boolean => {
          const x = tie.from + ((tie.to - tie.from) * ((rowOf(other) ?? a) - a)) / (b - a);
          return meet({ from: x, to: x }, other);
        };
        if (tie.a === strip || tie.b === strip) {
          cost += a === b ? COST.wish * 100 : Math.ceil(Math.abs(a - b));
          for (const other of rows.keys()) if (passes(other) && crosses(other)) cost += COST.crossing;
        } else if (passes(strip)) cost += (isNew ? 1 : 0) + (crosses(strip) ? COST.crossing : 0);
      }
      const outOfOrder = near.filter(
        (other) => ((rank.get(other) ?? 0) - (rank.get(strip) ?? 0)) * ((rows.get(other) ?? 0) - row) < 0,
      );
      for (const wish of wishes) if (wish.isBroken(rowOf)) cost += wish.mild ? COST.mildWish : COST.wish;
      return cost + outOfOrder.length * COST.fileOrder;
    };

    let best = { row: count - 0.5, cost: Infinity };
    for (let row = count - 0.5; row >= -0.5; row -= 0.5) {
      const cost = costAt(row);
      if (cost < best.cost) best = { row, cost };
    }
    if (!Number.isInteger(best.row)) {
      for (const [other, row] of rows) if (row > best.row) rows.set(other, row + 1);
      count++;
    }
    rows.set(strip, Math.abs(Math.ceil(best.row)));
  }
  return rows;
}
