/** Approach and time locking: a route that a train may have seen clear stays locked after its signal is taken away. */
import type { Signal } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Request } from './controlled-signal.ts';
import type { Line } from './line.ts';
import type { Lineside } from './lineside.ts';
import type { Site } from './site.ts';
import { allClear } from './track.ts';

export interface ApproachLock {
  readonly shown: Contact;
  readonly runningTime: Contact;
}

/** Track that is not there, or has no detector, cannot show that no train is coming. */
function nothingApproaches(site: Site, { tracks, switches }: Line, signal: Signal): Contact {
  const { sections, handSwitches } = approachOf(signal, 2);
  if (sections.length === 0 || sections.some((section) => !section.detected)) return NEVER;
  const clear = site.all(allClear(site, tracks, sections), ...handSwitches.map((it) => switches(it).proved.normal));
  return site.relay(`${signal.id}/AP`, `no train approaches signal ${signal.id}`, clear);
}

/** The route was taken away with a train coming. This holds through clearing it again, or a lost shunt could cut time short. */
function threatened(site: Site, { holds }: Line, route: Route, takenAway: Contact, empty: Contact): Contact {
  const { all, any } = site;
  // A train that has left the approach may be just past the signal, where there is no detector to lock the route.
  const watching = route.sections[0]?.detected === false ? ALWAYS : takenAway;
  return site.stick(
    `${route.id}/ATS`,
    `route ${route.id} was taken from a train that may be approaching`,
    (was) => all(holds(route).shown, any(was, all(watching, not(empty)))),
    { kept: true },
  );
}

/** A clockwork release: for a route that is waiting for it, closed from when the operator starts it. */
function clockwork(site: Site, signal: Signal): (route: Route, waiting: Contact) => Contact {
  const wind = site.input();
  site.control({ kind: 'signal', id: signal.id, word: 'release', pulse: wind, accepted: wind });
  return ({ id }, waiting) => {
    const next = (was: Contact): Contact => site.all(waiting, site.any(wind, was));
    return site.stick(`${id}/TES`, `the release of route ${id} is running`, next, { kept: true });
  };
}

export function approachLocking(
  site: Site,
  line: Line,
  lineside: Lineside,
  signal: Signal,
): (request: Request) => ApproachLock {
  const { all, any, relay } = site;
  const { locking, station } = signal;
  const empty = locking === 'approach' || locking === 'key' ? nothingApproaches(site, line, signal) : NEVER;
  const provedDistants = approachOf(signal, 1).distants.filter((distant) => distant.proved);
  const warned = all(...provedDistants.map(lineside.warns));
  const key = locking === 'key' && station ? lineside.keyTurned(station) : NEVER;
  const wound = locking === 'clockwork' ? clockwork(site, signal) : undefined;

  return ({ route, set, given }) => {
    const { id } = route;
    const hold = line.holds(route);
    const takenAway = all(hold.shown, not(set));
    const atOnce = all(not(threatened(site, line, route, takenAway, empty)), warned);
    const frees = all(takenAway, any(atOnce, hold.releaseTime, key));
    const freed = relay(`${id}/ASR`, `route ${id} is freed from approach locking`, frees);
    const first = route.stages[0]?.detector;
    const passed = first ? all(hold.set, line.tracks(first).entered) : NEVER;
    const stays = any(given, all(hold.shown, not(passed), not(freed)));
    const shown = site.feed(hold.shown, relay(`${id}/AS`, `route ${id} is approach locked`, stays));

    // With no train left to turn the key, as after a restart, time takes its place.
    const waiting = all(shown, not(set), ...(locking === 'key' ? [empty, warned] : []));
    return { shown, runningTime: site.feed(hold.releaseTime, wound?.(route, waiting) ?? waiting) };
  };
}
