/** `leverline bridge`: only the parts that touch hardware, as clients of a broker elsewhere. */
import { type BrokerLogin, endpointOf } from '../mqtt/endpoint.ts';
import { Clock } from './clock.ts';
import { Crew } from './crew.ts';
import { type Lifetime, log } from './lifetime.ts';
import { makePlan } from './plan.ts';

export interface BridgeOptions extends BrokerLogin {
  readonly broker: string;
}

export async function bridge(plantArgument: string, options: BridgeOptions, { atEnd }: Lifetime): Promise<void> {
  const endpoint = endpointOf(options.broker, options);
  const plan = await makePlan('bridge', plantArgument, options, log);
  const { plant } = plan.railroad;
  const crew = new Crew(plan, { endpoint, clock: new Clock() });
  atEnd(() => crew.stop());
  const lookout = crew.connect({ name: 'bridge', log });
  lookout.onEngine((live) => log(live ? 'the engine is online' : 'the engine is out of reach, so outputs are safe'));
  await crew.start();
  await lookout.ready();
  log(`the bridge for ${plant.name} is ready on ${endpoint.label}`);
}
