/** Widens a solver's model to the few latches and inputs that force the same outcome. */
import type { Cone } from './cone.ts';
import { type Bit, cellOf, isNegated, type Logic, not } from './logic.ts';

/** A set of states: those in which all these latch bits are true. In ascending order. */
export type Cube = readonly Bit[];

export interface Lifted {
  readonly cube: Cube;
  readonly inputs: readonly Bit[];
}

/** With these inputs, every state of the cube makes all of `targets` true, as the last model did. */
export function lift({ cells }: Logic, cone: Cone, targets: readonly Bit[]): Lifted {
  const costs = new Map<Bit, number>();
  const openFeeds = (of: readonly Bit[]): Bit[] => of.filter((feed) => !cone.value(feed)).map(not);

  /** Roughly how many latches it takes to keep a true bit true. */
  function cost(bit: Bit): number {
    const cell = cells[cellOf(bit)];
    if (cell?.type !== 'and') return cell?.type === 'latch' ? 1 : 0;
    let total = costs.get(bit);
    if (total !== undefined) return total;
    total = isNegated(bit) ? Number.POSITIVE_INFINITY : 0;
    for (const feed of cell.of) {
      if (!isNegated(bit)) total += cost(feed);
      else if (total > 0 && !cone.value(feed)) total = Math.min(total, cost(not(feed)));
    }
    costs.set(bit, total);
    return total;
  }

  const needed = new Set(targets);
  const [cube, inputs]: [Bit[], Bit[]] = [[], []];
  for (const bit of needed) {
    const cell = cells[cellOf(bit)];
    if (cell?.type === 'latch') cube.push(bit);
    else if (cell?.type === 'input') inputs.push(bit);
    else if (cell?.type !== 'and') continue;
    else if (!isNegated(bit)) for (const feed of cell.of) needed.add(feed);
    else if (!cell.of.some((feed) => needed.has(not(feed)))) {
      needed.add(openFeeds(cell.of).reduce((best, feed) => (cost(feed) < cost(best) ? feed : best)));
    }
  }
  return { cube: cube.sort((one, other) => one - other), inputs };
}
