/** `leverline replay`: reproduces a recorded day, and cuts a stretch of it into a scenario. */
import type { Command } from 'commander';
import type { ReplayOptions } from '../../journal/replay.ts';

export function define(program: Command): void {
  program
    .command('replay')
    .description('reproduce what a journal recorded, or cut a stretch of it into a scenario')
    .argument('<journal>', 'the folder that `run --state` was given; or a plant, with --state')
    .option('--state <dir>', "the folder of the plant's journal")
    .option('--from <when>', "start at this event's number, or at a time such as 19:30")
    .option('--to <when>', 'end at this number or time')
    .option('--list', 'print each event, and what it changed')
    .option('--scenario <file>', 'write the stretch as a scenario for `leverline test`')
    .option('--json', 'print the summary as JSON')
    .action(async (journal: string, options: ReplayOptions) => {
      const { replay } = await import('../../journal/replay.ts');
      process.exitCode = replay(journal, options);
    });
}
