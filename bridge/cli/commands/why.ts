/** `leverline why KIND ID`: asks a running engine why a thing is in its state. */
import type { Command } from 'commander';
import { UserError } from '../../config/errors.ts';
import type { BrokerLogin } from '../../mqtt/endpoint.ts';
import { addBrokerLogin, LOOPBACK, MQTT_PORT, port } from '../../run/options.ts';

interface WhyOptions extends BrokerLogin {
  readonly broker?: string;
  readonly mqttPort: number;
  readonly plant?: string;
  readonly json?: boolean;
}

export function define(program: Command): void {
  const command = program
    .command('why')
    .description('ask a running engine why a signal is at Stop, a switch locked, or anything else as it is')
    .argument('<kind>', 'as in the topics: signal, switch, locking, track, traffic, lock, ...')
    .argument('<id>', 'its id in the plant or panel file, such as 2L; in quotes if it has spaces')
    .option('--plant <id>', "the plant's id, where the broker has several")
    .option('--json', 'print the answer as JSON')
    .option('--mqtt-port <n>', 'the port that `run` was given', port, MQTT_PORT)
    .option('--broker <url>', 'the broker that the engine is on');
  addBrokerLogin(command).action(async (kind: string, id: string, options: WhyOptions) => {
    const [{ endpointOf }, { ask }] = await Promise.all([
      import('../../mqtt/endpoint.ts'),
      import('../../mqtt/ask.ts'),
    ]);
    const endpoint = endpointOf(options.broker ?? `mqtt://${LOOPBACK}:${options.mqttPort}`, options);
    const { token: _, ...answer } = await ask(endpoint, options.plant, { kind, id });
    if (answer.state === undefined) throw new UserError(answer.reason);
    console.log(options.json ? JSON.stringify(answer) : answer.reason);
  });
}
