/** Where a train can go from each signal, found from the track graph alone and apart from the engine's own routes. */
import type { End, Heading, Link, Piece, Plant, Port, Position, Section, Signal, Switch } from '../../plant/model.ts';

/** A train's way over one piece. */
export interface Step {
  readonly piece: Piece;
  readonly enters: Port;
  readonly leaves: Port;
}

/** A switch on a path, and how it must lie. */
export interface Need {
  readonly points: Switch;
  readonly position: Position;
  /** The train meets the points, so they choose its way. */
  readonly facing: boolean;
  /** A spring switch that the train pushes over. */
  readonly trailed: boolean;
}

/** From a signal to the next that faces the same way, or to the end of the track. */
export interface Path {
  readonly signal: Signal;
  readonly steps: readonly Step[];
  readonly needs: readonly Need[];
  readonly sections: readonly Section[];
  readonly next?: Signal;
  readonly end?: End;
}

export const otherWay = (heading: Heading): Heading => (heading === 'west' ? 'east' : 'west');

export const sectionsUnder = (steps: readonly Pick<Step, 'piece'>[]): Section[] => [
  ...new Set(steps.flatMap(({ piece }) => ('section' in piece ? [piece.section] : []))),
];

/** The straight way comes first. */
export function stepsInto({ piece, port: enters }: Link): Step[] {
  if (piece.type === 'end') return [];
  const toe = piece.type === 'switch' && !piece.switch.derail ? otherWay(piece.faces) : undefined;
  const exits: (Port | undefined)[] =
    enters === 'reverse' ? [toe] : enters === toe ? [otherWay(enters), 'reverse'] : [otherWay(enters)];
  return exits.flatMap((leaves) => (leaves ? [{ piece, enters, leaves }] : []));
}

export const linkAfter = ({ piece, leaves }: Step): Link | undefined => piece.links[leaves];

/** The signal that a train sees as it enters here. */
export const signalFacing = ({ piece, port }: Link): Signal | undefined =>
  piece.type === 'signal' && port === otherWay(piece.signal.faces) ? piece.signal : undefined;

export function needOf({ piece, enters, leaves }: Step): Need | undefined {
  if (piece.type !== 'switch') return undefined;
  const points = piece.switch;
  return {
    points,
    position: points.derail || enters === 'reverse' || leaves === 'reverse' ? 'reverse' : 'normal',
    facing: !points.derail && enters === otherWay(piece.faces),
    trailed: points.kind === 'spring' && enters === 'reverse',
  };
}

/** The switches can all lie as needed at once, and the plant file lets this signal send a train over them. */
function isRoad(plant: Plant, signal: Signal, earlier: readonly Need[], need: Need): boolean {
  const { points, position, facing, trailed } = need;
  const { signalled, group } = points;
  if (trailed) return true;
  const mayDiverge = typeof signalled === 'boolean' ? signalled : signalled.includes(signal.id);
  if (facing && position === 'reverse' && !mayDiverge) return false;
  if (earlier.some((it) => !it.trailed && it.points.group === group && it.position !== position)) return false;
  const takes = ([slip, lie]: [Switch, Position]): boolean =>
    [...earlier, need].some((it) => it.points === slip && it.position === lie && !it.trailed);
  return !plant.missingRoads.some((road) => road.has(points) && [...road].every(takes));
}

export function pathsFrom(plant: Plant, signal: Signal): Path[] {
  const paths: Path[] = [];
  const open = [{ link: signal.piece.links[signal.faces], steps: [] as Step[], needs: [] as Need[] }];
  for (let way = open.pop(); way; way = open.pop()) {
    const { link, steps, needs } = way;
    const next = link && signalFacing(link);
    if (!link || next || link.piece.type === 'end') {
      const end = link?.piece.type === 'end' ? link.piece : undefined;
      paths.push({ signal, steps, needs, sections: sectionsUnder(steps), next, end });
    } else if (!steps.some(({ piece, enters }) => piece === link.piece && enters === link.port)) {
      for (const step of stepsInto(link).reverse()) {
        const need = needOf(step);
        if (need && !isRoad(plant, signal, needs, need)) continue;
        open.push({ link: linkAfter(step), steps: [...steps, step], needs: need ? [...needs, need] : needs });
      }
    }
  }
  return paths;
}

export const destinationOf = ({ next, end }: Path): string => next?.id ?? end?.id ?? 'end';

/** The line ahead of a signal with every facing switch normal, until it ends, comes round again, or `isLast` holds. */
export function mainLineFrom(signal: Signal, isLast: (step: Step) => boolean): Step[] | undefined {
  const steps: Step[] = [];
  const passed = new Set<Link>();
  for (let link = signal.piece.links[signal.faces]; link && !passed.has(link); ) {
    passed.add(link);
    const [step] = stepsInto(link);
    if (!step) break;
    steps.push(step);
    if (isLast(step)) return steps;
    link = linkAfter(step);
  }
  return undefined;
}

export interface Rear {
  /** Nearest first. */
  readonly sections: readonly Section[];
  /** Hand switches that would let a train in from the side. */
  readonly sideDoors: readonly Switch[];
  /** The signals at which the search stopped. */
  readonly signals: readonly Signal[];
}

/** The track from which a train can come up to these signals without passing another that faces it. */
export function rearOf(signals: readonly Signal[]): Rear {
  const [steps, sideDoors, found]: [Step[], Switch[], Signal[]] = [[], [], []];
  const links = new Set(signals.map(({ piece, faces }) => piece.links[otherWay(faces)]));
  for (const link of links) {
    if (link?.piece.type === 'signal' && !signalFacing(link)) found.push(link.piece.signal);
    else {
      for (const step of link ? stepsInto(link) : []) {
        const points = needOf(step)?.points;
        steps.push(step);
        if (step.leaves === 'reverse' && points?.kind === 'hand') sideDoors.push(points);
        else links.add(linkAfter(step));
      }
    }
  }
  return { sections: sectionsUnder(steps), sideDoors, signals: found };
}
