// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {(path: string) => number} */
const changedMs = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(folder: string) => number[]} */
const changesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((file) => changedMs(join(folder, String(file))));

if (changedMs('node_modules/.package-lock.json') === 0) {
  console.log('Installing what Leverline needs (once)...');
  // The native modules carry prebuilt binaries, so no install script and no compiler is needed.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: root, stdio: 'inherit' });
}
if (Math.max(...changesIn('engine'), ...changesIn('bridge')) > changedMs('dist/.built')) await import('./build.js');
