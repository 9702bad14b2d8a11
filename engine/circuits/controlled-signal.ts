/** A controlled signal: its controls, the route that each sets, and what that route lets it show. */
import type { Signal } from '../plant/model.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import { type Clearance, type Line, onSelected } from './line.ts';
import { type MoveName, moveOn, movesOf } from './moves.ts';
import type { RouteCheck } from './route-check.ts';
import type { Site } from './site.ts';

export interface Request extends Clearance {
  readonly set: Contact;
  /** A crew has authority for the route, by the signal or by word of mouth. */
  readonly given: Contact;
}

export interface ControlledSignal {
  readonly requests: readonly Request[];
  readonly stop: Contact;
  /** Open while something keeps the signal at Stop. */
  readonly unrestricted: Contact;
}

function stopControls(site: Site, { id, sLight }: Signal): Contact {
  const pulses = [['signal', 'stop'], ...(sLight ? [['s-light', 'off']] : [])].map(([kind = '', word = '']) => {
    const pulse = site.input();
    site.control({ kind, id, word, pulse, accepted: pulse });
    return pulse;
  });
  return site.any(...pulses);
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
  const asks = movesOf(signal).map((name) => {
    const moves = checks.map((check) => moveOn(site, line, check, name, wasShowing));
    const possible = onSelected(
      site,
      moves,
      (move) => move.selected,
      (move) => move.accepts,
    );
    const pulse = site.input();
    const accepted = all(pulse, possible);
    const [kind, word] = name === 's-light' ? [name, 'on'] : ['signal', name];
    site.control({ kind, id, word, pulse, accepted });
    return { name, moves, possible, accepted };
  });
  const askedAnew = any(...asks.map(({ accepted }) => accepted));
  const modes = new Map(
    asks.map(({ name, accepted }) => [
      name,
      site.stick(`${id}/${name.toUpperCase()}`, `signal ${id} was last asked for ${name}`, (was) =>
        any(accepted, all(was, not(askedAnew))),
      ),
    ]),
  );
  const mode = (name: MoveName): Contact => modes.get(name) ?? NEVER;

  const requests = checks.map((check, at): Request & { permit: Contact } => {
    const { route, permitted, proved, blockClear } = check;
    const hold = line.holds(route);
    const picks = asks.map(({ accepted, moves }) => all(accepted, moves[at]?.selected ?? NEVER));
    const stands = asks.map(({ name, moves }) => all(mode(name), moves[at]?.stands ?? NEVER));
    const asked = any(...picks, all(hold.set, not(stop), any(...stands)));
    const set = site.feed(hold.set, relay(`${route.id}/HS`, `route ${route.id} is set`, asked, { closed: '' }));
    const safe = all(set, permitted, proved);
    const clearEnough = any(blockClear, all(mode('follow'), check.followClear));
    const proceed = relay(
      `${route.id}/HR`,
      `signal ${id} clears for route ${route.id}`,
      all(safe, none(mode('call-on'), mode('talk-past')), clearEnough),
    );
    const restricting = signal.callOn
      ? relay(`${route.id}/COR`, `signal ${id} calls a train on to route ${route.id}`, all(safe, mode('call-on')))
      : NEVER;
    const permit = all(
      set,
      mode('talk-past'),
      none(...route.settings.map(({ points }) => line.switches(points).moving)),
    );
    const cautious = signal.followPast ? not(blockClear) : NEVER;
    return { route, set, proceed, restricting, cautious, permit, given: any(proceed, restricting, permit) };
  });

  const anySet = relay(`${id}/HS`, `a route is set from signal ${id}`, any(...requests.map(({ set }) => set)), {
    open: `signal ${id} has not been cleared`,
  });
  site.output({
    kind: 'permit',
    id,
    choices: [['on', any(...requests.map(({ permit }) => permit))]],
    otherwise: 'off',
  });
  if (signal.sLight) {
    const lit = all(anySet, mode('s-light'), none(...requests.map(({ proceed }) => proceed)));
    site.output({ kind: 's-light', id, choices: [['on', lit]], otherwise: 'off' });
  }
  const waits = requests.map(({ set }, at) => any(not(set), checks[at]?.proved ?? NEVER));
  return { requests, stop, unrestricted: all(...waits, asks[0]?.possible ?? NEVER, anySet) };
}
