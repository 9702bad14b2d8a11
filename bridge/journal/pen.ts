/** Writes one volume. A record reaches the system before it returns, and the disk soon after. */
import {
  closeSync,
  constants,
  existsSync,
  fdatasync,
  fdatasyncSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { type Head, type JournalRecord, lineOf } from './records.ts';
import { bookmarkText, type Shelf } from './shelf.ts';

const FLUSH_MS = 250;

function flushFolder(folder: string): void {
  // Windows cannot open a folder, and makes a rename last by itself.
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/** A volume appears with its whole head, or not at all. */
function create(shelf: Shelf, volume: number, head: string): number {
  const draft = `${shelf.fileOf(volume)}.new`;
  const handle = openSync(draft, 'w');
  try {
    writeFileSync(handle, head);
    fdatasyncSync(handle);
    renameSync(draft, shelf.fileOf(volume));
    flushFolder(shelf.folder);
    return handle;
  } catch (error) {
    closeSync(handle);
    rmSync(draft, { force: true });
    throw error;
  }
}

export class Pen {
  /** Of the records after the head. */
  writtenBytes = 0;
  readonly #volume: number;
  readonly #path: string;
  readonly #boot: string;
  readonly #headBytes: number;
  readonly #file: number;
  readonly #bookmark: number;
  readonly #onFault: (error: unknown) => void;
  #flushing: NodeJS.Timeout | undefined;
  #flushesUnderWay = 0;
  #closed = false;

  /** Throws what the disk does, as `write` does. `onFault` hears of a fault that a flush finds in the background. */
  constructor(shelf: Shelf, head: Head, boot: string, onFault: (error: unknown) => void) {
    const line = lineOf({ type: 'head', head });
    this.#volume = (shelf.volumes().at(-1) ?? 0) + 1;
    this.#path = shelf.fileOf(this.#volume);
    this.#boot = boot;
    this.#onFault = onFault;
    this.#headBytes = Buffer.byteLength(line);
    this.#file = create(shelf, this.#volume, line);
    try {
      this.#bookmark = openSync(shelf.bookmarkFile, constants.O_WRONLY | constants.O_CREAT);
      this.#mark(process.pid);
    } catch (error) {
      closeSync(this.#file);
      throw error;
    }
  }

  /** Someone has removed the file. */
  get isOrphaned(): boolean {
    return !existsSync(this.#path);
  }

  write(record: JournalRecord): void {
    const line = Buffer.from(lineOf(record));
    for (let done = 0; done < line.length; ) done += writeSync(this.#file, line, done);
    this.writtenBytes += line.length;
    this.#mark(record.type === 'stop' ? 0 : process.pid);
    this.#flushing ??= setTimeout(() => this.#flushInBackground(), FLUSH_MS).unref();
  }

  /** Returns once the disk has everything. */
  flush(): void {
    fdatasyncSync(this.#file);
    fdatasyncSync(this.#bookmark);
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#flushing);
    closeSync(this.#bookmark);
    if (this.#flushesUnderWay === 0) closeSync(this.#file);
  }

  #mark(pid: number): void {
    const bytes = this.#headBytes + this.writtenBytes;
    writeSync(this.#bookmark, bookmarkText({ volume: this.#volume, bytes, pid, boot: this.#boot }), 0);
  }

  #flushInBackground(): void {
    this.#flushing = undefined;
    this.#flushesUnderWay++;
    fdatasync(this.#file, (error) => {
      if (--this.#flushesUnderWay === 0 && this.#closed) closeSync(this.#file);
      else if (!this.#closed && (error || this.isOrphaned)) this.#onFault(error ?? new Error('its file was removed'));
    });
  }
}
