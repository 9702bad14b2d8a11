/** A controlled signal: its controls, the route that each sets, and what that route lets it show. */
import type { Signal } from '../plant/model.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Clearance, type Line, onSelected } from './line.ts';
import { type Move, type MoveName, moveOn, movesOf } from './moves.ts';
import type { RouteCheck } from './route-check.ts';
import { type Site, saying } from './site.ts';

export interface Request extends Clearance {
  readonly set: Contact;
  /** A crew is talked past the signal. */
  readonly permit: Contact;
  /** A crew has authority for the route, by the signal or by word of mouth. */
  readonly given: Contact;
}

export interface ControlledSignal {
  readonly requests: readonly Request[];
  readonly stop: Contact;
  /** Open while something keeps the signal at Stop. */
  readonly unrestricted: Contact;
}

/** One of a signal's controls, with its move on each of the signal's routes. */
interface Ask {
  readonly name: MoveName;
  readonly moves: ReadonlyMap<RouteCheck, Move>;
  readonly possible: Contact;
  readonly accepted: Contact;
}

/** Closed while that is the control which the signal last accepted. */
type Mode = (name: MoveName) => Contact;

function stopControls(site: Site, { id, sLight }: Signal): Contact {
  const pulses = [['signal', 'stop'], ...(sLight ? [['s-light', 'off']] : [])].map(([kind = '', word = '']) => {
    const pulse = site.input();
    site.control({ kind, id, word, pulse, accepted: pulse });
    return pulse;
  });
  return site.any(...pulses);
}

function askFor(site: Site, { id }: Signal, name: MoveName, moves: Ask['moves']): Ask {
  const readiness = [...moves.values()].map(({ selected, accepts }) => ({ selected, ready: accepts }));
  const possible = onSelected(site, readiness);
  const pulse = site.input();
  const accepted = site.all(pulse, possible);
  const [kind, word] = name === 's-light' ? [name, 'on'] : ['signal', name];
  site.control({ kind, id, word, pulse, accepted });
  return { name, moves, possible, accepted };
}

function modeSticks(site: Site, { id }: Signal, asks: readonly Ask[]): Mode {
  const { all, any, stick } = site;
  const askedAnew = any(...asks.map(({ accepted }) => accepted));
  const modes = new Map<MoveName, Contact>();
  for (const { name, accepted } of asks) {
    const next = (was: Contact): Contact => any(accepted, all(was, not(askedAnew)));
    modes.set(name, stick(`${id}/${name.toUpperCase()}`, `signal ${id} was last asked for ${name}`, next));
  }
  return (name) => modes.get(name) ?? NEVER;
}

/** A route is set by a control that selects it, and stays set until Stop, or until that move no longer stands. */
function routeStick(
  site: Site,
  line: Line,
  check: RouteCheck,
  asks: readonly Ask[],
  mode: Mode,
  stop: Contact,
): Contact {
  const { all, any } = site;
  const { id } = check.route;
  const wasSet = line.holds(check.route).set;
  const picks = asks.map(({ accepted, moves }) => all(accepted, moves.get(check)?.selected ?? NEVER));
  const stands = asks.map(({ name, moves }) => all(mode(name), moves.get(check)?.stands ?? NEVER));
  const asked = any(...picks, all(wasSet, not(stop), any(...stands)));
  return site.feed(wasSet, site.relay(`${id}/HS`, `route ${id} is set`, asked, { closed: '' }));
}

function requestOf(site: Site, line: Line, check: RouteCheck, set: Contact, mode: Mode): Request {
  const { all, any, none, relay } = site;
  const { route, permitted, proved, blockClear, followClear } = check;
  const { id, signal, settings } = route;
  const safe = all(set, permitted, proved);
  const clearEnough = any(blockClear, all(mode('follow'), followClear));
  const proceeds = all(safe, none(mode('call-on'), mode('talk-past')), clearEnough);
  const proceed = relay(`${id}/HR`, `signal ${signal.id} clears for route ${id}`, proceeds);
  const restricting = signal.callOn
    ? relay(`${id}/COR`, `signal ${signal.id} calls a train on to route ${id}`, all(safe, mode('call-on')))
    : NEVER;
  const permit = all(set, mode('talk-past'), none(...settings.map(({ points }) => line.switches(points).moving)));
  const cautious = signal.followPast ? not(blockClear) : NEVER;
  return { route, set, proceed, restricting, cautious, permit, given: any(proceed, restricting, permit) };
}

export function controlledSignal(
  site: Site,
  line: Line,
  signal: Signal,
  checks: readonly RouteCheck[],
  wasShowing: Contact,
): ControlledSignal {
  const { all, any, none, relay } = site;
  const { id } = signal;
  const stop = stopControls(site, signal);
  const asks = movesOf(signal).map((name) =>
    askFor(site, signal, name, new Map(checks.map((check) => [check, moveOn(site, line, check, name, wasShowing)]))),
  );
  const mode = modeSticks(site, signal, asks);
  const requests = checks.map((check) =>
    requestOf(site, line, check, routeStick(site, line, check, asks, mode, stop), mode),
  );

  const anySet = relay(`${id}/HS`, `a route is set from signal ${id}`, any(...requests.map(({ set }) => set)), {
    open: `signal ${id} has not been cleared`,
  });
  const permits = any(...requests.map(({ permit }) => permit));
  const talkedPast = saying(site, `${id}/TPK`, `a crew has been talked past signal ${id}`, permits);
  site.output({ kind: 'permit', id, choices: [['on', talkedPast]], otherwise: 'off' });
  if (signal.sLight) {
    const lit = all(anySet, mode('s-light'), none(...requests.map(({ proceed }) => proceed)));
    site.output({ kind: 's-light', id, choices: [['on', lit]], otherwise: 'off' });
  }
  const waits = requests.map(({ set }, at) => any(not(set), checks[at]?.proved ?? NEVER));
  return { requests, stop, unrestricted: all(not(talkedPast), ...waits, asks[0]?.possible ?? NEVER, anySet) };
}
