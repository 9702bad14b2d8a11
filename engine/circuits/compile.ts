/** Compiles a plant to its one circuit, each kind of relay after the kinds that it reads. */
import type { Block } from '../plant/blocks.ts';
import { sectionOf } from '../plant/graph.ts';
import type { FieldNode, Plant, Section, Signal, Switch } from '../plant/model.ts';
import { append, indexBy } from '../plant/multimap.ts';
import type { Route } from '../plant/routes.ts';
import { type Circuit, type Contact, NEVER, not } from '../relays/circuit.ts';
import { annunciator } from './annunciator.ts';
import { approachLocking } from './approach-locking.ts';
import { aspectCircuits, type Source } from './aspects.ts';
import { automaticSignals } from './automatic-signal.ts';
import { controlledSignal } from './controlled-signal.ts';
import { lockCircuits } from './electric-lock.ts';
import { holdOf } from './holds.ts';
import { limitsCircuit } from './limits.ts';
import type { Line } from './line.ts';
import { type Lineside, linesideCircuits } from './lineside.ts';
import { overlaps } from './overlap.ts';
import { powerCircuits } from './power.ts';
import { routeCheck } from './route-check.ts';
import { type RouteLock, routeLocking } from './route-locking.ts';
import { createSite, once, type Site } from './site.ts';
import { switchCircuit } from './switch.ts';
import { titleOf } from './switch-contacts.ts';
import { toggle } from './toggle.ts';
import { trackCircuit } from './track.ts';
import { type Locked, trafficCircuits } from './traffic.ts';
import { tumbleDown } from './tumble-down.ts';

/** The stick that only a restart can pick up, when it cannot be sure what was locked. */
export const DOUBT = 'plant/DOUBT';

type RoutesOver = ReadonlyMap<readonly Switch[], readonly { route: Route; stage: number }[]>;

function doubtCircuit(site: Site): Contact {
  const { plant } = site;
  const closed = 'the plant is running time after a restart';
  const longestMs = [...plant.signals.values()].reduce(
    (most, it) => Math.max(most, it.releaseMs),
    plant.timing.releaseMs,
  );
  const time = site.timer(`${DOUBT}-TE`, longestMs, { shown: { kind: 'plant', id: plant.id, words: closed } });
  return site.feed(
    time,
    site.stick(DOUBT, closed, (was) => site.all(was, not(time)), { kept: true, closed, timer: time }),
  );
}

/** For each group of switches, the controlled routes over it and the last stage in which each holds it. */
function routesOverSwitches({ layout }: Site): RoutesOver {
  const over = new Map<readonly Switch[], { route: Route; stage: number }[]>();
  for (const route of layout.controlled.keys()) {
    for (const [group, stage] of new Map(route.settings.map((it) => [it.points.group, it.stage])))
      append(over, group, { route, stage });
  }
  return over;
}

function wireLine(site: Site, routesOver: RoutesOver, wasProceeding: (signal: Signal) => Contact): Line {
  const { plant, layout } = site;
  const doubt = doubtCircuit(site);
  const tracks = once((section: Section) => trackCircuit(site, section));
  const holds = once((route: Route) => holdOf(site, tracks, route));
  for (const section of plant.sections.values()) tracks(section);

  const leaders = once((points: Switch) => {
    const routes = (routesOver.get(points.group) ?? []).map(({ route, stage }) =>
      holds(route).says(`${points.id}/LK`, `${titleOf(points)} is`, holds(route).locked(stage)),
    );
    const routeHeld = site.relay(`${points.id}/RL`, `a route holds ${titleOf(points)}`, site.any(...routes));
    return switchCircuit(site, tracks, points, routeHeld, doubt);
  });
  const switches: Line['switches'] = (points) => leaders(points.group[0] ?? points);
  const entering = indexBy(layout.controlled.keys(), (route) =>
    [...(layout.controlled.get(route)?.ways.keys() ?? [])].map(({ block }) => block),
  );
  const traffic = trafficCircuits(site, tracks, holds);
  return {
    ...{ tracks, holds, switches, traffic, doubt },
    limits: once((block: Block) => limitsCircuit(site, holds, block, entering.get(block) ?? [])),
    overlapClear: overlaps(site, tracks, switches),
    locks: lockCircuits(site, tracks, holds, doubt),
    openBeyond: tumbleDown(site, tracks, traffic, wasProceeding),
  };
}

function publishLocking(site: Site, line: Line, routesOver: RoutesOver, locked: Locked): void {
  const { all, none, plant } = site;
  for (const points of plant.switches.values()) {
    const { unhindered, free } = line.switches(points);
    const routes = (routesOver.get(points.group) ?? []).map(({ route, stage }) => locked(route, stage));
    const released = points.lock && line.locks.of(points.lock)?.released;
    const choices = [['free', released ?? all(unhindered, none(...routes))]] as const;
    site.output({ kind: 'locking', id: points.id, choices, otherwise: 'locked', unrestricted: released ?? free });
  }
}

function publishHeldTrack(site: Site, { holds }: Line, locked: Locked): void {
  const holders = new Map<Section, { route: Route; stage: number }[]>();
  for (const route of site.layout.controlled.keys()) {
    for (const [stage, { passages }] of route.stages.entries()) {
      for (const section of new Set(passages.flatMap(({ piece }) => sectionOf(piece) ?? [])))
        append(holders, section, { route, stage });
    }
  }
  for (const [section, uses] of holders) {
    const held = site.any(...uses.map(({ route, stage }) => locked(route, stage)));
    const unrestricted = site.none(...uses.map(({ route, stage }) => holds(route).holding(section, stage)));
    site.output({ kind: 'held', id: section.id, choices: [['locked', held]], otherwise: 'free', unrestricted });
  }
}

/** A controlled signal with the locking of each of its routes, and the annunciator for one that stays locked. */
function interlockedSignal(
  site: Site,
  line: Line,
  lineside: Lineside,
  signal: Signal,
  wasShowing: Contact,
): { source: Source; locks: Map<Route, RouteLock> } {
  const { id } = signal;
  const blocked = toggle(site, 'signal-block', id, `signal ${id} is blocked`);
  const checks = site.layout.routesFrom(signal).map((route) => routeCheck(site, line, route, blocked));
  const { requests, stop, unrestricted } = controlledSignal(site, line, signal, checks, wasShowing);
  const approachLock = approachLocking(site, line, lineside, signal);
  const locks = new Map(requests.map((it) => [it.route, routeLocking(site, line, it, approachLock(it), stop)]));
  const trouble =
    `a train vanished, backed out or skipped a section in the route from ${id}; ` +
    `see that its track is clear, then put ${id} to Stop to run time`;
  annunciator(site, `route-${id}`, trouble, site.any(...[...locks.values()].map(({ stranded }) => stranded)));
  return { source: { clearances: requests, unrestricted }, locks };
}

/** `nodes` are field nodes that the plant file does not name itself, such as the boards of a wiring file. */
export function compile(plant: Plant, nodes: readonly FieldNode[] = []): Circuit {
  const site = createSite(plant, [...plant.nodes, ...nodes]);
  const signals = [...plant.signals.values()];
  const routesOver = routesOverSwitches(site);
  const remembered = new Map<Signal, Contact>();
  const wasProceeding = (signal: Signal): Contact => {
    const memory = remembered.get(signal) ?? site.memory(`${signal.id}/GP`);
    remembered.set(signal, memory);
    return memory;
  };
  const line = wireLine(site, routesOver, wasProceeding);
  const lineside = linesideCircuits(site);
  const sources = new Map<Signal, Source>();
  const routeLocks = new Map<Route, RouteLock>();
  for (const signal of signals.filter(({ kind }) => kind === 'controlled')) {
    const wasShowing = signal.sLight || signal.followPast ? wasProceeding(signal) : NEVER;
    const { source, locks } = interlockedSignal(site, line, lineside, signal, wasShowing);
    sources.set(signal, source);
    for (const [route, lock] of locks) routeLocks.set(route, lock);
  }

  const locked: Locked = (route, stage) => routeLocks.get(route)?.locked[stage] ?? NEVER;
  const automatic = automaticSignals(site, line, { locked, traffic: line.traffic.finish(locked) });
  for (const signal of signals) {
    if (signal.kind === 'automatic') sources.set(signal, automatic(signal));
    if (signal.kind === 'external') sources.set(signal, { reported: lineside.shows(signal) });
  }
  const proceeding = aspectCircuits(site, line.tracks, sources);
  for (const [signal, memory] of remembered) site.feed(memory, proceeding.get(signal) ?? NEVER);

  publishLocking(site, line, routesOver, locked);
  publishHeldTrack(site, line, locked);
  powerCircuits(site);
  for (const { id, name } of plant.stations.values()) toggle(site, 'call', id, `the maintainer is called at ${name}`);
  return site.circuit;
}
