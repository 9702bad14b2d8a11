/** Traffic locking: a block's direction is held by a cleared signal, by a train, and while time runs. */
import type { Way } from '../plant/blocks.ts';
import { append, indexBy } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';
import { allClear, type Tracks } from './track.ts';

export interface Traffic {
  /** The direction as it stood in the last pass. */
  was(way: Way): Contact;
  /** The controlled routes that send trains this way. */
  entering(way: Way): readonly Route[];
  /** Wires the direction sticks once the routes' locks exist, and gives each direction as it stands now. */
  finish(locked: (route: Route, stage: number) => Contact): (way: Way) => Contact;
}

const nameOf = ({ block, heading }: Way, suffix: string): string =>
  `${block.id}/${heading === 'east' ? 'E' : 'W'}${suffix}`;

/** A train that took this way has not yet left it. */
function carrying(site: Site, tracks: Tracks, way: Way, wasSet: Contact): Contact {
  const { all, any } = site;
  const { block, heading } = way;
  const detected = block.sections.filter((section) => section.detected);
  const [last, ...before] = heading === 'east' ? detected.toReversed() : detected;
  const empty = allClear(site, tracks, detected);
  if (!last || before.length === 0) return all(wasSet, not(empty));

  // A train that vanishes short of the far end may have lost its shunt, so its direction is kept while time runs.
  const words = `traffic in block ${block.id} is running time`;
  const time = site.timer(nameOf(way, 'FS-TE'), site.plant.timing.releaseMs, {
    shown: { kind: 'traffic', id: block.id, words },
  });
  const seen = all(wasSet, any(...before.map((section) => tracks(section).train)));
  const accounted = any(all(tracks(last).train, allClear(site, tracks, before)), all(empty, time));
  const enRoute = site.stick(
    nameOf(way, 'FTS'),
    `a train is on its way ${heading} through block ${block.id}`,
    (was) => any(seen, all(was, not(accounted))),
    { kept: true },
  );
  site.feed(time, all(enRoute, empty));
  return all(wasSet, any(not(empty), enRoute));
}

export function trafficCircuits(site: Site, tracks: Tracks): Traffic {
  const { all, any, relay, layout } = site;
  const entering = indexBy(layout.controlled.keys(), (route) => layout.controlled.get(route)?.ways.keys() ?? []);
  const was = new Map([...entering.keys()].map((way) => [way, site.memory(nameOf(way, 'FS'), { kept: true })]));
  const wasSet = (way: Way): Contact => was.get(way) ?? NEVER;

  function finish(locked: (route: Route, stage: number) => Contact): (way: Way) => Contact {
    const carried = new Map([...was].map(([way, contact]) => [way, carrying(site, tracks, way, contact)]));
    const claims = new Map<Way, Contact[]>();
    const holders = new Map<Way, Contact[]>();
    for (const [route, { ways }] of layout.controlled) {
      // Past the route's own locks, a train in an earlier block holds the later ones that it is bound for.
      const earlier: Contact[] = [];
      for (const [way, stage] of ways) {
        append(claims, way, locked(route, stage));
        earlier.push(carried.get(way) ?? NEVER);
        const isBeyond = way.block.sections.some((section) => !route.sections.includes(section));
        for (const contact of isBeyond ? earlier : earlier.slice(-1)) append(holders, way, contact);
      }
    }
    const now = new Map<Way, Contact>();
    for (const [way, memory] of was) {
      const claimed = any(...(claims.get(way) ?? []));
      const holds = any(
        all(claimed, not(wasSet(way.opposed()))),
        all(memory, any(claimed, ...(holders.get(way) ?? []))),
      );
      const closed = `traffic in block ${way.block.id} is ${way.heading}ward`;
      now.set(way, site.feed(memory, relay(nameOf(way, 'FS'), closed, holds, { closed })));
    }
    for (const [way, east] of now) {
      if (way.heading !== 'east' || !way.block.twoWay) continue;
      const west = now.get(way.opposed()) ?? NEVER;
      const choices = [
        ['east', east],
        ['west', west],
      ] as const;
      site.output({ kind: 'traffic', id: way.block.id, choices, otherwise: 'none' });
    }
    return (way) => now.get(way) ?? NEVER;
  }

  return { was: wasSet, entering: (way) => entering.get(way) ?? [], finish };
}
