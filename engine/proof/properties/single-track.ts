/** On single track a signal is at Stop for any train short of the next siding that was not seen going away from it. */
import type { Section, Signal } from '../../plant/model.ts';
import { type Bit, FALSE, not, TRUE } from '../logic.ts';
import { mainLineFrom, rearOf, type Step, sectionsUnder } from '../track/paths.ts';
import { holdsTrains } from '../track/stretches.ts';
import type { Claim } from './claim.ts';
import { noRunning, type Scene } from './movements.ts';

/** The track from one permissive signal to the next. */
interface Length {
  readonly signal: Signal;
  readonly steps: Step[];
}

const seenFrom = ({ piece, leaves }: Step): Signal | undefined =>
  piece.type === 'signal' && piece.signal.faces === leaves ? piece.signal : undefined;

/** From a permissive signal up to the leaving signal that lets opposing trains in; nothing if none does. */
function lengthsFrom(first: Signal): Length[] {
  const line = mainLineFrom(first, ({ piece }) => piece.type === 'signal' && holdsTrains(piece.signal));
  const last = line?.at(-1);
  if (!line || !last || seenFrom(last)) return [];
  const lengths: Length[] = [{ signal: first, steps: [] }];
  for (const step of line) {
    const signal = seenFrom(step);
    if (signal) lengths.push({ signal, steps: [] });
    else lengths.at(-1)?.steps.push(step);
  }
  return lengths;
}

function mayOppose({ watch, survey }: Scene, { signal, steps }: Length): Bit {
  const { all } = watch;
  const { id, piece, faces } = signal;
  const sections = sectionsUnder(steps);
  const isDetected = ({ detected }: Section): boolean => detected;
  const [first, rear] = [sections.find(isDetected), rearOf([signal]).sections.find(isDetected)];
  if (!first) return FALSE;
  const wasClear = watch.before(not(watch.shows('signal', id, 'stop')));
  const passes = all(wasClear, watch.entered(first), rear ? watch.occupied(rear) : TRUE);
  const goingAway = watch.since(`train going away from ${id}`, passes, watch.clear(sections));
  const course = survey.courseOf({ piece, enters: faces === 'east' ? 'west' : 'east', leaves: faces });
  const locked = course ? watch.shows('traffic', course.stretch.id, course.heading) : FALSE;
  return all(not(watch.clear(sections)), not(goingAway), not(locked), not(watch.before(locked)));
}

export function* singleTrackClaims(scene: Scene): Generator<Claim> {
  const { watch, bySignal } = scene;
  for (const [{ id }, movements] of bySignal) {
    const breaches = movements.map((movement) => {
      const { next } = movement.path;
      const lengths = next && !holdsTrains(next) ? lengthsFrom(next) : [];
      return noRunning(watch, movement, watch.any(...lengths.map((length) => mayOppose(scene, length))));
    });
    yield { property: 'traffic', words: `an opposing train on the single track holds signal ${id} at Stop`, breaches };
  }
}
