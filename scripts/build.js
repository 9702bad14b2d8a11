// Compiles the source and the browser page into dist/, and writes the editors' schemas into schemas/.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));

rmSync(join(root, 'dist'), { recursive: true, force: true });
execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), '--noCheck'], { cwd: root, stdio: 'inherit' });
await import('./build-page.js');

const { jsonSchemas } = await import('../dist/bridge/config/json-schemas.js');
mkdirSync(join(root, 'schemas'), { recursive: true });
for (const [name, text] of jsonSchemas()) writeFileSync(join(root, 'schemas', `${name}.json`), text);
writeFileSync(join(root, 'dist', '.built'), '');
