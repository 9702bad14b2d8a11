import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { needs } from '../support/tools.ts';
import { until } from '../support/wait.ts';

const INSTALL_MS = 900_000;

// As from a user's own shell, on a machine with no compiler.
const own = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name));
const env = { ...Object.fromEntries(own), CC: 'false', CXX: 'false' };
const run = (command, words, cwd) => promisify(execFile)(command, words, { cwd, env });
const install = (words, cwd) => run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...words], cwd);

async function expectItToServe(bin, root) {
  const cwd = scratchFolder();
  const serving = run(bin, ['run', 'botsford', '--simulate', '--mqtt-port', '0', '--http-port', '0'], cwd);
  onTestFinished(() => void serving.child.kill('SIGKILL'));
  let said = '';
  serving.child.stdout.on('data', (chunk) => {
    said += chunk;
  });
  const [url] = await Promise.race([
    serving,
    until(
      () => /http:\/\/[^\s,]+/.exec(said),
      () => `a URL in ${said}`,
    ),
  ]);
  for (const path of ['', 'page.js', 'railroad.json']) expect((await fetch(url + path)).status).toBe(200);
  serving.child.kill();
  await serving;
  for (const words of [
    ['init', 'mine'],
    ['test', 'mine'],
    ['prove', 'mine'],
    ['check', 'canadian-pacific'],
    ['devices'],
  ])
    await run(bin, words, cwd);
  for (const file of [
    'firmware-sketches/LeverlineFirmata/LeverlineFirmata.ino',
    'packaging/leverline.service',
    'schemas/plant.json',
  ]) {
    expect(existsSync(join(root, file)), file).toBe(true);
  }
}

test('the tarball installs into an empty folder, serves the panel, and is importable with types', {
  timeout: INSTALL_MS,
}, async () => {
  const folder = scratchFolder({ 'package.json': '{}' });
  const { stdout } = await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], '.');
  await install([`./${stdout.trim().split('\n').at(-1)}`], folder);
  await expectItToServe(join(folder, 'node_modules/.bin/leverline'), join(folder, 'node_modules/leverline'));

  const [, example] = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  writeFileSync(join(folder, 'example.mjs'), example);
  expect((await run(process.execPath, ['example.mjs'], folder)).stdout).toMatch(/0 refusals; signal 2R is approach/);
  writeFileSync(
    join(folder, 'typed.mts'),
    `${example.replace('kind, id, word', 'kind: string, id: string, word: string')}\nengine.step(1, 0);`,
  );
  const tsc = run(
    resolve('node_modules/.bin/tsc'),
    ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', 'typed.mts'],
    folder,
  );
  await expect(tsc).rejects.toMatchObject({
    stdout: expect.stringMatching(/^[^\n]*'number' is not assignable to parameter of type 'Message'\.\n$/),
  });
});

test('the last commit installs globally from a git URL, and serves the panel', {
  timeout: INSTALL_MS,
}, async (context) => {
  needs(context, 'git');
  const prefix = scratchFolder();
  const commit = (await run('git', ['rev-parse', 'HEAD'], '.')).stdout.trim();
  await install(['--global', '--install-links', '--prefix', prefix, `git+${pathToFileURL('.')}#${commit}`], prefix);
  await expectItToServe(join(prefix, 'bin/leverline'), join(prefix, 'lib/node_modules/leverline'));
});
