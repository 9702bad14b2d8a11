/** `leverline table`: prints a plant's locking table, or its relay equations. */

import type { Command } from 'commander';
import { PLANT_HELP } from '../plant-argument.ts';
import type { TableOptions } from '../print-table.ts';

export function define(program: Command): void {
  program
    .command('table')
    .description("print each route's switches, sections, conflicts, approach, release time and aspects")
    .argument('<plant>', PLANT_HELP)
    .option('--relays', 'print the relay equations with their plain words instead')
    .option('--csv', 'print it as CSV, for a spreadsheet')
    .action(async (plant: string, options: TableOptions) => {
      const { printTable } = await import('../print-table.ts');
      printTable(plant, options);
    });
}
