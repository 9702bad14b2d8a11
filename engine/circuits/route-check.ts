/** What must be so for a controlled route to be set, and to stay set. Each list has its weightiest cause first. */
import type { Way } from '../plant/blocks.ts';
import type { Conflict } from '../plant/conflicts.ts';
import { sectionOf } from '../plant/graph.ts';
import type { Section } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { lineUpTo } from '../plant/surroundings.ts';
import { type Contact, not } from '../relays/circuit.ts';
import { type Line, lie } from './line.ts';
import { type RouteConditions, routeConditions } from './route-conditions.ts';
import type { Site } from './site.ts';
import { allClear } from './track.ts';

export interface RouteCheck extends RouteConditions {
  readonly lined: Contact;
  /** Unblocked, and no crew has limits in it. */
  readonly permitted: Contact;
  /** No route and no traffic stands against it. */
  readonly unopposed: Contact;
  /** Any train in the blocks beyond is going its way. */
  readonly directed: Contact;
  /** Clear for as far as a train that follows another needs; otherwise the same as `blockClear`. */
  readonly followClear: Contact;
  /** All the track that a plain clear needs. */
  readonly blockClear: Contact;
}

const waysOf = ({ layout }: Site, route: Route): Way[] => [...(layout.controlled.get(route)?.ways.keys() ?? [])];

const covers = (route: Route, { block }: Way): boolean => block.sections.every((it) => route.sections.includes(it));

/** A route's last stage, with no switch or crossing in it, is where its train comes to rest. */
function isAtRest({ route, stage }: Conflict): boolean {
  const plain = route.stages[stage]?.passages.every(
    ({ piece }) => piece.type === 'signal' || (piece.type === 'span' && piece.crosses.length === 0),
  );
  return stage > 0 && stage === route.stages.length - 1 && plain === true;
}

function opposition(
  site: Site,
  line: Line,
  { id }: Route,
  suffix: string,
  conflicts: readonly Conflict[],
  ways: readonly Way[],
): Contact {
  const { all, none, relay } = site;
  const routes = conflicts.map(({ route, section, stage }) => line.holds(route).holding(section, stage));
  const against = ways.map((way) => line.traffic.was(way.opposed()));
  return all(
    not(line.doubt),
    relay(`${id}/CR${suffix}`, `no route is held against route ${id}`, none(...routes)),
    relay(`${id}/FR${suffix}`, `traffic is not against route ${id}`, none(...against)),
  );
}

/** Unopposed, but for a train that has arrived and stands at the end of its route. */
export function unopposedOnSight(site: Site, line: Line, route: Route): Contact {
  const moving = site.layout.conflictsOf(route).map((it) => (isAtRest(it) ? { ...it, stage: it.stage - 1 } : it));
  // Where routes from both ends lock the whole block themselves, they say all that its traffic does.
  const isSiding = (way: Way): boolean =>
    [route, ...line.traffic.entering(way.opposed())].every((by) => covers(by, way));
  const longBlocks = waysOf(site, route).filter((way) => !isSiding(way));
  return opposition(site, line, route, 'C', moving, longBlocks);
}

function directed(site: Site, { tracks, traffic }: Line, route: Route): Contact {
  const { id } = route;
  const beyond = waysOf(site, route).filter((way) => way.block.twoWay && !covers(route, way));
  const agreed = beyond.map((way) => {
    const { block, heading } = way;
    const words = `traffic in block ${block.id} is already ${heading}ward`;
    const taken = site.relay(`${id}/${block.id}/${heading}/FP`, words, traffic.was(way), { open: '' });
    return site.any(allClear(site, tracks, block.sections), taken);
  });
  return site.relay(`${id}/FD`, `any train beyond route ${id} is going its way`, site.all(...agreed));
}

/** With `follow_past`: the line as far as that signal, and the whole of the blocks ahead. */
function absoluteBlock(site: Site, route: Route): { near: Section[]; far: Section[] } {
  const { signal } = route;
  const past = signal.followPast?.piece;
  if (!past) return { near: [], far: [] };
  const reached = site.layout.controlled.get(route)?.sections;
  return {
    near: (lineUpTo(signal, ({ piece }) => piece === past) ?? []).flatMap(({ piece }) => sectionOf(piece) ?? []),
    far: waysOf(site, route).flatMap(({ block }) => block.sections.filter((it) => reached?.has(it))),
  };
}

export function routeCheck(site: Site, line: Line, route: Route, signalBlocked: Contact): RouteCheck {
  const { all, none, relay } = site;
  const { id, settings } = route;
  const conditions = routeConditions(site, line, route, signalBlocked);
  const ways = waysOf(site, route);
  const limits = none(...ways.map(({ block }) => line.limits(block)));
  const { near, far } = absoluteBlock(site, route);
  return {
    ...conditions,
    lined: relay(`${id}/WL`, `the switches are lined for route ${id}`, lie(site, line, settings, 'lined')),
    permitted: all(conditions.unblocked, relay(`${id}/LMP`, `no crew has limits ahead of route ${id}`, limits)),
    unopposed: opposition(site, line, route, '', site.layout.conflictsOf(route), ways),
    directed: directed(site, line, route),
    followClear: all(conditions.trackClear, allClear(site, line.tracks, near)),
    blockClear: all(conditions.trackClear, allClear(site, line.tracks, far)),
  };
}
