import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { VERSION } from '../../../bridge/config/package.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { SIDING } from '../../support/plants.ts';

const leverline = (...words) => spawnSync(process.execPath, ['bin/leverline.js', ...words], { encoding: 'utf8' });

test('--version and --help succeed, and a wrong command or option is bad usage', () => {
  expect(leverline('--version')).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(leverline('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Not for real trains') });
  expect(leverline('chek', 'botsford')).toMatchObject({ status: 2, stderr: expect.stringContaining('check') });
  expect(leverline('check', 'botsfrod')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean botsford?'),
  });
});

test('a missing plant is explained, and a misspelt one is looked for beside it', () => {
  expect(leverline('check')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('plant: a folder'),
  });
  const folder = scratchFolder({ 'plant.yaml': SIDING });
  expect(leverline('check', join(folder, 'plant.yml')).stderr).toContain(`did you mean ${join(folder, 'plant.yaml')}?`);
  expect(leverline('check', 'test/plants/Sidng').stderr).toContain(`did you mean ${join('test/plants/siding')}?`);
});

test('check does not call a plant sound while it warns of it', () => {
  const plant = SIDING.replace('section: MT', 'section: MT, detected: false');
  const { status, stdout } = leverline('check', scratchFolder({ 'plant.yaml': plant }));
  expect([status, stdout.split('\n')[0]]).toEqual([0, expect.stringMatching(/can run, but has 1 warning\.$/)]);
});

test('check sums up a plant file that stands alone, and says which inputs have no node', () => {
  const { status, stdout } = leverline('check', join(scratchFolder({ 'mine.yaml': SIDING }), 'mine.yaml'), '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ sections: 6, switches: 2, signals: 6, routes: 8, conflicts: 14, traffic_blocks: ['MT', 'ST'] },
    inputs_without_node: expect.arrayContaining(['track WA', 'switch 1']),
  });
});

test('check tells every fault of a panel by file and line, with no stack trace', () => {
  const panel = 'format: 1\nlevers:\n  - { lever: 2, signals: [2X] }\n  - { lever: 1, switch: 7 }\n';
  const { status, stderr } = leverline('check', scratchFolder({ 'plant.yaml': SIDING, 'panel.yaml': panel }));
  expect(status).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/panel.yaml:3: signal 2X is not in the plant; did you mean 2R\?$/),
    expect.stringMatching(/panel.yaml:4: switch 7 is not in the plant/),
  ]);
});

test('test exits 0 for a pass, 1 for a failure and 2 for a scenario that cannot be read', () => {
  const folder = scratchFolder({ 'fails.txt': '\nexpect signal 2R clear', 'typo.txt': 'expect signal 2X stop' });
  expect(leverline('test', 'test/plants/siding')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('2 passed, 0 failed'),
  });
  expect(leverline('test', 'test/plants/siding', join(folder, 'fails.txt'))).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/fails.txt:2: expected signal 2R clear\s+actual: stop\s+why: .*has not been cleared/),
  });
  expect(leverline('test', 'test/plants/siding', join(folder, 'typo.txt')).status).toBe(2);
  expect(leverline('test', 'test/plants/siding', join(folder, 'absent.txt')).status).toBe(2);
});
