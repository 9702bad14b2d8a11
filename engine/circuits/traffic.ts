/** Traffic locking: a block's direction is held by a cleared signal, by a train, and while time runs. */
import type { Way } from '../plant/blocks.ts';
import { append, indexBy } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Holds } from './holds.ts';
import { once, type Site, saying } from './site.ts';
import { allClear, type Tracks } from './track.ts';

/** Closed while a controlled route holds that stage, in this very pass. */
export type Locked = (route: Route, stage: number) => Contact;

export interface Traffic {
  /** The direction as it stood in the last pass. */
  was(way: Way): Contact;
  /** The controlled routes that send trains this way. */
  entering(way: Way): readonly Route[];
  /** Wires the direction sticks once the routes' locks exist, and gives each direction as it stands now. */
  finish(locked: Locked): (way: Way) => Contact;
}

const nameOf = ({ block, heading }: Way, suffix: string): string =>
  `${block.id}/${heading === 'east' ? 'E' : 'W'}${suffix}`;

/** A train that vanishes short of the far end may have lost its shunt, so it is awaited until time has run. */
function enRoute(site: Site, tracks: Tracks, way: Way, wasSet: Contact, empty: Contact): Contact {
  const { all, any } = site;
  const { block, heading } = way;
  const detected = block.sections.filter((section) => section.detected);
  const [last, ...before] = heading === 'east' ? detected.toReversed() : detected;
  if (!last || before.length === 0) return NEVER;
  const time = site.timer(nameOf(way, 'FS-TE'), site.plant.timing.releaseMs, {
    shown: { kind: 'traffic', id: block.id, words: `traffic in block ${block.id} is running time` },
  });
  const seen = all(wasSet, any(...before.map((section) => tracks(section).train)));
  const accounted = any(all(tracks(last).train, allClear(site, tracks, before)), all(empty, time));
  const awaited = site.stick(
    nameOf(way, 'FTS'),
    `a train is on its way ${heading} through block ${block.id}`,
    (was) => any(seen, all(was, not(accounted))),
    { kept: true, closed: `for a train that has not been seen to leave block ${block.id}`, timer: time },
  );
  site.feed(time, all(awaited, empty));
  return awaited;
}

/** What holds a direction: the contact, and relays that say so. */
interface Holder {
  readonly holds: Contact;
  readonly details: readonly Contact[];
}

/** A train that took this way has not yet left it. */
function carrying(site: Site, tracks: Tracks, way: Way, wasSet: Contact): Holder {
  const { all, any } = site;
  const { id, sections } = way.block;
  const empty = allClear(site, tracks, sections);
  const awaited = enRoute(site, tracks, way, wasSet, empty);
  const inUse = all(wasSet, not(empty), not(awaited));
  const details = [awaited, saying(site, nameOf(way, 'FTK'), `until block ${id} is clear`, inUse)];
  return { holds: all(wasSet, any(not(empty), awaited)), details };
}

/** For each way, the routes that are locked into it, and the trains that are in it or bound for it. */
function holdersOf(
  site: Site,
  holds: Holds,
  locked: Locked,
  carried: (way: Way) => Holder,
): Record<'routes' | 'trains', Map<Way, Holder[]>> {
  const routes = new Map<Way, Holder[]>();
  const trains = new Map<Way, Holder[]>();
  for (const [route, { ways }] of site.layout.controlled) {
    // Past the route's own locks, a train in an earlier block holds the later ones that it is bound for.
    const earlier: Holder[] = [];
    for (const [way, stage] of ways) {
      const contact = locked(route, stage);
      const details = way.block.twoWay ? [holds(route).says(nameOf(way, 'FK'), '', contact)] : [];
      append(routes, way, { holds: contact, details });
      earlier.push(carried(way));
      const isBeyond = way.block.sections.some((section) => !route.sections.includes(section));
      for (const train of isBeyond ? earlier : earlier.slice(-1)) append(trains, way, train);
    }
  }
  return { routes, trains };
}

function publishTraffic(site: Site, id: string, east: Contact, west: Contact): void {
  const choices = [
    ['east', east],
    ['west', west],
  ] as const;
  site.output({ kind: 'traffic', id, choices, otherwise: 'none', unrestricted: site.none(east, west) });
}

export function trafficCircuits(site: Site, tracks: Tracks, holds: Holds): Traffic {
  const { all, any, layout } = site;
  const entering = indexBy(layout.controlled.keys(), (route) => layout.controlled.get(route)?.ways.keys() ?? []);
  const was = new Map([...entering.keys()].map((way) => [way, site.memory(nameOf(way, 'FS'), { kept: true })]));
  const wasSet = (way: Way): Contact => was.get(way) ?? NEVER;
  const carried = once((way: Way) => carrying(site, tracks, way, wasSet(way)));

  function direction(way: Way, routes: readonly Holder[] = [], trains: readonly Holder[] = []): Contact {
    const claimed = any(...routes.map((route) => route.holds));
    const taken = all(claimed, not(wasSet(way.opposed())));
    const kept = all(wasSet(way), any(claimed, ...trains.map((train) => train.holds)));
    const details = [...new Set([...routes, ...trains].flatMap((holder) => holder.details))];
    const words = `traffic in block ${way.block.id} is ${way.heading}ward`;
    return site.feed(wasSet(way), saying(site, nameOf(way, 'FS'), words, any(taken, kept), { details }));
  }

  function finish(locked: Locked): (way: Way) => Contact {
    const { routes, trains } = holdersOf(site, holds, locked, carried);
    const now = new Map([...was.keys()].map((way) => [way, direction(way, routes.get(way), trains.get(way))]));
    const isSet = (way: Way): Contact => now.get(way) ?? NEVER;
    for (const way of now.keys()) {
      if (way.heading === 'east' && way.block.twoWay)
        publishTraffic(site, way.block.id, isSet(way), isSet(way.opposed()));
    }
    return isSet;
  }

  return { was: wasSet, entering: (way) => entering.get(way) ?? [], finish };
}
