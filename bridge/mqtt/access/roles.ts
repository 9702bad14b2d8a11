/** What each role may read and write, as topic filters. The embedded broker and Mosquitto's ACL both follow them. */
import type { FieldNode } from '../../../engine/plant/model.ts';
import { rootOf, rowOf } from '../../../engine/topics/table.ts';
import { filterOf, type Pattern } from '../filters.ts';
import { SERVICE_TOPICS, serviceTopic } from '../service-topics.ts';

export const ROLES = ['viewer', 'operator', 'node', 'engine'] as const;
export type Role = (typeof ROLES)[number];

export interface User {
  readonly name: string;
  readonly role: Role;
  readonly password: string;
  readonly nodes?: readonly string[];
  readonly plant?: string;
  readonly topics?: readonly string[];
}

/** The plant that rights are given in. */
export interface Territory {
  readonly plantId: string;
  readonly nodes: readonly FieldNode[];
}

export interface Rights {
  readonly read: readonly string[];
  readonly write: readonly string[];
}

const CONTROLS: readonly Pattern[] = [{ channel: 'set' }, { channel: 'set', panel: '+' }];
const REPORTS: readonly Pattern[] = [
  { channel: 'report' },
  { channel: 'report', panel: '+' },
  { channel: 'status', kind: 'node' },
];

/** Everything that comes to the engine from the railway. */
export const INPUTS: readonly Pattern[] = [...CONTROLS, ...REPORTS];

export const nodesOf = ({ name, role, nodes }: User): readonly string[] => nodes ?? (role === 'node' ? [name] : []);

/** A lever or button that is wired to a node is that node's to move; of anything else it only reports. */
function inputsOf(node: FieldNode): Pattern[] {
  return node.inputs.flatMap((input): Pattern[] => {
    if (input.kind === 'node') return [{ ...input, channel: 'status' }];
    const row = rowOf(input.kind);
    const channels = row?.onPanel || !row?.channels.report ? (['set', 'report'] as const) : (['report'] as const);
    return channels.filter((channel) => row?.channels[channel]).map((channel) => ({ ...input, channel }));
  });
}

const questions = (plantId: string): string[] =>
  SERVICE_TOPICS.filter(({ from }) => from === 'anyone').map(({ path }) => serviceTopic(plantId, path));

export function rightsOf(user: User, { plantId, nodes }: Territory): Rights {
  if (user.plant !== undefined && user.plant !== plantId) return { read: [], write: [] };
  const foreign = user.topics ?? [];
  const read = [`${rootOf(plantId)}/#`, ...foreign];
  if (user.role === 'engine') return { read, write: read };
  const own = nodesOf(user);
  const patterns: Pattern[] = [
    ...(user.role === 'operator' ? CONTROLS : []),
    ...own.map((id): Pattern => ({ kind: 'node', id, channel: 'status' })),
    ...nodes.filter(({ id }) => own.includes(id)).flatMap(inputsOf),
  ];
  const write = [...patterns.map((pattern) => filterOf(plantId, pattern)), ...questions(plantId), ...foreign];
  return { read, write: [...new Set(write)] };
}

/** With no users file anyone may work and report, but states and orders are still the engine's alone. */
export const openWrites = (plantId: string): string[] => [
  ...INPUTS.map((pattern) => filterOf(plantId, pattern)),
  ...questions(plantId),
];
