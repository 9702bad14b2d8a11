/** Writes the files of a new railroad, and never over one that is there. */
import { lstatSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { listed } from '../../engine/files/problem.ts';
import { codeOf, messageOf, UserError } from '../config/errors.ts';
import { jsonSchemas } from '../config/json-schemas.ts';

const LONGEST_ID = 45;

/** The plant's id is in every topic, so it is kept easy to type. */
export function plantIdFor(folder: string): string {
  const words = basename(resolve(folder))
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu);
  return [...(words ?? ['railroad']).join('-')].slice(0, LONGEST_ID).join('');
}

/** The argument that names the folder in a command, in any shell. */
export const asArgument = (folder: string): string => (/^[\p{L}\p{N}_./\\:-]+$/u.test(folder) ? folder : `"${folder}"`);

/** The JSON Schemas that the files' first lines point an editor to. */
function schemasFor(files: ReadonlyMap<string, string>): [string, string][] {
  const texts = [...files.values()];
  return jsonSchemas()
    .map(([name, schema]): [string, string] => [`schemas/${name}.json`, schema])
    .filter(([path]) => texts.some((text) => text.startsWith(`# yaml-language-server: $schema=${path}`)));
}

function refuseIfTaken(folder: string, paths: readonly string[]): void {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return;
  if (!stats.isDirectory()) throw new UserError(`${folder} is a file; name a new folder`);
  // Another railroad's files would be read together with the new ones, whatever their spelling.
  const railroads = readdirSync(folder).filter((name) => /^(plant|panel|wiring)(-.+)?\.(ya?ml|csv)$/i.test(name));
  const taken = new Set([
    ...railroads,
    ...paths.filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false })),
  ]);
  if (taken.size > 0)
    throw new UserError(`${folder} already has ${listed(taken, 'and')}, so nothing was written; name a new folder`);
}

/** Writes all the files or none, and gives their paths within the folder. */
export function writeNewFolder(folder: string, own: ReadonlyMap<string, string>): string[] {
  const files = new Map([...own, ...schemasFor(own)]);
  const written: string[] = [];
  try {
    refuseIfTaken(folder, [...files.keys()]);
    for (const [path, text] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text, { flag: 'wx' });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(join(folder, path));
    if (codeOf(error) === undefined) throw error;
    throw new UserError(`${folder} cannot be written (${messageOf(error)}); name a folder of your own`);
  }
  return written;
}
