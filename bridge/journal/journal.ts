/** The journal of a running engine: it starts the engine as it was left, and records each event before it is published. */

import { accessSync, constants, mkdirSync, rmSync } from 'node:fs';
import type { Railroad } from '../../engine/engine.ts';
import { Engine } from '../../engine/engine.ts';
import type { EngineInput } from '../../engine/input.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { Outcome } from '../../engine/topics/message.ts';
import { codeOf, messageOf, UserError } from '../config/errors.ts';
import type { EngineStart, Journal } from '../mqtt/journal-seam.ts';
import { Allowance } from '../mqtt/limits.ts';
import { Pen } from './pen.ts';
import { digestOf } from './records.ts';
import { type Recovered, recover } from './recover.ts';
import { bootId, Shelf } from './shelf.ts';

const MEGABYTE = 1024 * 1024;
const RETRY_MS = 10_000;
const CLOCK_DRIFT_MS = 2000;

/** Running time would not make up for losing these, so they reach the disk before anyone sees them. */
const LASTING = new Set(['track-block', 'switch-block', 'signal-block', 'limits', 'lock', 'call', 'alarm', 'permit']);

export interface JournalOptions {
  readonly folder: string;
  readonly railroad: Railroad;
  /** The data of the plant's and the panels' files. */
  readonly files: { readonly plant: unknown; readonly panels: unknown[] };
  log(line: string): void;
  readonly boot?: string;
  readonly volumeBytes?: number;
  readonly mostBytes?: number;
}

const isFull = (error: unknown): boolean => ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error) ?? '');

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

export class FileJournal implements Journal {
  readonly #options: JournalOptions;
  readonly #shelf: Shelf;
  readonly #boot: string;
  /** A flood of such events may not hold up the engine with flushes; they then go with the next in the background. */
  readonly #flushes = new Allowance(5, 50);
  #engine: Engine | undefined;
  #nodes: readonly FieldNode[] = [];
  #pen: Pen | undefined;
  #retry: NodeJS.Timeout | undefined;
  #wallAheadMs = 0;
  #isOvergrown = false;

  constructor(options: JournalOptions) {
    this.#options = options;
    this.#shelf = new Shelf(options.folder, options.railroad.plant.id);
    this.#boot = options.boot ?? bootId();
  }

  restore({ nodes, nowMs, snapshot: reloaded }: EngineStart): Engine {
    const { railroad, log } = this.#options;
    const { snapshot, doubts } = reloaded ? { snapshot: reloaded, doubts: [] } : this.#recover();
    const engine = new Engine(railroad, { nodes, nowMs, snapshot, doubt: doubts.length > 0 });
    const waitMs = engine.timers().find(({ kind }) => kind === 'plant')?.leftMs;
    const restriction = `no switch moves and no signal clears for ${Math.ceil((waitMs ?? 0) / 1000)} s`;
    if (doubts.length > 0)
      log(`${doubts.join('; ')}. What could be read is restored and the old journal is kept; ${restriction}`);
    else if (snapshot && !reloaded)
      log(`restored from the journal in ${this.#shelf.folder}${waitMs ? `; ${restriction}` : ''}`);
    this.#engine = engine;
    this.#nodes = nodes;
    this.#beginVolume(true);
    return engine;
  }

  record(input: EngineInput, outcome: Outcome): void {
    const pen = this.#pen;
    if (!pen) return;
    try {
      if (Math.abs(Date.now() - input.nowMs - this.#wallAheadMs) > CLOCK_DRIFT_MS) this.noteTime(input.nowMs);
      pen.write({ type: 'input', input, digest: digestOf(outcome) });
      if (this.#mustLast(input, outcome) && this.#flushes.take()) pen.flush();
    } catch (error) {
      this.#giveUp(error);
    }
    if (this.#pen && pen.writtenBytes > (this.#options.volumeBytes ?? 2 * MEGABYTE)) this.#beginVolume(false);
  }

  /** Records how far the engine's clock has come, so that a crash sets a crew's limits back by little. */
  noteTime(nowMs: number): void {
    const wallMs = Date.now();
    this.#wallAheadMs = wallMs - nowMs;
    this.#attempt((pen) => pen.write({ type: 'clock', nowMs, wallMs }));
  }

  get isTiming(): boolean {
    return this.#engine?.nextDueMs() !== undefined;
  }

  close(): void {
    const snapshot = this.#engine?.snapshot();
    // A file that was removed meanwhile takes every write without complaint, and keeps none.
    if (snapshot && (this.#retry || this.#pen?.isOrphaned)) this.#beginVolume(false);
    this.#attempt((pen) => {
      if (snapshot) pen.write({ type: 'stop', snapshot });
      pen.flush();
    });
    clearInterval(this.#retry);
    this.#pen?.close();
    this.#pen = undefined;
    this.#engine = undefined;
  }

  #mustLast(input: EngineInput, { changes }: Outcome): boolean {
    const signalId =
      input.type === 'step' && input.message.kind === 'signal' && input.message.channel === 'set' && input.message.id;
    const holdsAnAutomatic = signalId && this.#options.railroad.plant.signals.get(signalId)?.kind === 'automatic';
    return holdsAnAutomatic || changes.some(({ kind }) => LASTING.has(kind));
  }

  #recover(): Recovered {
    const { folder, files, railroad } = this.#options;
    try {
      mkdirSync(folder, { recursive: true });
      accessSync(folder, constants.R_OK | constants.W_OK);
      const { pid = 0, boot } = this.#shelf.bookmark() ?? {};
      if (boot !== '' && boot === this.#boot && isRunning(pid)) {
        throw new UserError(
          `process ${pid} keeps the journal of ${railroad.plant.id} in ${folder}; stop it, or name another --state folder`,
        );
      }
      return recover(this.#shelf, files.plant, this.#boot);
    } catch (error) {
      if (isFull(error)) return { doubts: [`${folder}: the disk is full`] };
      if (codeOf(error) === undefined) throw error;
      throw new UserError(`--state ${folder}: ${messageOf(error)}; name a folder that this user can read and write`);
    }
  }

  #beginVolume(start: boolean): void {
    const { folder, files, log } = this.#options;
    const checkpoint = this.#engine?.checkpoint();
    if (!checkpoint) return;
    const head = { start, wallMs: Date.now(), ...files, nodes: this.#nodes, checkpoint };
    this.#wallAheadMs = head.wallMs - checkpoint.office.atMs;
    try {
      const before = this.#pen;
      before?.flush();
      mkdirSync(folder, { recursive: true });
      this.#pen = new Pen(this.#shelf, head, this.#boot, (error) => this.#giveUp(error));
      before?.close();
      this.#prune();
      if (this.#retry) log('the journal is being written again');
      clearInterval(this.#retry);
      this.#retry = undefined;
    } catch (error) {
      this.#giveUp(error);
    }
  }

  /** An old file that will not go, as on Windows while an editor has it, is no reason to stop writing the new one. */
  #prune(): void {
    const { log, mostBytes = 64 * MEGABYTE } = this.#options;
    const [error] = this.#shelf.prune(mostBytes);
    if (error && !this.#isOvergrown) log(`an old journal cannot be removed: ${messageOf(error)}; remove it by hand`);
    this.#isOvergrown = error !== undefined;
  }

  #attempt(write: (pen: Pen) => void): void {
    try {
      if (this.#pen) write(this.#pen);
    } catch (error) {
      this.#giveUp(error);
    }
  }

  /** The interlocking goes on without its journal. Taking the bookmark away tells the next start that the end is missing. */
  #giveUp(error: unknown): void {
    this.#pen?.close();
    this.#pen = undefined;
    try {
      rmSync(this.#shelf.bookmarkFile, { force: true });
    } catch {
      // A disk that refuses even this has turned read-only, and will not be used again before a boot.
    }
    if (this.#retry) return;
    const cause = isFull(error) ? 'the disk is full' : messageOf(error);
    this.#options.log(
      `the journal in ${this.#shelf.folder} cannot be written: ${cause}; make room or mend the disk. ` +
        'The railroad runs on, but a restart now would lose what has happened since, and run time',
    );
    this.#retry = setInterval(() => this.#beginVolume(false), RETRY_MS).unref();
  }
}
