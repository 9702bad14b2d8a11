/**
 * What each controlled route held at the end of the last pass. Controls are judged against these, and since a pass
 * has one control, nothing can have been taken in between.
 */
import type { Route } from '../plant/routes.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import type { Site } from './site.ts';

export interface Hold {
  /** The route is asked for. This alone is forgotten at a restart, which puts its signal to Stop. */
  readonly set: Contact;
  /** A train may have seen the signal clear. */
  readonly shown: Contact;
  /** Held ahead of a train, stage by stage. */
  readonly stages: readonly Contact[];
  /** The operator is freeing a route that its train did not release. */
  readonly recovering: Contact;
  readonly releaseTime: Contact;
  readonly recoveryTime: Contact;
  /** Set, or taken away and not yet free. */
  readonly cleared: Contact;
  /** Phrases for why it still holds. */
  readonly details: readonly Contact[];
  locked(stage: number): Contact;
}

export type Holds = (route: Route) => Hold;

const AWAITED = {
  approach: 'running time',
  time: 'running time',
  clockwork: 'until the time release has been run',
  key: 'until the crew turns its key',
};

export function holdOf(site: Site, { id, signal, stages: parts }: Route): Hold {
  const { all, any, memory, relay } = site;
  const kept = { kept: true };
  const shownAs = { shown: { kind: 'route', id, words: `the route from ${signal.id} is running time` } };
  const set = memory(`${id}/HS`);
  const shown = memory(`${id}/AS`, kept);
  const stages = parts.map((_, stage) => memory(`${id}/RS${stage + 1}`, kept));
  const recovering = memory(`${id}/RES`, kept);
  const releaseTime = site.timer(`${id}/AS-TE`, signal.releaseMs, shownAs);
  const recoveryTime = site.timer(`${id}/RES-TE`, signal.releaseMs, shownAs);
  const cleared = any(set, shown);
  const locked = stages.map((stage) => any(cleared, stage));
  const detail = (name: string, closed: string, when: Contact, timer?: Contact): Contact =>
    relay(`${id}/${name}`, `the route from ${signal.id} is held, ${closed}`, when, { closed, timer });
  const details = [
    detail('ASK', AWAITED[signal.locking], all(shown, not(set)), releaseTime),
    detail('RESK', 'running time', all(recovering, not(cleared)), recoveryTime),
    detail('RSK', 'until its train has passed', all(any(...stages), not(recovering), not(cleared))),
  ];
  return {
    ...{ set, shown, stages, recovering, releaseTime, recoveryTime, cleared, details },
    locked: (stage) => locked[stage] ?? NEVER,
  };
}

/** A relay that says "`what` is held by the route from 2L, running time, 143 s left". */
export function heldBy(site: Site, holds: Holds, route: Route, name: string, what: string, when: Contact): Contact {
  const closed = `${what} is held by the route from ${route.signal.id}`;
  return site.relay(`${route.id}/${name}`, closed, when, { closed, details: holds(route).details });
}
