/** Drives a train from one change of throttle or brake to the next, with no ticks in between. */
import { SECOND_MS } from '../agenda.ts';
import type { View } from './lookout.ts';
import type { Train } from './train.ts';

/** Rounding leaves a train this far off, as a share of its own length or top speed. */
const TOLERANCE = 1e-7;

export const toleranceFt = ({ lengthFt }: Train): number => lengthFt * TOLERANCE;

export function moveTo(train: Train, nowMs: number): void {
  const wasMoving = !train.standing;
  train.headFt = train.headAt(nowMs);
  train.speedFps = train.speedAt(nowMs);
  train.sinceMs = nowMs;
  if (train.speedFps > train.topFps * TOLERANCE * 1000 || train.rateFps2 > 0) return;
  train.speedFps = train.rateFps2 = 0;
  if (wasMoving) train.stoodMs = nowMs;
}

/** The rate to go at, and the seconds for which it holds. */
function throttle(train: Train, { capFps, aimFt }: View): [rateFps2: number, seconds: number] {
  const { speedFps: speed, startFps2: start, brakeFps2: brake } = train;
  const slack = train.topFps * TOLERANCE;
  const spareFt = aimFt - train.headFt - train.brakingFt(speed);
  if (speed === 0 && spareFt < train.shortFt / 2) return [0, Number.POSITIVE_INFINITY];
  if (spareFt <= toleranceFt(train)) return [-brake, speed / brake];
  if (speed > capFps + slack) return [-brake, (speed - capFps) / brake];
  if (speed > capFps - slack) return [0, spareFt / speed];
  const peakFps = Math.sqrt(speed ** 2 + (2 * start * brake * spareFt) / (start + brake));
  return [start, (Math.min(capFps, peakFps) - speed) / start];
}

function secondsToGo({ speedFps, rateFps2 }: Train, distanceFt: number): number {
  const square = speedFps ** 2 + 2 * rateFps2 * distanceFt;
  return square > 0 && Number.isFinite(square)
    ? (2 * distanceFt) / (speedFps + Math.sqrt(square))
    : Number.POSITIVE_INFINITY;
}

/** Sets the throttle, and gives the time until it must be set again or either end of the train changes piece. */
export function driveMs(train: Train, view: View): number {
  const [rateFps2, seconds] = throttle(train, view);
  const tailLeavesFt = (train.under[0]?.toFt ?? Number.POSITIVE_INFINITY) + train.lengthFt;
  train.rateFps2 = rateFps2;
  const nextFt = Math.min(train.frontFt, tailLeavesFt, view.lookAgainFt);
  // Every step takes some time, however the sums round.
  return Math.max(0.001, Math.min(seconds, secondsToGo(train, Math.max(0, nextFt - train.headFt))) * SECOND_MS);
}
