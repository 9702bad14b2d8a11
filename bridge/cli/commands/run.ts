/** `leverline run PLANT`: the engine, a broker, the browser panel and the wired hardware, in one process. */

import { type Command, Option } from 'commander';
import { addPartOptions } from '../../run/find-parts.ts';
import { addBrokerLogin, another, HTTP_PORT, LOOPBACK, MQTT_PORT, port } from '../../run/options.ts';
import type { RunOptions } from '../../run/run.ts';
import { PLANT_HELP } from '../plant-argument.ts';

export function define(program: Command): void {
  const command = program
    .command('run')
    .description('run the engine, a broker, the browser panel and the wired hardware')
    .argument('<plant>', PLANT_HELP)
    .option('--mqtt-port <n>', "the embedded broker's port; 0 picks a free one", port, MQTT_PORT)
    .option('--http-port <n>', "the browser panel's port; 0 picks a free one", port, HTTP_PORT)
    .option('--watch', 'reload when a file is saved');
  addPartOptions(command, 'run');
  command.optionsGroup('An outside broker:').option('--broker <url>', 'use this broker, not the embedded one');
  addBrokerLogin(command)
    .optionsGroup('Other machines:')
    .option('--listen <address>', 'listen here; 0.0.0.0 is every address, and needs --users or --open', LOOPBACK)
    .option('--users <file>', 'let in only the users in this file, made by `leverline users`')
    .addOption(new Option('--open', 'let in anyone, with no password').conflicts('users'))
    .option('--allow-host <name>', 'another name that browsers reach this machine by', another)
    .option('--allow-origin <url>', 'a page elsewhere that may open the WebSocket', another)
    .option('--tls-cert <file>', 'serve the page and the embedded broker over TLS, with this certificate')
    .option('--tls-key <file>', 'the private key of that certificate')
    .action(async (plant: string, options: RunOptions) => {
      const [{ serve }, { run }] = await Promise.all([import('../../run/lifetime.ts'), import('../../run/run.ts')]);
      await serve((lifetime) => run(plant, options, lifetime));
    });
}
