/** The face of a control machine, laid out: plain data that the page draws live and the artwork draws still. */
import type { Button, Lamp, Lever, Subject } from '../../../engine/office/model.ts';
import type { Box, Point, Way } from '../diagram/geometry.ts';
import type { StationMark } from '../diagram/labels.ts';
import type { Label } from '../diagram/lettering.ts';
import type { Marks } from '../diagram/marks.ts';
import type { Stroke } from '../diagram/strokes.ts';

export const COLUMN_PITCH = 96;

/** Lettering centred on a point: dark on a plate, or else light on the steel. */
export interface Legend extends Point {
  readonly text: string;
  readonly size: number;
  readonly onPlate: boolean;
}

export interface Plate extends Point {
  /** Drawn from `x` and `y`. */
  readonly path: string;
}

interface Mounted extends Point {
  readonly id: string;
  readonly name: string;
  readonly subjects: readonly Subject[];
}

export interface MountedLever extends Mounted, Pick<Lever, 'role' | 'rest' | 'coded'> {
  readonly style: 'handle' | 'toggle';
  /** Each position, with the handle's angle there in degrees clockwise from straight up. */
  readonly stops: readonly { readonly position: string; readonly angle: number }[];
  /** Where a hand can take it. */
  readonly box: Box;
}

export interface MountedButton extends Mounted, Pick<Button, 'role'> {}

export interface MountedLamp extends Mounted, Pick<Lamp, 'role' | 'colour'> {
  readonly radius: number;
  /** A traffic lamp is an arrow. */
  readonly arrow?: Way;
}

export interface Fittings {
  readonly levers: readonly MountedLever[];
  readonly buttons: readonly MountedButton[];
  readonly lamps: readonly MountedLamp[];
  readonly plates: readonly Plate[];
  readonly legends: readonly Legend[];
}

export interface Face extends Fittings, Marks {
  readonly id: string;
  readonly name: string;
  /** The whole face, from x = 0. The first row of track is at y = 0. */
  readonly box: Box;
  /** Where the diagram stops and the levers start. */
  readonly seamY: number;
  readonly strokes: readonly Stroke[];
  readonly stations: readonly StationMark[];
  readonly labels: readonly Label[];
}
