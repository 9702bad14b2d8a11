/** The command line: each file in commands/ defines one command, and loads what it needs only when it runs. */

import { Command, CommanderError } from 'commander';
import { codeOf, diskTrouble, UserError } from '../config/errors.ts';
import { modulesIn } from '../config/modules.ts';
import { VERSION } from '../config/package.ts';
import { showControlCharacters } from './terminal.ts';

showControlCharacters();

const program = new Command('leverline')
  .description('Derives, proves and runs a model railway interlocking. Not for real trains.')
  .version(VERSION)
  .showHelpAfterError('(--help lists the commands and options)')
  .exitOverride();

const commands = await modulesIn<{ define(program: Command): void }>(new URL('commands/', import.meta.url));
for (const { define } of commands) define(program);

for (const command of program.commands.filter(({ registeredArguments }) => registeredArguments.length > 0)) {
  const usage = `usage: leverline ${command.name()} ${command.usage()}`;
  const meanings = command.registeredArguments.map((argument) => `  ${argument.name()}: ${argument.description}`);
  command.showHelpAfterError([usage, ...meanings, '(--help lists the options)'].join('\n'));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  const complaint = error instanceof UserError ? error.message : diskTrouble(error);
  if (complaint !== undefined) console.error(complaint);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
}
