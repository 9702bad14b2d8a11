/** Makes things go wrong, at the traffic's rates, and has the maintainer put them right. */
import { type Passage, sectionOf } from '../plant/graph.ts';
import type { FieldNode, Plant, Section } from '../plant/model.ts';
import { DAY_MS, MINUTE_MS, SECOND_MS, type Ticket } from './agenda.ts';
import type { Chance } from './chance.ts';
import { BLUNDERS, wrongSwitch } from './dispatch/blunders.ts';
import type { Dispatcher } from './dispatch/dispatcher.ts';
import type { Field } from './field/field.ts';
import type { Points } from './field/points.ts';
import { type FaultKind, USUAL_FAULTS } from './traffic/model.ts';
import type { Train } from './trains/train.ts';
import type { World } from './world.ts';

const FLICKER_MS = 700;
const VANISH_MS = 20 * SECOND_MS;
const REPAIR_MS = { least: 5 * MINUTE_MS, most: 40 * MINUTE_MS };
/** A fault that needs a train in the right place looks for one this often. */
const LOOK_MS = 7 * SECOND_MS;

const KINDS = Object.keys(USUAL_FAULTS).filter((kind): kind is FaultKind => kind in USUAL_FAULTS);

/** Where the plant names no nodes, each station's equipment is taken to hang on one. */
function nodesOf(plant: Plant): readonly FieldNode[] {
  if (plant.nodes.length > 0) return plant.nodes;
  const stations = plant.stations.size > 0 ? [...plant.stations.values()] : [undefined];
  return stations.map((station) => ({
    id: station?.id ?? plant.id,
    inputs: [
      ...[...plant.sections.values()].filter((it) => it.station === station).map(({ id }) => ({ kind: 'track', id })),
      ...[...plant.switches.values()].filter((it) => it.station === station).map(({ id }) => ({ kind: 'switch', id })),
      ...(station ? [{ kind: 'power', id: station.id }] : []),
    ],
  }));
}

export class Faults {
  /** How many of each have happened. */
  readonly counts: Record<FaultKind, number> = { ...USUAL_FAULTS };
  readonly #world: World;
  readonly #field: Field;
  readonly #dispatcher: Dispatcher;
  readonly #chance: Chance;
  readonly #rates: Readonly<Record<FaultKind, number>>;
  readonly #nodes: readonly FieldNode[];
  readonly #tickets = new Map<FaultKind, Ticket>();
  /** These two wait for the next train, or the next stroke. */
  readonly #armed = new Set<FaultKind>();
  readonly #vanished = new Map<Train, Section>();

  constructor(world: World, field: Field, dispatcher: Dispatcher, chance: Chance, rates: Record<FaultKind, number>) {
    this.#world = world;
    this.#field = field;
    this.#dispatcher = dispatcher;
    this.#chance = chance;
    this.#rates = rates;
    this.#nodes = nodesOf(world.plant);
    for (const kind of KINDS) this.counts[kind] = 0;
  }

  get on(): boolean {
    return this.#tickets.size > 0;
  }

  set on(on: boolean) {
    for (const ticket of this.#tickets.values()) this.#world.agenda.cancel(ticket);
    this.#tickets.clear();
    this.#armed.clear();
    if (on) for (const kind of KINDS) this.#schedule(kind);
  }

  /**
   * A train vanishes only in a locked route, short of its last section, and is back before its head reaches the next.
   * Any other loss of shunt looks just like a train that has gone on, and no track circuit can tell them apart.
   */
  advances(train: Train, { piece }: Passage, route: { stages: readonly { detector?: Section }[] } | undefined): void {
    const section = sectionOf(piece);
    if (section && section !== this.#vanished.get(train)) this.reappear(train);
    if (!section || !this.#armed.has('lost_shunt') || this.#vanished.has(train) || train.pace === 'restricted') return;
    const stage = route?.stages.findIndex(({ detector }) => detector === section) ?? -1;
    if (stage < 0 || !route?.stages[stage + 1]?.detector) return;
    const { agenda, plant } = this.#world;
    const isVanished = (): boolean => this.#vanished.get(train) === section;
    this.#armed.delete('lost_shunt');
    this.#vanished.set(train, section);
    agenda.after(SECOND_MS, () => {
      if (!isVanished()) return;
      this.counts.lost_shunt++;
      this.#field.rails.set('lost', section, true);
      const tempt = (): void =>
        void (isVanished() && this.#rates.blunder > 0 && this.#dispatcher.on && wrongSwitch(this.#world, train));
      agenda.after(plant.timing.clearDelayMs + SECOND_MS / 2, tempt);
      agenda.after(VANISH_MS, () => isVanished() && this.reappear(train));
    });
  }

  reappear(train: Train): void {
    const section = this.#vanished.get(train);
    if (section && this.#vanished.delete(train)) this.#field.rails.set('lost', section, false);
  }

  ordered(points: Points): void {
    if (points.jammed || !this.#armed.delete('stuck_switch')) return;
    this.counts.stuck_switch++;
    this.#untilMended((on) => points.jam(on));
  }

  #schedule(kind: FaultKind): void {
    const gapMs = (-Math.log(1 - this.#chance.between(0, 1)) * DAY_MS) / this.#rates[kind];
    this.#book(kind, Number.isFinite(gapMs) ? gapMs : Number.MAX_SAFE_INTEGER, this.#chance.between(0, 1));
  }

  /** A fault that finds no train to happen to tries again until the next of its kind would be due. */
  #book(kind: FaultKind, delayMs: number, variant: number, triesLeft = DAY_MS / this.#rates[kind] / LOOK_MS): void {
    const ticket = this.#world.agenda.after(delayMs, () => {
      const happened = this.#inject(kind, variant);
      if (happened && !this.#armed.has(kind)) this.counts[kind]++;
      if (happened || triesLeft < 1) this.#schedule(kind);
      else this.#book(kind, LOOK_MS, variant, triesLeft - 1);
    });
    this.#tickets.set(kind, ticket);
  }

  #inject(kind: FaultKind, variant: number): boolean {
    const [world, chance, { rails, wires }] = [this.#world, this.#chance, this.#field];
    const { plant } = world;
    const running = (): Train[] => [...this.#dispatcher.trains].filter(({ phase }) => phase === 'running');
    switch (kind) {
      case 'lost_shunt':
      case 'stuck_switch':
        return this.#armed.add(kind).has(kind);
      case 'flicker': {
        const under = running().flatMap((train) =>
          train.under.flatMap(({ passage }) => sectionOf(passage.piece) ?? []),
        );
        const section = chance.pick(under.filter((it) => it.detected && ![...this.#vanished.values()].includes(it)));
        if (section) rails.set('lost', section, true);
        if (section) world.agenda.after(FLICKER_MS, () => rails.set('lost', section, false));
        return section !== undefined;
      }
      case 'broken_rail': {
        const section = chance.pick(
          [...plant.sections.values()].filter((it) => it.detected && !rails.is('broken', it)),
        );
        return section !== undefined && this.#untilMended((on) => rails.set('broken', section, on));
      }
      case 'ac_failure': {
        const id = chance.pick([...(plant.districts.size > 0 ? plant.districts : plant.stations).keys()]);
        return id !== undefined && this.#untilMended((on) => this.#field.cutPower(id, on));
      }
      case 'dead_node': {
        const node = chance.pick(this.#nodes);
        return node !== undefined && this.#untilMended((on) => wires.setDead(node, on));
      }
      case 'blunder': {
        const blunder = BLUNDERS[Math.floor(variant * BLUNDERS.length)];
        return this.#dispatcher.on && running().some((train) => blunder?.(world, train, this.#dispatcher));
      }
    }
  }

  #untilMended(setFault: (on: boolean) => void): true {
    setFault(true);
    this.#world.agenda.after(this.#chance.between(REPAIR_MS.least, REPAIR_MS.most), () => setFault(false));
    return true;
  }
}
