/** No switch is ordered to move under a train, ahead of one, or in the face of one that has seen its signal clear. */
import { FALSE, not, TRUE } from '../logic.ts';
import { destinationOf, needOf, type Path } from '../track/paths.ts';
import type { Breach, Claim } from './claim.ts';
import { type Scene, takenAway } from './movements.ts';
import type { Watch } from './watch.ts';

/** A crew may be talked over a switch that is not detected. That one is held too, though the way beyond it is unknown. */
function underPermit(watch: Watch, { signal, needs }: Path): Breach[] {
  let reached = watch.shows('permit', signal.id, 'on');
  return needs.map(({ points, position, facing }) => {
    const breach = watch.mustNotMove(reached, points);
    if (facing) reached = watch.all(reached, watch.shows('switch', points.id, position));
    return breach;
  });
}

export function* switchClaims({ watch, bySignal }: Scene): Generator<Claim> {
  for (const points of watch.plant.switches.values()) {
    const { id, kind, piece } = points;
    const powered = kind === 'power';
    const inHand = watch.reported('switch', id, 'hand');
    yield {
      property: 'switches',
      words: powered
        ? `switch ${id} is ordered only while track ${piece.section.id} is clear and no crew has it in hand`
        : `${kind} switch ${id} is never ordered`,
      breaches: [watch.mustNotMove(powered ? watch.any(not(watch.clear([piece.section])), inHand) : TRUE, points)],
    };
  }
  for (const [signal, movements] of bySignal) {
    if (signal.kind !== 'controlled') continue;
    const taken = takenAway(watch, signal);
    yield {
      property: 'approach',
      words: `signal ${signal.id} goes to Stop when told to and at a restart, and stays there until it is asked for`,
      breaches: [
        watch.mustShow(taken, 'signal', signal.id, 'stop'),
        watch.mustNotShow(taken, 'permit', signal.id, 'on'),
      ],
    };
    for (const { path, expected, ahead } of movements) {
      const way = `from ${signal.id} to ${destinationOf(path)}`;
      const powered = path.places.flatMap(({ step, part, onward }) => {
        const points = needOf(step)?.points;
        return points?.kind === 'power' && !onward ? [{ points, part }] : [];
      });
      yield {
        property: 'approach',
        words: `the switches ${way} stay put while a train may be coming to the signal`,
        breaches: [...powered.map(({ points }) => watch.mustNotMove(expected, points)), ...underPermit(watch, path)],
      };
      yield {
        property: 'switches',
        words: `the switches ${way} stay put ahead of a train that has passed the signal`,
        breaches: powered.map(({ points, part }) => watch.mustNotMove(ahead[part] ?? FALSE, points)),
      };
    }
  }
}
