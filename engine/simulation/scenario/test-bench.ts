/** An engine on the bench: a stand-in for its field, and a clock that moves only when told. */
import type { Railroad } from '../../engine.ts';
import { Engine, type EngineCheckpoint, type EngineOptions } from '../../engine.ts';
import type { FieldNode } from '../../plant/model.ts';
import type { Message, Outcome, Refusal } from '../../topics/message.ts';
import { reportsAtRest, StandIn } from '../stand-in.ts';

export class TestBench {
  readonly field: StandIn;
  engine: Engine;
  /** The field answers no order by itself. */
  manual = false;
  /** What the last control, report or wait led to. */
  orders: Message[] = [];
  readonly #railroad: Railroad;
  #options: EngineOptions;
  readonly #reported = new Map<string, Message>();
  #nowMs = 0;

  constructor(railroad: Railroad, options: EngineOptions = {}) {
    this.#railroad = railroad;
    this.#options = options;
    this.engine = new Engine(railroad, options);
    this.field = new StandIn(railroad.plant);
  }

  /** Tracks clear, switches normal, power on. */
  settle(): void {
    for (const message of reportsAtRest(this.engine.circuit)) this.send(message);
    this.wait(this.#railroad.plant.timing.clearDelayMs);
  }

  send(message: Message): Refusal[] {
    const outcome = this.engine.step(message, this.#nowMs);
    const isReport = message.channel !== 'set' && outcome.refusals.length === 0;
    if (isReport) this.#reported.set(`${message.kind}/${message.id}`, message);
    this.#answer(isReport ? { ...outcome, changes: [message, ...outcome.changes] } : outcome);
    return outcome.refusals;
  }

  wait(ms: number): void {
    const endMs = this.#nowMs + ms;
    for (;;) {
      const dueMs = Math.min(this.engine.nextDueMs() ?? Infinity, this.field.nextDueMs() ?? Infinity);
      this.#nowMs = Math.max(this.#nowMs, Math.min(dueMs, endMs));
      this.#answer(this.engine.advance(this.#nowMs));
      for (const message of this.field.takeDue(this.#nowMs)) this.send(message);
      if (dueMs > endMs) return;
    }
  }

  /** The sections whose last report was `clear`, whether or not it is believed yet. */
  reportedClear(): string[] {
    return [...this.#reported.values()].flatMap(({ kind, id, word }) =>
      kind === 'track' && word === 'clear' ? id : [],
    );
  }

  trail(id: string): void {
    const points = this.#railroad.plant.switches.get(id);
    for (const message of points ? this.field.trail(points, this.#nowMs) : []) this.send(message);
  }

  /** The engine starts again from its snapshot, and a field that is not manual repeats its reports. */
  restart(doubt = false): void {
    this.engine = new Engine(this.#railroad, {
      ...this.#options,
      doubt,
      snapshot: this.engine.snapshot(),
      nowMs: this.#nowMs,
    });
    if (!this.manual) for (const message of [...this.#reported.values()]) this.engine.step(message, this.#nowMs);
  }

  /** Goes on from a recorded moment, with a field that does only what the record says. */
  resume(checkpoint: EngineCheckpoint, nodes: readonly FieldNode[]): void {
    this.#options = { nodes };
    this.#nowMs = checkpoint.office.atMs;
    this.manual = true;
    this.engine = new Engine(this.#railroad, { nodes, checkpoint });
  }

  loseBroker(): void {
    this.#reported.clear();
    this.#answer(this.engine.forgetReports(this.#nowMs));
  }

  #answer({ changes }: Outcome): void {
    this.orders.push(...changes.filter(({ channel }) => channel === 'order'));
    if (this.manual) return;
    for (const answer of changes.flatMap((change) => this.field.answer(change, this.#nowMs))) this.send(answer);
  }
}
