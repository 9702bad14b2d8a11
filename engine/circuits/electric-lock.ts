/** An electric lock on hand switches: released at once on an empty line, and otherwise after its time element. */
import type { ElectricLock, Section } from '../plant/model.ts';
import { indexBy } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { approachOf } from '../plant/surroundings.ts';
import { type Contact, not } from '../relays/circuit.ts';
import type { Holds } from './holds.ts';
import { type Site, saying } from './site.ts';
import { allClear, type Tracks } from './track.ts';

export interface Lock {
  readonly locked: Contact;
  readonly released: Contact;
}

export interface Locks {
  of(lock: ElectricLock): Lock | undefined;
  /** Closed while every lock that bears on the route is as the route needs it. */
  permit(route: Route): Contact;
}

/** A route over a locked switch's reverse leg is the move that the lock is released for. */
const isUnlockedFor = (route: Route, lock: ElectricLock): boolean =>
  route.settings.some(({ points, position }) => points.lock === lock && position === 'reverse');

const sectionsOf = (lock: ElectricLock): Section[] => [...lock.switches.map((it) => it.piece.section), ...lock.guards];

/** Where a train would be in the lock's block, or could be coming on a signal that nobody holds. */
function watchedBy(site: Site, lock: ElectricLock, routes: readonly Route[]): Set<Section> {
  const own = sectionsOf(lock);
  const main = routes.filter((route) => !isUnlockedFor(route, lock) && own.some((it) => route.sections.includes(it)));
  const blocks = lock.switches.flatMap(({ piece }) => site.layout.wayOf({ piece, heading: 'east' })?.block ?? []);
  return new Set([
    ...lock.guards,
    ...main.flatMap((route) => route.sections),
    ...main.flatMap(({ signal }) => (signal.kind === 'controlled' ? [] : approachOf(signal, 1).sections)),
    ...blocks.flatMap((block) => (block.twoWay ? block.sections : [])),
  ]);
}

/** The operator's controls. `asked` is closed from an accepted `release` until `lock`. */
function controls(site: Site, id: string, mayRelease: Contact): { release: Contact; asked: Contact } {
  const { all, any } = site;
  const [release, relock] = [site.input(), site.input()];
  const wasAsked = site.memory(`${id}/ELS`, { kept: true });
  const accepted = all(release, any(mayRelease, wasAsked));
  site.control({ kind: 'lock', id, word: 'release', pulse: release, accepted });
  site.control({ kind: 'lock', id, word: 'lock', pulse: relock, accepted: relock });
  const asks = any(accepted, all(wasAsked, not(relock)));
  return { release, asked: site.feed(wasAsked, saying(site, `${id}/ELS`, `lock ${id} is not locked`, asks)) };
}

function lockCircuit(
  site: Site,
  tracks: Tracks,
  holds: Holds,
  lock: ElectricLock,
  routes: Route[],
  doubt: Contact,
): Lock {
  const { all, any, none, relay, stick } = site;
  const { id } = lock;
  const controlled = routes.filter((route) => route.signal.kind === 'controlled').map(holds);
  const held = controlled.map(({ says, cleared }) => says(`${id}/ELK`, `lock ${id} is`, cleared));
  const mayRelease = relay(`${id}/ELR`, `no route holds lock ${id}`, none(doubt, ...held));
  const { release, asked } = controls(site, id, mayRelease);

  const trainAhead = controlled.flatMap(({ stages }) => stages);
  const vacant = all(allClear(site, tracks, watchedBy(site, lock, routes)), none(...trainAhead));
  const idle = relay(`${id}/ELT`, `no train is in or approaching the block of lock ${id}`, vacant);
  const time = site.timer(`${id}/EL-TE`, lock.timeMs, {
    shown: { kind: 'lock', id, words: `lock ${id} is running time` },
  });
  // A train that shows again stops its route's time, and may need this very lock to get out.
  const runningTime = controlled.map(({ recovering, empty }) => all(recovering, empty));
  const due = all(any(all(release, idle), time), mayRelease, none(...runningTime));
  const released = stick(`${id}/EL`, `lock ${id} is released`, (was) => all(asked, any(was, due)), {
    kept: true,
    open: `lock ${id} is not released`,
    timer: time,
  });
  site.feed(time, all(asked, not(released)));
  const choices = [
    ['released', released],
    ['timing', asked],
  ] as const;
  const unrestricted = all(any(asked, mayRelease), released);
  site.output({ kind: 'lock', id, choices, otherwise: 'locked', unrestricted });
  return { locked: not(asked), released };
}

export function lockCircuits(site: Site, tracks: Tracks, holds: Holds, doubt: Contact): Locks {
  const { plant, layout } = site;
  const locksIn = indexBy(plant.locks.values(), sectionsOf);
  const locksOn = (route: Route): Set<ElectricLock> =>
    new Set([...(layout.controlled.get(route)?.sections ?? route.sections)].flatMap((it) => locksIn.get(it) ?? []));
  const routesPast = indexBy(layout.routes, locksOn);
  const circuits = new Map(
    [...plant.locks.values()].map((it) => [it, lockCircuit(site, tracks, holds, it, routesPast.get(it) ?? [], doubt)]),
  );
  return {
    of: (lock) => circuits.get(lock),
    permit: (route) =>
      site.all(
        ...[...locksOn(route)].flatMap(
          (it) => circuits.get(it)?.[isUnlockedFor(route, it) ? 'released' : 'locked'] ?? [],
        ),
      ),
  };
}
