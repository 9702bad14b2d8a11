/** The options that say which wiring and which boards, shared by `run`, `bridge` and `wiring`. */
import type { Command } from 'commander';
import { another } from '../run/options.ts';

export const addBoardOptions = (command: Command): Command =>
  command
    .option(
      '--board <[id=]port>',
      "a board's serial port, such as COM3 or panel=/dev/ttyACM0; may be repeated",
      another,
    )
    .option('--only <id>', 'work only this board here; may be repeated', another)
    .option('--wiring <file>', 'use this wiring file instead of the one beside the plant');
