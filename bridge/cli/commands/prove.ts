/** `leverline prove`: proves a plant's interlocking safe. */

import { type Command, InvalidArgumentError } from 'commander';
import type { ProveOptions } from '../../proof/prove-railroad.ts';
import { PLANT_HELP } from '../plant-argument.ts';

function questions(typed: string): number {
  if (!/^[1-9]\d{0,11}$/.test(typed.trim())) throw new InvalidArgumentError('Give a whole number, such as 1000000.');
  return Number(typed);
}

export function define(program: Command): void {
  program
    .command('prove')
    .description('prove the safety properties, for every order of controls, reports and failures')
    .argument('<plant>', PLANT_HELP)
    .option('--json', 'print the findings as JSON')
    .option('--aiger <file>', 'also write the circuit and its safety properties as binary AIGER')
    .option('--refutations <dir>', 'where to write a scenario for each claim that is refuted', 'refutations')
    .option('--effort <n>', 'the most questions to put to the solver about one claim (default: 100000)', questions)
    .action(async (plant: string, options: ProveOptions) => {
      const { proveRailroad } = await import('../../proof/prove-railroad.ts');
      process.exitCode = await proveRailroad(plant, options);
    });
}
