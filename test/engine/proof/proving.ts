// Proves a plant, or a circuit that stands in for its own, in a test.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSolver } from '../../../bridge/proof/solver.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import type { Plant } from '../../../engine/plant/model.ts';
import { modelOf } from '../../../engine/proof/model.ts';
import { Prover } from '../../../engine/proof/prove.ts';
import { scratchFolder } from '../../support/brokers.ts';

export const newSolver = await loadSolver();

export const findingsOf = (plant: Plant, circuit = compile(plant), effort?: number) => [
  ...new Prover(modelOf(plant, circuit), newSolver, effort).findings(),
];

export const unproved = (plant: Plant, circuit = compile(plant)) =>
  findingsOf(plant, circuit).filter(({ status }) => status !== 'proved');

/** What berkeley-abc prints for these commands on the AIGER bytes. */
export function abc(aiger: Uint8Array, commands: string): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plant.aig'), aiger);
  return execFileSync('berkeley-abc', ['-c', `read plant.aig; ${commands}`], { cwd: folder, encoding: 'utf8' });
}
