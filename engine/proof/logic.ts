/** The form in which everything is proved: free inputs, latches that start false, and "and" gates, each after its feeds. */

/** `2 * cell` is a cell's value and `2 * cell + 1` its negation, as in AIGER. */
export type Bit = number;

export const FALSE: Bit = 0;
export const TRUE: Bit = 1;

export const not = (bit: Bit): Bit => bit ^ 1;
export const cellOf = (bit: Bit): number => bit >> 1;
export const isNegated = (bit: Bit): boolean => (bit & 1) === 1;

export type Cell =
  | { readonly type: 'false' }
  /** Of the inputs that name one `choice`, at most one is true in a pass. */
  | { readonly type: 'input'; readonly name: string; readonly choice?: string }
  | { readonly type: 'latch'; readonly name: string; next: Bit }
  | { readonly type: 'and'; readonly of: readonly Bit[] };

export class Logic {
  readonly cells: Cell[] = [{ type: 'false' }];
  readonly #gates = new Map<string, Bit>();

  input(name: string, choice?: string): Bit {
    return this.#add({ type: 'input', name, choice });
  }

  latch(name: string): Bit {
    return this.#add({ type: 'latch', name, next: FALSE });
  }

  /** Gives a latch the value that it takes in the next pass, and returns that value. */
  feed(latch: Bit, next: Bit): Bit {
    const cell = this.cells[cellOf(latch)];
    if (cell?.type !== 'latch') throw new Error('only a latch is fed');
    cell.next = next;
    return next;
  }

  /** What a latch, or its negation, will be in the next pass. */
  nextOf(bit: Bit): Bit {
    const cell = this.cells[cellOf(bit)];
    if (cell?.type !== 'latch') throw new Error('only a latch has a next value');
    return cell.next ^ (bit & 1);
  }

  all(bits: readonly Bit[]): Bit {
    if (bits.includes(FALSE)) return FALSE;
    const sorted = bits.filter((bit) => bit !== TRUE).sort((one, other) => one - other);
    const of = sorted.filter((bit, at) => bit !== sorted[at - 1]);
    if (of.length < 2) return of[0] ?? TRUE;
    if (of.some((bit, at) => not(bit) === of[at + 1])) return FALSE;
    const key = of.join();
    const gate = this.#gates.get(key) ?? this.#add({ type: 'and', of });
    this.#gates.set(key, gate);
    return gate;
  }

  any(bits: readonly Bit[]): Bit {
    return not(this.all(bits.map(not)));
  }

  #add(cell: Cell): Bit {
    return 2 * (this.cells.push(cell) - 1);
  }
}

/** Looks a bit up in a table that has an entry for each cell. */
export const through = (table: ArrayLike<number>, bit: Bit): Bit => (table[cellOf(bit)] ?? FALSE) ^ (bit & 1);

/** The cells that feed these bits within `passes` passes, in ascending order. */
export function feedsOf({ cells }: Logic, bits: readonly Bit[], passes: number): number[] {
  const found = new Set<number>();
  let starts = bits;
  for (let pass = 0; pass < passes && starts.length > 0; pass++) {
    const open = starts.map(cellOf);
    const earlier: Bit[] = [];
    for (let at = open.pop(); at !== undefined; at = open.pop()) {
      const cell = found.has(at) ? undefined : cells[at];
      found.add(at);
      if (cell?.type === 'and') open.push(...cell.of.map(cellOf));
      if (cell?.type === 'latch') earlier.push(cell.next);
    }
    starts = earlier;
  }
  return [...found].sort((one, other) => one - other);
}
