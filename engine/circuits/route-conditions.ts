/** The relays that every route has, whether its signal is controlled or automatic. */
import type { Route } from '../plant/routes.ts';
import type { Contact } from '../relays/circuit.ts';
import { type Line, lie, selects } from './line.ts';
import type { Site } from './site.ts';
import { allClear } from './track.ts';

export interface RouteConditions {
  readonly route: Route;
  /** Its facing switches lead into it. */
  readonly selected: Contact;
  readonly proved: Contact;
  /** Not blocked, and its electric locks are right. */
  readonly unblocked: Contact;
  readonly crossingsClear: Contact;
  /** Its own track, what it crosses and its overlap are clear, and no opposing train is beyond. */
  readonly trackClear: Contact;
}

/** `stopped` are the operator's blocks on the signal itself. */
export function routeConditions(site: Site, line: Line, route: Route, ...stopped: Contact[]): RouteConditions {
  const { all, none, relay } = site;
  const { tracks } = line;
  const { id, settings, sections, crossed } = route;
  const reach = site.layout.controlled.get(route);
  const blocks = [...(reach?.sections ?? sections)].map((section) => tracks(section).blocked);
  const unblocked = all(
    relay(`${id}/BR`, `nothing on route ${id} is blocked`, none(...stopped, ...blocks)),
    relay(`${id}/ELP`, `the electric locks are right for route ${id}`, line.locks.permit(route)),
  );
  const proved = relay(`${id}/WC`, `the switches are proved for route ${id}`, lie(site, line, settings, 'proved'));
  const crossingsClear = relay(
    `${id}/XP`,
    `the tracks that route ${id} crosses are clear`,
    allClear(site, tracks, crossed),
  );
  const ownClear = relay(`${id}/TP`, `the track of route ${id} is clear`, allClear(site, tracks, sections));
  const trackClear = all(ownClear, crossingsClear, line.overlapClear(route), line.openBeyond(route));
  // A controlled signal may be asked for while its switches are still on their way.
  const facing = settings.filter((setting) => setting.facing);
  const selected = selects(site, route, 'SR', lie(site, line, facing, reach ? 'lined' : 'proved'));
  return { route, selected, proved, unblocked, crossingsClear, trackClear };
}
