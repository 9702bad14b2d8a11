/** Starts a plan's parts, and stops them together with the links and routes that they were given. */
import type { Endpoint } from '../mqtt/endpoint.ts';
import { Link, type LinkOptions } from '../mqtt/link.ts';
import type { Clock } from './clock.ts';
import type { PreparedPart, Route, Services } from './part.ts';
import type { Plan } from './plan.ts';

export interface CrewOptions {
  readonly endpoint: Endpoint;
  readonly clock: Clock;
  readonly routes?: Set<Route>;
  readonly remembered?: Services['snapshot'];
  /** Holds each link back from connecting until it is settled. */
  readonly gate?: () => Promise<boolean>;
}

export class Crew {
  readonly #plan: Plan;
  readonly #options: CrewOptions;
  readonly #started: PreparedPart[] = [];
  readonly #links: Link[] = [];

  constructor(plan: Plan, options: CrewOptions) {
    this.#plan = plan;
    this.#options = options;
  }

  async start(): Promise<void> {
    const { clock, routes, remembered = () => undefined } = this.#options;
    const services = {
      clock,
      snapshot: remembered,
      nodes: this.#plan.nodes,
      connect: (options: LinkOptions) => this.connect(options),
      route: (route: Route) => void routes?.add(route),
    };
    for (const part of this.#plan.parts) {
      this.#started.push(part);
      await part.start(services);
    }
  }

  connect(options: LinkOptions): Link {
    const { endpoint, gate } = this.#options;
    const mayConnect = async (): Promise<boolean> =>
      ((await gate?.()) ?? true) && ((await options.mayConnect?.()) ?? true);
    const link = new Link(endpoint, this.#plan.railroad.plant.id, { ...options, mayConnect });
    this.#links.push(link);
    return link;
  }

  async stop(): Promise<void> {
    this.#options.routes?.clear();
    await Promise.all(this.#started.splice(0).map((part) => part.stop?.()));
    await Promise.all(this.#links.splice(0).map((link) => link.close()));
  }
}
