/** Describes a long railroad on a thread of its own, so that the engine does not wait while it is laid out. */

import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { LoadedRailroad } from '../config/railroad.ts';
import type { Running } from './description.ts';

/** The files as the engine read them, since they may have been edited since. */
export interface Commission {
  readonly plant: unknown;
  readonly panels: readonly unknown[];
  readonly running: Running;
}

/** A smaller plant is laid out sooner than a thread starts. */
const WORTH_A_THREAD_PIECES = 300;

/** It is there only in the built package. */
const THREAD = new URL('drafting-thread.js', import.meta.url);

/** Gives the description as JSON. */
export async function draft(railroad: LoadedRailroad, running: Running): Promise<string> {
  const { plant, plantFile, panels, panelFiles } = railroad;
  if (plant.pieces.length < WORTH_A_THREAD_PIECES || !panelFiles || !existsSync(THREAD)) {
    const { describe } = await import('./description.ts');
    return JSON.stringify(describe(plant, panels, running));
  }
  const workerData: Commission = {
    plant: plantFile.data,
    panels: [...panelFiles.values()].map(({ data }) => data),
    running,
  };
  const thread = new Worker(THREAD, { workerData });
  const answer = once(thread, 'message');
  thread.unref();
  return String((await answer)[0]);
}
