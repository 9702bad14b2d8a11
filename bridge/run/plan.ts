/** Reads and checks everything that a command will run, before anything is opened. */

import type { OptionValues } from 'commander';
import type { FieldNode } from '../../engine/plant/model.ts';
import { FileError, UserError } from '../config/errors.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import { loadRailroad } from '../config/railroad.ts';
import { partsOf } from './find-parts.ts';
import type { CommandName, PreparedPart } from './part.ts';

export interface Plan {
  readonly railroad: LoadedRailroad;
  readonly parts: readonly PreparedPart[];
  /** The parts' nodes, which the engine takes besides the plant's own. */
  readonly addedNodes: readonly FieldNode[];
  /** Every node, with all that is wired to it. */
  readonly nodes: readonly FieldNode[];
}

/** Every part is heard before the first fault is thrown, so that all are told at once. */
export async function makePlan(
  command: CommandName,
  plantArgument: string,
  options: OptionValues,
  log: (line: string) => void,
): Promise<Plan> {
  const railroad = loadRailroad(plantArgument);
  const setting = { command, railroad, options, log };
  const results = await Promise.allSettled(partsOf(command).map(async (part) => part.prepare(setting)));
  const faults: unknown[] = results.flatMap((result) => (result.status === 'rejected' ? [result.reason] : []));
  const bug = faults.find((fault) => !(fault instanceof UserError));
  if (bug) throw bug;
  const problems = faults.flatMap((fault) => (fault instanceof FileError ? fault.problems : []));
  if (faults.length > 0) throw problems.length > 0 ? new FileError(problems) : faults[0];
  const parts = results.flatMap((result) => (result.status === 'fulfilled' && result.value ? [result.value] : []));
  const addedNodes = parts.flatMap((part) => part.nodes ?? []);
  const fittings = parts.flatMap((part) => part.fittings ?? []);
  return { railroad, parts, addedNodes, nodes: [...railroad.plant.nodes, ...addedNodes, ...fittings] };
}
