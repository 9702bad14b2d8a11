/** The small symbols along the track, as SVG paths that the page and the artwork both draw. */
import type { Box, Point } from './geometry.ts';
import type { EndMark, SignalMark, SwitchMark } from './marks.ts';

const HEAD_RADIUS = 6;
const LETTER_PLATE = 10;

export interface SignalSymbol {
  readonly mast: string;
  /** The top head first. */
  readonly heads: readonly (Point & { readonly radius: number })[];
  /** The middle of an absolute signal's A. */
  readonly letter?: Point;
}

export function signalSymbol({ x, y, way, dwarf, absolute, box }: SignalMark, headCount: number): SignalSymbol {
  const room = box.width - 1;
  const start = absolute ? LETTER_PLATE + 2 : 4;
  const radius = Math.min(dwarf ? HEAD_RADIUS - 1 : HEAD_RADIUS, (room - start) / headCount / 2);
  const stack = 2 * radius * headCount;
  const length = Math.min(room, stack + (dwarf ? start + 2 : 24));
  const heads = Array.from({ length: headCount }, (_, head) => ({
    x: x + way * (length - radius * (2 * head + 1)),
    y,
    radius,
  }));
  const pole = absolute ? `M${x + way * start} ${y}` : `M${x} ${y}`;
  return {
    mast: `M${x} ${y - 7}v14${pole}H${x + way * (length - stack)}`,
    heads,
    letter: absolute ? { x: x + way * (2 + LETTER_PLATE / 2), y } : undefined,
  };
}

/** A bumper is a bar, and a line that goes on is an arrowhead. */
export const endSymbol = ({ x, y, outward, bumper }: EndMark): string =>
  bumper ? `M${x - 2} ${y - 9}h4v18h-4z` : `M${x} ${y - 7}l${outward * 15} 7l${outward * -15} 7z`;

export const derailSymbol = ({ x, y, way, side }: SwitchMark): string => `M${x} ${y}l${way * 15} ${side * 13}`;

export const diamondSymbol = ({ x, y }: Point): string => `M${x + 8} ${y - 12}l12 24`;

export const jointSymbol = ({ x, y }: Point): string => `M${x} ${y - 4}v8`;

/** From a label that stands some way off, towards what it names. */
export const leaderSymbol = ({ x, y, width, height }: Box, to: Point): string =>
  `M${x + width / 2} ${to.y > y ? y + height : y}L${to.x} ${to.y + (to.y > y ? -8 : 8)}`;
