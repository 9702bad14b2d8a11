/** The command-line options that `simulate` and `run --simulate` share. */
import { type Command, InvalidArgumentError } from 'commander';

const LARGEST_SEED = 2 ** 32 - 1;

function seed(typed: string): number {
  if (/^\d+$/.test(typed) && Number(typed) <= LARGEST_SEED) return Number(typed);
  throw new InvalidArgumentError(`A seed is a whole number from 0 to ${LARGEST_SEED}.`);
}

export function addTrafficOptions(command: Command): Command {
  return command
    .option('--seed <n>', 'fix when trains come and what goes wrong (default: 1)', seed)
    .option('--traffic <file>', 'use this traffic file instead of the one beside the plant');
}
