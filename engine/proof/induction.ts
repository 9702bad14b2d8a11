/**
 * Decides whether a bit can ever be true, by IC3: induction, strengthened with lemmas that are proved on the way.
 * Frame `k` holds the cubes that no run reaches in `k` passes; when two frames agree, no run reaches them at all.
 */
import { append } from '../plant/multimap.ts';
import { Cone, type NewSolver } from './cone.ts';
import { type Cube, lift } from './lift.ts';
import { type Bit, cellOf, FALSE, isNegated, type Logic } from './logic.ts';

export type Decision =
  | { readonly answer: 'never' | 'undecided' }
  /** `inputs` are those that some run to it depends on, each as the run has it in some pass. */
  | { readonly answer: 'reachable'; readonly inputs: ReadonlySet<Bit> };

/** Cubes that are proved unreachable, each under one of its latches. One proof's lemmas serve all later ones. */
export type Lemmas = Map<number, Cube[]>;

/** States that lead to the bad bit, and must be shown unreachable in `frame` passes. */
interface Obligation {
  readonly cube: Cube;
  readonly inputs: readonly Bit[];
  readonly leadsTo?: Obligation;
  frame: number;
}

const EVER = Number.POSITIVE_INFINITY;

/** Every latch starts false. */
const holdsAtStart = (cube: Cube): boolean => cube.every(isNegated);
const covers = (wide: Cube, narrow: Cube): boolean => wide.every((bit) => narrow.includes(bit));

class Induction {
  readonly cone: Cone;
  readonly #logic: Logic;
  readonly #lemmas: Lemmas;
  /** Lemmas that will be of use once the questions reach one more latch. */
  readonly #waiting: Lemmas = new Map();
  /** Each cube stands in the last frame that it is known for. A frame's guard switches on it and all later ones. */
  readonly #frames: { guard: number; cubes: Cube[] }[] = [];
  #questionsLeft: number;

  constructor(logic: Logic, newSolver: NewSolver, lemmas: Lemmas, questions: number) {
    this.#logic = logic;
    this.#lemmas = lemmas;
    this.#questionsLeft = questions;
    this.cone = new Cone(logic, newSolver(), (latch) => this.#meet(latch));
    this.#addFrame();
  }

  decide(bad: Bit): Decision {
    for (let frame = 0; this.#questionsLeft > 0; frame++) {
      if (!this.#allows(EVER, [bad])) return { answer: 'never' };
      while (this.#questionsLeft > 0 && this.#allows(frame, [bad])) {
        const start = this.#block({ ...lift(this.#logic, this.cone, [bad]), frame });
        if (start) return { answer: 'reachable', inputs: inputsFrom(start) };
      }
      this.#addFrame();
      this.#propagate();
    }
    return { answer: 'undecided' };
  }

  #meet(latch: Bit): void {
    const { cone } = this;
    cone.solver.addClause([-(this.#frames[0]?.guard ?? 0), -cone.literal(latch)]);
    for (const cube of [this.#lemmas, this.#waiting].flatMap((lemmas) => lemmas.get(cellOf(latch)) ?? [])) {
      const missing = cube.find((bit) => !cone.has(bit));
      if (missing === undefined) cone.solver.addClause(this.#outside(cube));
      else append(this.#waiting, cellOf(missing), cube);
    }
  }

  #addFrame(): void {
    const [last, guard] = [this.#frames.at(-1), this.cone.newVariable()];
    if (last) this.cone.solver.addClause([-last.guard, guard]);
    this.#frames.push({ guard, cubes: [] });
  }

  #outside(cube: Cube): number[] {
    return cube.map((bit) => -this.cone.literal(bit));
  }

  /** Whether some state of the frame, outside the cube, makes all the bits true. */
  #allows(frame: number, bits: readonly Bit[], outside?: Cube): boolean {
    const { cone } = this;
    const guard = this.#frames[frame]?.guard;
    const assumptions = bits.map((bit) => cone.literal(bit));
    if (guard !== undefined) assumptions.unshift(guard);
    if (outside) cone.solver.constrain(this.#outside(outside));
    this.#questionsLeft--;
    const answer = cone.solver.solve({ assumptions });
    if (answer === 'unknown') throw new Error('the solver gave up on a question that had no limit');
    return answer === 'satisfiable';
  }

  #nextOf(cube: Cube): Bit[] {
    return cube.map((bit) => this.#logic.nextOf(bit));
  }

  /** If no pass leads from the frame into the cube: the part of the cube which that rests on. */
  #unentered(cube: Cube, frame: number): Cube | undefined {
    const { cone } = this;
    if (this.#allows(frame, this.#nextOf(cube), cube)) return undefined;
    const core = cube.filter((bit) => cone.solver.failed(cone.literal(this.#logic.nextOf(bit))));
    const raised = holdsAtStart(core) ? cube.find((bit) => !isNegated(bit)) : undefined;
    return cube.filter((bit) => bit === raised || core.includes(bit));
  }

  #widen(cube: Cube, frame: number): Cube {
    let widest = cube;
    for (const bit of cube) {
      const without = widest.filter((other) => other !== bit);
      if (without.length < widest.length && !holdsAtStart(without)) widest = this.#unentered(without, frame) ?? widest;
    }
    return widest;
  }

  #learn(cube: Cube, frame: number): void {
    for (const [at, earlier] of this.#frames.entries()) {
      if (at <= frame) earlier.cubes = earlier.cubes.filter((other) => !covers(cube, other));
    }
    const into = this.#frames[frame];
    this.cone.solver.addClause(into ? [-into.guard, ...this.#outside(cube)] : this.#outside(cube));
    if (into) into.cubes.push(cube);
    else append(this.#lemmas, this.#leastUsed(cube), cube);
  }

  /** Every proof meets the few latches that the whole plant shares, so those must not gather long lists. */
  #leastUsed(cube: Cube): number {
    const uses = (cell: number): number => this.#lemmas.get(cell)?.length ?? 0;
    return cube.map(cellOf).reduce((least, cell) => (uses(cell) <= uses(least) ? cell : least));
  }

  /** Shows the obligation's states unreachable, or gives the first step of a run that reaches them. */
  #block(goal: Obligation): Obligation | undefined {
    const last = goal.frame;
    const open = [goal];
    for (let task = open.pop(); task && this.#questionsLeft > 0; task = open.pop()) {
      if (holdsAtStart(task.cube)) return task;
      const core = this.#unentered(task.cube, task.frame - 1);
      if (!core) {
        const before = lift(this.#logic, this.cone, this.#nextOf(task.cube));
        open.push(task, { ...before, leadsTo: task, frame: task.frame - 1 });
        continue;
      }
      const cube = this.#widen(core, task.frame - 1);
      let frame = this.#unentered(cube, EVER) ? EVER : task.frame;
      while (frame < last && this.#unentered(cube, frame)) frame++;
      this.#learn(cube, frame);
      if (frame >= last) continue;
      task.frame = frame + 1;
      open.push(task);
      open.sort((one, other) => other.frame - one.frame);
    }
    return undefined;
  }

  /** Moves each cube as far on as it holds. The cubes beyond a frame that is left empty hold for ever. */
  #propagate(): void {
    for (const [at, frame] of this.#frames.slice(0, -1).entries()) {
      if (at === 0) continue;
      for (const cube of frame.cubes) {
        const core = frame.cubes.includes(cube) ? this.#unentered(cube, at) : undefined;
        if (core) this.#learn(core, at + 1);
      }
      if (frame.cubes.length > 0) continue;
      for (const cube of this.#frames.slice(at).flatMap(({ cubes }) => cubes)) this.#learn(cube, EVER);
      return;
    }
  }
}

function inputsFrom(start: Obligation): Set<Bit> {
  const inputs = new Set<Bit>();
  for (let step: Obligation | undefined = start; step; step = step.leadsTo) {
    for (const input of step.inputs) inputs.add(input);
  }
  return inputs;
}

/** `never` is given only once the bit is false in every state outside the proved lemmas. */
export function decide(logic: Logic, bad: Bit, newSolver: NewSolver, lemmas: Lemmas, questions: number): Decision {
  if (bad === FALSE) return { answer: 'never' };
  const induction = new Induction(logic, newSolver, lemmas, questions);
  try {
    return induction.decide(bad);
  } finally {
    induction.cone.solver.dispose();
  }
}
