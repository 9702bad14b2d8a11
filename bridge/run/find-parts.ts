/** Finds the parts of `run` and `bridge`: each is a file in parts/. */

import type { Command } from 'commander';
import { modulesIn } from '../config/modules.ts';
import type { CommandName, Part } from './part.ts';

const modules = await modulesIn<{ part: Part }>(new URL('parts/', import.meta.url));

export const partsOf = (name: CommandName): Part[] =>
  modules.map(({ part }) => part).filter(({ commands }) => commands.includes(name));

export function addPartOptions(command: Command, name: CommandName): void {
  for (const part of partsOf(name)) part.addOptions?.(command);
}
