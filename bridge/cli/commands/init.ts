/** `leverline init`: starts a railroad of the user's own from a template. */
import type { Command } from 'commander';

export function define(program: Command): void {
  program
    .command('init')
    .description('write a commented plant, panel, wiring file and scenario to start from')
    .argument('<dir>', 'the folder to write; nothing in it is overwritten')
    .option('--template <name>', 'siding, oval, junction or reversing-loop', 'siding')
    .action(async (folder: string, options: { template: string }) => {
      const { asArgument, plantIdFor, writeNewFolder } = await import('../../starter/new-folder.ts');
      const { starterFiles } = await import('../../starter/starters.ts');
      const files = starterFiles(options.template, plantIdFor(folder));
      writeNewFolder(folder, files);
      const dir = asArgument(folder);
      console.log(`Wrote ${[...files.keys()].join(', ')} in ${folder}, and schemas/ for your editor. Next:`);
      console.log(`  leverline run ${dir} --simulate --watch   # dispatch it in a browser, and edit it as it runs`);
      console.log(`  leverline test ${dir}   # run its scenarios`);
      console.log(`  leverline prove ${dir}   # prove it safe`);
    });
}
