/** Simulated track and trains, for `run --simulate`. */
import { InvalidArgumentError } from 'commander';
import type { LiveSimulator } from '../../simulator/live.ts';
import { addTrafficOptions } from '../../simulator/options.ts';
import { readSpeed, SPEEDS } from '../../simulator/speed.ts';
import type { Clock } from '../clock.ts';
import type { Part } from '../part.ts';

const ONLY_SIMULATED = ['speed', 'dispatcher', 'faults', 'seed', 'traffic'];

/** A reload keeps the speed that a person has chosen since. */
const paced = new WeakSet<Clock>();

function speed(typed: string): number {
  const times = readSpeed(typed);
  if (times === undefined) throw new InvalidArgumentError(`A speed is ${SPEEDS}.`);
  return times;
}

export const part: Part = {
  commands: ['run'],

  addOptions(command) {
    command
      .option('--simulate', 'simulate the track and its trains')
      .option('--speed <times>', 'run simulated time this many times faster than the clock', speed)
      .option('--dispatcher', 'start with the automatic dispatcher working the signals')
      .option('--faults', 'let things fail by themselves')
      .option('--no-trains', 'send no simulated train until one is asked for');
    addTrafficOptions(command);
  },

  async prepare({ railroad, options, log }) {
    if (!options.simulate) {
      const stray = options.trains === false ? 'no-trains' : ONLY_SIMULATED.find((name) => options[name] !== undefined);
      if (stray === undefined) return undefined;
      const { UserError } = await import('../../config/errors.ts');
      throw new UserError(`--${stray} is for simulated track; add --simulate, or take it out`);
    }
    const [{ loadTraffic }, live] = await Promise.all([
      import('../../config/traffic.ts'),
      import('../../simulator/live.ts'),
    ]);
    const { plant } = railroad;
    const { traffic } = loadTraffic(railroad, options.traffic);
    const hasLevers = [...plant.signals.values()].some(({ kind }) => kind === 'controlled');
    let simulator: LiveSimulator | undefined;
    return {
      files: options.traffic === undefined ? [] : [options.traffic],
      start({ clock, connect, snapshot }) {
        if (!paced.has(clock)) clock.setSpeed(options.speed ?? 1);
        paced.add(clock);
        simulator = new live.LiveSimulator(connect({ name: 'simulator' }), clock, {
          ...{ plant, traffic, log },
          seed: options.seed ?? 1,
          dispatcher: options.dispatcher ?? !hasLevers,
          trains: options.trains ?? true,
          faults: options.faults ?? false,
          sticks: snapshot()?.interlocking.sticks ?? [],
        });
      },
      stop: () => simulator?.stop(),
    };
  },
};
