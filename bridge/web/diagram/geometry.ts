/** Points, boxes and paths on the face of the machine. One unit is a CSS pixel at natural size. */

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its top left corner. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/** Rightward or leftward on the drawing. */
export type Way = 1 | -1;

export const reversed = (way: Way): Way => (way === 1 ? -1 : 1);

export const boxAround = ({ x, y }: Point, width: number, height: number): Box => ({
  x: x - width / 2,
  y: y - height / 2,
  width,
  height,
});

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const apart = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y);

export function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / (apart(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export const mean = (values: readonly number[]): number => values.reduce((sum, one) => sum + one, 0) / values.length;

export const legsOf = <T>(list: readonly T[]): [T, T][] =>
  list.flatMap((to, index): [T, T][] => {
    const from = list[index - 1];
    return from === undefined ? [] : [[from, to]];
  });

export const round = (value: number): number => Math.round(value * 100) / 100;

const spell = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

const CORNER = 30;

/** An SVG path through the points, with its corners eased as track is. */
export function pathThrough(points: readonly Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before) return `M${spell(point)}`;
    if (!after) return `L${spell(point)}`;
    const square = before.x === point.x || after.x === point.x;
    const ease = Math.min(square ? CORNER : CORNER / 3, apart(before, point) / 2, apart(point, after) / 2);
    return `L${spell(towards(point, before, ease))}Q${spell(point)} ${spell(towards(point, after, ease))}`;
  });
  return steps.join('');
}
