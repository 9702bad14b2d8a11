// Finds the system tools that some tests need, and skips a test by the name of the one that is missing.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { TestContext } from 'vitest';

export function findTool(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Call first in a test or a `beforeEach`. */
export function needs(context: Pick<TestContext, 'skip'>, ...tools: string[]): void {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) return;
  const note = `needs ${missing.join(', ')}`;
  if (process.env.LEVERLINE_NO_SKIP) throw new Error(note);
  context.skip(note);
}
