/** Replaces a user's file whole or not at all. */
import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';

/** A link still leads to it afterwards, and its permissions stay. Throws what the disk does. */
export function saveFile(file: string, text: string, modeIfNew?: number): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.new`;
  try {
    const mode = statSync(target, { throwIfNoEntry: false })?.mode ?? modeIfNew;
    writeFileSync(draft, text, { mode, flush: true });
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw error;
  }
}
