/** `leverline artwork`: the face of the machine at true size, for the workshop. */

import type { Command } from 'commander';
import type { ArtworkOptions } from '../../web/artwork/write.ts';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  program
    .command('artwork')
    .description('write the panel face as SVG at true size, to print, drill or laser-cut')
    .argument('<plant>', PLANT_HELP)
    .option('-o, --output <file>', 'the SVG file, or - for standard output (default: PLANT-panel.svg)')
    .option('--panel <id>', 'only this machine, where the railroad has several')
    .option('--pitch <length>', 'from one column to the next; the whole face scales with it', '2 in')
    .option('--lever-hole <length>', "the diameter for a lever's bushing", '3/8 in')
    .option('--toggle-hole <length>', 'the diameter for a toggle switch', '1/4 in')
    .option('--button-hole <length>', 'the diameter for a push button', '12 mm')
    .option('--lamp-hole <length>', 'the diameter for a lamp among the levers', '8 mm')
    .option('--diagram-lamp-hole <length>', 'the diameter for a lamp in the track diagram', '5 mm')
    .option('--light', 'black on white, to save ink or to engrave')
    .action(async (plantArgument: string, options: ArtworkOptions) => {
      const [{ loadRailroad }, { writeArtwork }] = await Promise.all([
        import('../../config/railroad.ts'),
        import('../../web/artwork/write.ts'),
      ]);
      process.stdout.write(writeArtwork(loadRailroad(plantArgument), options));
    });
}
