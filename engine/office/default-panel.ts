/** The machine that a plant gets when it has no panel file: direct-wire levers, numbered as a signal engineer would. */
import { deriveLayout } from '../plant/layout.ts';
import type { Piece, Plant, Signal, Switch } from '../plant/model.ts';
import { assemblePanel } from './build.ts';
import type { Panel } from './model.ts';
import { neighboursOf } from './neighbours.ts';
import { mileposts } from './train-graph.ts';

/** A lever that has yet to get its number. */
interface Planned {
  readonly atFt: number;
  readonly wantedId: string | undefined;
  /** Switch levers are odd and signal levers even. */
  readonly parity: 0 | 1;
  readonly switches: readonly Switch[];
  readonly entry: object;
}

/** `2R`, `2LA` and `LA2` all belong to lever 2. */
function readName({ id }: Signal): { number: string; side: string } | undefined {
  const [, number, side] = /^(\d+)([LR])[A-Z]?$/i.exec(id) ?? [];
  const [, sideFirst, numberLast] = /^([LR])[A-Z]?(\d+)$/i.exec(id) ?? [];
  if (number && side) return { number, side: side.toUpperCase() };
  return sideFirst && numberLast ? { number: numberLast, side: sideFirst.toUpperCase() } : undefined;
}

/** The switches on a signal's straightest route, as far as the limit of its control point. */
function switchesGuardedBy(plant: Plant, signal: Signal): Switch[] {
  const routes = deriveLayout(plant).routesFrom(signal);
  const passages = (routes.find(({ diverging }) => !diverging) ?? routes[0])?.passages ?? [];
  const limit = passages.findIndex(({ piece }) => piece.type === 'signal');
  const within = passages.slice(0, limit < 0 ? undefined : limit);
  return within.flatMap(({ piece }) => (piece.type === 'switch' ? piece.switch : []));
}

const backToBack = ({ piece }: Signal): Piece[] => Object.values(piece.links).map((link) => link.piece);

/** Signals share a lever when their names say so, or when no two of them could be clear at once. */
function groupSignals(guarded: ReadonlyMap<Signal, Switch[]>): Signal[][] {
  const groups: Signal[][] = [];
  const byKey = new Map<string | Switch | Piece, Signal[]>();
  for (const [signal, switches] of guarded) {
    const number = readName(signal)?.number;
    const keys = number ? [number] : switches.length > 0 ? switches : [signal.piece, ...backToBack(signal)];
    const excludes = (other: Signal): boolean =>
      switches.length > 0
        ? switches.some((points) => guarded.get(other)?.includes(points))
        : other.faces !== signal.faces && backToBack(signal).includes(other.piece);
    const joined = keys.map((key) => byKey.get(key)).find((group) => group && (number || group.every(excludes)));
    const group = joined ?? [];
    if (!joined) groups.push(group);
    group.push(signal);
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, group);
  }
  return groups;
}

function signalEntry(signals: readonly Signal[]): object {
  const isLeft = (signal: Signal): boolean => (readName(signal)?.side ?? (signal.faces === 'west' ? 'L' : 'R')) === 'L';
  const buttons = [
    ...(signals.some(({ callOn }) => callOn) ? ['call-on'] : []),
    ...(signals.some(({ followPast }) => followPast) ? ['follow'] : []),
    ...(signals.some(({ locking }) => locking === 'clockwork') ? ['release'] : []),
  ];
  const [left, right] = [signals.filter(isLeft), signals.filter((signal) => !isLeft(signal))];
  return { left: left.map(({ id }) => id), right: right.map(({ id }) => id), lamps: 'direction', buttons };
}

function planLevers(plant: Plant): Planned[] {
  const westFt = mileposts(plant);
  const at = (things: readonly { piece: Piece }[]): number =>
    Math.min(...things.map(({ piece }) => westFt.get(piece) ?? 0));
  const controlled = [...plant.signals.values()].filter(({ kind }) => kind === 'controlled');
  const guarded = new Map(controlled.map((signal) => [signal, switchesGuardedBy(plant, signal)]));
  const signals = groupSignals(guarded).map((group): Planned => {
    const switches = group.flatMap((signal) => guarded.get(signal) ?? []);
    const wantedId = group.map(readName)[0]?.number;
    return {
      atFt: at(switches.length > 0 ? switches : group),
      wantedId,
      parity: 0,
      switches,
      entry: signalEntry(group),
    };
  });
  const switches = [...plant.switches.values()]
    .filter((points) => points.kind === 'power' && points.group[0] === points)
    .map(({ id, group }): Planned => {
      const entry = { switch: id, lamps: ['usual', 'position'] };
      const wantedId = (group.length > 1 ? /^(\d+)[A-Z]?$/i : /^(\d+)$/).exec(id)?.[1];
      return { atFt: at(group), wantedId, parity: 1, switches: group, entry };
    });
  return [...switches, ...signals].sort((a, b) => a.atFt - b.atFt);
}

/** Levers keep the numbers that their signals and switches carry; the rest count up from the west. */
function numberLevers(planned: readonly Planned[]): Map<Planned, string> {
  const taken = new Map<string, Planned>();
  for (const lever of [...planned].sort((a, b) => a.parity - b.parity))
    if (lever.wantedId && !taken.has(lever.wantedId)) taken.set(lever.wantedId, lever);
  let last = 0;
  return new Map(
    planned.map((lever) => {
      if (lever.wantedId && taken.get(lever.wantedId) === lever) return [lever, lever.wantedId];
      do last++;
      while (last % 2 !== lever.parity || taken.has(String(last)));
      return [lever, String(last)];
    }),
  );
}

/** A signal lever stands in the column of the first switch that it guards and that has none yet. */
function leverEntries(plant: Plant): object[] {
  const ids = numberLevers(planLevers(plant));
  const vacant = new Map<Switch, string>();
  for (const [{ parity, switches }, id] of ids)
    for (const points of parity === 1 ? switches : []) vacant.set(points, id);
  return [...ids].map(([{ parity, switches, entry }, id]) => {
    const below = parity === 0 ? switches.find((points) => vacant.has(points)) : undefined;
    const column = (below && vacant.get(below)) ?? id;
    for (const points of below?.group ?? []) vacant.delete(points);
    return { lever: id, column, ...entry };
  });
}

export function defaultPanel(plant: Plant): Panel {
  const stations = [...plant.stations.values()];
  const sLights = [...plant.signals.values()].filter(({ sLight }) => sLight);
  const edges = [...neighboursOf(plant).edges].map(({ id }) => id);
  const hasPowerSwitch = [...plant.switches.values()].some(({ kind }) => kind === 'power');
  const levers = [
    ...leverEntries(plant),
    ...[...plant.locks.values()].map(({ id, name }) => ({ lever: `lock-${id}`, name, lock: id, lamps: 'usual' })),
    ...sLights.map(({ id }) => {
      return {
        lever: `s-${id}`,
        name: `${id} S`,
        on: `s-light "${id}" on`,
        off: `s-light "${id}" off`,
        lamps: 'usual',
      };
    }),
    ...stations.map(({ id }) => ({ lever: `call-${id}`, name: 'Call', call: id, lamps: 'usual' })),
  ];
  const lamps = [
    { lamp: 'alarm', name: 'Alarm', alarm: 'all' },
    ...stations.map(({ id }) => ({ lamp: `power-${id}`, name: 'Power off', alarm: `power-${id}` })),
  ];
  const bells = [
    { bell: 'alarm', name: 'Alarm', alarm: 'all' },
    ...(edges.length > 0 ? [{ bell: 'approach', name: 'Approach', approach: edges }] : []),
    ...(hasPowerSwitch ? [{ bell: 'os', name: 'OS', os: 'all' }] : []),
  ];
  const buttons = [{ button: 'acknowledge', name: 'Acknowledge', acknowledge: 'all' }];
  const detected = [...plant.sections.values()].filter((section) => section.detected).map(({ id }) => id);
  return assemblePanel({ levers, buttons, lamps, bells, track_lamps: detected, traffic_lamps: ['all'] }, plant, []);
}
