/** One plant's files in a state folder: its numbered volumes, and the bookmark that says how far the last one went. */
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { linesOf } from '../../engine/files/lines.ts';
import { FileError } from '../config/errors.ts';
import { FORMAT, type JournalRecord, readLine } from './records.ts';

const VOLUME = /^(.+)-(\d{6,})\.journal$/;

/** Far above what is ever written, so that a stray file cannot fill the memory. */
const LARGEST_VOLUME_BYTES = 128 * 1024 * 1024;
/** More lines than any volume has. */
const MOST_DAMAGED_LINES = 200_000;

export interface Volume {
  readonly file: string;
  readonly bytes: number;
  readonly records: readonly (JournalRecord & { readonly line: number })[];
  /** The lines that are torn or fail their checksum. */
  readonly damaged: readonly number[];
}

/** Written over after every record. It is seldom flushed, so it is believed only within one boot of the machine. */
export interface Bookmark {
  readonly volume: number;
  readonly bytes: number;
  readonly pid: number;
  readonly boot: string;
}

export const bookmarkText = ({ volume, bytes, pid, boot }: Bookmark): string =>
  `${`${volume} ${bytes} ${pid} ${boot}`.padEnd(99)}\n`;

/** Only Linux tells one boot from the next, so elsewhere a crash is always taken for a power cut. */
export function bootId(): string {
  const file = '/proc/sys/kernel/random/boot_id';
  return existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
}

/** The plants that have a journal in a folder. */
export const plantsIn = (folder: string): string[] => [
  ...new Set(readdirSync(folder).flatMap((name) => VOLUME.exec(name)?.[1]?.replace(/%([\dA-F]{2})/g, unescaped) ?? [])),
];

const unescaped = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));

export class Shelf {
  readonly folder: string;
  readonly bookmarkFile: string;
  readonly #stem: string;

  constructor(folder: string, plantId: string) {
    this.folder = folder;
    // An id may hold characters that a file name on Windows may not.
    this.#stem = plantId.replace(/[\\:*?"<>|%]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
    this.bookmarkFile = join(folder, `${this.#stem}.bookmark`);
  }

  fileOf(volume: number): string {
    return join(this.folder, `${this.#stem}-${String(volume).padStart(6, '0')}.journal`);
  }

  /** Oldest first. */
  volumes(): number[] {
    const matches = readdirSync(this.folder).map((name) => VOLUME.exec(name.normalize()));
    return matches
      .flatMap((match) => (match?.[1] === this.#stem ? [Number(match[2])] : []))
      .sort((one, other) => one - other);
  }

  read(volume: number): Volume {
    const file = this.fileOf(volume);
    const stats = statSync(file);
    const bytes = stats.size;
    const whole = !stats.isFile() || bytes > LARGEST_VOLUME_BYTES ? '?' : readFileSync(file, 'utf8');
    const records: Volume['records'][number][] = [];
    const damaged: number[] = [];
    for (const [line, text] of linesOf(whole.replace(/\r?\n$/, ''))) {
      if (damaged.length === MOST_DAMAGED_LINES) break;
      const record = readLine(text.replace(/\r$/, ''));
      if (typeof record === 'number') {
        const message = `this journal has format ${record}, but this Leverline reads format ${FORMAT}; upgrade Leverline, or name another --state folder`;
        throw new FileError([{ file, line, message }]);
      }
      if (record) records.push({ ...record, line });
      else damaged.push(line);
    }
    return { file, bytes, records, damaged };
  }

  bookmark(): Bookmark | undefined {
    const text = existsSync(this.bookmarkFile) ? readFileSync(this.bookmarkFile, 'utf8') : '';
    const [, volume, bytes, pid, boot = ''] = /^(\d+) (\d+) (\d+) (\S*) *\n$/.exec(text) ?? [];
    return volume === undefined ? undefined : { volume: Number(volume), bytes: Number(bytes), pid: Number(pid), boot };
  }

  /**
   * Removes the oldest volumes beyond a size, and gives the errors of those that would not go. The last two always
   * stay, so that one damaged head loses nothing.
   */
  prune(mostBytes: number): unknown[] {
    const errors: unknown[] = [];
    let bytes = 0;
    for (const [age, volume] of this.volumes().reverse().entries()) {
      try {
        bytes += statSync(this.fileOf(volume)).size;
        if (bytes > mostBytes && age >= 2) rmSync(this.fileOf(volume));
      } catch (error) {
        errors.push(error);
      }
    }
    return errors;
  }
}
