/** What must be so for a controlled route to be set, and to stay set. Each list has its weightiest cause first. */
import type { Way } from '../plant/blocks.ts';
import type { Conflict } from '../plant/conflicts.ts';
import { sectionOf } from '../plant/graph.ts';
import type { Section } from '../plant/model.ts';
import type { Route, Setting } from '../plant/routes.ts';
import { lineUpTo } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, not } from '../relays/circuit.ts';
import { heldBy } from './holds.ts';
import { type Line, lie, selects } from './line.ts';
import { once, type Site } from './site.ts';
import { allClear } from './track.ts';

export interface RouteCheck {
  readonly route: Route;
  readonly selected: Contact;
  readonly lined: Contact;
  readonly proved: Contact;
  /** Not blocked, and its electric locks are right. */
  readonly unblocked: Contact;
  /** That, and no crew has limits in it. */
  readonly permitted: Contact;
  /** No route and no traffic stands against it. */
  readonly unopposed: Contact;
  /** The same, but for a train that has arrived and stands at the route's end. */
  unopposedOnSight(): Contact;
  /** Any train in the blocks beyond is going its way. */
  readonly directed: Contact;
  readonly crossingsClear: Contact;
  readonly trackClear: Contact;
  /** Clear for as far as a train that follows another needs; otherwise the same as `blockClear`. */
  readonly followClear: Contact;
  /** All the track that a plain clear needs. */
  readonly blockClear: Contact;
}

/** A route's last stage, with no switch or crossing in it, is where its train comes to rest. */
function isBerth({ route, stage }: Conflict): boolean {
  const plain = route.stages[stage]?.passages.every(
    ({ piece }) => piece.type === 'signal' || (piece.type === 'span' && piece.crosses.length === 0),
  );
  return stage > 0 && stage === route.stages.length - 1 && plain === true;
}

/** Where the switches are meant to lie, for a crew that will look at them itself. */
export function asCalled(site: Site, { switches }: Line, settings: readonly Setting[]): Contact {
  return site.all(
    ...settings.map(({ points, position, facing }) => {
      const { called, proved } = switches(points);
      if (points.kind === 'power') return called[position];
      if (!facing) return ALWAYS;
      return position === 'normal' ? not(proved.reverse) : proved.reverse;
    }),
  );
}

export function routeChecks(site: Site, line: Line): (route: Route, signalBlocked: Contact) => RouteCheck {
  const { all, any, none, relay, layout } = site;
  const { tracks, holds, traffic } = line;
  const inTheWay = once((route: Route) =>
    once((section: Section) =>
      once((stage: number) =>
        heldBy(site, holds, route, `${section.id}/RK${stage + 1}`, `track ${section.id}`, holds(route).locked(stage)),
      ),
    ),
  );

  return (route, signalBlocked) => {
    const { id, signal, settings } = route;
    const reach = layout.controlled.get(route);
    const ways = [...(reach?.ways.keys() ?? [])];
    const reached = [...(reach?.sections ?? [])];
    const covers = (by: Route, { block }: Way): boolean => block.sections.every((it) => by.sections.includes(it));
    const conflicts = layout.conflictsOf(route);

    const opposition = (suffix: string, stageOf: (conflict: Conflict) => number, watched: readonly Way[]): Contact => {
      const routes = none(...conflicts.map((it) => inTheWay(it.route)(it.section)(stageOf(it))));
      const against = none(...watched.map((way) => traffic.was(way.opposed())));
      return all(
        not(line.doubt),
        relay(`${id}/CR${suffix}`, `no route is held against route ${id}`, routes),
        relay(`${id}/FR${suffix}`, `traffic is not against route ${id}`, against),
      );
    };
    // Where routes from both ends lock the whole block themselves, they say all that its traffic does.
    const isSiding = (way: Way): boolean => [route, ...traffic.entering(way.opposed())].every((by) => covers(by, way));

    const notBlocked = relay(
      `${id}/BR`,
      `nothing on route ${id} is blocked`,
      none(signalBlocked, ...reached.map((it) => tracks(it).blocked)),
    );
    const unblocked = all(
      notBlocked,
      relay(`${id}/ELP`, `the electric locks are right for route ${id}`, line.locks.permit(route)),
    );
    const limits = none(...ways.map(({ block }) => line.limits(block)));
    const directed = ways
      .filter((way) => way.block.twoWay && !covers(route, way))
      .map((way) =>
        any(
          allClear(site, tracks, way.block.sections),
          relay(
            `${id}/${way.block.id}/${way.heading}/FP`,
            `traffic in block ${way.block.id} is already ${way.heading}ward`,
            traffic.was(way),
            { open: '' },
          ),
        ),
      );
    const crossingsClear = relay(
      `${id}/XP`,
      `the tracks that route ${id} crosses are clear`,
      allClear(site, tracks, route.crossed),
    );
    const ownClear = relay(`${id}/TP`, `the track of route ${id} is clear`, allClear(site, tracks, route.sections));
    const trackClear = all(ownClear, crossingsClear, line.openBeyond(route));
    const past = signal.followPast?.piece;
    const near = past
      ? (lineUpTo(signal, ({ piece }) => piece === past) ?? []).flatMap(({ piece }) => sectionOf(piece) ?? [])
      : [];
    const far = past ? ways.flatMap(({ block }) => block.sections).filter((it) => reach?.sections.has(it)) : [];
    return {
      ...{ route, unblocked, crossingsClear, trackClear },
      selected: selects(
        site,
        route,
        'SR',
        lie(
          site,
          line,
          settings.filter(({ facing }) => facing),
          'lined',
        ),
      ),
      lined: relay(`${id}/WL`, `the switches are lined for route ${id}`, lie(site, line, settings, 'lined')),
      proved: relay(`${id}/WC`, `the switches are proved for route ${id}`, lie(site, line, settings, 'proved')),
      permitted: all(unblocked, relay(`${id}/LMP`, `no crew has limits ahead of route ${id}`, limits)),
      unopposed: opposition('', ({ stage }) => stage, ways),
      unopposedOnSight: () =>
        opposition(
          'C',
          (it) => it.stage - (isBerth(it) ? 1 : 0),
          ways.filter((way) => !isSiding(way)),
        ),
      directed: relay(`${id}/FD`, `any train beyond route ${id} is going its way`, all(...directed)),
      followClear: all(trackClear, allClear(site, tracks, near)),
      blockClear: all(trackClear, allClear(site, tracks, far)),
    };
  };
}
