/**
 * A circuit's whole state at one moment, permissive sticks and all. A replay goes on from one exactly;
 * a running plant never does, since stored state may only restrict.
 */
import type { Circuit } from './circuit.ts';
import type { Machine } from './machine.ts';

export interface RelayCheckpoint {
  /** The memories and timers that are up, by name. */
  readonly up: readonly string[];
  /** In the order in which they will run out. */
  readonly timers: readonly (readonly [name: string, dueMs: number])[];
  readonly reports: readonly (readonly [kind: string, id: string, word: string])[];
}

export function takeCheckpoint({ stateNames, reports }: Circuit, machine: Machine): RelayCheckpoint {
  return {
    up: [...stateNames].filter(([node]) => machine.isClosed(2 * node)).map(([, name]) => name),
    timers: machine.timetable.inOrder().map(({ node, dueMs }) => [stateNames.get(node) ?? '', dueMs]),
    reports: reports.flatMap(({ kind, id, inputs }) =>
      [...inputs].filter(([, input]) => machine.isClosed(input)).map(([word]) => [kind, id, word] as const),
    ),
  };
}

const nodesByName = ({ stateNames }: Circuit): Map<string, number> =>
  new Map([...stateNames].map(([node, name]) => [name, node]));

export function nodesUp(circuit: Circuit, { up }: RelayCheckpoint): number[] {
  const nodes = nodesByName(circuit);
  return up.flatMap((name) => nodes.get(name) ?? []);
}

/** Call once the machine has settled, when the same timers are running afresh. */
export function rebookTimers(circuit: Circuit, machine: Machine, { timers }: RelayCheckpoint): void {
  const nodes = nodesByName(circuit);
  for (const [name, dueMs] of timers) {
    const node = nodes.get(name);
    if (node !== undefined) machine.rebook(node, dueMs);
  }
}
