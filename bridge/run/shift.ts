/** One plan at work: its engine on the broker, and its parts. A reload ends one shift and begins the next. */
import { Engine } from '../../engine/engine.ts';
import { UserError } from '../config/errors.ts';
import { EngineLink } from '../mqtt/engine-link.ts';
import { EngineService, type Tally } from '../mqtt/engine-service.ts';
import type { EngineStart, Journal } from '../mqtt/journal-seam.ts';
import { serviceTopic } from '../mqtt/service-topics.ts';
import { Crew, type CrewOptions } from './crew.ts';
import type { Plan } from './plan.ts';

export interface ShiftOptions extends CrewOptions {
  readonly plan: Plan;
  readonly revision: string;
  readonly tally: Tally;
  /** What the shift before left, where it ran the same plant. */
  readonly snapshot?: EngineStart['snapshot'];
  log(line: string): void;
  /** The process cannot go on. */
  fail(error: unknown): void;
}

export class Shift {
  readonly plan: Plan;
  /** Settles once the engine is online and the parts have started. */
  readonly ready: Promise<void>;
  readonly #options: ShiftOptions;
  readonly #connection: EngineLink;
  readonly #crew: Crew;
  readonly #journal: Journal | undefined;
  #service: EngineService | undefined;
  #starting: Promise<void> | undefined;
  #waiting: ((allowed: boolean) => void)[] = [];

  constructor(options: ShiftOptions) {
    const { plan, endpoint, log, fail } = options;
    const plantId = plan.railroad.plant.id;
    this.plan = plan;
    this.#options = options;
    this.#journal = plan.parts.find((part) => part.journal)?.journal;
    this.#crew = new Crew(plan, {
      ...options,
      gate: () => this.#whenOnline(),
      remembered: () => this.engine?.snapshot(),
    });
    const rival = `another engine is running ${plantId} on ${endpoint.label}; stop that one, or give this plant another id`;
    const onRival = (): void => fail(new UserError(rival));
    this.#connection = new EngineLink({ endpoint, plantId, log, onRival, onClear: () => this.#serve() });
    this.ready = this.#whenOnline().then(() => {
      this.#starting = this.#crew.start();
      return this.#starting;
    });
  }

  get online(): boolean {
    return this.#connection.online;
  }

  get engine(): Engine | undefined {
    return this.#service?.engine;
  }

  /** For pages that will not hear the next shift, since it runs a plant with another id. */
  announce(revision: string): void {
    const { link } = this.#connection;
    link.publishRaw(serviceTopic(link.plantId, 'revision'), revision, { retain: true });
  }

  async stop(): Promise<void> {
    await Promise.allSettled([this.#starting]);
    await (this.#service?.stop() ?? this.#connection.close());
    // Neither waits for the other: a disk or a driver may hang.
    const leaving = this.#crew.stop();
    this.#journal?.close();
    await leaving;
  }

  /** Parts wait for their own engine, so that those of an engine that must stand down never disturb the other's. */
  #whenOnline(): Promise<boolean> {
    return new Promise((resolve) => (this.online ? resolve(true) : this.#waiting.push(resolve)));
  }

  #serve(): void {
    if (this.#service) return;
    const { plan, clock, snapshot, endpoint, fail } = this.#options;
    const { plant, panels } = plan.railroad;
    const journal = this.#journal;
    const start = { nodes: plan.addedNodes, nowMs: clock.nowMs(), snapshot };
    try {
      this.#service = new EngineService({
        ...this.#options,
        engine: journal?.restore(start) ?? new Engine({ plant, panels }, start),
        panels,
        nodes: plan.nodes,
        journal,
        connection: this.#connection,
        sweeps: !endpoint.inProcess || snapshot !== undefined,
      });
    } catch (error) {
      this.#connection.close();
      fail(error);
    }
    this.#connection.link.onConnect(() => {
      for (const resolve of this.#waiting.splice(0)) resolve(true);
    });
  }
}
