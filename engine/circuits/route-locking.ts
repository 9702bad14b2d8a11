/** Route locking: once a train is in a route it is held ahead of the train, and released behind it stage by stage. */
import { sectionOf } from '../plant/graph.ts';
import { berthOf, type Route } from '../plant/routes.ts';
import { sectionAhead, sectionBehind } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { ApproachLock } from './approach-locking.ts';
import type { Request } from './controlled-signal.ts';
import type { Line } from './line.ts';
import type { Site } from './site.ts';

export interface RouteLock {
  /** For each stage: held by the signal, by time, or ahead of a train. */
  readonly locked: readonly Contact[];
  /** Its train did not release it, and the operator has yet to. */
  readonly stranded: Contact;
}

function trainSeen(site: Site, line: Line, route: Route): Contact {
  const { all, any } = site;
  const { entry, stages } = line.holds(route);
  const trainIn = route.stages.map(({ detector }, at) =>
    detector ? all(any(entry, stages[at] ?? NEVER), line.tracks(detector).train) : NEVER,
  );
  const next = (was: Contact): Contact => any(...trainIn, all(was, any(...stages)));
  return site.stick(`${route.id}/RTS`, `a train has been seen in route ${route.id}`, next, { kept: true });
}

/** A route of one stage has no next to show that the train went through, so detectors on either side do, if it has both. */
function wentThrough(site: Site, { tracks }: Line, { signal, next }: Route): Contact {
  const [rear, beyond] = [sectionBehind(signal), next && sectionAhead(next)];
  return rear && beyond?.detected ? site.any(tracks(rear).clear, tracks(beyond).train) : ALWAYS;
}

/** Each stage is held until its section is clear and the next is occupied, or until the route is freed by time. */
function stageSticks(site: Site, line: Line, route: Route, seen: Contact): Contact[] {
  const { all, any, relay } = site;
  const { id } = route;
  const hold = line.holds(route);
  const tracks = route.stages.map(({ detector }) => detector && line.tracks(detector));
  let behind = hold.entry;
  return hold.stages.map((was, at) => {
    const track = tracks[at];
    const onward = tracks[at + 1]?.train ?? (at > 0 ? ALWAYS : all(seen, wentThrough(site, line, route)));
    const words = `the train has passed stage ${at + 1} of route ${id}`;
    const passed = relay(`${id}/RP${at + 1}`, words, all(track?.clear ?? NEVER, onward));
    const recovered = all(hold.recoveryTime, hold.empty, track?.clear ?? ALWAYS);
    const stays = any(behind, all(was, not(passed), not(recovered)));
    behind = site.feed(was, relay(`${id}/RS${at + 1}`, `stage ${at + 1} of route ${id} is held for a train`, stays));
    return behind;
  });
}

/** A train is out of sight while it crosses undetected track, so there it is not missed until time has run. */
function missed(site: Site, { id, signal, stages }: Route, lost: Contact): Contact {
  const hidden = stages.slice(1).some(({ passages }) => passages.some((it) => sectionOf(it.piece)?.detected === false));
  if (!hidden) return lost;
  const time = site.timer(`${id}/RV-TE`, signal.releaseMs);
  return site.all(site.feed(time, lost), time);
}

export function routeLocking(
  site: Site,
  line: Line,
  { route, set }: Request,
  approach: ApproachLock,
  stop: Contact,
): RouteLock {
  const { all, any, relay, feed } = site;
  const { id } = route;
  const hold = line.holds(route);
  const seen = trainSeen(site, line, route);
  const held = stageSticks(site, line, route, seen);
  const [inUse = NEVER, beforeLast = NEVER] = held.toReversed();

  // Where no train was ever seen, or only undetected track is left, there is nothing to look for: time runs unasked.
  const unasked = any(not(seen), route.stages.at(-1)?.detector ? NEVER : not(beforeLast));
  const asked = any(all(hold.empty, any(stop, unasked)), hold.recovering);
  const unreleased = berthOf(route) ? beforeLast : inUse;
  const setAnew = all(set, not(hold.set));
  const recovering = feed(
    hold.recovering,
    relay(`${id}/RES`, `route ${id} is being freed by time`, all(unreleased, not(hold.entry), not(setAnew), asked)),
  );
  const recoveryRuns = feed(hold.recoveryTime, all(recovering, hold.empty));
  const stranded = missed(site, route, all(unreleased, hold.lost, not(recovering)));

  const choices = [
    ['set', set],
    ['timing', any(approach.runningTime, recoveryRuns)],
    ['held', any(approach.shown, stranded)],
    ['in-use', inUse],
  ] as const;
  const holding = hold.says('RK', 'its track is', any(hold.cleared, ...hold.stages));
  site.output({ kind: 'route', id, choices, otherwise: 'free', unrestricted: not(holding) });
  return { locked: held.map((stage) => any(set, approach.shown, stage)), stranded };
}
