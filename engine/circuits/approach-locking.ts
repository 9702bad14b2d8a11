/** Approach and time locking: a route that a train may have seen clear stays locked after its signal is taken away. */
import type { Signal } from '../plant/model.ts';
import { approachOf } from '../plant/surroundings.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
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

export function approachLocking(
  site: Site,
  line: Line,
  lineside: Lineside,
  signal: Signal,
): (request: Request) => ApproachLock {
  const { all, any, relay, stick } = site;
  const { locking, station } = signal;
  const empty = locking === 'approach' || locking === 'key' ? nothingApproaches(site, line, signal) : NEVER;
  const warned = all(
    ...approachOf(signal, 1)
      .distants.filter((it) => it.proved)
      .map(lineside.warns),
  );
  const key = locking === 'key' && station ? lineside.keyTurned(station) : NEVER;
  const wind = locking === 'clockwork' ? site.input() : NEVER;
  if (locking === 'clockwork')
    site.control({ kind: 'signal', id: signal.id, word: 'release', pulse: wind, accepted: wind });

  return ({ route, set, given }) => {
    const { id } = route;
    const hold = line.holds(route);
    const takenAway = all(hold.shown, not(set));
    // This holds through clearing the signal again, so that a lost shunt cannot cut the second time short.
    const threatened = stick(
      `${id}/ATS`,
      `route ${id} was taken from a train that may be approaching`,
      (was) => all(hold.shown, any(was, all(takenAway, not(empty)))),
      { kept: true },
    );
    const freed = relay(
      `${id}/ASR`,
      `route ${id} is freed from approach locking`,
      all(takenAway, any(all(not(threatened), warned), hold.releaseTime, key)),
    );
    const first = route.stages[0]?.detector;
    const passed = first ? all(hold.set, line.tracks(first).entered) : NEVER;
    const stays = any(given, all(hold.shown, not(passed), not(freed)));
    const shown = site.feed(hold.shown, relay(`${id}/AS`, `route ${id} is approach locked`, stays));

    let runningTime = all(shown, not(set));
    // With no train left to turn the key, as after a restart, time takes its place.
    if (locking === 'key') runningTime = all(runningTime, empty, warned);
    if (locking === 'clockwork') {
      const waiting = runningTime;
      runningTime = stick(`${id}/TES`, `the release of route ${id} is running`, (was) => all(waiting, any(wind, was)), {
        kept: true,
      });
    }
    return { shown, runningTime: site.feed(hold.releaseTime, runningTime) };
  };
}
