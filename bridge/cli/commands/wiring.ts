/** `leverline wiring`: the wiring sheet, proposed pins, and the workbench. */

import { type Command, Option } from 'commander';
import { addBoardOptions } from '../../hardware/flags.ts';
import type { WiringOptions } from '../../hardware/workbench/wiring-command.ts';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  const jobs = [
    new Option('--propose', 'propose pins, even though there is a wiring file'),
    new Option('--test', 'light each lamp in turn, and name each input as it moves'),
    new Option('--learn [what]', 'find the pins of what is unwired by moving it, and record them').choices([
      'panel',
      'track',
    ]),
    new Option('--header [board]', 'print pin_table.h for a node that speaks MQTT itself'),
  ];
  const command = program
    .command('wiring')
    .description('print the wiring sheet, or propose pins where there is no wiring file')
    .argument('<plant>', PLANT_HELP)
    .addOption(new Option('--csv', 'print the wiring or the proposal as CSV').conflicts(['test', 'learn', 'header']));
  for (const job of jobs)
    command.addOption(job.conflicts(jobs.filter((other) => other !== job).map((other) => other.name())));
  addBoardOptions(command).action(async (plant: string, options: WiringOptions) => {
    const { wiringCommand } = await import('../../hardware/workbench/wiring-command.ts');
    await wiringCommand(plant, options);
  });
}
