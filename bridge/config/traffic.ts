/** Reads the traffic file beside a plant, or gives the plant's usual traffic where there is none. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Plant } from '../../engine/plant/model.ts';
import { buildTraffic } from '../../engine/simulation/traffic/build.ts';
import type { Traffic } from '../../engine/simulation/traffic/model.ts';
import { FileError, type FileProblem } from './errors.ts';
import { readYamlFile } from './yaml-file.ts';

export interface LoadedTraffic {
  readonly traffic: Traffic;
  readonly file?: string;
  readonly warnings: FileProblem[];
}

function findTrafficFile(folder: string): string | undefined {
  const name = readdirSync(folder)
    .sort()
    .find((it) => /^traffic\.ya?ml$/i.test(it));
  return name && join(folder, name);
}

export function loadTraffic(
  { folder, plant }: { folder: string; plant: Plant },
  file = findTrafficFile(folder),
): LoadedTraffic {
  const yaml = file === undefined ? undefined : readYamlFile(file);
  const { traffic, problems } = buildTraffic(yaml?.data, plant);
  const located = yaml?.locate(problems) ?? [];
  if (!traffic) throw new FileError(located);
  return { traffic, file, warnings: located };
}
