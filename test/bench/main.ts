// Runs each benchmark beside this file in a process of its own, and prints one table. Arguments pick some by name.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import type { Figure } from './rig/figures.ts';

const [flag, ...rest] = process.argv.slice(2);

if (flag === '--one') {
  const { measure } = await import(`./${rest[0]}.ts`);
  process.stdout.write(`\n${JSON.stringify(await measure())}`, () => process.exit(0));
} else {
  const all = readdirSync(new URL('.', import.meta.url)).flatMap(
    (file) => /^(?!main\.)([a-z-]+)\.ts$/.exec(file)?.[1] ?? [],
  );
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
  console.log('| Measure | Result | Target | Met |\n| --- | --- | --- | --- |');
  for (const name of flag ? [flag, ...rest] : all) {
    const words = [...process.execArgv, '--expose-gc', fileURLToPath(import.meta.url), '--one', name];
    const output = execFileSync(process.execPath, words, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
    const figures: Figure[] = JSON.parse(output.slice(output.lastIndexOf('\n')));
    for (const { measure, result, target, met } of figures)
      console.log(`| ${measure} | ${result} | ${target} | ${met ? 'yes' : '**no**'} |`);
  }
}
