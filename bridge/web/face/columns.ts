/** Stands the lever columns under the track that they work, and lines their fittings up in tiers. */
import { mean, type Point } from '../diagram/geometry.ts';
import type { Cell } from './cells.ts';
import { COLUMN_PITCH, type Fittings } from './model.ts';

const TIER_GAP = 6;

/** Distinct slots in the same order as `wanted`, as near to it as they can be (by pooling adjacent violators). */
export function slotsFor(wanted: readonly number[], count: number): number[] {
  const pools: number[][] = [];
  for (const [index, slot] of wanted.entries()) {
    let pool = [slot - index];
    while (mean(pools.at(-1) ?? [-Infinity]) > mean(pool)) pool = [...(pools.pop() ?? []), ...pool];
    pools.push(pool);
  }
  const starts = pools.flatMap((pool) => pool.map(() => Math.round(mean(pool))));
  return starts.map((start, index) => index + Math.max(0, Math.min(count - wanted.length, start)));
}

export const slotAt = (x: number): number => x / COLUMN_PITCH - 0.5;

/** The slot for a small fitting that belongs to no column: near its track, where it need not be stacked. */
export function slotForLoose(cell: Cell, wanted: number, slots: readonly (readonly Cell[])[]): number {
  // Lamps hang from the top and the rest stand lower, so a lamp and a toggle share a column at no cost in height.
  const crowding = ({ sort }: Cell): number =>
    sort === cell.sort ? 6 : sort !== 'lever' && (sort === 'lamp' || cell.sort === 'lamp') ? 0 : 3.2;
  const costs = slots.map((cells, slot) =>
    cells.reduce((cost, other) => cost + crowding(other), Math.abs(slot - wanted)),
  );
  return costs.indexOf(Math.min(...costs));
}

/** Like fittings share a tier, and so do two kinds of one sort that never meet in a column. */
function tiersOf(slots: readonly (readonly Cell[])[]): Map<number, Cell>[] {
  const tiers: Map<number, Cell>[] = [];
  for (const order of [...new Set(slots.flat().map((cell) => cell.order))].sort((a, b) => a - b)) {
    const stacks = slots.map((cells) => cells.filter((cell) => cell.order === order));
    for (let depth = 0; stacks.some((cells) => cells.length > depth); depth++) {
      const layer = stacks.flatMap((cells, slot) =>
        cells.slice(depth, depth + 1).map((cell): [number, Cell] => [slot, cell]),
      );
      const last = tiers.at(-1);
      const [other] = last?.values() ?? [];
      if (last && layer.every(([slot, cell]) => !last.has(slot) && cell.sort === other?.sort)) {
        for (const [slot, cell] of layer) last.set(slot, cell);
      } else tiers.push(new Map(layer));
    }
  }
  return tiers;
}

export function mountCells(slots: readonly (readonly Cell[])[], top: number): { fittings: Fittings; bottom: number } {
  const placed: [Cell, Point][] = [];
  const depths = slots.map(() => top);
  let leversY = top;
  for (const tier of tiersOf(slots)) {
    // A tier need only clear what stands above its own fittings, but it never rises past the levers before it.
    const y = Math.max(leversY, ...[...tier].map(([slot, { up }]) => (depths[slot] ?? top) + TIER_GAP + up));
    for (const [slot, cell] of tier) {
      placed.push([cell, { x: (slot + 0.5) * COLUMN_PITCH, y }]);
      depths[slot] = y + cell.down;
      if (cell.sort === 'lever') leversY = y;
    }
  }

  const moved = <T extends Point>(thing: T, by: Point): T => ({ ...thing, x: thing.x + by.x, y: thing.y + by.y });
  const all = <T extends Point>(part: (cell: Cell) => readonly T[] | undefined): T[] =>
    placed.flatMap(([cell, at]) => (part(cell) ?? []).map((thing) => moved(thing, at)));
  const fittings = {
    levers: placed.flatMap(([cell, at]) =>
      (cell.levers ?? []).map((one) => ({ ...moved(one, at), box: moved(one.box, at) })),
    ),
    buttons: all((cell) => cell.buttons),
    lamps: all((cell) => cell.lamps),
    plates: all((cell) => cell.plates),
    legends: all((cell) => cell.legends),
  };
  return { fittings, bottom: Math.max(...depths) };
}
