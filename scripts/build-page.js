// Bundles the browser panel, with its libraries and its typeface, so that it needs no internet.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const source = join(root, 'bridge', 'web', 'page');
const out = join(root, 'dist', 'page');
const folderOf = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

mkdirSync(join(out, 'licences'), { recursive: true });
await build({
  entryPoints: { page: join(source, 'main.tsx') },
  outdir: out,
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome100', 'firefox100', 'safari15'],
  loader: { '.woff2': 'dataurl' },
  logLevel: 'warning',
});
for (const file of ['index.html', 'icon.svg']) copyFileSync(join(source, file), join(out, file));
copyFileSync(join(folderOf('@fontsource/barlow-semi-condensed'), 'LICENSE'), join(out, 'licences', 'barlow.txt'));
copyFileSync(join(folderOf('preact'), 'LICENSE'), join(out, 'licences', 'preact.txt'));
copyFileSync(join(folderOf('mqtt'), 'LICENSE.md'), join(out, 'licences', 'mqtt.txt'));
