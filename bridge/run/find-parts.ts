/** Finds the parts of `run` and `bridge`: each is a file in parts/. */
import { existsSync, readdirSync } from 'node:fs';
import type { Command } from 'commander';
import type { CommandName, Part } from './part.ts';

const folder = new URL('parts/', import.meta.url);
const files = existsSync(folder) ? readdirSync(folder).filter((name) => /^[a-z-]+\.[jt]s$/.test(name)) : [];
const modules: { part: Part }[] = await Promise.all(files.sort().map((file) => import(new URL(file, folder).href)));

export const partsOf = (name: CommandName): Part[] =>
  modules.map(({ part }) => part).filter(({ commands }) => commands.includes(name));

export function addPartOptions(command: Command, name: CommandName): void {
  for (const part of partsOf(name)) part.addOptions?.(command);
}
