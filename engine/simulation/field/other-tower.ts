/** Works another tower's signals: each is cleared for a train that is coming, while the track beyond it is free. */
import { beyond, governing, passagesFrom } from '../../plant/graph.ts';
import type { Signal } from '../../plant/model.ts';
import type { Route } from '../../plant/routes.ts';
import { isTrailedSpring, switchOf } from '../road/legs.ts';
import type { Train } from '../trains/train.ts';
import type { World } from '../world.ts';
import type { Field } from './field.ts';

/** The towerman hears of a train when it is this many signals away, so that it need not slow for his distant. */
const SIGNALS_OF_WARNING = 3;
const MOST_PIECES = 200;

export class OtherTower {
  readonly #world: World;
  readonly #field: Field;
  readonly #signals: readonly Signal[];
  readonly #cleared = new Map<Signal, Route>();

  constructor(world: World, field: Field) {
    this.#world = world;
    this.#field = field;
    this.#signals = [...world.plant.signals.values()].filter(({ kind }) => kind === 'external');
  }

  attend(trains: Iterable<Train>): void {
    if (this.#signals.length === 0) return;
    const wanted = new Set([...trains].flatMap((train) => this.#signalsAhead(train)));
    for (const signal of this.#signals) {
      const was = this.#cleared.delete(signal);
      const route = wanted.has(signal) ? this.#world.road.layout.routesFrom(signal).find(this.#isFree) : undefined;
      if (route) this.#cleared.set(signal, route);
      const next = route?.next ? this.#world.state('signal', route.next.id) : route?.end?.beyond;
      const proceed = next === 'stop' || next === 'restricting' ? 'approach' : 'clear';
      if (route || was) this.#field.wires.report('signal', signal.id, route ? proceed : 'stop');
    }
  }

  readonly #isFree = ({ passages, sections, crossed }: Route): boolean => {
    const needed = [...sections, ...crossed];
    const isLined = passages.every((passage) => {
      const points = switchOf(passage);
      return !points || isTrailedSpring(passage) || this.#field.points(points).facingLie === passage.position;
    });
    const isTaken = [...this.#cleared.values()].some((other) => other.sections.some((it) => needed.includes(it)));
    return isLined && !isTaken && !needed.some((section) => this.#field.rails.hasTrain(section));
  };

  /** He takes no notice of a train that is held short of him. */
  #signalsAhead({ next, orders }: Train): Signal[] {
    const signals: Signal[] = [];
    let link = next;
    for (let count = 0; link && signals.length < SIGNALS_OF_WARNING && count < MOST_PIECES; count++) {
      const signal = governing(link);
      const order = orders[count];
      if (
        signal?.kind === 'controlled' ? this.#world.state('signal', signal.id) === 'stop' : order?.grant.open === false
      )
        break;
      if (signal?.kind !== 'controlled' && !order && this.#world.road.isHold(link)) break;
      if (signal) signals.push(signal);
      const passage = order?.passage ?? passagesFrom(link)[0];
      link = passage && beyond(passage);
    }
    return signals;
  }
}
