/** `leverline simulate`: hours of traffic in seconds, with a report. */

import { type Command, InvalidArgumentError } from 'commander';
import { addTrafficOptions } from '../../simulator/options.ts';
import type { SimulateOptions } from '../../simulator/simulate.ts';
import { PLANT_HELP } from '../plant-argument.ts';

const MOST_HOURS = 24 * 366;

function hours(typed: string): number {
  if (/^(\d+|\d*\.\d+)$/.test(typed) && Number(typed) > 0 && Number(typed) <= MOST_HOURS) return Number(typed);
  throw new InvalidArgumentError(`Give a number above 0 and up to ${MOST_HOURS}, which is a year.`);
}

export function define(program: Command): void {
  const command = program
    .command('simulate')
    .description('run hours of traffic in seconds, and report what went wrong')
    .argument('<plant>', PLANT_HELP)
    .option('--hours <n>', 'simulated hours', hours, 24);
  addTrafficOptions(command)
    .option('--faults', 'let things fail and the dispatcher blunder, as they do by default')
    .option('--no-faults', 'let nothing fail')
    .option('--trace <file>', 'write every report, control, state and move to this file')
    .option('--json', 'print the report as JSON')
    .action(async (plant: string, options: SimulateOptions) => {
      const { simulate } = await import('../../simulator/simulate.ts');
      process.exitCode = simulate(plant, options);
    });
}
