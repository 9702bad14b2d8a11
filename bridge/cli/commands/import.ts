/** `leverline import`: writes a railroad's files from a JMRI Layout Editor file. */
import type { Command } from 'commander';

const MOST_NAMES_SHOWN = 8;

export function define(program: Command): void {
  program
    .command('import')
    .description('write a plant from a JMRI Layout Editor file')
    .argument('<file>', 'the XML file that PanelPro stored')
    .argument('<dir>', 'the folder to write; nothing in it is overwritten')
    .option('--panel <name...>', 'the Layout Editor panels to import; by default all but those drawn twice')
    .action(async (file: string, folder: string, options: { panel?: string[] }) => {
      const { importLayout } = await import('../../import/import-layout.ts');
      const { asArgument, plantIdFor, writeNewFolder } = await import('../../starter/new-folder.ts');
      const { files, plant, panels, notes } = importLayout(file, plantIdFor(folder), options.panel);
      writeNewFolder(folder, files);
      console.log(
        `Imported ${panels.map((title) => JSON.stringify(title)).join(', ')} into ${folder}: ${[...files.keys()].join(', ')}.`,
      );
      if (plant)
        console.log(
          `Sections: ${plant.sections.size}. Switches: ${plant.switches.size}. Signals: ${plant.signals.size}.`,
        );
      console.log(notes.text(MOST_NAMES_SHOWN));
      const next = plant ? 'Next' : 'The plant does not run yet. Mend what is listed under "To do", and then';
      console.log(`import-notes.txt has these lists in full. ${next}: leverline check ${asArgument(folder)}`);
      if (!plant) process.exitCode = 1;
    });
}
