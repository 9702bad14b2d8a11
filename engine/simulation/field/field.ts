/** Everything beside and under the trains: track circuits, switches, power supplies, keys and proved signals. */
import type { District, Station, Switch } from '../../plant/model.ts';
import type { Message } from '../../topics/message.ts';
import { SECOND_MS, type Ticket } from '../agenda.ts';
import type { World } from '../world.ts';
import { Points } from './points.ts';
import { Rails } from './rails.ts';
import { Wires } from './wires.ts';

const KEY_TURN_MS = 2 * SECOND_MS;

export class Field {
  readonly wires: Wires;
  readonly rails: Rails;
  /** Hears of each switch as it starts to move. */
  onMove: (points: Switch) => void = () => {};
  /** Hears of each order before its machine does. */
  onOrder: (points: Points) => void = () => {};
  readonly #world: World;
  readonly #points = new Map<Switch, Points>();
  readonly #standbys = new Map<District, Ticket>();

  constructor(world: World, atRest: readonly Message[]) {
    this.#world = world;
    this.wires = new Wires(world, atRest);
    this.rails = new Rails(this.wires);
  }

  points(of: Switch): Points {
    const known = this.#points.get(of);
    if (known) return known;
    const points = new Points(this.#world, this.wires, of, () => this.onMove(of));
    this.#points.set(of, points);
    return points;
  }

  /** Switches that move as one. */
  group({ group }: Switch): Points[] {
    return group.map((member) => this.points(member));
  }

  hear({ kind, id, channel, word }: Message): void {
    const { switches, signals } = this.#world.plant;
    const ordered = channel === 'order' ? switches.get(id) : undefined;
    if (ordered && (word === 'normal' || word === 'reverse')) {
      this.onOrder(this.points(ordered));
      this.points(ordered).order(word);
    }
    const signal = kind === 'signal' && channel === 'state' ? signals.get(id) : undefined;
    if (signal?.proved && signal.kind !== 'external') this.wires.report(kind, id, word);
  }

  /** Takes a report from outside as the truth about the track. */
  overhear(report: Message): void {
    const { kind, id, word } = report;
    const { sections, switches } = this.#world.plant;
    const section = kind === 'track' ? sections.get(id) : undefined;
    const points = kind === 'switch' ? switches.get(id) : undefined;
    const lie = word === 'normal' || word === 'reverse' ? word : undefined;
    this.wires.overhear(report);
    if (section) this.rails.mark('shunted', section, word === 'occupied');
    if (!points || !(lie || word === 'hand' || word === 'moving')) return;
    this.points(points).place(lie, word === 'hand');
    if (points.kind !== 'power') this.points(points).keeper = lie === 'normal' ? undefined : 'person';
  }

  turnKey({ id }: Station): void {
    this.wires.report('key', id, 'turned');
    this.#world.agenda.after(KEY_TURN_MS, () => this.wires.report('key', id, 'normal'));
  }

  /** An id may name both a district and one of its stations, and then the district is meant. */
  cutPower(id: string, cut: boolean): void {
    const { plant, agenda } = this.#world;
    const district = plant.districts.get(id);
    this.wires.report(district ? 'feed' : 'power', id, cut ? 'off' : 'on');
    if (district?.standbyMs === undefined) return;
    agenda.cancel(this.#standbys.get(district));
    if (cut)
      this.#standbys.set(
        district,
        agenda.after(district.standbyMs, () => this.wires.report('feed', id, 'standby')),
      );
  }
}
