/** Cuts the track into legs: the moves from one place where a train can be held to the next. */
import { sRouteOf } from '../../circuits/moves.ts';
import { isHeadblock } from '../../plant/blocks.ts';
import { beyond, governing, isFacing, type Passage, passagesFrom, sectionOf } from '../../plant/graph.ts';
import type { Layout } from '../../plant/layout.ts';
import type { End, Link, Piece, Section, Signal, Switch } from '../../plant/model.ts';
import type { Route } from '../../plant/routes.ts';

export interface Step {
  readonly passage: Passage;
  /** From the start of the leg. */
  readonly atFt: number;
  /** A signal's route covers it. */
  readonly signalled: boolean;
}

export interface Leg {
  readonly from: Link;
  readonly steps: readonly Step[];
  readonly lengthFt: number;
  /** The controlled signal's route that it starts with, if it starts at one. */
  readonly route?: Route;
  readonly end?: End;
  /** Where the next leg starts: at a bumper that is the way back, and at an edge there is none. */
  readonly onward?: Link;
  /** The sections that it needs to itself, each with how far along the leg the tail must be to give it up. */
  readonly claims: ReadonlyMap<Section, number>;
  readonly handThrows: number;
  /** Its route is the one that its signal's S stands for. */
  readonly bySLight: boolean;
  /** It runs over a power switch with no signal to lock it. */
  readonly dark: boolean;
}

/** What legs are cut by. */
export interface Survey {
  readonly layout: Layout;
  lengthOf(piece: Piece): number;
  isHold(link: Link): boolean;
}

/** A leg being followed. `routes` are those of the last signal that agree with it, and `along` is how far into them it is. */
interface Trail {
  readonly steps: readonly Step[];
  readonly atFt: number;
  readonly routes: readonly Route[];
  readonly along: number;
  readonly route?: Route;
  readonly turnOffs: number;
}

const MOST_TURN_OFFS = 2;
const MOST_LEGS = 1000;

export const samePassage = (one: Passage, other: Passage | undefined): boolean =>
  one.piece === other?.piece && one.from === other.from && one.to === other.to;

export const switchOf = ({ piece }: Pick<Passage, 'piece'>): Switch | undefined =>
  piece.type === 'switch' ? piece.switch : undefined;

export const signalAt = ({ piece, from }: Passage): Signal | undefined => governing({ piece, port: from });

/** Wheels push a trailed spring switch over, however it lies. */
export const isTrailedSpring = (passage: Passage): boolean =>
  switchOf(passage)?.kind === 'spring' && !isFacing(passage);

export const needsHand = (passage: Passage): boolean =>
  passage.position === 'reverse' && switchOf(passage)?.kind !== 'power' && !isTrailedSpring(passage);

export const wayBackFrom = ({ links }: End): Link | undefined => links.east ?? links.west ?? links.reverse;

/** An absolute signal, an end, or the clearance point of a track that joins another with no signal. */
export function isHoldingPoint(link: Link): boolean {
  const { piece, port } = link;
  const signal = governing(link);
  if (piece.type !== 'switch') return piece.type === 'end' || (signal !== undefined && isHeadblock(signal));
  const joins = port === 'reverse' || piece.switch.derail;
  return joins && piece.switch.kind !== 'power' && piece.links[port]?.piece.type === 'span';
}

function claimsOf(survey: Survey, { steps, route, atFt: lengthFt }: Trail): Map<Section, number> {
  const claims = new Map<Section, number>();
  for (const { passage, atFt } of steps) {
    const { piece } = passage;
    const own = sectionOf(piece);
    if (!own) continue;
    const block = survey.layout.wayOf(passage)?.block;
    const thrown = passage.position === 'reverse' ? switchOf(passage) : undefined;
    const others = [
      ...(block?.twoWay ? block.sections : []),
      ...(piece.type === 'span' ? piece.crosses.map((span) => span.section) : []),
      ...(thrown?.group.map((member) => member.piece.section) ?? []),
      ...(thrown?.lock?.guards ?? []),
    ];
    for (const section of [own, ...others]) claims.set(section, atFt + survey.lengthOf(piece));
  }
  // A train that turns off part way needs the whole route clear to get its signal.
  const turnOffFt = steps.find((step) => !step.signalled)?.atFt ?? lengthFt;
  for (const section of route?.sections ?? []) if (!claims.has(section)) claims.set(section, turnOffFt);
  return claims;
}

function legOf(survey: Survey, from: Link, trail: Trail, stop: Link): Leg {
  const { steps, route } = trail;
  const end = stop.piece.type === 'end' ? stop.piece : undefined;
  const thrown = steps.filter(({ passage }) => needsHand(passage));
  return {
    from,
    steps,
    route,
    end,
    lengthFt: trail.atFt,
    onward: end ? (end.bumper ? wayBackFrom(end) : undefined) : stop,
    claims: claimsOf(survey, trail),
    handThrows: new Set(thrown.map(({ passage }) => switchOf(passage)?.group)).size,
    bySLight: route?.signal.sLight === true && route === sRouteOf(survey.layout.routesFrom(route.signal)),
    dark: steps.some(({ passage, signalled }) => !signalled && switchOf(passage)?.kind === 'power'),
  };
}

/** A train leaves a signal's routes only where its crew throws a switch that the signal knows nothing of. */
function extend(survey: Survey, trail: Trail, passage: Passage): Trail | undefined {
  if (trail.steps.some((step) => samePassage(passage, step.passage))) return undefined;
  const signal = signalAt(passage);
  const routes = signal
    ? survey.layout.routesFrom(signal)
    : trail.routes.filter((route) => samePassage(passage, route.passages[trail.along]));
  const signalled = routes.length > 0;
  const turnsOff =
    !signalled &&
    needsHand(passage) &&
    isFacing(passage) &&
    (trail.routes.length === 0 || switchOf(passage)?.signalled !== true);
  if (!signalled && !turnsOff && (signal || trail.routes.length > 0)) return undefined;
  // Back on the route further on, it would hold that route against itself.
  const isBack =
    !signalled &&
    trail.turnOffs > 0 &&
    passage.piece.type === 'span' &&
    trail.route?.sections.includes(passage.piece.section);
  if (isBack && sectionOf(passage.piece) !== sectionOf(trail.steps.at(-1)?.passage.piece ?? passage.piece))
    return undefined;
  if (turnsOff && trail.turnOffs === MOST_TURN_OFFS) return undefined;
  return {
    routes,
    steps: [...trail.steps, { passage, atFt: trail.atFt, signalled }],
    atFt: trail.atFt + survey.lengthOf(passage.piece),
    along: signal ? 0 : trail.along + 1,
    route: routes[0]?.signal.kind === 'controlled' ? routes[0] : trail.route,
    turnOffs: trail.turnOffs + (turnsOff ? 1 : 0),
  };
}

export function legsFrom(survey: Survey, from: Link): Leg[] {
  const legs: Leg[] = [];
  const open: [Link, Trail][] = [[from, { steps: [], atFt: 0, routes: [], along: 0, turnOffs: 0 }]];
  for (let next = open.pop(); next && legs.length < MOST_LEGS; next = open.pop()) {
    const [link, trail] = next;
    const isLockedThrough = link.piece.type === 'switch' && trail.routes[0]?.signal.kind === 'controlled';
    if (trail.steps.length > 0 && survey.isHold(link) && !isLockedThrough) {
      legs.push(legOf(survey, from, trail, link));
      continue;
    }
    for (const passage of passagesFrom(link).reverse()) {
      const [onward, longer] = [beyond(passage), extend(survey, trail, passage)];
      if (onward && longer) open.push([onward, longer]);
    }
  }
  return legs;
}
