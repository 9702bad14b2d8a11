/** A SAT solver that is given only the logic that its questions reach, so that a question costs the same on any size of plant. */
import { type Bit, cellOf, isNegated, type Logic } from './logic.ts';

/** What is needed of a SAT solver. Literals are as in DIMACS. */
export interface Solver {
  addClause(literals: number[]): void;
  /** A clause for the next `solve` alone. */
  constrain(literals: number[]): void;
  solve(options: { assumptions: number[]; conflicts?: number }): 'satisfiable' | 'unsatisfiable' | 'unknown';
  value(literal: number): boolean;
  failed(literal: number): boolean;
  dispose(): void;
}

export type NewSolver = () => Solver;

export class Cone {
  readonly solver: Solver;
  readonly #logic: Logic;
  readonly #onLatch: (latch: Bit) => void;
  readonly #variables = new Map<number, number>();
  /** For each choice, a variable that is true if one of the inputs loaded so far is. */
  readonly #taken = new Map<string, number>();
  #count = 0;

  /** `onLatch` is told of each latch when a question first reaches it. */
  constructor(logic: Logic, solver: Solver, onLatch: (latch: Bit) => void = () => {}) {
    this.#logic = logic;
    this.solver = solver;
    this.#onLatch = onLatch;
  }

  newVariable(): number {
    return ++this.#count;
  }

  has(bit: Bit): boolean {
    return this.#variables.has(cellOf(bit));
  }

  /** The bit's literal, after loading all the gates that feed it. */
  literal(bit: Bit): number {
    const variable = this.#variables.get(cellOf(bit)) ?? this.#load(cellOf(bit));
    return isNegated(bit) ? -variable : variable;
  }

  /** In the last model. What was never loaded counts as false. */
  value(bit: Bit): boolean {
    const variable = this.#variables.get(cellOf(bit));
    return (variable !== undefined && this.solver.value(variable)) !== isNegated(bit);
  }

  #load(root: number): number {
    const open = [root];
    let variable = 0;
    for (let at = open.pop(); at !== undefined; at = open.pop()) {
      if (this.#variables.has(at)) continue;
      const cell = this.#logic.cells[at];
      const missing = cell?.type === 'and' ? cell.of.filter((bit) => !this.has(bit)) : [];
      if (missing.length > 0) open.push(at, ...missing.map(cellOf));
      else variable = this.#define(at);
    }
    return variable;
  }

  #define(at: number): number {
    const { solver } = this;
    const cell = this.#logic.cells[at];
    const variable = this.newVariable();
    this.#variables.set(at, variable);
    if (cell?.type === 'and') {
      const feeds = cell.of.map((bit) => this.literal(bit));
      for (const feed of feeds) solver.addClause([-variable, feed]);
      solver.addClause([variable, ...feeds.map((feed) => -feed)]);
    } else if (cell?.type === 'latch') this.#onLatch(2 * at);
    else if (cell?.type !== 'input') solver.addClause([-variable]);
    else if (cell.choice !== undefined) this.#exclude(cell.choice, variable);
    return variable;
  }

  #exclude(choice: string, input: number): void {
    const before = this.#taken.get(choice);
    const taken = before === undefined ? input : this.newVariable();
    this.#taken.set(choice, taken);
    if (before === undefined) return;
    this.solver.addClause([-before, -input]);
    this.solver.addClause([-before, taken]);
    this.solver.addClause([-input, taken]);
  }
}
