/** Settles every claim of a model: proved, refuted by a scenario that the engine fails, or else unknown. */
import type { NewSolver } from './cone.ts';
import { decide, type Lemmas } from './induction.ts';
import type { Model, SafetyClaim } from './model.ts';
import type { Expectation, Property } from './properties/claim.ts';
import type { Movement } from './properties/movements.ts';
import { expectationLine } from './runs/events.ts';
import { failsAtItsEnd, findRun } from './runs/search.ts';
import { clearingLines, Signalman } from './runs/signalman.ts';
import { destinationOf } from './track/paths.ts';

export type Verdict =
  | { readonly status: 'proved' }
  | { readonly status: 'refuted'; readonly scenario: string }
  | { readonly status: 'unknown'; readonly reason: string };

export type Finding = Verdict & { readonly property: Property; readonly claim: string };

/** How many questions the solver may be asked about one claim. */
export const USUAL_EFFORT = 100_000;

const PROVED: Verdict = { status: 'proved' };
const OUT_OF_EFFORT: Verdict = { status: 'unknown', reason: 'the search for a proof reached its limit of effort' };

const refuted = (claim: string, lines: readonly string[]): Verdict => ({
  status: 'refuted',
  scenario: `${[`# Refuted: ${claim}.`, '# The last line is what should be so, and is not.', ...lines].join('\n')}\n`,
});

export class Prover {
  readonly #model: Model;
  readonly #newSolver: NewSolver;
  readonly #effort: number;
  readonly #lemmas: Lemmas = new Map();
  readonly #signalman: Signalman;

  constructor(model: Model, newSolver: NewSolver, effort = USUAL_EFFORT) {
    this.#model = model;
    this.#newSolver = newSolver;
    this.#effort = effort;
    this.#signalman = new Signalman(model);
  }

  /** How many findings there will be. */
  get size(): number {
    return this.#model.claims.length + this.#model.scene.movements.length;
  }

  /** Each is worked out when it is asked for. */
  *findings(): Generator<Finding> {
    for (const claim of this.#model.claims) yield this.settle(claim);
    for (const movement of this.#model.scene.movements) {
      const { path } = movement;
      const over = path.needs.filter((it) => it.facing && it.position === 'reverse').map(({ points }) => points.id);
      const way = `${destinationOf(path)}${over.length > 0 ? ` over ${over.join(', ')} reversed` : ''}`;
      const claim = `signal ${path.signal.id} can be cleared to ${way}`;
      yield { property: 'useful', claim, ...this.#usefulness(movement, claim) };
    }
  }

  settle(claim: SafetyClaim): Finding {
    return { property: claim.property, claim: claim.words, ...this.#safety(claim) };
  }

  #safety({ words, bad, breaches }: SafetyClaim): Verdict {
    const decision = decide(this.#model.logic, bad, this.#newSolver, this.#lemmas, this.#effort);
    if (decision.answer !== 'reachable') return decision.answer === 'never' ? PROVED : OUT_OF_EFFORT;
    const lines = findRun(this.#model, breaches, decision.inputs, this.#newSolver);
    const reason = 'it fails if events may coincide and timers run for any time, but no run that replays was found';
    return lines ? refuted(words, lines) : { status: 'unknown', reason };
  }

  /** One run that clears the signal proves it. To refute it, every run must be shown to leave it at Stop. */
  #usefulness({ path, signalled }: Movement, claim: string): Verdict {
    if (this.#signalman.clears(path)) return PROVED;
    const atStop: Expectation = { type: 'is', kind: 'signal', id: path.signal.id, word: 'stop' };
    const decision = decide(this.#model.logic, signalled, this.#newSolver, this.#lemmas, this.#effort);
    if (decision.answer === 'undecided') return OUT_OF_EFFORT;
    if (decision.answer === 'reachable') {
      if (findRun(this.#model, [{ when: signalled, expected: atStop }], decision.inputs, this.#newSolver))
        return PROVED;
      return { status: 'unknown', reason: 'the usual controls do not clear it, and no other run that does was found' };
    }
    const lined = path.needs.flatMap(({ points: { id }, position, facing }): Expectation[] =>
      facing ? [{ type: 'is', kind: 'switch', id, word: position }] : [],
    );
    const attempts = [{ ...atStop, type: 'is-not' as const }, ...lined].map((expected) => [
      ...clearingLines(path),
      expectationLine(expected),
    ]);
    const lines = attempts.find((attempt) => failsAtItsEnd(this.#model, attempt));
    return lines ? refuted(claim, lines) : { status: 'unknown', reason: 'it never clears, but no scenario shows that' };
  }
}
