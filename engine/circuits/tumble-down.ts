/**
 * Absolute-permissive block. A train anywhere on the single track ahead holds a signal at Stop, unless it is known
 * to be going away: it set the directional stick of the signal that it last passed, or traffic is locked that way.
 */
import { isHeadblock, type Way } from '../plant/blocks.ts';
import type { Signal } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf, type Share, shareOf } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';
import { allClear, type Tracks } from './track.ts';
import type { Traffic } from './traffic.ts';

/** Gives, for a route, the contact that is closed while no opposing train is beyond its end. */
export function tumbleDown(
  site: Site,
  tracks: Tracks,
  traffic: Traffic,
  wasProceeding: (signal: Signal) => Contact,
): (route: Route) => Contact {
  const { all, any, relay, layout } = site;
  const lockedWay = ({ piece, faces }: Signal): Way | undefined => {
    const way = layout.wayOf({ piece, heading: faces });
    return way?.block.twoWay ? way : undefined;
  };

  function openShare(signal: Signal, share: Share, onward: Contact): Contact {
    const { id } = signal;
    const clear = allClear(site, tracks, share.sections);
    const first = share.sections.find((section) => section.detected);
    const rear = approachOf(signal, 1).sections.find((section) => section.detected);
    const passes = first
      ? all(wasProceeding(signal), tracks(first).entered, rear ? tracks(rear).train : ALWAYS)
      : NEVER;
    const goingAway = site.stick(
      `${id}/DS`,
      `the train beyond signal ${id} passed it, going away`,
      (was) => any(passes, all(was, not(clear))),
      { open: `no train is known to be going away past signal ${id}` },
    );
    const way = lockedWay(signal);
    const directed = way
      ? relay(`${id}/DF`, `traffic runs the way that signal ${id} faces`, traffic.was(way), { open: '' })
      : NEVER;
    const open = all(any(clear, goingAway, directed), onward);
    return relay(`${id}/TD`, `no opposing train is beyond signal ${id}`, open);
  }

  /** Each signal's relay; ALWAYS itself where no opposing headblock lies ahead. */
  const wired = new Map<Signal, Contact>();
  function openBeyond(first: Signal): Contact {
    const shares = new Map<Signal, Share | undefined>();
    let signal: Signal | undefined = first;
    while (signal && !wired.has(signal) && !shares.has(signal))
      signal = shares.set(signal, shareOf(signal)).get(signal)?.onward;
    for (const [each, share] of [...shares].reverse()) {
      const onward = share?.onward ? (wired.get(share.onward) ?? ALWAYS) : ALWAYS;
      wired.set(each, share && (!share.onward || onward !== ALWAYS) ? openShare(each, share, onward) : ALWAYS);
    }
    return wired.get(first) ?? ALWAYS;
  }

  return (route) => {
    const { next } = route;
    if (!next || isHeadblock(next)) return ALWAYS;
    // A controlled route that reaches into traffic-locked track is cleared only once the direction is its own.
    const way = lockedWay(next);
    return way && layout.controlled.get(route)?.ways.has(way) ? ALWAYS : openBeyond(next);
  };
}
