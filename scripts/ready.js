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

// Before it packs a global install from git, npm makes a trial install of its temporary clone. Without --install-links
// that leaves a link to the clone in place of the package, and the clone is then deleted.
const { _PACOTE_NO_PREPARE_: isTrial, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (isTrial && isGlobal) {
  if (!copies) console.error('To install globally from git, write: npm install --global --install-links URL');
  process.exit(copies ? 0 : 1);
}

if (changedMs('node_modules/typescript/package.json') === 0) {
  console.log('Installing what Leverline needs (once)...');
  // The native modules carry prebuilt binaries, so no install script and no compiler is needed.
  // An `npm install --global` from git gets here too, and its settings would be inherited.
  const flags = '--include=dev --ignore-scripts --no-audit --no-fund --global=false --location=project --prefix=.';
  execSync(`npm ci ${flags}`, { cwd: root, stdio: 'inherit' });
}
if (Math.max(...changesIn('engine'), ...changesIn('bridge'), ...changesIn('scripts')) > changedMs('dist/.built'))
  await import('./build.js');
