/** Cuts a long diagram down to the stretch that a small machine works. */
import type { Point } from '../diagram/geometry.ts';
import { COLUMN_PITCH, type Face } from '../face/model.ts';

const SPARE_COLUMNS = 3;

export function cropToFittings(face: Face): Face {
  const columns = [...face.levers, ...face.buttons, ...face.lamps].map(({ x }) => Math.floor(x / COLUMN_PITCH));
  const from = Math.max(0, Math.min(...columns) - SPARE_COLUMNS) * COLUMN_PITCH;
  const to = Math.min(face.box.width, (Math.max(...columns) + 1 + SPARE_COLUMNS) * COLUMN_PITCH);
  if (columns.length === 0 || (to - from) * 3 > face.box.width) return face;
  const [left, right] = [from + COLUMN_PITCH / 4, to - COLUMN_PITCH / 4];
  const inside = ({ x }: Point): boolean => x >= left && x <= right;
  const boxed = ({ box }: { box: Face['box'] }): boolean => box.x >= left && box.x + box.width <= right;
  const strokes = face.strokes.flatMap((stroke) => {
    if (stroke.points.every(inside)) return [stroke];
    const level = stroke.points.every(({ y }) => y === stroke.points[0]?.y);
    const points = stroke.points.map(({ x, y }) => ({ x: Math.max(left, Math.min(right, x)), y }));
    return level && points.some(({ x }) => x !== points[0]?.x) ? [{ ...stroke, points }] : [];
  });
  return {
    ...face,
    box: { ...face.box, x: from, width: to - from },
    strokes,
    signals: face.signals.filter(boxed),
    labels: face.labels.filter(boxed),
    switches: face.switches.filter(inside),
    ends: face.ends.filter(inside),
    joints: face.joints.filter(inside),
    diamonds: face.diamonds.filter(inside),
  };
}
