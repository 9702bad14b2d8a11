/** The files that a plan was read from: a digest of them, and word of each save. */
import { createHash } from 'node:crypto';
import { type FSWatcher, readdirSync, readFileSync, statSync, watch } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { VERSION } from '../config/package.ts';
import { LARGEST_FILE_BYTES } from '../config/text-file.ts';
import type { Plan } from './plan.ts';

/** An editor saves in several steps. */
const SETTLE_MS = 200;
const RAILROAD_FILE = /^[^.#~].*\.(ya?ml|csv)$/i;

function orElse<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    // A file may be missing for a moment in the middle of a save.
    return otherwise;
  }
}

function filesOf({ railroad, parts }: Plan): string[] {
  const beside = orElse(() => readdirSync(railroad.folder), []).filter((name) => RAILROAD_FILE.test(name));
  const named = [railroad.plantFile.file, ...parts.flatMap((part) => part.files ?? [])];
  return [
    ...new Set([...beside.map((name) => join(railroad.folder, name)), ...named].map((file) => resolve(file))),
  ].sort();
}

function contentOf(file: string): Buffer | string {
  const stats = statSync(file);
  return stats.isFile() && stats.size <= LARGEST_FILE_BYTES ? readFileSync(file) : String(stats.mtimeMs);
}

export function revisionOf(plan: Plan): string {
  const digest = createHash('sha256').update(VERSION);
  for (const file of filesOf(plan)) digest.update(orElse(() => contentOf(file), '')).update('\0');
  return digest.digest('hex').slice(0, 12);
}

/** Folders are watched, since many editors save by putting a new file in the old one's place. Gives the way to stop. */
export function watchFiles(plan: Plan, onSave: () => void, log: (line: string) => void): () => void {
  let settling: NodeJS.Timeout | undefined;
  const watchers = [...new Set(filesOf(plan).map(dirname))].map((folder): FSWatcher => {
    const watcher = watch(folder, (_event, name) => {
      const own = filesOf(plan).includes(join(folder, name ?? ''));
      if (name !== null && !own && !RAILROAD_FILE.test(name)) return;
      clearTimeout(settling);
      settling = setTimeout(onSave, SETTLE_MS);
    });
    return watcher.on('error', () => log(`${folder} can no longer be watched; start again to reload it`));
  });
  return () => {
    clearTimeout(settling);
    for (const watcher of watchers) watcher.close();
  };
}
