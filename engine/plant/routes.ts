/** Derives routes: every way from a signal to the next one that faces the same way, or to the end of the track. */
import type { Problem } from '../files/problem.ts';
import { claimId } from './claim-id.ts';
import { aheadOf, beyond, governing, isFacing, type Passage, passagesFrom, sectionOf } from './graph.ts';
import type { End, Link, Plant, Position, Section, Signal, Switch } from './model.ts';

export const MOST_ROUTES_FROM_A_SIGNAL = 500;
const MOST_PASSAGES = 2_000_000;

/** The part of a route that is released as one: a detected section, with any undetected track that goes with it. */
export interface Stage {
  readonly detector?: Section;
  readonly passages: Passage[];
}

/** How a route meets a switch. */
export interface Setting {
  readonly points: Switch;
  readonly position: Position;
  readonly facing: boolean;
  readonly stage: number;
}

export interface Route {
  readonly id: string;
  readonly signal: Signal;
  /** It stops at one of these two. */
  readonly next?: Signal;
  readonly end?: End;
  readonly passages: readonly Passage[];
  readonly stages: readonly Stage[];
  readonly sections: readonly Section[];
  /** The sections of other tracks that it crosses at grade. */
  readonly crossed: readonly Section[];
  readonly settings: readonly Setting[];
  readonly diverging: boolean;
}

/** Wheels push a trailed spring switch over by themselves. */
export const isSprung = ({ points, position, facing }: Omit<Setting, 'stage'>): boolean =>
  points.kind === 'spring' && !facing && position === 'reverse';

/** The detected section in which a route of several stages ends. It is released as soon as it is clear. */
export const berthOf = ({ stages }: Route): Section | undefined =>
  stages.length > 1 ? stages.at(-1)?.detector : undefined;

function settingOf(passage: Passage): Omit<Setting, 'stage'> | undefined {
  const { piece, position } = passage;
  return piece.type === 'switch' && position
    ? { points: piece.switch, position, facing: isFacing(passage) }
    : undefined;
}

/** Undetected track is released with the detected section after it. At the end, only a power switch keeps it apart. */
function stagesOf(passages: readonly Passage[]): Stage[] {
  const stages: Stage[] = [];
  let blind: Passage[] = [];
  for (const passage of passages) {
    const section = sectionOf(passage.piece);
    blind.push(passage);
    if (!section?.detected) continue;
    if (stages.at(-1)?.detector !== section) stages.push({ detector: section, passages: [] });
    stages.at(-1)?.passages.push(...blind);
    blind = [];
  }
  const last = stages.at(-1);
  if (last && !blind.some((passage) => settingOf(passage)?.points.kind === 'power')) last.passages.push(...blind);
  else stages.push({ passages: blind });
  return stages;
}

function routeOf(id: string, signal: Signal, passages: readonly Passage[], stop: Link | undefined): Route {
  const stages = stagesOf(passages);
  const settings = stages.flatMap((part, stage) =>
    part.passages.flatMap((passage) => settingOf(passage) ?? []).map((setting) => ({ ...setting, stage })),
  );
  const sections = [...new Set(passages.flatMap(({ piece }) => sectionOf(piece) ?? []))];
  const crossed = passages.flatMap(({ piece }) => (piece.type === 'span' ? piece.crosses : []));
  return {
    ...{ id, signal, passages, stages, sections, settings },
    next: stop && governing(stop),
    end: stop?.piece.type === 'end' ? stop.piece : undefined,
    crossed: [...new Set(crossed.map((span) => span.section))].filter((section) => !sections.includes(section)),
    diverging: settings.some((it) => it.position === 'reverse' && it.points.diverging && !isSprung(it)),
  };
}

function isSignalled(signal: Signal, { points, position, facing }: Omit<Setting, 'stage'>): boolean {
  if (!facing || position === 'normal') return true;
  return typeof points.signalled === 'boolean' ? points.signalled : points.signalled.includes(signal.id);
}

/** A way being followed: its last passage, what came before, and the switches that it has set. */
interface Trail {
  readonly passage: Passage;
  readonly before?: Trail;
  readonly lie: ReadonlyMap<Switch, Position>;
  readonly turnouts: ReadonlySet<Link>;
}

function unwind(trail: Trail | undefined): Passage[] {
  const passages: Passage[] = [];
  for (let at = trail; at; at = at.before) passages.push(at.passage);
  return passages.reverse();
}

/** A search for all the plant's routes. */
interface Search {
  readonly plant: Plant;
  readonly ids: Set<string>;
  readonly problems: Problem[];
  /** The work that is left before the plant is too large. */
  budget: number;
}

function idFor({ ids }: Search, signal: Signal, stop: Link | undefined): string {
  const piece = stop?.piece;
  const destination = piece?.type === 'signal' ? piece.signal.id : piece?.type === 'end' ? piece.id : 'end';
  return claimId(ids, `${signal.id}-${destination}`);
}

function endlessLoop(signal: Signal, points: Switch): Problem {
  const message =
    `a route from signal ${signal.id} comes round to switch ${points.id} again with no signal to end it, ` +
    'so it cannot be cleared; put a signal on the loop, facing that way';
  return { origin: signal.origin, message, warning: true };
}

/** The trail one passage on, or nothing where a train could not be sent that way. */
function extend(
  search: Search,
  signal: Signal,
  before: Trail | undefined,
  link: Link,
  passage: Passage,
): Trail | undefined {
  const { lie = new Map<Switch, Position>(), turnouts = new Set<Link>() } = before ?? {};
  const setting = settingOf(passage);
  if (!setting) return { passage, before, lie, turnouts };
  const { points, position } = setting;
  const opposed = !isSprung(setting) && (lie.get(points) ?? position) !== position;
  if (turnouts.has(link) || (opposed && [...turnouts].some(({ piece }) => piece === passage.piece))) {
    search.problems.push(endlessLoop(signal, points));
    return undefined;
  }
  if (opposed || !isSignalled(signal, setting)) return undefined;
  const now = new Map(lie);
  if (!isSprung(setting)) for (const member of points.group) now.set(member, position);
  const passed = new Set(turnouts).add(link);
  search.budget -= now.size;
  const isTaken = ([slip, lacked]: [Switch, Position]): boolean =>
    now.get(slip) === lacked && [...passed].some(({ piece }) => piece === slip.piece);
  if (search.plant.missingRoads.some((road) => road.has(points) && [...road].every(isTaken))) return undefined;
  return { passage, before, lie: now, turnouts: passed };
}

/** Nothing if the signal takes the plant over its limits. */
function searchFrom(search: Search, signal: Signal): Route[] | undefined {
  const routes: Route[] = [];
  const open: (Trail | undefined)[] = [undefined];
  while (open.length > 0) {
    const trail = open.pop();
    const link = trail ? beyond(trail.passage) : aheadOf(signal);
    if (!link || link.piece.type === 'end' || governing(link)) {
      const passages = unwind(trail);
      search.budget -= passages.length;
      routes.push(routeOf(idFor(search, signal, link), signal, passages, link));
    } else {
      const onward = passagesFrom(link).flatMap((passage) => extend(search, signal, trail, link, passage) ?? []);
      open.push(...onward.reverse());
    }
    if (--search.budget < 0 || routes.length > MOST_ROUTES_FROM_A_SIGNAL) return undefined;
  }
  return routes;
}

export function deriveRoutes(plant: Plant): { routes: Route[]; problems: Problem[] } {
  const search: Search = { plant, ids: new Set(), problems: [], budget: MOST_PASSAGES };
  const routes: Route[] = [];
  for (const signal of plant.signals.values()) {
    const found = searchFrom(search, signal);
    if (!found) {
      const message =
        `signal ${signal.id} takes the plant over its limit of routes (${MOST_ROUTES_FROM_A_SIGNAL} from one signal, ` +
        `or ${MOST_PASSAGES} pieces of track in all); add signals between its switches`;
      return { routes: [], problems: [{ origin: signal.origin, message }] };
    }
    routes.push(...found);
  }
  return { routes, problems: search.problems };
}
