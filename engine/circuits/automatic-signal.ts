/** An automatic signal: it clears whenever its switches, its track and the trains beyond allow. */
import type { Way } from '../plant/blocks.ts';
import { isFacing, sectionOf } from '../plant/graph.ts';
import type { Signal, Switch } from '../plant/model.ts';
import { append } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf, lineUpTo } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import { heldBy } from './holds.ts';
import { type Clearance, type Line, lie, onSelected, selects } from './line.ts';
import { once, type Site } from './site.ts';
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

/** An overlap ends at a switch that turns opposing trains off the line, until the train that took it is clear. */
function overlaps(site: Site, { tracks, switches }: Line): (route: Route) => Contact {
  const { all, any } = site;
  const turnsOff = once((points: Switch) =>
    site.stick(
      `${points.id}/RWS`,
      `switch ${points.id} turns trains off the main line`,
      (was) => any(switches(points).proved.reverse, all(was, tracks(points.piece.section).train)),
      { open: '' },
    ),
  );
  return ({ id, signal, next }) => {
    const line = signal.overlap && lineUpTo(signal, ({ piece }) => sectionOf(piece) === signal.overlap);
    const start = line?.findIndex(({ piece }) => piece === next?.piece) ?? -1;
    if (!line || start < 0) return ALWAYS;
    const cuts: Contact[] = [];
    const clear = line.slice(start).flatMap((passage) => {
      const { piece } = passage;
      if (piece.type === 'switch' && !isFacing(passage) && !piece.switch.derail) cuts.push(turnsOff(piece.switch));
      const section = sectionOf(piece);
      return section ? [any(tracks(section).clear, ...cuts)] : [];
    });
    return site.relay(`${id}/OP`, `the overlap of route ${id} is clear`, all(...clear));
  };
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
    const closed = `signal ${id} has asked for the line`;
    const asked = site.feed(time, relay(`${id}/TOR`, closed, all(tracks(when).train, any(unwanted, time)), { closed }));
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
  const closed = `the operator holds signal ${id} at Stop`;
  const open = `signal ${id} is automatic, and clears by itself`;
  const held = site.relay(`${id}/STOP`, closed, site.any(stop, site.all(was, not(clear))), { closed, open });
  site.control({ kind: 'signal', id, word: 'stop', pulse: stop, accepted: stop });
  site.control({ kind: 'signal', id, word: 'clear', pulse: clear, accepted: site.all(clear, was) });
  return site.feed(was, held);
}

export function automaticSignals(site: Site, line: Line, held: Held): (signal: Signal) => AutomaticSignal {
  const { all, none, relay, layout } = site;
  const { tracks } = line;
  const overlapClear = overlaps(site, line);
  const needs = takeOvers(site, line);

  function unopposed(route: Route): Contact {
    const routes = layout
      .conflictsOf(route)
      .map((it) =>
        heldBy(site, line.holds, it.route, `${route.id}/AK`, `track ${it.section.id}`, held.locked(it.route, it.stage)),
      );
    const ways = new Set(route.passages.flatMap((it) => (it.piece.type === 'signal' ? [] : (layout.wayOf(it) ?? []))));
    // A train that will turn on a loop and come back holds both directions; then the track alone decides.
    const against = [...ways].map((way) => all(held.traffic(way.opposed()), not(held.traffic(way))));
    return relay(`${route.id}/CR`, `no route or traffic is against route ${route.id}`, none(...routes, ...against));
  }

  return (signal) => {
    const allowed = all(not(operatorsHold(site, signal)), ...(needs.get(signal) ?? []));
    const clearances = layout.routesFrom(signal).map((route) => {
      const { id, settings, sections } = route;
      const safe = all(
        allowed,
        relay(`${id}/BR`, `nothing on route ${id} is blocked`, none(...sections.map((it) => tracks(it).blocked))),
        relay(`${id}/ELP`, `the electric locks are right for route ${id}`, line.locks.permit(route)),
        relay(`${id}/WC`, `the switches are proved for route ${id}`, lie(site, line, settings, 'proved')),
        unopposed(route),
        relay(`${id}/XP`, `the tracks that route ${id} crosses are clear`, allClear(site, tracks, route.crossed)),
      );
      const trackClear = relay(`${id}/TP`, `the track of route ${id} is clear`, allClear(site, tracks, sections));
      const clear = all(safe, trackClear, overlapClear(route), line.openBeyond(route));
      const proceed = relay(`${id}/HR`, `signal ${signal.id} clears for route ${id}`, clear);
      const switchesClear = (): Contact =>
        allClear(
          site,
          tracks,
          settings.map(({ points }) => points.piece.section),
        );
      const restricting = signal.callOn
        ? relay(
            `${id}/COR`,
            `signal ${signal.id} calls a train on to route ${id}`,
            all(safe, switchesClear(), line.openBeyond(route), not(proceed)),
          )
        : NEVER;
      const selected = selects(
        site,
        route,
        'SR',
        lie(
          site,
          line,
          settings.filter(({ facing }) => facing),
          'proved',
        ),
      );
      return { route, proceed, restricting, cautious: NEVER, selected };
    });
    return {
      clearances,
      unrestricted: onSelected(
        site,
        clearances,
        (it) => it.selected,
        (it) => it.proceed,
      ),
    };
  };
}
