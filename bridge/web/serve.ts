/** Starts the browser panel's server side: its routes, and the client that records the train graph. */

import { addressOf, rootOf } from '../../engine/topics/table.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import type { Services } from '../run/part.ts';
import { draft } from './drafting.ts';
import { Recorder } from './graph/recorder.ts';
import { pageRoute } from './routes.ts';

export function servePage(railroad: LoadedRailroad, simulated: boolean, services: Services): void {
  const { plant } = railroad;
  const { clock, nodes } = services;
  const recorder = new Recorder(plant, Date.now() - clock.nowMs());
  for (const movement of services.snapshot()?.office.movements ?? []) recorder.plot(movement);
  // Raw, since a train's number keeps its capitals.
  services
    .connect({ name: 'train-graph' })
    .subscribeRaw(`${rootOf(plant.id)}/movement/+`, (topic, payload, retained) => {
      if (!retained) recorder.hear(addressOf(plant.id, topic)?.id ?? '', payload, clock.nowMs());
    });
  services.route(
    pageRoute({
      describe: () => draft(railroad, { simulated, nodes }),
      sheet: (record, after) => recorder.sheet(clock.nowMs(), record, after),
    }),
  );
}
