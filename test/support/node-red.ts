// Starts real Node-RED on a flow. It is too large to be a dependency, so the first use installs it under .cache/.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { onTestFinished, type TestContext } from 'vitest';
import { scratchFolder } from './brokers.ts';
import { until } from './wait.ts';

const VERSION = '4.1.18';
const CACHE = fileURLToPath(new URL('../../.cache/', import.meta.url));
const HOME = join(CACHE, `node-red-${VERSION}`);
const INSTALL_MS = 400_000;

export const NODE_RED_TIMEOUT_MS = INSTALL_MS + 120_000;

async function install(): Promise<void> {
  mkdirSync(CACHE, { recursive: true });
  const folder = mkdtempSync(`${HOME}-`);
  const quietly = ['--ignore-scripts', '--omit=optional', '--no-audit', '--no-fund', '--prefer-offline'];
  try {
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { 'node-red': VERSION } }));
    const options = { cwd: folder, timeout: INSTALL_MS, shell: process.platform === 'win32' };
    await promisify(execFile)('npm', ['install', '--prefix', '.', ...quietly], options);
    if (!existsSync(HOME)) renameSync(folder, HOME);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Skips the test where the registry is out of reach, unless skipping is forbidden. */
export async function startNodeRed(context: Pick<TestContext, 'skip'>, flow: unknown) {
  if (!existsSync(HOME)) {
    await install().catch((error) => {
      if (process.env.LEVERLINE_NO_SKIP) throw error;
      context.skip('needs node-red, which could not be installed');
    });
  }
  const settings = {
    uiHost: '127.0.0.1',
    credentialSecret: false,
    mqttReconnectTime: 200,
    telemetry: { enabled: false },
  };
  const folder = scratchFolder({
    'flows.json': JSON.stringify(flow),
    'settings.js': `module.exports = ${JSON.stringify(settings)};`,
  });
  const script = join(HOME, 'node_modules', 'node-red', 'red.js');
  const child = spawn(process.execPath, [script, '--userDir', folder, '--port', '0', 'flows.json']);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output += chunk;
    });
  }
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  });
  const said = () => `Node-RED to start:\n${output}`;
  await until(() => /Started flows/.test(output), said, 90_000);
  const [, url = ''] = await until(() => /running at (\S+)/.exec(output), said);
  return { url, output: () => output };
}
