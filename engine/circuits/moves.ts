/** The ways in which an operator can ask for a route: when each is accepted, and for how long it then stands. */
import type { Signal } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Line, lie, selects } from './line.ts';
import { asCalled, type RouteCheck } from './route-check.ts';
import type { Site } from './site.ts';

export type MoveName = 'clear' | 'fleet' | 'call-on' | 'follow' | 'talk-past' | 's-light';

export interface Move {
  readonly selected: Contact;
  readonly accepts: Contact;
  /** Once this opens, the request is gone: nothing clears again by itself. */
  readonly stands: Contact;
}

export function movesOf({ callOn, followPast, sLight }: Signal): MoveName[] {
  const has = { 'call-on': callOn, follow: followPast !== undefined, 's-light': sLight };
  return ['clear', 'fleet', 'talk-past', ...(['call-on', 'follow', 's-light'] as const).filter((name) => has[name])];
}

const handThrows = ({ settings }: Route): number =>
  settings.filter(({ points, position }) => points.kind === 'hand' && position === 'reverse').length;

/** The S asks for the route that has the fewest hand switches to throw. */
export const sRouteOf = (routes: readonly Route[]): Route | undefined =>
  routes.filter((route) => handThrows(route) > 0).sort((one, other) => handThrows(one) - handThrows(other))[0];

/** `wasShowing` is closed if the signal showed proceed in the last pass. */
export function moveOn(site: Site, line: Line, check: RouteCheck, name: MoveName, wasShowing: Contact): Move {
  const { all, any } = site;
  const { route, selected, lined, permitted, unopposed, directed, blockClear } = check;
  const first = route.stages[0]?.detector;
  const notEntered = first ? not(line.tracks(first).entered) : ALWAYS;
  switch (name) {
    case 'clear':
      return {
        selected,
        accepts: all(permitted, unopposed, lined, blockClear, directed),
        stands: all(permitted, lined, blockClear),
      };
    case 'fleet':
      return { selected, accepts: all(permitted, unopposed, lined, directed), stands: permitted };
    case 'call-on':
      return {
        selected,
        accepts: all(permitted, check.unopposedOnSight(), lined, check.crossingsClear),
        stands: all(permitted, lined, check.crossingsClear, notEntered),
      };
    case 'follow':
      return {
        selected,
        accepts: all(permitted, unopposed, lined, directed),
        stands: all(permitted, lined, any(not(wasShowing), check.followClear)),
      };
    case 'talk-past': {
      const facing = route.settings.filter((setting) => setting.facing);
      const called = site.relay(
        `${route.id}/WZ`,
        `the switches are called for route ${route.id}`,
        asCalled(site, line, route.settings),
        {
          open: `the switches are not set for a route from ${route.signal.id}`,
        },
      );
      return {
        selected: selects(site, route, 'SRT', asCalled(site, line, facing)),
        accepts: all(check.unblocked, unopposed, called),
        stands: all(check.unblocked, called, notEntered),
      };
    }
    case 's-light': {
      if (route !== sRouteOf(site.layout.routesFrom(route.signal)))
        return { selected: NEVER, accepts: NEVER, stands: NEVER };
      const machinesLined = lie(
        site,
        line,
        route.settings.filter(({ points }) => points.kind !== 'hand'),
        'lined',
      );
      return {
        selected: ALWAYS,
        accepts: all(permitted, unopposed, machinesLined, blockClear, directed),
        stands: all(permitted, machinesLined, blockClear, any(not(wasShowing), lined)),
      };
    }
  }
}
