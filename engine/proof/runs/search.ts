/**
 * Finds a run that the real engine can make. The proof lets reports change together and timers run out in any order,
 * so its own counterexample serves only to say which controls and reports to try first.
 */
import { runScenario } from '../../simulation/scenario/run.ts';
import { Cone, type NewSolver } from '../cone.ts';
import { type Bit, feedsOf, not, TRUE } from '../logic.ts';
import type { Model } from '../model.ts';
import type { Breach } from '../properties/claim.ts';
import { type Event, expectationLine } from './events.ts';
import { TimedRun } from './timed-run.ts';
import { Unrolling } from './unrolling.ts';

const MOST_EVENTS = 20;
const CONFLICTS_A_LENGTH = 2000;
/** How many lengths of run may be left unsettled, or give runs that do not play, before the search is given up. */
const MOST_MISSES = 5;
/** How many passes back from the goal the events are taken from, and the logic is followed. */
const EVENTS_REACH = 3;
const LOGIC_REACH = 5;

/** A breach, and the bit that is true while a scenario's check of it would fail. */
interface Goal extends Breach {
  readonly fails: Bit;
}

/** The controls whose inputs are true in `inputs`, and every word of the reports that it has either way. */
function eventsOn({ circuit, bitOf, restart, doubt }: Model, inputs: ReadonlySet<Bit>): Event[] {
  const events: Event[] = [{ type: 'wait' }];
  if (inputs.has(restart)) events.push({ type: 'restart', inDoubt: false });
  if (inputs.has(doubt)) events.push({ type: 'restart', inDoubt: true });
  for (const control of circuit.controls)
    if (inputs.has(bitOf(control.pulse))) events.push({ type: 'control', control });
  for (const report of circuit.reports) {
    if (![...report.inputs.values()].map(bitOf).some((bit) => inputs.has(bit) || inputs.has(not(bit)))) continue;
    const words = [...report.inputs.keys(), ...(report.channel === 'report' ? ['unknown'] : [])];
    for (const word of words) events.push({ type: 'report', report, word });
  }
  return events;
}

function* candidates(unrolling: Unrolling, goals: readonly Goal[], newSolver: NewSolver): Generator<Event[]> {
  const { logic, turns } = unrolling;
  const cone = new Cone(logic, newSolver());
  try {
    for (let misses = 0; turns.length < MOST_EVENTS && misses < MOST_MISSES; ) {
      const turn = unrolling.extend();
      const reached = logic.any(goals.map(({ when, fails }) => logic.all([turn.ever(when), turn.settled(fails)])));
      const answer = cone.solver.solve({ assumptions: [cone.literal(reached)], conflicts: CONFLICTS_A_LENGTH });
      if (answer !== 'unsatisfiable') misses++;
      if (answer !== 'satisfiable') continue;
      yield turns.flatMap(({ taken }) => [...taken].filter(([, bit]) => cone.value(bit)).map(([event]) => event));
    }
  } finally {
    cone.solver.dispose();
  }
}

/** The scenario's lines, if the events end in a breach with real durations. */
function play(model: Model, start: TimedRun, goals: readonly Goal[], events: readonly Event[]): string[] | undefined {
  const watched = goals.map(({ when }) => when);
  const run = new TimedRun(model, watched, start);
  let failing: Goal[] = [];
  const lines = events.map((event) => {
    failing = goals.filter(({ fails }) => run.values.isTrue(fails));
    return run.take(event);
  });
  // Of two signals that conflict, the one that cleared last is at fault.
  const met = goals.filter(({ when, fails }) => run.seen.has(when) && run.values.isTrue(fails));
  const blamed = met.find((goal) => !failing.includes(goal)) ?? met[0];
  return blamed && [...lines, expectationLine(blamed.expected)];
}

/** Leaves out every event that the outcome does not need. */
function shortest(events: readonly Event[], works: (events: readonly Event[]) => boolean): readonly Event[] {
  for (const at of events.keys()) {
    const fewer = events.toSpliced(at, 1);
    if (works(fewer)) return shortest(fewer, works);
  }
  return events;
}

/** The engine itself gets as far as the last line, and fails there. */
export function failsAtItsEnd({ plant, circuit, nodes }: Model, lines: readonly string[]): boolean {
  const { failure } = runScenario({ plant, panels: [] }, lines.join('\n'), { circuit, nodes });
  return failure?.line === lines.length;
}

/** The lines of a scenario that ends in one of the breaches, and that the engine has been seen to fail. */
export function findRun(
  model: Model,
  breaches: readonly Breach[],
  hinted: ReadonlySet<Bit>,
  newSolver: NewSolver,
): string[] | undefined {
  const { logic, scene } = model;
  const goals = breaches.map((breach): Goal => {
    const { expected } = breach;
    if (expected.type === 'no-order') return { ...breach, fails: TRUE };
    const shown = scene.watch.shows(expected.kind, expected.id, expected.word);
    return { ...breach, fails: expected.type === 'is' ? not(shown) : shown };
  });
  const bits = goals.flatMap(({ when, fails }) => [when, fails]);
  const region = feedsOf(logic, bits, LOGIC_REACH);
  const nearby = new Set([...hinted, ...feedsOf(logic, bits, EVENTS_REACH).map((cell) => 2 * cell)]);
  const [rest, cold] = [TimedRun.atRest(model), new TimedRun(model)];
  for (const [start, inputs] of [
    [rest, hinted],
    [rest, nearby],
    [cold, hinted],
  ] as const) {
    const unrolling = new Unrolling(model, start.values, eventsOn(model, inputs), region);
    const linesOf = (events: readonly Event[]): string[] | undefined => play(model, start, goals, events);
    for (const events of candidates(unrolling, goals, newSolver)) {
      const steps = linesOf(events) && linesOf(shortest(events, (fewer) => linesOf(fewer) !== undefined));
      const lines = steps && ['field manual', ...(start === cold ? ['start cold'] : []), ...steps];
      if (lines && failsAtItsEnd(model, lines)) return lines;
    }
  }
  return undefined;
}
