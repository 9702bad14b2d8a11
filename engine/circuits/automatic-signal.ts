/** An automatic signal: it clears whenever its switches, its track and the trains beyond allow. */
import type { Way } from '../plant/blocks.ts';
import type { Signal } from '../plant/model.ts';
import { append } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Clearance, type Line, onSelected } from './line.ts';
import { routeConditions } from './route-conditions.ts';
import { type Site, saying } from './site.ts';
import { allClear } from './track.ts';

/** What controlled routes hold in this very pass. */
export interface Held {
  locked(route: Route, stage: number): Contact;
  traffic(way: Way): Contact;
}

export interface AutomaticSignal {
  readonly clearances: readonly Clearance[];
  readonly unrestricted: Contact;
}

/** Where two automatic signals lead on to one line, the second gets it only when no train is coming to the first. */
function takeOvers(site: Site, { tracks }: Line): Map<Signal, Contact[]> {
  const { all, any, relay } = site;
  const needs = new Map<Signal, Contact[]>();
  for (const signal of site.plant.signals.values()) {
    if (!signal.takesOver) continue;
    const { id } = signal;
    const { from, when, afterMs } = signal.takesOver;
    const shown = { kind: 'signal', id, words: `signal ${id} is taking the line from ${from.id}` };
    const time = site.timer(`${id}/TO-TE`, afterMs, { shown });
    const unwanted = allClear(site, tracks, approachOf(from, 1).sections);
    const asks = all(tracks(when).train, any(unwanted, time));
    const asked = site.feed(time, saying(site, `${id}/TOR`, `signal ${id} has asked for the line`, asks));
    const open = `signal ${from.id} has the line`;
    append(needs, from, not(asked));
    append(needs, signal, relay(`${id}/TOP`, `signal ${id} has the line`, all(asked, time), { open, timer: time }));
  }
  return needs;
}

/** Stop is never refused, so an automatic signal can be held at Stop until it is given back with `clear`. */
function operatorsHold(site: Site, { id }: Signal): Contact {
  const [stop, clear] = [site.input(), site.input()];
  const was = site.memory(`${id}/STOP`, { kept: true });
  const words = `the operator holds signal ${id} at Stop`;
  const open = `signal ${id} is automatic, and clears by itself`;
  const held = saying(site, `${id}/STOP`, words, site.any(stop, site.all(was, not(clear))), { open });
  site.control({ kind: 'signal', id, word: 'stop', pulse: stop, accepted: stop });
  site.control({ kind: 'signal', id, word: 'clear', pulse: clear, accepted: site.all(clear, was) });
  return site.feed(was, held);
}

function unopposed(site: Site, { holds }: Line, held: Held, route: Route): Contact {
  const { all, none, layout } = site;
  const { id, passages } = route;
  const routes = layout
    .conflictsOf(route)
    .map((it) => holds(it.route).says(`${id}/AK`, `track ${it.section.id} is`, held.locked(it.route, it.stage)));
  const ways = new Set(passages.flatMap((it) => (it.piece.type === 'signal' ? [] : (layout.wayOf(it) ?? []))));
  // A train that will turn on a loop and come back holds both directions; then the track alone decides.
  const against = [...ways].map((way) => all(held.traffic(way.opposed()), not(held.traffic(way))));
  return site.relay(`${id}/CR`, `no route or traffic is against route ${id}`, none(...routes, ...against));
}

function clearance(
  site: Site,
  line: Line,
  route: Route,
  allowed: Contact,
  unopposed: Contact,
): Clearance & { selected: Contact } {
  const { all, relay } = site;
  const { id, signal, settings } = route;
  const { selected, unblocked, proved, crossingsClear, trackClear } = routeConditions(site, line, route);
  const safe = all(allowed, unblocked, proved, unopposed, crossingsClear);
  const proceed = relay(`${id}/HR`, `signal ${signal.id} clears for route ${id}`, all(safe, trackClear));
  const cleared = { route, selected, proceed, restricting: NEVER, cautious: NEVER };
  if (!signal.callOn) return cleared;
  const switchesClear = settings.map(({ points }) => line.tracks(points.piece.section).clear);
  const callsOn = all(safe, ...switchesClear, line.openBeyond(route), not(proceed));
  return {
    ...cleared,
    restricting: relay(`${id}/COR`, `signal ${signal.id} calls a train on to route ${id}`, callsOn),
  };
}

export function automaticSignals(site: Site, line: Line, held: Held): (signal: Signal) => AutomaticSignal {
  const needs = takeOvers(site, line);
  return (signal) => {
    const allowed = site.all(not(operatorsHold(site, signal)), ...(needs.get(signal) ?? []));
    const clearances = site.layout
      .routesFrom(signal)
      .map((route) => clearance(site, line, route, allowed, unopposed(site, line, held, route)));
    const readiness = clearances.map(({ selected, proceed }) => ({ selected, ready: proceed }));
    return { clearances, unrestricted: onSelected(site, readiness) };
  };
}
