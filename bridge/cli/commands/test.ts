/** `leverline test`: runs scenarios in simulated time. */

import type { Command } from 'commander';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  program
    .command('test')
    .description('run scenarios in simulated time')
    .argument('<plant>', PLANT_HELP)
    .argument('[scenarios...]', "scenario files, or folders of them; by default the plant's scenarios/")
    .action(async (plant: string, scenarios: string[]) => {
      const { testScenarios } = await import('../test-scenarios.ts');
      process.exitCode = testScenarios(plant, scenarios);
    });
}
