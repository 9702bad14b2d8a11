/** The ways in which an operator can ask for a route: when each is accepted, and for how long it then stands. */
import type { Signal } from '../plant/model.ts';
import type { Route, Setting } from '../plant/routes.ts';
import { sectionBehind } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Line, lie, selects } from './line.ts';
import { type RouteCheck, unopposedOnSight } from './route-check.ts';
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

/** Where the switches are meant to lie, for a crew that will look at them itself. */
function asCalled(site: Site, { switches }: Line, settings: readonly Setting[]): Contact {
  return site.all(
    ...settings.map(({ points, position, facing }) => {
      const { called, proved } = switches(points);
      if (points.kind === 'power') return called[position];
      if (!facing) return ALWAYS;
      return position === 'normal' ? not(proved.reverse) : proved.reverse;
    }),
  );
}

/** Where no detector ahead can see a train come in, its leaving the track behind the signal tells that it has. */
function trainPasses(site: Site, { tracks }: Line, { signal, stages }: Route): Contact {
  const [rear, first] = [sectionBehind(signal), stages[0]?.detector];
  const left = rear ? tracks(rear).left : NEVER;
  return first ? site.any(tracks(first).entered, site.all(left, not(tracks(first).clear))) : left;
}

function talkPast(site: Site, line: Line, { route, unblocked, unopposed }: RouteCheck): Move {
  const { id, signal, settings } = route;
  const open = `the switches are not set for a route from ${signal.id}`;
  const words = `the switches are called for route ${id}`;
  const called = site.relay(`${id}/WZ`, words, asCalled(site, line, settings), { open });
  const facing = settings.filter((setting) => setting.facing);
  return {
    selected: selects(site, route, 'SRT', asCalled(site, line, facing), open),
    accepts: site.all(unblocked, unopposed, called),
    stands: site.all(unblocked, called, not(trainPasses(site, line, route))),
  };
}

function sLight(site: Site, line: Line, check: RouteCheck, wasShowing: Contact): Move {
  const { route, lined, permitted, unopposed, directed, blockClear } = check;
  if (route !== sRouteOf(site.layout.routesFrom(route.signal)))
    return { selected: NEVER, accepts: NEVER, stands: NEVER };
  const machines = route.settings.filter(({ points }) => points.kind !== 'hand');
  const machinesLined = lie(site, line, machines, 'lined');
  return {
    selected: ALWAYS,
    accepts: site.all(permitted, unopposed, machinesLined, blockClear, directed),
    stands: site.all(permitted, machinesLined, blockClear, site.any(not(wasShowing), lined)),
  };
}

/** `wasShowing` is closed if the signal showed proceed in the last pass. */
export function moveOn(site: Site, line: Line, check: RouteCheck, name: MoveName, wasShowing: Contact): Move {
  const { all, any } = site;
  const { route, selected, lined, permitted, unopposed, directed, blockClear, crossingsClear } = check;
  switch (name) {
    case 'clear': {
      const passedUnseen = route.stages[0]?.detector ? NEVER : trainPasses(site, line, route);
      return {
        selected,
        accepts: all(permitted, unopposed, lined, blockClear, directed),
        stands: all(permitted, lined, blockClear, not(passedUnseen)),
      };
    }
    case 'fleet':
      return { selected, accepts: all(permitted, unopposed, lined, directed), stands: permitted };
    case 'call-on':
      return {
        selected,
        accepts: all(permitted, unopposedOnSight(site, line, route), lined, crossingsClear),
        stands: all(permitted, lined, crossingsClear, not(trainPasses(site, line, route))),
      };
    case 'follow':
      return {
        selected,
        accepts: all(permitted, unopposed, lined, directed),
        stands: all(permitted, lined, any(not(wasShowing), check.followClear)),
      };
    case 'talk-past':
      return talkPast(site, line, check);
    case 's-light':
      return sLight(site, line, check, wasShowing);
  }
}
