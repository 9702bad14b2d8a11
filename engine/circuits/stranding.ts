/** What a route's detectors say of the train that it is held for: coming in, gone, or lost on the way. */
import { berthOf, type Route } from '../plant/routes.ts';
import { ALWAYS, type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';
import type { Track, Tracks } from './track.ts';

export interface Stranding {
  /** A train may be coming in. Track that turns unknown may hide one, so it locks the route as a train does. */
  readonly entry: Contact;
  /** None of the track that is held shows the route's train. */
  readonly empty: Contact;
  /** The train vanished, backed out or was missed by a detector, so it cannot release the rest in order. */
  readonly lost: Contact;
}

/**
 * Cars that stood in the last section before the train came in, or that turn up there after a spell of no reports,
 * may stay for good. They hold that section, but must not keep the operator from freeing the track behind it.
 */
function standingCars(site: Site, { id }: Route, berth: Track, entry: Contact, held: Contact): Contact {
  const { all, any } = site;
  return site.stick(
    `${id}/RBS`,
    `what stands at the end of route ${id} was not seen to arrive`,
    (was) => all(not(berth.clear), any(entry, all(held, any(was, not(berth.train))))),
    { kept: true },
  );
}

/** `cleared` and `stages` are what the route held in the last pass. */
export function stranding(
  site: Site,
  tracks: Tracks,
  route: Route,
  cleared: Contact,
  stages: readonly Contact[],
): Stranding {
  const { all, any, relay } = site;
  const { id } = route;
  const clear = route.stages.map(({ detector }) => (detector ? tracks(detector).clear : ALWAYS));
  const entry = relay(`${id}/RE`, `a train may be entering route ${id}`, all(cleared, not(clear[0] ?? ALWAYS)));
  const berth = berthOf(route);
  // A route of two stages needs no such help: cars in the second release the first.
  const standing = berth && stages.length > 2 ? standingCars(site, route, tracks(berth), entry, any(...stages)) : NEVER;
  const vacant = stages.map((held, at) =>
    any(not(held), clear[at] ?? ALWAYS, at + 1 < stages.length ? NEVER : standing),
  );
  const empty = relay(`${id}/RTP`, `the track that route ${id} holds is clear`, all(...vacant));
  const gaps = stages.map((held, at) => all(held, not(stages[at - 1] ?? NEVER), ...clear.slice(at, at + 2)));
  return { entry, empty, lost: relay(`${id}/RV`, `route ${id} has lost its train`, any(...gaps)) };
}
