/** Finds the railroad that a command names, and reads its plant and panels. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { hasErrors, listed, nearest } from '../../engine/files/problem.ts';
import { buildPanel } from '../../engine/office/build.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import type { Panel } from '../../engine/office/model.ts';
import { buildPlant } from '../../engine/plant/build.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { FileError, type FileProblem, UserError } from './errors.ts';
import { PACKAGE_ROOT } from './package.ts';
import { readYamlFile, type YamlFile } from './yaml-file.ts';

export interface LoadedRailroad {
  readonly folder: string;
  readonly plantFile: YamlFile;
  readonly plant: Plant;
  readonly panels: Panel[];
  /** The file of each panel that has one. */
  readonly panelFiles: ReadonlyMap<Panel, YamlFile>;
  readonly warnings: FileProblem[];
}

const SHIPPED = join(PACKAGE_ROOT, 'panel-configs');

export const shippedRailroads = (): string[] =>
  readdirSync(SHIPPED).filter((name) => existsSync(join(SHIPPED, name, 'plant.yaml')));

const filesIn = (folder: string, pattern: RegExp): string[] =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort((one, other) => one.length - other.length || one.localeCompare(other))
    .map((name) => join(folder, name));

/** The plant file, or folder with one, that lies beside a path which leads nowhere and is spelt much like it. */
function ownPlantLike(path: string): string | undefined {
  const folder = dirname(path);
  try {
    const isPlant = (name: string): boolean => /\.ya?ml$/i.test(name) || existsSync(join(folder, name, 'plant.yaml'));
    const name = nearest(basename(path), readdirSync(folder).filter(isPlant));
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

/** A folder or file of the user's own comes before a shipped railroad of the same name. */
function findPlantFile(argument: string): string {
  const stats = existsSync(argument) ? statSync(argument) : undefined;
  if (stats && !stats.isDirectory()) return argument;
  const [own] = stats ? filesIn(argument, /^plant\.ya?ml$/i) : [];
  if (own) return own;
  const shipped = shippedRailroads();
  if (shipped.includes(argument)) return join(SHIPPED, argument, 'plant.yaml');
  if (stats) {
    const [misnamed] = filesIn(argument, /^plant\./i);
    const cure = misnamed ? `rename ${misnamed} to plant.yaml` : `write one, or start with: leverline init ${argument}`;
    throw new UserError(`${argument} has no plant.yaml; ${cure}`);
  }
  const guess = nearest(argument, shipped) ?? ownPlantLike(argument);
  const cure = guess ? `did you mean ${guess}?` : `name a folder that holds plant.yaml, or ${listed(shipped)}`;
  throw new UserError(`there is no plant ${argument}; ${cure}`);
}

function tryReading(file: string, problems: FileProblem[]): YamlFile[] {
  try {
    return [readYamlFile(file)];
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    problems.push(...error.problems);
    return [];
  }
}

export function loadRailroad(argument: string): LoadedRailroad {
  const plantFile = readYamlFile(findPlantFile(argument));
  const folder = dirname(plantFile.file);
  const { plant, problems: found } = buildPlant(plantFile.data);
  const problems = plantFile.locate(found);
  if (!plant) throw new FileError(problems);

  const panelFiles = new Map<Panel, YamlFile>();
  for (const file of filesIn(folder, /^panel(-.+)?\.ya?ml$/i).flatMap((name) => tryReading(name, problems))) {
    const { panel, problems: faults } = buildPanel(file.data, plant);
    const twin = [...panelFiles].find(([other]) => other.id === panel?.id);
    const clash = twin
      ? [{ origin: ['id'], message: `${twin[1].file} has this panel's id; give each its own id:` }]
      : [];
    problems.push(...file.locate([...faults, ...clash]));
    if (panel) panelFiles.set(panel, file);
  }
  if (hasErrors(problems)) throw new FileError(problems);
  const panels = panelFiles.size > 0 ? [...panelFiles.keys()] : [defaultPanel(plant)];
  return { folder, plantFile, plant, panels, panelFiles, warnings: problems };
}
