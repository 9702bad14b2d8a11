/** What a crew makes of the line ahead, from what it can see and what it has been told. */
import { beyond, governing, isFacing, type Passage, passagesFrom, sectionOf } from '../../plant/graph.ts';
import type { Link, Signal } from '../../plant/model.ts';
import type { Field } from '../field/field.ts';
import { isTrailedSpring, samePassage, signalAt, switchOf } from '../road/legs.ts';
import type { World } from '../world.ts';
import type { Halt, Order, Train } from './train.ts';

export interface View {
  /** The speed allowed here. */
  capFps: number;
  /** Braking so as to stop here meets every limit ahead. */
  aimFt: number;
  /** When the head is here, more comes into sight. */
  lookAgainFt: number;
  halt?: Halt;
  signal?: Signal;
}

/** Each of these says that the next signal may be passed too. */
export const PROMISES: ReadonlySet<string | undefined> = new Set(['clear', 'approach-medium', 'diverging-clear']);

export const aspectOf = (world: World, { id }: Signal): string => world.state('signal', id) ?? 'stop';

export const mayPassAtStop = (world: World, train: Train, signal: Signal): boolean =>
  train.authority === signal || world.state('permit', signal.id) === 'on';

/** The way that the wheels will go. */
export function passageAt(field: Field, link: Link): Passage | undefined {
  const passages = passagesFrom(link);
  const isReversed =
    passages.length > 1 && link.piece.type === 'switch' && field.points(link.piece.switch).lie === 'reverse';
  return passages[isReversed ? 1 : 0];
}

const isSlow = (passage: Passage): boolean => passage.position === 'reverse' && switchOf(passage)?.diverging === true;

/** A hand or spring switch that lies wrong for the passage, or that another crew is about to put back. */
function needsThrowing(field: Field, train: Train, passage: Passage): boolean {
  const points = switchOf(passage);
  if (!points || points.kind === 'power' || isTrailedSpring(passage)) return false;
  const { facingLie, keeper } = field.points(points);
  if (keeper === 'person' && isFacing(passage) && facingLie) return false;
  return facingLie !== passage.position || (keeper !== undefined && keeper !== 'person' && keeper !== train);
}

/** A signal clears only after its route's hand switches are thrown, so the crew does that before it passes. */
function throwBeyond(field: Field, train: Train, from: number): Passage | undefined {
  for (let at = from + 1; ; at++) {
    const order = train.orders[at];
    if (!order?.signalled || !order.grant.open || signalAt(order.passage)) return undefined;
    if (order.passage.position === 'reverse' && needsThrowing(field, train, order.passage)) return order.passage;
  }
}

/** At line speed a crew trusts the signals, and looks only at switches that it must throw or that face it. */
function stopsShort(field: Field, train: Train, passage: Passage, onSight: boolean): boolean {
  const points = switchOf(passage);
  if (points?.kind !== 'power') {
    return (onSight || isFacing(passage) || passage.position === 'reverse') && needsThrowing(field, train, passage);
  }
  return onSight && field.points(points).lie !== passage.position;
}

/** Where to stop for other trains on a piece: within half the distance to any that may be coming this way. */
function trainAheadFt({ nowMs }: World, field: Field, train: Train, { piece, from }: Passage, fromFt: number): number {
  let nearestFt = Number.POSITIVE_INFINITY;
  for (const other of field.rails.trainsOn(piece)) {
    const atFt = fromFt + other.depthFt(piece, from, nowMs);
    const isBehind = fromFt < train.headFt && atFt + other.lengthFt < train.headFt - train.lengthFt / 2;
    if (other === train || isBehind) continue;
    const isComing =
      !other.standing && other.under.some(({ passage }) => passage.piece === piece && passage.to === from);
    nearestFt = Math.min(nearestFt, (isComing ? (atFt + train.headFt) / 2 : atFt) - 3 * train.shortFt);
  }
  const isFouled =
    piece.type === 'span' && piece.crosses.some((span) => field.rails.trainsOn(span).some((it) => it !== train));
  return isFouled && fromFt >= train.headFt ? Math.min(nearestFt, fromFt - train.shortFt) : nearestFt;
}

function speedLimitFps(train: Train): number {
  if (train.pace === 'restricted') return train.restrictedFps;
  return train.pace === 'medium' || train.under.some(({ passage }) => isSlow(passage)) ? train.mediumFps : train.topFps;
}

/** A controlled signal is authority in itself. At any other holding point the crew needs orders. */
function lacksOrders({ road }: World, link: Link, order: Order | undefined): boolean {
  if (governing(link)?.kind === 'controlled') return false;
  return order ? !order.grant.open && !order.grant.entered : road.isHold(link);
}

export function lookAhead(world: World, field: Field, train: Train): View {
  const view: View = { capFps: speedLimitFps(train), aimFt: Infinity, lookAgainFt: Infinity };
  const slowTo = (atFt: number, speedFps: number): void => {
    view.aimFt = Math.min(view.aimFt, atFt + train.brakingFt(speedFps));
  };
  const stopFor = (halt: Halt): View => {
    slowTo(halt.atFt, 0);
    return { ...view, halt };
  };
  const head = train.under.at(-1);
  let onSight = train.pace === 'restricted';
  const blockedFt = onSight && head ? trainAheadFt(world, field, train, head.passage, head.fromFt) : Infinity;
  if (blockedFt < Infinity) return stopFor({ why: 'train', atFt: blockedFt });

  let [link, fromFt, section] = [train.next, train.frontFt, head && sectionOf(head.passage.piece)];
  let [onOrders, promised] = [true, false];
  for (let count = 0; link; count++) {
    if (fromFt - train.headFt > train.sightFt) return { ...view, lookAgainFt: fromFt - 0.99 * train.sightFt };
    const { piece } = link;
    const atFt = fromFt - train.shortFt;
    const order = onOrders ? train.orders[count] : undefined;
    const signal = governing(link);
    const isFirst = !view.signal;
    view.signal ??= signal;
    if (section && section !== sectionOf(piece) && section !== train.lastStop && train.service.stops.has(section)) {
      return stopFor({ why: 'station', atFt, section });
    }
    if (piece.type === 'end') return piece.bumper ? stopFor({ why: 'bumper', atFt }) : view;
    if (lacksOrders(world, link, order)) return stopFor({ why: 'orders', atFt });
    if (signal) {
      const toThrow = order && throwBeyond(field, train, count);
      if (toThrow) return stopFor({ why: 'switch', atFt, passage: toThrow });
      const aspect = isFirst ? aspectOf(world, signal) : promised ? 'approach' : 'stop';
      if (aspect === 'stop' && !(isFirst && mayPassAtStop(world, train, signal)))
        return stopFor({ why: 'signal', atFt, signal });
      onSight = aspect === 'stop' || aspect === 'restricting';
      promised = PROMISES.has(aspect);
      if (onSight) slowTo(fromFt, train.restrictedFps);
    }
    const lying = passageAt(field, link);
    if (!lying) break;
    const wanted = order && switchOf(lying)?.kind !== 'power' ? order.passage : lying;
    if (stopsShort(field, train, wanted, onSight))
      return stopFor({ why: 'switch', atFt, passage: order?.passage ?? wanted });
    if (order && !order.signalled && order.passage.position) onSight = true;
    if (isSlow(lying)) slowTo(fromFt, onSight ? train.restrictedFps : train.mediumFps);
    const trainFt = onSight ? trainAheadFt(world, field, train, lying, fromFt) : Infinity;
    if (trainFt < Infinity) return stopFor({ why: 'train', atFt: trainFt });
    onOrders &&= samePassage(lying, order?.passage);
    [link, fromFt, section] = [beyond(lying), fromFt + world.road.lengthOf(piece), sectionOf(piece)];
  }
  return view;
}
