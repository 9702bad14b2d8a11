/** Simulated track and trains, for `run --simulate`. */
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],

  addOptions(command) {
    command.option('--simulate', 'simulate the track and its trains');
  },

  async prepare({ railroad: { plant }, options }) {
    if (!options.simulate) return undefined;
    const { compile } = await import('../../../engine/circuits/compile.ts');
    const { reportsAtRest, StandIn } = await import('../../../engine/simulation/stand-in.ts');
    let stop = (): void => {};
    return {
      start({ clock, connect }) {
        const link = connect({ name: 'simulator' });
        const standIn = new StandIn(plant);
        const alarm = clock.alarm(() => {
          for (const message of standIn.takeDue(clock.nowMs())) link.publish(message);
          alarm.set(standIn.nextDueMs());
        });
        stop = () => alarm.set(undefined);
        void link.subscribe({ kind: 'switch', channel: 'order' }, (order) => {
          for (const message of standIn.answer(order, clock.nowMs())) link.publish(message);
          alarm.set(standIn.nextDueMs());
        });
        link.onConnect(() => {
          for (const message of reportsAtRest(compile(plant))) link.publish(message);
        });
      },
      stop: () => stop(),
    };
  },
};
