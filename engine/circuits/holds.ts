/**
 * What each controlled route held at the end of the last pass. Controls are judged against these, and since a pass
 * has one control, nothing can have been taken in between.
 */
import type { Section } from '../plant/model.ts';
import type { Route } from '../plant/routes.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import { once, type Site, saying } from './site.ts';
import { type Stranding, stranding } from './stranding.ts';
import type { Tracks } from './track.ts';

export interface Hold extends Stranding {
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
  locked(stage: number): Contact;
  /** A relay that says "`subject` held by the route from 2L, running time, 143 s left". */
  says(name: string, subject: string, when: Contact): Contact;
  /** Closed while it holds a section of this stage. */
  holding(section: Section, stage: number): Contact;
}

export type Holds = (route: Route) => Hold;

const AWAITED = {
  approach: 'running time',
  time: 'running time',
  clockwork: 'until its time release has run',
  key: 'until the crew turns its key',
};

/** The phrases for why a route still holds. */
function detailsOf(site: Site, { id, signal }: Route, hold: Omit<Hold, 'locked' | 'says' | 'holding'>): Contact[] {
  const { all, any } = site;
  const { set, shown, cleared, recovering, empty, lost } = hold;
  const detail = (name: string, closed: string, when: Contact, timer?: Contact): Contact =>
    site.relay(`${id}/${name}`, `the route from ${signal.id} is held, ${closed}`, when, { closed, timer });
  const forTrain = all(any(...hold.stages), not(cleared));
  const timing = all(recovering, empty);
  const cure = `which lost its train; put ${signal.id} to Stop once that track is clear`;
  return [
    detail('ASK', AWAITED[signal.locking], all(shown, not(set)), hold.releaseTime),
    detail('RESK', 'running time', all(forTrain, timing), hold.recoveryTime),
    detail('RVK', cure, all(forTrain, lost, not(recovering))),
    detail('RSK', 'until its train has passed', all(forTrain, not(timing), any(recovering, not(lost)))),
  ];
}

export function holdOf(site: Site, tracks: Tracks, route: Route): Hold {
  const { any, memory } = site;
  const { id, signal } = route;
  const kept = { kept: true };
  const shownAs = { shown: { kind: 'route', id, words: `the route from ${signal.id} is running time` } };
  const set = memory(`${id}/HS`);
  const shown = memory(`${id}/AS`, kept);
  const stages = route.stages.map((_, stage) => memory(`${id}/RS${stage + 1}`, kept));
  const cleared = any(set, shown);
  const state = {
    ...{ set, shown, stages, cleared },
    ...stranding(site, tracks, route, cleared, stages),
    recovering: memory(`${id}/RES`, kept),
    releaseTime: site.timer(`${id}/AS-TE`, signal.releaseMs, shownAs),
    recoveryTime: site.timer(`${id}/RES-TE`, signal.releaseMs, shownAs),
  };
  const details = detailsOf(site, route, state);
  const locks = stages.map((stage) => any(cleared, stage));
  const locked = (stage: number): Contact => locks[stage] ?? NEVER;
  const says: Hold['says'] = (name, subject, when) =>
    saying(site, `${id}/${name}`, `${subject} held by the route from ${signal.id}`.trim(), when, { details });
  const holdingIn = once((stage: number) =>
    once((section: Section) => says(`${section.id}/RK${stage + 1}`, `track ${section.id} is`, locked(stage))),
  );
  return { ...state, locked, says, holding: (section, stage) => holdingIn(stage)(section) };
}
