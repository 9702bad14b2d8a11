import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { loadWiring } from '../../../bridge/hardware/wiring/load.ts';
import { plantIdFor, writeNewFolder } from '../../../bridge/starter/new-folder.ts';
import { STARTERS, starterFiles } from '../../../bridge/starter/starters.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli, startRun } from '../../support/cli.ts';

function started(template) {
  const folder = join(scratchFolder(), 'mine');
  writeNewFolder(folder, starterFiles(template, 'mine'));
  return folder;
}

describe.each([...STARTERS.keys()])('a railroad started from %s', (template) => {
  test('draws no warning, and passes its scenarios', () => {
    const folder = started(template);
    const railroad = loadRailroad(folder);
    expect(railroad.plant.id).toBe('mine');
    expect([...railroad.warnings, ...loadWiring(railroad).warnings]).toEqual([]);
    const results = readdirSync(join(folder, 'scenarios')).map((name) =>
      runScenario(railroad, readFileSync(join(folder, 'scenarios', name), 'utf8')),
    );
    expect(results.map(({ problems, failure }) => [problems, failure])).toEqual([[[], undefined]]);
  });

  test('points an editor to schemas that are there', () => {
    const folder = started(template);
    for (const name of ['plant', 'panel', 'wiring']) {
      const [, path] = /^# yaml-language-server: \$schema=(.*)/.exec(
        readFileSync(join(folder, `${name}.yaml`), 'utf8'),
      );
      expect(JSON.parse(readFileSync(join(folder, path), 'utf8')).title).toContain(name);
    }
  });
});

test('the second siding and the field board that are offered in comments are sound', () => {
  const folder = started('siding');
  const edit = (name, change) => writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
  edit('plant.yaml', (text) => text.replaceAll('# - {', '- {'));
  edit('wiring.yaml', (text) => text.replace(/^ {2}# (?=- id| {2})/gm, '  ').replace('SIGNAL', '2R'));
  const railroad = loadRailroad(folder);
  expect(railroad.plant.switches.size).toBe(4);
  expect(loadWiring(railroad).wiring.boards.map(({ id }) => id)).toEqual(['panel', 'field']);
});

test.each(['plant.yaml', 'Plant.yml', 'panel-yard.yaml', 'wiring.csv', 'scenarios/meet.txt', 'schemas/plant.json'])(
  "a folder that has the user's own %s is left as it is",
  (path) => {
    const folder = scratchFolder();
    mkdirSync(join(folder, path, '..'), { recursive: true });
    writeFileSync(join(folder, path), 'mine');
    const before = readdirSync(folder, { recursive: true });
    expect(() => writeNewFolder(folder, starterFiles('siding', 'x'))).toThrow(`already has ${path}, so nothing`);
    expect(readdirSync(folder, { recursive: true })).toEqual(before);
    expect(readFileSync(join(folder, path), 'utf8')).toBe('mine');
  },
);

test('a folder that cannot be finished is left with no part of a railroad', () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'scenarios'), 'a file');
  expect(() => writeNewFolder(folder, starterFiles('siding', 'x'))).toThrow('cannot be written');
  expect(readdirSync(folder)).toEqual(['scenarios']);
});

test.each([
  ['My Layout #2', 'my-layout-2'],
  ['Zürich+', 'zürich'],
  ['---', 'railroad'],
])('the folder %s gives the id %s', (folder, id) => expect(plantIdFor(folder)).toBe(id));

test('what init writes runs as it is, and a mistyped template writes nothing', async () => {
  const folder = join(scratchFolder(), 'new', 'first evening');
  const mistyped = spawnCli(['init', folder, '--template', 'ovla']);
  expect([await mistyped.exited, existsSync(folder)]).toEqual([2, false]);
  expect(mistyped.output()).toContain('did you mean oval?');
  expect(await spawnCli(['init', folder]).exited).toBe(0);
  const { httpUrl } = await startRun(folder, ['--simulate']);
  expect((await fetch(httpUrl)).status).toBe(200);
});
