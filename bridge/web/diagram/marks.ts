/** The things that stand along the track: signals, switches, sections' lamp spots and the ends of the line. */
import { sectionOf } from '../../../engine/plant/graph.ts';
import type { Piece, Plant, Section, Signal, Switch } from '../../../engine/plant/model.ts';
import type { Arrangement } from './arrange.ts';
import { apart, type Box, legsOf, type Point, reversed, towards, type Way } from './geometry.ts';
import { ROW_PITCH } from './stack.ts';

interface Mark extends Point {
  readonly id: string;
  readonly name: string;
}

/** `x` and `y` are the foot of the mast. It lies along the track, on the driver's right, with its head towards `way`. */
export interface SignalMark
  extends Mark,
    Pick<Signal, 'kind' | 'absolute' | 'dwarf' | 'callOn' | 'sLight' | 'locking'> {
  readonly way: Way;
  readonly box: Box;
  readonly station?: string;
}

export interface SwitchMark extends Mark, Pick<Switch, 'kind' | 'derail' | 'dualControl'> {
  /** The way that its points face, and whether its reverse leg goes down the drawing (1) or up. */
  readonly way: Way;
  readonly side: Way;
  readonly lock?: string;
}

export interface SectionMark extends Mark {
  readonly eastward: Way;
  /** How far its plain track runs to each side of the spot, and how long that track really is. */
  readonly reach: number;
  readonly lengthFt: number;
}

export interface EndMark extends Mark {
  readonly outward: Way;
  readonly bumper: boolean;
}

export interface Marks {
  readonly signals: readonly SignalMark[];
  readonly switches: readonly SwitchMark[];
  readonly sections: readonly SectionMark[];
  readonly ends: readonly EndMark[];
  /** Insulated joints. */
  readonly joints: readonly Point[];
  /** Crossings at grade that the lines could not be drawn to show. */
  readonly diamonds: readonly Point[];
}

const SIGNAL_LENGTH = 46;
const DWARF_LENGTH = 34;
const SIGNAL_OFFSET = 16;
const LAMP_BEFORE_POINTS = 15;

/** Where a piece is drawn, even a diamond that lies on no row. */
export function spotOf({ berths, courses }: Arrangement, piece: Piece): Point {
  const berth = berths.get(piece);
  if (berth) return { x: berth.x, y: berth.y };
  for (const [{ crossing, diamonds }, [start, next]] of courses) {
    if (!start || !next) continue;
    const crossed = berths.get(crossing.find((span) => span === piece)?.crosses[0] ?? piece);
    if (crossed) return { x: next.x, y: crossed.y + (Math.sign(start.y - crossed.y) * ROW_PITCH) / 2.4 };
    if (diamonds?.includes(piece)) return towards(start, next, apart(start, next) / 3);
  }
  return { x: 0, y: 0 };
}

function signalMark(arrangement: Arrangement, signal: Signal): SignalMark {
  const { plan, berths } = arrangement;
  const { piece, id, name, kind, absolute, dwarf, callOn, sLight, locking } = signal;
  const way = plan.wayOut({ piece, port: signal.faces });
  const spot = spotOf(arrangement, piece);
  // Two signals that face each other across one joint both stand at that joint.
  const next = piece.links[signal.faces];
  const paired = next?.piece.type === 'signal' && next.piece.signal.faces === next.port;
  const berth = berths.get(piece);
  const x = (paired ? way : reversed(way)) === 1 ? (berth?.right ?? 0) : (berth?.left ?? 0);
  const y = spot.y + way * SIGNAL_OFFSET;
  const length = dwarf ? DWARF_LENGTH : SIGNAL_LENGTH;
  const box = { x: way === 1 ? x - 1 : x - length, y: y - 8, width: length + 1, height: 16 };
  return { id, name, kind, absolute, dwarf, callOn, sLight, locking, x, y, way, box, station: signal.station?.id };
}

function switchMark(
  arrangement: Arrangement,
  { id, name, kind, derail, dualControl, piece, lock }: Switch,
): SwitchMark {
  const spot = spotOf(arrangement, piece);
  const found = [...arrangement.courses].find(([{ a, b }]) =>
    [a, b].some((link) => link.piece === piece && link.port === 'reverse'),
  );
  const next = found?.[0].a.piece === piece ? found[1][1] : found?.[1].at(-2);
  const way = arrangement.plan.wayOut({ piece, port: 'reverse' });
  const side = next && next.y < spot.y ? -1 : 1;
  return { id, name, kind, derail, dualControl, ...spot, way, side, lock: lock?.id };
}

/** A section's lamp stands on its plain track if it has any, and else just short of its first points. */
function sectionMark(arrangement: Arrangement, { id, name, pieces }: Section): SectionMark[] {
  const spans = pieces.filter((piece) => piece.type === 'span');
  const plain = spans.filter((span) => span.crosses.length === 0);
  const piece = plain[plain.length >> 1] ?? pieces.find(({ type }) => type === 'switch') ?? spans[0];
  if (!piece) return [];
  const { x, y } = spotOf(arrangement, piece);
  const eastward = arrangement.plan.wayOut({ piece, port: 'east' });
  const crossed = piece.type === 'span' && piece.crosses.length > 0 && arrangement.berths.has(piece);
  const back = piece.type === 'switch' ? arrangement.plan.wayOut({ piece, port: 'reverse' }) : Number(crossed);
  const berth = piece.type === 'span' && !crossed ? arrangement.berths.get(piece) : undefined;
  const reach = berth ? (berth.right - berth.left) / 2 : 0;
  return [{ id, name, eastward, reach, lengthFt: piece.lengthFt || 1, x: x - back * LAMP_BEFORE_POINTS, y }];
}

export function marksOf(plant: Plant, arrangement: Arrangement): Marks {
  const { plan, berths } = arrangement;
  const signals = [...plant.signals.values()].map((signal) => signalMark(arrangement, signal));
  const ends = [...berths].flatMap(([piece, { left, right, y }]): EndMark[] => {
    if (piece.type !== 'end') return [];
    const outward = reversed(plan.wayOut({ piece, port: piece.links.east ? 'east' : 'west' }));
    return [{ id: piece.id, name: piece.name, bumper: piece.bumper, outward, x: outward === 1 ? right : left, y }];
  });
  const betweenSections = plan.lines
    .flatMap(({ pieces }) => legsOf(pieces))
    .filter(([left, right]) => sectionOf(left) && sectionOf(right) && sectionOf(left) !== sectionOf(right))
    .map(([left]) => ({ x: berths.get(left)?.right ?? 0, y: berths.get(left)?.y ?? 0 }));
  const undrawn = (piece: Piece): boolean =>
    piece.type === 'span' && berths.has(piece) && piece.crosses.some((other) => berths.has(other));
  return {
    signals,
    switches: [...plant.switches.values()].map((points) => switchMark(arrangement, points)),
    sections: [...plant.sections.values()].flatMap((section) => sectionMark(arrangement, section)),
    ends,
    joints: [...betweenSections, ...signals.map(({ x, y, way }) => ({ x, y: y - way * SIGNAL_OFFSET }))],
    diamonds: plant.pieces.filter(undrawn).map((piece) => spotOf(arrangement, piece)),
  };
}
