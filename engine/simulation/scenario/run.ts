/** Runs a scenario in simulated time, up to its first failure. */
import type { EngineOptions, Railroad } from '../../engine.ts';
import type { Refusal } from '../../topics/message.ts';
import { rowOf } from '../../topics/table.ts';
import { report } from '../stand-in.ts';
import { channelOf, checkNames } from './check-names.ts';
import { type LineProblem, readScenario, type Step } from './read.ts';
import { TestBench } from './test-bench.ts';

export interface Failure {
  readonly line: number;
  readonly expected: string;
  readonly actual: string;
  readonly why: string;
}

export interface ScenarioResult {
  /** Faults in the text. With any, the scenario was not run. */
  readonly problems: readonly LineProblem[];
  readonly failure?: Failure;
  readonly expectations: number;
}

type Verdict = Omit<Failure, 'line'> | undefined;

class Rehearsal {
  readonly #bench: TestBench;
  /** Each train's sections, from its rear to its head. */
  readonly #trains = new Map<string, string[]>();
  #refusals: Refusal[] = [];
  #panel: string | undefined;

  constructor(bench: TestBench) {
    this.#bench = bench;
  }

  take(step: Step): Verdict {
    const bench = this.#bench;
    if (!step.type.startsWith('expect') && step.type !== 'panel') bench.orders = [];
    switch (step.type) {
      case 'send': {
        const { kind, id, word } = step;
        const panel = rowOf(kind)?.onPanel ? this.#panel : undefined;
        const refusals = bench.send({ kind, id, word, channel: channelOf(kind, step.channel), panel });
        if (step.channel === 'set' || refusals.length > 0) this.#refusals = refusals;
        return undefined;
      }
      case 'expect':
        return this.#expectState(step);
      case 'expect-refusal':
        return this.#expectRefusal(step);
      case 'expect-order':
        return this.#expectOrder(step);
      case 'expect-why': {
        const actual = bench.engine.why(step.kind, step.id, this.#panel);
        return actual.includes(step.text) ? undefined : { expected: `a cause with "${step.text}"`, actual, why: '' };
      }
      case 'throw':
        return this.#throw(step);
      default:
        this.#act(step);
        return undefined;
    }
  }

  #act(step: Step): void {
    const bench = this.#bench;
    if (step.type === 'wait') bench.wait(step.ms);
    else if (step.type === 'jam' || step.type === 'mend') bench.field[step.type](step.kind, step.id);
    else if (step.type === 'trail') bench.trail(step.id);
    else if (step.type === 'panel') this.#panel = step.id;
    else if (step.type === 'field-manual') bench.manual = true;
    else if (step.type === 'resume') bench.resume(step.checkpoint, step.nodes);
    else if (step.type === 'lose-broker') bench.loseBroker();
    else if (step.type === 'restart') bench.restart(step.inDoubt);
    else if (step.type === 'remove') this.#occupy(step.train, []);
    else if (step.type === 'place') this.#occupy(step.train, [...step.sections]);
    else if (step.type === 'move') {
      for (const section of step.sections) {
        const under = [...(this.#trains.get(step.train) ?? []), section];
        this.#occupy(step.train, under);
        this.#occupy(step.train, under.slice(1));
      }
    }
  }

  #occupy(train: string, sections: string[]): void {
    const before = this.#trains.get(train) ?? [];
    const others = [...this.#trains].flatMap(([name, under]) => (name === train ? [] : under));
    this.#trains.set(train, sections);
    for (const id of sections.filter((it) => !before.includes(it))) this.#bench.send(report('track', id, 'occupied'));
    for (const id of before.filter((it) => !sections.includes(it) && !others.includes(it))) {
      this.#bench.send(report('track', id, 'clear'));
    }
  }

  #throw({ id, word }: Step & { type: 'throw' }): Verdict {
    const { engine, field } = this.#bench;
    const points = engine.plant.switches.get(id);
    if (points?.lock && engine.state('lock', points.lock.id) !== 'released') {
      return { expected: `switch ${id} free to throw`, actual: 'locked', why: engine.why('lock', points.lock.id) };
    }
    for (const message of points ? field.throwByHand(points, word) : []) this.#bench.send(message);
    return undefined;
  }

  #expectState({ kind, id, word, not }: Step & { type: 'expect' }): Verdict {
    const { engine } = this.#bench;
    const actual = engine.state(kind, id, this.#panel) ?? 'nothing';
    if ((actual.toLowerCase() === (word === 'center' ? 'centre' : word)) !== not) return undefined;
    const refused = this.#refusals.map(({ reason }) => `; the last control was refused: ${reason}`).join('');
    return {
      expected: `${kind} ${id} ${not ? 'not ' : ''}${word}`,
      actual,
      why: engine.why(kind, id, this.#panel) + refused,
    };
  }

  #expectRefusal({ text, not }: Step & { type: 'expect-refusal' }): Verdict {
    const reasons = this.#refusals.map(({ reason }) => reason);
    if (reasons.some((reason) => reason.includes(text)) !== not) return undefined;
    const expected = `${not ? 'no' : 'a'} refusal${text && ` with "${text}"`}`;
    if (reasons.length === 0) return { expected, actual: 'none', why: 'the last control was carried out' };
    return { expected, actual: 'a refusal', why: reasons.join('; ') };
  }

  #expectOrder({ id, word, not }: Step & { type: 'expect-order' }): Verdict {
    const { orders, engine } = this.#bench;
    if (orders.some((order) => order.id === (id ?? order.id) && order.word === (word ?? order.word)) !== not)
      return undefined;
    const subject = id ?? orders[0]?.id;
    return {
      expected: [not ? 'no order' : 'an order', id && `for switch ${id}`, word].filter(Boolean).join(' '),
      actual: orders.map((order) => `switch ${order.id} ordered ${order.word}`).join(', ') || 'no order',
      why: subject === undefined ? '' : engine.why('locking', subject),
    };
  }
}

/** Track that a train has just left still reads occupied, which puzzles whoever wrote the step. */
function withWait(why: string, bench: TestBench): string {
  const seconds = bench.engine.plant.timing.clearDelayMs / 1000;
  const justLeft = bench.reportedClear().some((id) => why.includes(`track ${id} is occupied`));
  return justLeft ? `${why}; it reads clear only after clear_delay, so first wait ${seconds} s` : why;
}

export function runScenario(railroad: Railroad, text: string, options?: EngineOptions): ScenarioResult {
  const { steps, problems: unread } = readScenario(text);
  const resumed = steps.flatMap((step) => (step.type === 'resume' ? step.nodes : []));
  const bench = new TestBench(railroad, steps[0]?.type === 'resume' ? { nodes: resumed } : options);
  const problems = [...unread, ...checkNames(bench.engine, steps)].sort((one, other) => one.line - other.line);
  const expectations = steps.filter(({ type }) => type.startsWith('expect')).length;
  if (problems.length > 0) return { problems, expectations };
  if (!steps.some(({ type }) => type === 'start-cold')) bench.settle();
  const rehearsal = new Rehearsal(bench);
  for (const step of steps) {
    const verdict = rehearsal.take(step);
    if (verdict)
      return { problems, expectations, failure: { ...verdict, why: withWait(verdict.why, bench), line: step.line } };
  }
  return { problems, expectations };
}
