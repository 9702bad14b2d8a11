/** `leverline devices`: the boards and USB controls that are plugged in. */
import type { Command } from 'commander';
import type { DevicesOptions } from '../../hardware/workbench/devices-command.ts';

export function define(program: Command): void {
  program
    .command('devices')
    .description('list the boards and USB controls that are plugged in')
    .argument('[port]', 'ask the board on this port for its firmware and name')
    .option('--probe', 'ask every Arduino for its firmware and name, which resets it')
    .option('--name <name>', 'give the board on that port a name to be found by')
    .option('--json', 'print the list as JSON')
    .action(async (port: string | undefined, options: DevicesOptions) => {
      const { devicesCommand } = await import('../../hardware/workbench/devices-command.ts');
      await devicesCommand(port, options);
    });
}
