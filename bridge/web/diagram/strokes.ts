/** The lines of the track, cut wherever what lights them changes. */
import { aheadOf, sectionOf } from '../../../engine/plant/graph.ts';
import type { Link, Piece, Position, Section, Turnout } from '../../../engine/plant/model.ts';
import type { Arrangement, Berth } from './arrange.ts';
import { apart, legsOf, type Point, towards } from './geometry.ts';
import type { Join, Plan } from './lines.ts';

export interface Stroke {
  readonly points: readonly Point[];
  readonly section?: string;
  /** Its section has no detector. */
  readonly blind?: boolean;
  /** It is part of the road only while this switch lies so. */
  readonly when?: { readonly switch: string; readonly position: Position };
  /** It starts at that switch's points. */
  readonly blade?: boolean;
}

type Lighting = Pick<Stroke, 'section' | 'blind' | 'when'>;

const lit = (section: Section | undefined): Lighting => ({
  section: section?.id,
  blind: section?.detected === false || undefined,
});

const leg = ({ section, switch: { id } }: Turnout, position: Position): Lighting => ({
  ...lit(section),
  when: { switch: id, position },
});

/** What lights the track just outside a port. */
function lightingAt(link: Link | undefined): Lighting {
  if (!link) return {};
  const { piece, port } = link;
  if (piece.type !== 'switch' || piece.switch.derail) return lit(sectionOf(piece));
  if (port === 'reverse') return leg(piece, 'reverse');
  return port === piece.faces ? leg(piece, 'normal') : lit(piece.section);
}

function strokesOfPiece(plan: Plan, piece: Piece, { left, right, x, y }: Berth): Stroke[] {
  const whole = [
    { x: left, y },
    { x: right, y },
  ];
  if (piece.type === 'signal') return [{ points: whole, ...lightingAt(aheadOf(piece.signal)) }];
  if (piece.type === 'end') return [{ points: whole, ...lightingAt(piece.links.east ?? piece.links.west) }];
  if (piece.type === 'span' || piece.switch.derail) return [{ points: whole, ...lit(piece.section) }];
  const [toe, heel] = plan.wayOut({ piece, port: 'reverse' }) === 1 ? [left, right] : [right, left];
  const points = (end: number): Point[] => [
    { x, y },
    { x: end, y },
  ];
  return [
    { points: points(toe), ...lit(piece.section) },
    { points: points(heel), ...leg(piece, 'normal'), blade: true },
  ];
}

/** The two halves of a course, each from its own end to the middle of the longest leg. */
export function halvesOf(course: readonly Point[]): [Point[], Point[]] {
  const lengths = legsOf(course).map(([from, to]) => apart(from, to));
  const cut = lengths.indexOf(Math.max(...lengths)) + 1;
  const [from, to] = [course[cut - 1], course[cut]];
  const middle = from && to ? [towards(from, to, apart(from, to) / 2)] : [];
  return [
    [...course.slice(0, cut), ...middle],
    [...course.slice(cut).reverse(), ...middle],
  ];
}

function strokesOfJoin({ a, b, crossing }: Join, course: readonly Point[]): Stroke[] {
  const [span] = crossing;
  if (span) return [{ points: course, ...lit(span.section) }];
  if (a.port !== 'reverse') return [{ points: course }];
  if (b.port !== 'reverse') return [{ points: course, ...lightingAt(a), blade: true }];
  return halvesOf(course).map((points, half) => ({ points, ...lightingAt(half === 0 ? a : b), blade: true }));
}

export const strokesOf = ({ plan, berths, courses }: Arrangement): Stroke[] => [
  ...[...courses].flatMap(([join, course]) => strokesOfJoin(join, course)),
  ...[...berths].flatMap(([piece, berth]) => strokesOfPiece(plan, piece, berth)),
];
