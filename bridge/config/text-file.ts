/** Reads a user's text file, however their editor saved it. */
import { readFileSync, statSync } from 'node:fs';
import { lineAt } from '../../engine/files/lines.ts';
import { codeOf, FileError, messageOf } from './errors.ts';

export const LARGEST_FILE_BYTES = 4 * 1024 * 1024;

const CURES: Record<string, string> = {
  ENOENT: 'there is no such file; check the name',
  EACCES: 'it cannot be read; check its permissions',
};

function readBytes(file: string, largestBytes: number): Buffer {
  const refuse = (message: string): FileError => new FileError([{ file, message }]);
  try {
    const stats = statSync(file);
    if (!stats.isFile()) throw refuse('this is not a file; name one');
    if (stats.size > largestBytes) throw refuse(`the file is over the limit of ${largestBytes >> 20} MB; shorten it`);
    return readFileSync(file);
  } catch (error) {
    throw error instanceof FileError ? error : refuse(CURES[codeOf(error) ?? ''] ?? messageOf(error));
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Says nothing: a comment in an old code page, or the fence that comes along with text copied from a web page. */
const ASIDE = /(?<![^\n])(?:[^\S\n]*#[^\n]*\ufffd[^\n]*|```\w*[^\S\n]*(?![^\n]))/g;

/** The text with plain line ends and spaces. An old code page cannot be told from another, so it is refused. */
export function readTextFile(file: string, largestBytes = LARGEST_FILE_BYTES): string {
  const bytes = readBytes(file, largestBytes);
  const decoded = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r+\n?/g, '\n');
  const text = decoded.replace(ASIDE, '');
  const bad = text.search(/[\ufffd\0]/);
  if (bad >= 0) {
    const line = lineAt(text, bad);
    throw new FileError([{ file, line, message: 'this line is not UTF-8 text; save the file again as UTF-8' }]);
  }
  return text
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '')
    .normalize();
}
