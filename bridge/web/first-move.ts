/** Chooses a first move for someone who has never dispatched: a signal that clears with every switch normal. */
import type { Lever, Panel } from '../../engine/office/model.ts';
import { deriveLayout } from '../../engine/plant/layout.ts';
import type { Plant, Signal } from '../../engine/plant/model.ts';
import { isSprung } from '../../engine/plant/routes.ts';

export interface FirstMove {
  readonly lever: string;
  readonly position: string;
  /** The button that must be pushed afterwards. */
  readonly code?: string;
  readonly signal: string;
  /** A switch that the signal's route will lock. */
  readonly locks?: string;
}

/** The signals that a lever can clear with no other lever moved, each with the position that does it. */
function throwsOf({ working }: Lever): [Signal, string][] {
  if (working.type === 'control-point') return working.sides.right.map((signal) => [signal, 'down']);
  if (working.type !== 'signals' || working.lockedWith !== undefined) return [];
  return (['right', 'left'] as const).flatMap((side) =>
    working.sides[side]
      .filter((signal) => !working.fleet.includes(signal))
      .map((signal): [Signal, string] => [signal, side]),
  );
}

export function firstMoveOn(plant: Plant, panel: Panel): FirstMove | undefined {
  const layout = deriveLayout(plant);
  const moves = [...panel.levers.values()].flatMap((lever) =>
    throwsOf(lever).flatMap(([signal, position]) => {
      const route = layout
        .routesFrom(signal)
        .find(({ settings }) => settings.every((setting) => setting.position === 'normal' || isSprung(setting)));
      if (!route) return [];
      const code = [...panel.buttons.values()].find(
        ({ push }) => push.type === 'code' && push.levers.includes(lever.id),
      );
      const locks = route.settings.find(({ points }) => points.kind === 'power')?.points.id;
      return [{ lever: lever.id, position, code: code?.id, signal: signal.id, locks, high: !signal.dwarf }];
    }),
  );
  const merit = ({ high, locks }: (typeof moves)[number]): number => 2 * Number(high) + Number(locks !== undefined);
  const [best] = moves.sort((a, b) => merit(b) - merit(a));
  return (
    best && { lever: best.lever, position: best.position, code: best.code, signal: best.signal, locks: best.locks }
  );
}
