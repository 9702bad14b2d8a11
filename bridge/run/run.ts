/** `leverline run`: opens the venue, works one shift after another, and reloads when asked to watch. */
import { describeProblem, messageOf } from '../config/errors.ts';
import type { Tally } from '../mqtt/engine-service.ts';
import { Clock } from './clock.ts';
import { doorkeeperFor } from './exposure.ts';
import { type Lifetime, log } from './lifetime.ts';
import { metricsOf } from './metrics.ts';
import { makePlan, type Plan } from './plan.ts';
import { Shift } from './shift.ts';
import { openVenue, type Venue, type VenueOptions } from './venue.ts';
import { revisionOf, watchFiles } from './watch.ts';

export interface RunOptions extends VenueOptions {
  readonly watch?: boolean;
  readonly simulate?: boolean;
}

const UNWIRED =
  'no detector is wired, so nothing clears or moves until the track is reported over MQTT; to try it out, add --simulate';

const lacksDetectors = ({ railroad, nodes }: Plan): boolean =>
  [...railroad.plant.sections.values()].some(({ detected }) => detected) &&
  !nodes.some(({ inputs }) => inputs.some(({ kind }) => kind === 'track'));

export async function run(plantArgument: string, options: RunOptions, lifetime: Lifetime): Promise<void> {
  const doorkeeper = doorkeeperFor(options);
  const clock = new Clock();
  const tally: Tally = { events: 0, refusals: 0, ignored: 0, shed: 0, connections: 0 };
  let shift: Shift | undefined;
  let ending = false;

  const read = async (): Promise<Plan> => {
    const next = await makePlan('run', plantArgument, options, log);
    for (const warning of next.railroad.warnings) log(describeProblem(warning));
    return next;
  };
  let plan = await read();
  let revision = revisionOf(plan);
  const guard = (): void => doorkeeper.guard({ plantId: plan.railroad.plant.id, nodes: plan.nodes });
  guard();

  const trouble = (): string | undefined => (shift?.online ? undefined : 'The engine is waiting for its broker.');
  const metrics = (): string => {
    const [online, states] = [shift?.online ?? false, shift?.engine?.states() ?? []];
    return metricsOf({ plantId: plan.railroad.plant.id, online, states, tally, broker: venue.broker });
  };
  const venue: Venue = await openVenue(options, doorkeeper, { trouble, metrics }, lifetime);
  const common = { ...venue, clock, tally, log, fail: lifetime.fail };
  lifetime.atEnd(() => {
    ending = true;
    return shift?.stop();
  });

  let tried = revision;
  const reload = async (): Promise<void> => {
    const saved = revisionOf(plan);
    if (saved === tried || ending) return;
    tried = saved;
    const next = await read().catch((error: unknown) => {
      log(`${messageOf(error)}\nnot reloaded: ${plan.railroad.plant.name} runs on as it was`);
    });
    if (!next || !shift || ending) return;
    const samePlant = next.railroad.plant.id === plan.railroad.plant.id;
    [plan, revision] = [next, saved];
    if (!samePlant) shift.announce(revision);
    await shift.stop();
    if (!samePlant) await venue.relay?.stop();
    if (ending) return;
    guard();
    shift = new Shift({ ...common, plan, revision, snapshot: samePlant ? shift.engine?.snapshot() : undefined });
    await shift.ready;
    log(`reloaded ${plan.railroad.plant.name}: controlled signals are at Stop, and locks are as they were`);
  };

  shift = new Shift({ ...common, plan, revision });
  let work = shift.ready;
  const onSave = (): void => {
    work = work.then(reload).catch(lifetime.fail);
  };
  if (options.watch) lifetime.atEnd(watchFiles(plan, onSave, log));
  await shift.ready;
  if (!options.simulate && lacksDetectors(plan)) log(UNWIRED);
  log(
    `${plan.railroad.plant.name} is ready: the panel is at ${venue.pageUrl} and the broker at ${venue.endpoint.label}`,
  );
}
