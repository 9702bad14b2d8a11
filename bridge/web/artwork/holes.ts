/** The holes to drill in a face, and whether they leave enough of it. */
import { apart, type Point } from '../diagram/geometry.ts';
import type { Face } from '../face/model.ts';

export const HOLE_KINDS = ['lever', 'toggle', 'button', 'lamp', 'diagram-lamp'] as const;

export type HoleKind = (typeof HOLE_KINDS)[number];

/** Its place is in the face's own units. */
export interface Hole extends Point {
  readonly kind: HoleKind;
  readonly id: string;
  readonly diameterMm: number;
}

/** The least material to leave between two holes. */
const WEB_MM = 1;

export function holesIn(face: Face, diametersMm: Readonly<Record<HoleKind, number>>): Hole[] {
  const hole = (kind: HoleKind, { id, x, y }: Point & { id: string }): Hole => ({
    kind,
    id,
    x,
    y,
    diameterMm: diametersMm[kind],
  });
  return [
    ...face.levers.map((lever) => hole(lever.style === 'toggle' ? 'toggle' : 'lever', lever)),
    ...face.buttons.map((button) => hole('button', button)),
    ...face.lamps.map((lamp) => hole(lamp.y < face.seamY ? 'diagram-lamp' : 'lamp', lamp)),
  ];
}

/** The two holes that are tightest, and the least scale at which all are clear of each other. */
export function tightest(holes: readonly Hole[]): { pair: [Hole, Hole]; mmPerUnit: number } | undefined {
  let worst: ReturnType<typeof tightest>;
  for (const [index, one] of holes.entries()) {
    for (const other of holes.slice(index + 1)) {
      const mmPerUnit = ((one.diameterMm + other.diameterMm) / 2 + WEB_MM) / apart(one, other);
      if (mmPerUnit > (worst?.mmPerUnit ?? 0)) worst = { pair: [one, other], mmPerUnit };
    }
  }
  return worst;
}
