/** Evaluates encoded logic pass by pass. */
import { type Bit, cellOf, isNegated, type Logic, through } from '../logic.ts';

export class Evaluation {
  readonly #logic: Logic;
  readonly #values: Uint8Array;

  /** Everything starts false, unless another evaluation is to be carried on from. */
  constructor(logic: Logic, from?: Evaluation) {
    this.#logic = logic;
    this.#values = from ? from.#values.slice() : new Uint8Array(logic.cells.length);
  }

  isTrue(bit: Bit): boolean {
    return through(this.#values, bit) === 1;
  }

  /** The gates do not follow before `evaluate`. */
  set(input: Bit, value: boolean): void {
    this.#values[cellOf(input)] = value === isNegated(input) ? 0 : 1;
  }

  evaluate(): void {
    const isTrue = (bit: Bit): boolean => this.isTrue(bit);
    this.#logic.cells.forEach((cell, at) => {
      if (cell.type === 'and') this.#values[at] = cell.of.every(isTrue) ? 1 : 0;
    });
  }

  /** Ends the pass: each latch takes its next value. True if that changed one. */
  latch(): boolean {
    const changing: Bit[] = [];
    this.#logic.cells.forEach((cell, at) => {
      if (cell.type === 'latch' && this.isTrue(cell.next) !== this.isTrue(2 * at)) changing.push(2 * at);
    });
    for (const latch of changing) this.set(latch, !this.isTrue(latch));
    return changing.length > 0;
  }
}
