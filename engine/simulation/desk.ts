/** What a person may do to a live simulation, by the simulator's topics. */
import { listed, notIn } from '../files/problem.ts';
import type { Plant, Switch } from '../plant/model.ts';
import { append } from '../plant/multimap.ts';
import type { Message } from '../topics/message.ts';
import { rowOf } from '../topics/table.ts';
import { SECOND_MS } from './agenda.ts';
import { Chance } from './chance.ts';
import type { Simulator } from './simulator.ts';
import type { Service, Traffic } from './traffic/model.ts';
import { serviceFrom } from './traffic/usual.ts';

/** An empty railroad is dull, so a train comes out of turn: the first this soon, and later ones after this long a lull. */
const FIRST_TRAIN_MS = 10 * SECOND_MS;
const LULL_MS = 45 * SECOND_MS;
const MOST_WAITING = 5;
const MOST_ENTRIES = 100;

function startsOf(plant: Plant, simulator: Simulator, { services }: Traffic): Map<string, Service[]> {
  const { road } = simulator.world;
  const starts = new Map<string, Service[]>();
  for (const service of services) append(starts, service.entry.id, service);
  for (const end of [...road.ends.values()].filter(({ id }) => !starts.has(id)).slice(0, MOST_ENTRIES)) {
    const entry = road.entryAt(end);
    const service = entry && serviceFrom(plant, entry);
    if (service) starts.set(end.id, [service]);
  }
  return starts;
}

export class Desk {
  readonly #simulator: Simulator;
  readonly #services: readonly Service[];
  readonly #starts: ReadonlyMap<string, readonly Service[]>;
  readonly #chance: Chance;
  readonly #outages = new Set<string>();
  #quietUntilMs: number;

  constructor(simulator: Simulator, traffic: Traffic, seed: number) {
    const { plant, nowMs } = simulator.world;
    this.#simulator = simulator;
    this.#services = traffic.services.filter(({ aDay }) => aDay > 0);
    this.#starts = startsOf(plant, simulator, traffic);
    this.#chance = new Chance(seed, 'desk');
    this.#quietUntilMs = nowMs + FIRST_TRAIN_MS;
    simulator.arrivals.queues = false;
    this.#keepAlive();
  }

  /** The states that can change by themselves. */
  entries(): Message[] {
    const { arrivals } = this.#simulator;
    const word = (id: string): string => (arrivals.isWaitingAt(id) ? 'waiting' : 'ready');
    return [...this.#starts.keys()].map((id) => ({ kind: 'entry', id, channel: 'state', word: word(id) }));
  }

  /** The states that only a person changes. */
  settings(): Message[] {
    const { world, field, dispatcher, arrivals, faults } = this.#simulator;
    const state = (kind: string, id: string, on: boolean): Message => ({
      kind,
      id,
      channel: 'state',
      word: on ? 'on' : 'off',
    });
    const { sections, switches } = world.plant;
    return [
      state('simulator', 'dispatcher', dispatcher.on),
      state('simulator', 'trains', arrivals.on),
      state('simulator', 'faults', faults.on),
      ...[...sections.values()]
        .filter((it) => it.detected)
        .map((it) => state('shunt', it.id, field.rails.is('shunted', it))),
      ...this.#supplies().map((id) => state('outage', id, this.#outages.has(id))),
      ...[...switches.values()]
        .filter((it) => it.kind === 'power')
        .map((it) => state('jam', it.id, field.points(it).jammed)),
    ];
  }

  /** Carries out a `set`, or gives the reason why not. */
  control({ kind, id, word }: Message): string | undefined {
    const { world, field, fleet, dispatcher } = this.#simulator;
    const { sections, switches, stations } = world.plant;
    const words = rowOf(kind)?.channels.set?.words ?? [];
    if (!words.includes(word)) return words.length > 0 ? `${kind} takes ${listed(words)}` : `${kind} cannot be set`;
    const on = word === 'on';
    const [section, points, station] = [sections.get(id), switches.get(id), stations.get(id)];
    switch (kind) {
      case 'simulator':
        return this.#setting(id, on);
      case 'entry':
        return this.#start(id);
      case 'train': {
        const train = [...dispatcher.trains].find((it) => it.id === id);
        return train ? void fleet.remove(train, false) : `there is no train ${id} on the railroad`;
      }
      case 'shunt':
        if (!section) return notIn('plant', 'section', id, sections.keys());
        return section.detected ? void field.rails.set('shunted', section, on) : `section ${id} has no detector`;
      case 'outage':
        if (!this.#supplies().includes(id)) return notIn('plant', 'station or district', id, this.#supplies());
        this.#outages[on ? 'add' : 'delete'](id);
        return void field.cutPower(id, on);
      case 'crew-key':
        if (!station) return notIn('plant', 'station', id, stations.keys());
        return field.wires.has('key', id) ? void field.turnKey(station) : `station ${id} has no key release`;
      default:
        if (!points) return notIn('plant', 'switch', id, switches.keys());
        if (kind === 'crew') return this.#throw(points, word);
        return points.kind === 'power' ? void field.points(points).jam(on) : `switch ${id} has no machine to jam`;
    }
  }

  #supplies(): string[] {
    const { stations, districts } = this.#simulator.world.plant;
    return [...new Set([...stations.keys(), ...districts.keys()])];
  }

  #setting(id: string, on: boolean): string | undefined {
    const { dispatcher, arrivals, faults } = this.#simulator;
    const setting = new Map(Object.entries({ dispatcher, trains: arrivals, faults })).get(id);
    if (!setting) return notIn('simulator', 'setting', id, ['speed', 'dispatcher', 'trains', 'faults']);
    if (setting.on !== on) setting.on = on;
    return undefined;
  }

  #start(id: string): string | undefined {
    const { arrivals } = this.#simulator;
    const service = this.#pick(this.#starts.get(id) ?? []);
    if (!service) return notIn('simulator', 'entry', id, this.#starts.keys());
    const waiting = arrivals.waiting.filter((train) => train.service.entry.id === id).length;
    return waiting < MOST_WAITING
      ? void arrivals.send(service)
      : `${waiting} trains are already waiting to come in at ${id}`;
  }

  /** A crew can see a train on the switch, and cannot open an electric lock. Nothing else stops it. */
  #throw(points: Switch, word: string): string | undefined {
    const { world, field } = this.#simulator;
    const { id, kind, lock, group } = points;
    const position = word === 'normal' || word === 'reverse' ? word : undefined;
    if (kind === 'power' ? !points.dualControl : !position) return `switch ${id} is not dual control`;
    if (position && group.some(({ piece }) => field.rails.trainsOn(piece).length > 0))
      return `a train stands on switch ${id}`;
    if (position === 'reverse' && lock && world.state('lock', lock.id) !== 'released')
      return `lock ${lock.id} is not released`;
    for (const member of field.group(points)) {
      member.keeper = position === 'reverse' || (position && kind === 'power') ? 'person' : undefined;
      if (position) member.throwByHand(position);
      else member.giveBack();
    }
    for (const train of this.#simulator.fleet.trains) this.#simulator.fleet.wake(train);
    return undefined;
  }

  /** The commoner a service, the likelier. */
  #pick(services: readonly Service[]): Service | undefined {
    let left = this.#chance.between(
      0,
      services.reduce((sum, { aDay }) => sum + aDay, 0),
    );
    for (const service of services) {
      left -= service.aDay;
      if (left <= 0) return service;
    }
    return services.at(-1);
  }

  #keepAlive(): void {
    const { world, arrivals, dispatcher } = this.#simulator;
    if (dispatcher.trains.size > 0) this.#quietUntilMs = world.nowMs + LULL_MS;
    const service = arrivals.offered === 0 ? this.#services[0] : undefined;
    const due = arrivals.on && world.nowMs >= this.#quietUntilMs ? (service ?? this.#pick(this.#services)) : undefined;
    if (due) arrivals.send(due);
    world.agenda.after(FIRST_TRAIN_MS, () => this.#keepAlive());
  }
}
