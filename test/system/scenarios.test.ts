import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { compile } from '../../engine/circuits/compile.ts';
import { runScenario } from '../../engine/simulation/scenario/run.ts';

const folders = ['panel-configs', 'test/plants'].flatMap((root) => readdirSync(root).map((name) => `${root}/${name}`));

describe.each(folders)('%s', (folder) => {
  const railroad = loadRailroad(folder);
  const circuit = compile(railroad.plant);

  test('draws no warning', () => expect(railroad.warnings).toEqual([]));

  test.each(readdirSync(`${folder}/scenarios`))('%s', (name) => {
    const result = runScenario(railroad, readFileSync(`${folder}/scenarios/${name}`, 'utf8'), { circuit });
    expect(result.problems).toEqual([]);
    expect(result.failure).toBeUndefined();
    expect(result.expectations).toBeGreaterThan(0);
  });
});
