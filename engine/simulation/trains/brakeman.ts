/** The crew's work on the ground: throwing a switch for its train, and putting it back behind. */
import type { Passage } from '../../plant/graph.ts';
import type { Switch } from '../../plant/model.ts';
import { MINUTE_MS, SECOND_MS } from '../agenda.ts';
import type { Field } from '../field/field.ts';
import { switchOf } from '../road/legs.ts';
import type { World } from '../world.ts';
import type { Train } from './train.ts';

const WALK_MS = 20 * SECOND_MS;
/** To telephone for leave to take a power switch by hand. */
const TELEPHONE_MS = MINUTE_MS;
const RESTORE_MS = 15 * SECOND_MS;

export class Brakeman {
  readonly #world: World;
  readonly #field: Field;
  readonly #train: Train;
  /** The switches in his hands, and whether the train has been over each. */
  readonly #kept = new Map<Switch, boolean>();

  constructor(world: World, field: Field, train: Train) {
    this.#world = world;
    this.#field = field;
    this.#train = train;
  }

  /** Called again and again while the train stands short of the switch. */
  attend(passage: Passage): void {
    const [world, train] = [this.#world, this.#train];
    const points = switchOf(passage);
    if (!points || !passage.position) return;
    const group = this.#field.group(points);
    const isPower = points.kind === 'power';
    train.asksFor = isPower ? undefined : points.lock;
    if (world.nowMs < train.stoodMs + (isPower ? TELEPHONE_MS : WALK_MS) || !this.#isVacant(points)) return;
    if (group.some(({ keeper }) => keeper !== undefined && keeper !== train)) return;
    if (isPower ? !points.dualControl || !group.some(({ stuck }) => stuck) : !this.#isAllowed(points)) return;
    if (!isPower && group.some(({ facingLie }) => facingLie === undefined)) return;
    this.#kept.set(points, false);
    for (const member of group) {
      member.keeper = train;
      member.throwByHand(passage.position);
    }
  }

  /** Puts back each switch that the train is done with. */
  tidy(): void {
    const train = this.#train;
    for (const [points, used] of this.#kept) {
      const isOver = ({ passage }: { passage: Passage }): boolean => switchOf(passage)?.group === points.group;
      if (train.under.some(isOver)) this.#kept.set(points, true);
      else if (used || !train.orders.some(isOver)) {
        this.#kept.delete(points);
        this.#restore(points);
      }
    }
  }

  #restore(points: Switch): void {
    this.#world.agenda.after(RESTORE_MS, () => {
      const group = this.#field.group(points);
      if (this.#kept.has(points) || group.some(({ keeper }) => keeper !== this.#train)) return;
      if (!this.#isVacant(points)) return this.#restore(points);
      for (const member of group) {
        member.keeper = undefined;
        if (points.kind === 'power') member.giveBack();
        else member.throwByHand('normal');
      }
    });
  }

  #isVacant({ group }: Switch): boolean {
    return group.every(({ piece }) => this.#field.rails.trainsOn(piece).length === 0);
  }

  /** Its lock is released, and at a signal that carries an S, the S is lit or the dispatcher has named another way. */
  #isAllowed({ lock, piece }: Switch): boolean {
    const { nextGrant, watching } = this.#train;
    const isAtS = watching && nextGrant?.leg.bySLight && nextGrant.leg.route?.signal === watching;
    const isBeyond = nextGrant?.leg.steps.some(({ passage }) => passage.piece === piece);
    const awaitsS = isAtS && isBeyond && this.#world.state('s-light', watching.id) !== 'on';
    return !awaitsS && (!lock || this.#world.state('lock', lock.id) === 'released');
  }
}
