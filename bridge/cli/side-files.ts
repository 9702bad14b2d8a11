/** Reads every file that lies beside a railroad's plant, for its faults and its field nodes. */
import type { FieldNode } from '../../engine/plant/model.ts';
import { FileError, type FileProblem } from '../config/errors.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import { loadTraffic } from '../config/traffic.ts';
import { loadWiring } from '../hardware/wiring/load.ts';
import { loadForeign } from '../mqtt/foreign/load.ts';
import { wrongHints } from '../web/wrong-hints.ts';

interface Findings {
  readonly warnings?: readonly FileProblem[];
  readonly nodes?: readonly FieldNode[];
}

function checkDiagrams(railroad: LoadedRailroad): Findings {
  const problems = wrongHints(railroad);
  if (problems.length > 0) throw new FileError(problems);
  return {};
}

/** The files beside the plant and its panels. Each reader throws a FileError for a wrong one. */
const READERS: readonly ((railroad: LoadedRailroad) => Findings)[] = [
  loadWiring,
  loadForeign,
  loadTraffic,
  checkDiagrams,
];

export function readSideFiles(railroad: LoadedRailroad): Required<Findings> {
  const errors: FileProblem[] = [];
  const findings = READERS.map((read): Findings => {
    try {
      return read(railroad);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      errors.push(...error.problems);
      return {};
    }
  });
  if (errors.length > 0) throw new FileError(errors);
  return {
    warnings: [...railroad.warnings, ...findings.flatMap(({ warnings = [] }) => warnings)],
    nodes: findings.flatMap(({ nodes = [] }) => nodes),
  };
}
