/** Simulated track and trains, for `run --simulate`. */
import { InvalidArgumentError } from 'commander';
import type { LiveSimulator } from '../../simulator/live.ts';
import { addTrafficOptions } from '../../simulator/options.ts';
import { readSpeed, SPEEDS } from '../../simulator/speed.ts';
import type { Clock } from '../clock.ts';
import type { Part } from '../part.ts';

const ONLY_SIMULATED = ['speed', 'dispatcher', 'faults', 'seed', 'traffic'];

/** The last simulator on each clock. A reload keeps its speed, and leaves its switches as they lay. */
const latest = new WeakMap<Clock, LiveSimulator>();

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
      start({ clock, connect }) {
        const before = latest.get(clock);
        if (!before) clock.setSpeed(options.speed ?? 1);
        simulator = new live.LiveSimulator(connect({ name: 'simulator' }), clock, {
          ...{ plant, traffic, log },
          seed: options.seed ?? 1,
          dispatcher: options.dispatcher ?? !hasLevers,
          trains: options.trains ?? true,
          faults: options.faults ?? false,
          reversed: before?.reversed.filter((id) => plant.switches.get(id)?.kind === 'power') ?? [],
        });
        latest.set(clock, simulator);
      },
      stop: () => simulator?.stop(),
    };
  },
};
