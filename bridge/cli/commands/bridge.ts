/** `leverline bridge PLANT --broker URL`: only the hardware, on the machine that it is plugged into. */

import type { Command } from 'commander';
import type { BridgeOptions } from '../../run/bridge.ts';
import { addPartOptions } from '../../run/find-parts.ts';
import { addBrokerLogin } from '../../run/options.ts';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  const command = program
    .command('bridge')
    .description('run only the hardware, on the machine that it is plugged into')
    .argument('<plant>', PLANT_HELP)
    .requiredOption('--broker <url>', 'the broker that the engine is on, such as mqtt://layout.local');
  addPartOptions(addBrokerLogin(command), 'bridge');
  command.action(async (plant: string, options: BridgeOptions) => {
    const [{ serve }, { bridge }] = await Promise.all([import('../../run/lifetime.ts'), import('../../run/bridge.ts')]);
    await serve((lifetime) => bridge(plant, options, lifetime));
  });
}
