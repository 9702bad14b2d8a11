/** The state that outlives a restart: the sticks that restrict, and the timers that count hours, not seconds. */
import type { Circuit } from './circuit.ts';
import type { Machine } from './machine.ts';

/** Plain JSON, by relay name. Release timers are left out, so that each starts again in full. */
export interface Snapshot {
  readonly sticks: readonly string[];
  readonly timersLeftMs: Readonly<Record<string, number>>;
}

export const NOTHING_KEPT: Snapshot = { sticks: [], timersLeftMs: {} };

function* kept({ nodes, stateNames }: Circuit, type: 'memory' | 'timer'): Generator<[node: number, name: string]> {
  for (const [at, name] of stateNames) {
    const node = nodes[at];
    if (node?.type === type && node.kept) yield [at, name];
  }
}

export function takeSnapshot(circuit: Circuit, machine: Machine, nowMs: number): Snapshot {
  const timers = [...kept(circuit, 'timer')].flatMap(([node, name]): [string, number][] => {
    const dueMs = machine.isClosed(2 * node) ? nowMs : machine.dueMs(node);
    return dueMs === undefined ? [] : [[name, dueMs - nowMs]];
  });
  return {
    sticks: [...kept(circuit, 'memory')].filter(([node]) => machine.isClosed(2 * node)).map(([, name]) => name),
    timersLeftMs: Object.fromEntries(timers),
  };
}

/** The nodes of a snapshot's sticks, and the names of any that this circuit lacks. */
export function findSticks(circuit: Circuit, sticks: readonly string[]): { nodes: number[]; lost: string[] } {
  const nodes = new Map([...kept(circuit, 'memory')].map(([node, name]) => [name, node]));
  return { nodes: sticks.flatMap((name) => nodes.get(name) ?? []), lost: sticks.filter((name) => !nodes.has(name)) };
}

/** Call once the machine has settled, when the timers that are to go on are running. */
export function resumeTimers(circuit: Circuit, machine: Machine, { timersLeftMs }: Snapshot, nowMs: number): void {
  for (const [node, name] of kept(circuit, 'timer')) {
    const leftMs = timersLeftMs[name];
    if (leftMs !== undefined) machine.rebook(node, nowMs + leftMs);
  }
}
