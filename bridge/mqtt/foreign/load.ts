/** Finds and reads a railroad's foreign.yaml. */

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { hasErrors } from '../../../engine/files/problem.ts';
import type { FieldNode } from '../../../engine/plant/model.ts';
import { FileError, type FileProblem, UserError } from '../../config/errors.ts';
import type { LoadedRailroad } from '../../config/railroad.ts';
import { readYamlFile } from '../../config/yaml-file.ts';
import { loadWiring } from '../../hardware/wiring/load.ts';
import type { Board } from '../../hardware/wiring/model.ts';
import { buildForeign } from './build.ts';
import { type Claims, claimOf } from './checks.ts';
import { type ForeignNode, inField } from './model.ts';

type Folder = Pick<LoadedRailroad, 'folder' | 'plant' | 'panels'>;

export interface ForeignChoices {
  /** `--wiring`: in place of the file beside the plant. */
  readonly wiring?: string;
  /** `--simulate`: the track belongs to the simulator, so only panels stay bound. */
  readonly simulate?: boolean;
}

export interface LoadedForeign {
  readonly bound: readonly ForeignNode[];
  readonly nodes: FieldNode[];
  readonly warnings: FileProblem[];
}

function boardsOf(railroad: Folder, file: string | undefined): readonly Board[] {
  try {
    return loadWiring(railroad, { file }).wiring?.boards ?? [];
  } catch (error) {
    // Whoever reads the wiring for its own sake tells what is wrong with it.
    if (error instanceof UserError) return [];
    throw error;
  }
}

function claimsOf(railroad: Folder, wiringFile: string | undefined): Claims {
  const claims = new Map<string, string>();
  for (const { id, inputs } of railroad.plant.nodes) {
    const holder = `node ${id} of the plant file`;
    claims.set(claimOf('node', { kind: 'node', id }), holder);
    for (const input of inputs) claims.set(claimOf('input', input), holder);
  }
  for (const { id, wires } of boardsOf(railroad, wiringFile)) {
    const holder = `board ${id} of the wiring file`;
    claims.set(claimOf('node', { kind: 'node', id }), holder);
    for (const wire of wires) {
      const thing = wire.type === 'motor' ? { ...wire, kind: 'switch' } : wire;
      claims.set(claimOf(wire.type === 'input' ? 'input' : 'output', thing), holder);
      if (wire.type === 'motor' && wire.unproven)
        claims.set(claimOf('input', thing), `${holder}, which times its machine`);
    }
  }
  return claims;
}

function withoutField(node: ForeignNode): ForeignNode[] {
  const [inputs, outputs] = [node.inputs.filter((it) => !inField(it)), node.outputs.filter((it) => !inField(it))];
  return inputs.length + outputs.length > 0 ? [{ ...node, inputs, outputs }] : [];
}

function fieldNodeOf({ id, inputs, outputs }: ForeignNode): FieldNode {
  const timed = outputs.filter((output) => output.kind === 'switch' && output.timedMs !== undefined);
  return { id, inputs: [...inputs.filter(inField), ...timed].map(({ kind, id }) => ({ kind, id })) };
}

/** Throws FileError for a wrong file. A railroad need not have one. */
export function loadForeign(railroad: Folder, { wiring, simulate }: ForeignChoices = {}): LoadedForeign {
  const [file, second] = ['foreign.yaml', 'foreign.yml'].map((name) => join(railroad.folder, name)).filter(existsSync);
  if (file === undefined) return { bound: [], nodes: [], warnings: [] };
  if (second) throw new FileError([{ file, message: `${second} is here too; keep one` }]);
  const source = readYamlFile(file);
  const built = buildForeign(source.data, railroad, claimsOf(railroad, wiring));
  const problems = source.locate(built.problems);
  if (hasErrors(problems)) throw new FileError(problems);
  const bound = simulate ? built.nodes.flatMap(withoutField) : built.nodes;
  return { bound, nodes: bound.map(fieldNodeOf), warnings: problems };
}
