/** Finds a deadlock by the clock: trains that have stood far longer than any repair or meet takes. */
import { HOUR_MS } from './agenda.ts';
import { doingOf } from './trains/doing.ts';
import type { Train } from './trains/train.ts';
import type { Incident } from './watcher.ts';

/** For the whole railroad, and for one train while others move. */
const ALL_STILL_MS = 2 * HOUR_MS;
const ONE_STILL_MS = 8 * HOUR_MS;

/** `sinceMs` is when the dispatcher took over: time spent waiting for a person does not count. */
export function findDeadlock(trains: readonly Train[], nowMs: number, sinceMs: number): Incident | undefined {
  const isBusy = ({ phase, halt, standing }: Train): boolean =>
    phase === 'working' || halt?.why === 'station' || !standing;
  const stoodMs = (train: Train): number => (isBusy(train) ? 0 : nowMs - Math.max(train.stoodMs, sinceMs));
  const isAllStill = trains.every((train) => stoodMs(train) > ALL_STILL_MS);
  const stuck = isAllStill ? trains : trains.filter((train) => train.under.length > 0 && stoodMs(train) > ONE_STILL_MS);
  if (stuck.length === 0) return undefined;
  return {
    kind: 'deadlock',
    atMs: nowMs,
    trains: stuck,
    words: stuck.map((it) => `train ${it.id} is ${doingOf(it)}`).join('; '),
  };
}
