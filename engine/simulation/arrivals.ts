/** Makes up the trains as they fall due, and keeps each in line at its entry until the one before has come in. */
import { append } from '../plant/multimap.ts';
import { DAY_MS, type Ticket } from './agenda.ts';
import type { Chance } from './chance.ts';
import type { Dispatcher } from './dispatch/dispatcher.ts';
import type { Service } from './traffic/model.ts';
import { Train } from './trains/train.ts';
import type { World } from './world.ts';

export class Arrivals {
  /** Where a person may be slow to let trains in, none is made while another waits at its entry. */
  queues = true;
  offered = 0;
  readonly #world: World;
  readonly #dispatcher: Dispatcher;
  readonly #chance: Chance;
  readonly #services: readonly Service[];
  readonly #tickets = new Map<Service, Ticket>();
  readonly #runs = new Map<Service, number>();
  readonly #lines = new Map<string, Train[]>();
  #on = false;

  constructor(world: World, dispatcher: Dispatcher, chance: Chance, services: readonly Service[]) {
    this.#world = world;
    this.#dispatcher = dispatcher;
    this.#chance = chance;
    this.#services = services;
    // The sheet must know every leg before it can tell which of them a train is in the way of.
    for (const { entry } of services) world.road.legsBeyond(entry.link);
  }

  get on(): boolean {
    return this.#on;
  }

  set on(on: boolean) {
    this.#on = on;
    for (const ticket of this.#tickets.values()) this.#world.agenda.cancel(ticket);
    for (const service of this.#services) if (on && service.aDay > 0) this.#schedule(service, this.#world.nowMs);
  }

  get waiting(): Train[] {
    return [...this.#lines.values()].flat();
  }

  isWaitingAt(entryId: string): boolean {
    return (this.#lines.get(entryId)?.length ?? 0) > 0;
  }

  send(service: Service): void {
    const train = new Train(this.#numberFor(service), service, this.#world.road, this.#world.nowMs);
    this.offered++;
    if (!this.isWaitingAt(service.entry.id)) this.#dispatcher.add(train);
    append(this.#lines, service.entry.id, train);
  }

  /** The train has come in, or is gone. */
  admit(train: Train): void {
    const line = this.#lines.get(train.service.entry.id);
    if (line?.[0] !== train) return;
    line.shift();
    line.sort((one, other) => one.service.class.rank - other.service.class.rank);
    if (line[0]) line[0].stoodMs = this.#world.nowMs;
    if (line[0]) this.#dispatcher.add(line[0]);
  }

  /** The day is cut into as many slots as the service has trains, and each comes at some time in its own. */
  #schedule(service: Service, slotMs: number): void {
    const gapMs = DAY_MS / service.aDay;
    const ticket = this.#world.agenda.after(slotMs + this.#chance.between(0, gapMs) - this.#world.nowMs, () => {
      if (this.queues || !this.isWaitingAt(service.entry.id)) this.send(service);
      this.#schedule(service, slotMs + gapMs);
    });
    this.#tickets.set(service, ticket);
  }

  /** Eastward trains are even and westward ones odd, unless the file numbers them. */
  #numberFor(service: Service): string {
    const runs = this.#runs.get(service) ?? 0;
    const first =
      service.number ??
      100 * (1 + Math.max(0, this.#services.indexOf(service))) + (service.entry.link.port === 'west' ? 0 : 1);
    const taken = new Set([...this.#dispatcher.trains, ...this.waiting].map(({ id }) => id));
    let number = first + 2 * (runs % Math.max(1, Math.ceil(service.aDay)));
    while (taken.has(String(number))) number += 2;
    this.#runs.set(service, runs + 1);
    return String(number);
  }
}
