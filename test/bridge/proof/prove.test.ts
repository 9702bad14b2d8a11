import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { showProgress } from '../../../bridge/proof/progress.ts';
import { reportProof } from '../../../bridge/proof/prove-railroad.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import { modelOf } from '../../../engine/proof/model.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli } from '../../support/cli.ts';
import { withTermStuck } from '../../support/mutants.ts';
import { plantOf } from '../../support/plants.ts';

const JUNCTION = `format: 1
id: junction
tracks:
  main: [{ section: West End }, { signal: Home 2, faces: east }, { section: 1T, switch: 1 }, { section: B }]
  branch: [{ switch: 1 }, { section: C, detected: false }]
`;

function plantFolder(text = JUNCTION): string {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plant.yaml'), text);
  return folder;
}

async function leverline(cwd: string, ...args: string[]) {
  const cli = spawnCli(args, { cwd });
  return { status: await cli.exited, output: cli.output() };
}

test('a sound plant is proved, with a line for each property and a note of what is assumed', async () => {
  const folder = plantFolder();
  const { status, output } = await leverline(folder, 'prove', '.');
  expect(status).toBe(0);
  expect(output.match(/^ {2}proved +\d\. /gm)).toHaveLength(8);
  expect(output).toMatch(/assumed clear: C\n\d+ proved, 0 refuted, 0 unknown/);
  expect(existsSync(join(folder, 'refutations'))).toBe(false);
});

test('--json gives the counts as numbers, and --aiger one bad state for each safety claim', async () => {
  const folder = plantFolder();
  const { output } = await leverline(folder, 'prove', '.', '--json', '--aiger', 'out/plant.aig');
  const summary = JSON.parse(output.replace(/^proving.*/gm, ''));
  expect(summary).toMatchObject({ plant: 'junction', proved: summary.claims.length, refuted: 0, unknown: 0 });
  const safety = summary.claims.filter(({ property }) => property !== 'useful').length;
  expect(readFileSync(join(folder, 'out/plant.aig'), 'latin1')).toMatch(
    new RegExp(`^aig( \\d+){3} 0 \\d+ ${safety}\n`),
  );
});

test('a claim that the effort does not settle is unknown, and the command fails', async () => {
  const { status, output } = await leverline(plantFolder(), 'prove', '.', '--effort', '2');
  expect(status).toBe(1);
  expect(output).toMatch(/unknown: the switches from Home 2 .*\n.*limit of effort/);
});

test('a signal that waits for a train in its own route is refuted, and `leverline test` fails the scenario', async () => {
  const folder = plantFolder(`id: stuck
tracks:
  main: [{ section: A }, { signal: 3, faces: east, automatic: true }, { section: 1T, switch: 1 }]
  yard:
    - { section: Y }
    - { signal: 3B, faces: east, automatic: true, takes_over: { from: 3, when: 1T, after: 20 s } }
    - { switch: 1 }
switches: { 1: { kind: spring } }
`);
  const proof = await leverline(folder, 'prove', '.');
  const [, file] =
    /refuted: signal 3B can be cleared to main-east.*\n +see it: leverline test \. (.*)/.exec(proof.output) ??
    expect.unreachable(proof.output);
  const replay = await leverline(folder, 'test', '.', file);
  expect([proof.status, replay.status]).toEqual([1, 1]);
  expect(replay.output).toContain('expected signal 3B not stop');
});

test('a wrong plant, option or file name gets a plain line and status 2, and costs no file', async () => {
  const folder = plantFolder();
  const wrong = plantFolder(JUNCTION.replace('faces: east', 'faces: up'));
  for (const [cwd, args, said] of [
    [wrong, [], /plant\.yaml:4: /],
    [folder, ['--effort', 'lots'], /whole number/],
    [folder, ['--aiger', 'plant.yaml'], /would write over/],
    [folder, ['--aiger', 'plant.yaml/x.aig'], /cannot be written/],
  ] as const) {
    const { status, output } = await leverline(cwd, 'prove', '.', ...args);
    expect([status, output]).toEqual([2, expect.stringMatching(said)]);
    expect(output).not.toMatch(/^\s+at /m);
  }
  expect(readFileSync(join(folder, 'plant.yaml'), 'utf8')).toBe(JUNCTION);
});

test('a refutation is saved as a scenario that the faulty circuit fails and `leverline test` passes on the sound one', async () => {
  const folder = plantFolder();
  const plant = plantOf(JUNCTION);
  const circuit = withTermStuck(compile(plant), 'AP in ATS', 'up');
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  expect(await reportProof(modelOf(plant, circuit), '.', { refutations: join(folder, 'found') })).toBe(1);
  const [, file] = /refuted: the switches from Home 2 to main-east.*\n +see it: leverline test \. "?([^"\n]+)/.exec(
    log.mock.calls[0][0],
  );
  const scenario = readFileSync(file, 'utf8');
  expect(scenario).toContain('set signal "Home 2" ');
  expect(runScenario({ plant, panels: [] }, scenario, { circuit }).failure?.actual).toMatch(/switch 1 ordered/);
  expect(await leverline(folder, 'test', '.', file)).toMatchObject({ status: 0 });
});

test('progress rewrites one line on a terminal, and is a line every few seconds in a log', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const written = (isTTY: boolean) => {
    const parts = [];
    const progress = showProgress(6, { isTTY, write: (text) => parts.push(text) });
    for (let claim = 0; claim < 6; claim++) {
      vi.advanceTimersByTime(1000);
      progress.step();
    }
    progress.end();
    return parts;
  };
  expect(written(false)).toEqual(['proving: 5 of 6 claims settled\n']);
  expect(written(true)).toHaveLength(7);
  expect(written(true).join('')).not.toContain('\n');
});
