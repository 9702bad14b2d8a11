/** No signal sends a train against or across another signal's, whether that one is cleared, running time or passed. */
import type { Signal } from '../../plant/model.ts';
import { append, indexBy } from '../../plant/multimap.ts';
import { FALSE, not } from '../logic.ts';
import type { Place, SurveyedPath } from '../track/survey.ts';
import type { Breach, Claim } from './claim.ts';
import { type Movement, noAspect, noAuthority, noPermit, noRunning, type Scene } from './movements.ts';
import { turnsBackIn } from './traffic.ts';
import type { Watch } from './watch.ts';

interface Visit extends Place {
  readonly movement: Movement;
}

/** For each movement from a controlled signal, those that would meet it, and the last of its parts in which they would. */
function findMeetings(scene: Scene): Map<Movement, Map<Movement, number>> {
  const visits = scene.movements.flatMap((movement) => movement.path.places.map((it): Visit => ({ ...it, movement })));
  const onPiece = indexBy(visits, ({ step, onward }) => (onward ? [] : [step.piece]));
  const inStretch = indexBy(visits, ({ course }) => (course ? [course.stretch] : []));
  const turning = turnsBackIn(scene);

  function met({ step, course, onward }: Visit): Visit[] {
    const { piece, enters, leaves } = step;
    const sharing = (onPiece.get(piece) ?? []).filter((it) => it.step.enters !== enters || it.step.leaves !== leaves);
    const crossing = piece.type === 'span' ? piece.crosses.flatMap((span) => onPiece.get(span) ?? []) : [];
    const headOn = (course ? (inStretch.get(course.stretch) ?? []) : []).filter(
      (it) =>
        it.course &&
        it.course.heading !== course?.heading &&
        (it.movement.path.signal.kind === 'controlled' || !turning.has(it.course.stretch)),
    );
    return onward ? headOn : [...sharing, ...crossing, ...headOn];
  }

  const meetings = new Map<Movement, Map<Movement, number>>();
  for (const visit of visits.filter(({ movement }) => movement.path.signal.kind === 'controlled')) {
    const others = meetings.get(visit.movement) ?? new Map<Movement, number>();
    meetings.set(visit.movement, others);
    for (const { movement } of met(visit)) {
      if (movement !== visit.movement) others.set(movement, Math.max(visit.part, others.get(movement) ?? 0));
    }
  }
  return meetings;
}

/** The last part of a path, if it is plain track and not the first, is where a train stands and may be joined. */
function isBerth({ detectors, places }: SurveyedPath, part: number): boolean {
  const own = places.filter((place) => place.part === part && !place.onward);
  const plain = own.every(({ step: { piece } }) => piece.type === 'span' && piece.crosses.length === 0);
  return plain && part > 0 && part === detectors.length - 1;
}

function takeOverClaims(watch: Watch, { id, takesOver }: Signal): Claim[] {
  if (!takesOver) return [];
  const { from, afterMs } = takesOver;
  const clear = not(watch.shows('signal', from.id, 'stop'));
  return [
    {
      property: 'conflicts',
      words: `signals ${from.id} and ${id} never both have the line`,
      breaches: [watch.mustShow(not(watch.shows('signal', id, 'stop')), 'signal', from.id, 'stop')],
    },
    {
      property: 'conflicts',
      words: `signal ${id} takes the line only once ${from.id} has been at Stop for its time`,
      breaches: [watch.mustShow(not(watch.timeHasRun(id, afterMs, clear)), 'signal', id, 'stop')],
    },
  ];
}

export function* conflictClaims(scene: Scene): Generator<Claim> {
  const { watch, bySignal } = scene;
  const meetings = findMeetings(scene);
  for (const [signal, movements] of bySignal) {
    const [cleared, committed] = [new Map<Signal, Breach[]>(), new Map<Signal, Breach[]>()];
    for (const movement of movements) {
      const { path, signalled, permitted, expected, ahead } = movement;
      for (const [other, part] of meetings.get(movement) ?? []) {
        const rival = other.path.signal;
        const coming = watch.any(expected, ahead[part] ?? FALSE);
        const moving = watch.any(expected, ahead[isBerth(path, part) ? part - 1 : part] ?? FALSE);
        const late = [noRunning(watch, other, coming), noPermit(watch, other, coming), noAspect(watch, other, moving)];
        for (const breach of late) append(committed, rival, breach);
        if (rival === signal || (rival.kind === 'controlled' && rival.piece.index < signal.piece.index)) continue;
        const together = noAuthority(watch, other, watch.any(signalled, permitted));
        if (rival.kind === 'controlled')
          together.push(...noAuthority(watch, movement, watch.any(other.signalled, other.permitted)));
        for (const breach of together) append(cleared, rival, breach);
      }
    }
    for (const [{ id }, breaches] of cleared) {
      const words = `signals ${signal.id} and ${id} never lead against or across each other`;
      yield { property: 'conflicts', words, breaches };
    }
    for (const [{ id }, breaches] of committed) {
      const words = `signal ${id} never leads into the way of a train that was given signal ${signal.id}`;
      yield { property: 'traffic', words, breaches };
    }
    yield* takeOverClaims(watch, signal);
  }
}
