/** `leverline check`: validates a railroad's files, and sums up what was derived. */

import type { Command } from 'commander';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  program
    .command('check')
    .description("validate a railroad's files, and sum up what was derived")
    .argument('<plant>', PLANT_HELP)
    .option('--json', 'print the summary, or the errors, as JSON')
    .action(async (plant: string, options: { json?: boolean }) => {
      const { checkRailroad } = await import('../check-railroad.ts');
      checkRailroad(plant, options.json ?? false);
    });
}
