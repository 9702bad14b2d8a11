/** Proves the circuit that `run` would run for a railroad, and writes out what was found. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compile } from '../../engine/circuits/compile.ts';
import { toAiger } from '../../engine/proof/aiger.ts';
import { type Model, modelOf } from '../../engine/proof/model.ts';
import { Prover } from '../../engine/proof/prove.ts';
import { readSideFiles } from '../cli/side-files.ts';
import { FileError, messageOf, UserError } from '../config/errors.ts';
import { loadRailroad } from '../config/railroad.ts';
import { showProgress } from './progress.ts';
import { loadSolver } from './solver.ts';
import { type Result, summarise, summaryLines } from './summary.ts';

export interface ProveOptions {
  readonly json?: boolean;
  readonly aiger?: string;
  readonly refutations: string;
  readonly effort?: number;
}

function save(file: string, content: string | Uint8Array, option: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (error) {
    throw new UserError(`${file} cannot be written (${messageOf(error)}); give ${option} another place`);
  }
}

function loadModel(plantArgument: string, json: boolean | undefined): Model {
  try {
    const railroad = loadRailroad(plantArgument);
    const { nodes } = readSideFiles(railroad);
    return modelOf(railroad.plant, compile(railroad.plant, nodes), nodes);
  } catch (error) {
    if (json && error instanceof FileError) console.log(JSON.stringify({ errors: error.problems }, undefined, 2));
    throw error;
  }
}

/** Gives the exit status. */
export async function reportProof(model: Model, plantArgument: string, options: ProveOptions): Promise<number> {
  const { plant } = model;
  const startedMs = performance.now();
  const prover = new Prover(model, await loadSolver(), options.effort);
  const progress = showProgress(prover.size);
  const results: Result[] = [];
  for (const finding of prover.findings()) {
    progress.step();
    if (finding.status === 'refuted') {
      const name = `${plant.id.replace(/[^\p{L}\p{N}-]/gu, '-')}-${finding.property}-${results.length + 1}.txt`;
      const file = join(options.refutations, name);
      save(file, finding.scenario, '--refutations');
      results.push({ ...finding, scenario: file });
    } else results.push(finding);
  }
  progress.end();
  const summary = summarise(plant, results, Math.round(performance.now() - startedMs) / 1000);
  const lines = options.json ? [JSON.stringify(summary, undefined, 2)] : summaryLines(summary, plant, plantArgument);
  console.log([...lines].join('\n'));
  return summary.proved === results.length ? 0 : 1;
}

export function proveRailroad(plantArgument: string, options: ProveOptions): Promise<number> {
  // A slip such as `--aiger plant.yaml` must not cost the user a file.
  if (options.aiger !== undefined && /\.(ya?ml|csv|txt)$/i.test(options.aiger)) {
    throw new UserError(`--aiger would write over ${options.aiger}; name a file for it, such as plant.aig`);
  }
  const model = loadModel(plantArgument, options.json);
  if (options.aiger !== undefined) save(options.aiger, toAiger(model), '--aiger');
  return reportProof(model, plantArgument, options);
}
