/** Route locking: once a train is in a route it is held ahead of the train, and released behind it stage by stage. */
import { aheadOf, sectionOf } from '../plant/graph.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { ApproachLock } from './approach-locking.ts';
import type { Request } from './controlled-signal.ts';
import type { Line } from './line.ts';
import type { Site } from './site.ts';

export interface RouteLock {
  /** For each stage: held by the signal, by time, or ahead of a train. */
  readonly locked: readonly Contact[];
  /** Its track is clear, yet its train did not release it. */
  readonly stranded: Contact;
}

/** A route of one stage has no next to show that the train went through, so the track on either side must. */
function wentThrough(site: Site, { tracks }: Line, { signal, next }: Route): Contact {
  const rear = approachOf(signal, 1).sections[0];
  const ahead = next && aheadOf(next);
  const beyond = ahead && sectionOf(ahead.piece);
  return site.any(rear ? tracks(rear).clear : ALWAYS, beyond ? tracks(beyond).train : NEVER);
}

export function routeLocking(
  site: Site,
  line: Line,
  request: Request,
  approach: ApproachLock,
  stop: Contact,
): RouteLock {
  const { all, any, relay, feed } = site;
  const { route, set } = request;
  const { id } = route;
  const hold = line.holds(route);
  const tracks = route.stages.map(({ detector }) => detector && line.tracks(detector));
  const wasHeld = any(...hold.stages);

  // Track that turns unknown may hide a train, so it locks the route as a train does.
  const entry = relay(
    `${id}/RE`,
    `a train may be entering route ${id}`,
    all(hold.cleared, not(tracks[0]?.clear ?? ALWAYS)),
  );
  const wasSeen = site.memory(`${id}/RTS`, { kept: true });
  const trainIn = tracks.map((track, at) => all(any(entry, hold.stages[at] ?? NEVER), track?.train ?? NEVER));
  const seen = feed(
    wasSeen,
    relay(`${id}/RTS`, `a train has been seen in route ${id}`, any(...trainIn, all(wasSeen, wasHeld))),
  );
  const empty = relay(
    `${id}/RTP`,
    `the track that route ${id} holds is clear`,
    all(...tracks.map((track, at) => any(not(hold.stages[at] ?? NEVER), track?.clear ?? ALWAYS))),
  );
  const recovered = all(hold.recoveryTime, empty);

  let behind = entry;
  const held = hold.stages.map((was, at) => {
    const [track, next] = [tracks[at], tracks[at + 1]];
    const onward = next?.train ?? (at > 0 ? ALWAYS : all(seen, wentThrough(site, line, route)));
    const passed = relay(
      `${id}/RP${at + 1}`,
      `the train has passed stage ${at + 1} of route ${id}`,
      all(track?.clear ?? NEVER, onward),
    );
    const stays = any(behind, all(was, not(passed), not(recovered)));
    behind = feed(was, relay(`${id}/RS${at + 1}`, `stage ${at + 1} of route ${id} is held for a train`, stays));
    return behind;
  });

  // Where no train was ever seen, there is nothing for the operator to look for, and time runs unasked.
  const anyHeld = behind;
  const asked = any(all(empty, any(stop, not(seen))), hold.recovering);
  const recovering = feed(
    hold.recovering,
    relay(
      `${id}/RES`,
      `route ${id} is being freed by time`,
      all(anyHeld, not(entry), not(all(set, not(hold.set))), asked),
    ),
  );
  const recoveryRuns = feed(hold.recoveryTime, all(recovering, empty));
  const stranded = all(anyHeld, empty, not(recovering));

  const choices = [
    ['set', set],
    ['timing', any(approach.runningTime, recoveryRuns)],
    ['held', any(approach.shown, stranded)],
    ['in-use', anyHeld],
  ] as const;
  const closed = `the route from ${route.signal.id} is held`;
  const holding = relay(`${id}/RK`, closed, any(hold.cleared, wasHeld), { closed, details: hold.details });
  site.output({ kind: 'route', id, choices, otherwise: 'free', unrestricted: not(holding) });
  return { locked: held.map((stage) => any(set, approach.shown, stage)), stranded };
}
