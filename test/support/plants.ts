// Plants for tests, from YAML text.
import { readFileSync } from 'node:fs';
import { FileError } from '../../bridge/config/errors.ts';
import { parseYaml } from '../../bridge/config/yaml-file.ts';
import { buildPlant } from '../../engine/plant/build.ts';
import type { Plant } from '../../engine/plant/model.ts';

export const SIDING = readFileSync(new URL('../plants/siding/plant.yaml', import.meta.url), 'utf8');

export function plantOf(yaml: string): Plant {
  const file = parseYaml('plant.yaml', yaml);
  const { plant, problems } = buildPlant(file.data);
  if (!plant) throw new FileError(file.locate(problems));
  return plant;
}
