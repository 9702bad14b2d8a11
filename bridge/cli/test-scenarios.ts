/** Finds a railroad's scenarios, runs each, and tells how it went. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../engine/circuits/compile.ts';
import { type Failure, runScenario } from '../../engine/simulation/scenario/run.ts';
import { FileError, UserError } from '../config/errors.ts';
import { loadRailroad } from '../config/railroad.ts';
import { readTextFile } from '../config/text-file.ts';
import { readSideFiles } from './side-files.ts';

const LARGEST_SCENARIO_BYTES = 16 * 1024 * 1024;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Hidden files, backups and a README are no scenarios; anything else is, so that none is passed over in silence. */
function scenariosIn(folder: string): string[] {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  return names
    .filter((name) => !/^[.~]|~$|\.(md|bak|swp)$|^(readme|thumbs\.db|desktop\.ini)/i.test(name))
    .sort((one, other) => one.localeCompare(other, 'en', { numeric: true }))
    .map((name) => join(folder, name))
    .flatMap((path) => (isFolder(path) ? scenariosIn(path) : [path]));
}

function findScenarios(folder: string, named: readonly string[]): string[] {
  const own = join(folder, 'scenarios');
  const files = (named.length > 0 ? named : [own]).flatMap((name) => {
    const path = [name, join(own, name), join(own, `${name}.txt`)].find((it) => existsSync(it));
    return path && !isFolder(path) ? [path] : named.length > 0 && !path ? [name] : scenariosIn(path ?? own);
  });
  if (files.length > 0) return files;
  throw new UserError(`there are no scenarios in ${named[0] ?? own}; write one there, such as meet.txt`);
}

const describe = (file: string, { line, expected, actual, why }: Failure): string =>
  `${file}:${line}: expected ${expected}\n        actual: ${actual}${why && `\n        why: ${why}`}`;

/** Gives the exit status. */
export function testScenarios(plantArgument: string, named: readonly string[]): number {
  const railroad = loadRailroad(plantArgument);
  const { nodes } = readSideFiles(railroad);
  const circuit = compile(railroad.plant, nodes);
  const counts = { passed: 0, failed: 0, unreadable: 0 };
  for (const file of findScenarios(railroad.folder, named)) {
    try {
      const { problems, failure, expectations } = runScenario(railroad, readTextFile(file, LARGEST_SCENARIO_BYTES), {
        circuit,
        nodes,
      });
      if (problems.length > 0) throw new FileError(problems.map((problem) => ({ file, ...problem })));
      console.log(
        failure
          ? `FAIL  ${describe(file, failure)}`
          : `ok    ${file}${expectations ? '' : ' (but it expects nothing)'}`,
      );
      counts[failure ? 'failed' : 'passed']++;
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      console.error(error.message);
      counts.unreadable++;
    }
  }
  console.log(
    `${counts.passed} passed, ${counts.failed} failed${counts.unreadable ? `, ${counts.unreadable} not run` : ''}`,
  );
  return counts.unreadable > 0 ? 2 : counts.failed > 0 ? 1 : 0;
}
