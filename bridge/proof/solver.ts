/** The SAT solver: CaDiCaL, compiled to WebAssembly. */
import { Cadical, loadCadical } from 'cadical-wasm';
import type { NewSolver } from '../../engine/proof/cone.ts';

/** A proof asks thousands of small questions, on which the solver's simplifying and guessing cost more than they save. */
const OPTIONS = { quiet: true, phase: false, lucky: false, inprocessing: false, walk: false, profile: 0 } as const;

export async function loadSolver(): Promise<NewSolver> {
  const module = await loadCadical();
  return () => new Cadical(module, OPTIONS);
}
