/** After a restart that cannot be sure what was locked, everything is held for as long as any route could be. */
import { not } from '../logic.ts';
import type { Claim } from './claim.ts';
import type { Scene } from './movements.ts';

export function* doubtClaims({ watch }: Scene): Generator<Claim> {
  const { plant, restartInDoubt } = watch;
  const controlled = [...plant.signals.values()].filter(({ kind }) => kind === 'controlled');
  const longestMs = controlled.reduce((most, { releaseMs }) => Math.max(most, releaseMs), plant.timing.releaseMs);
  const timeRun = watch.timeHasRun('plant', longestMs, restartInDoubt);
  const doubted = watch.since('doubt', watch.before(restartInDoubt), timeRun);
  const until = 'after a restart in doubt, until time has run';
  for (const points of plant.switches.values()) {
    yield {
      property: 'approach',
      words: `switch ${points.id} stays put ${until}`,
      breaches: [watch.mustNotMove(doubted, points)],
    };
  }
  for (const { id } of controlled) {
    const breaches = [watch.mustShow(doubted, 'signal', id, 'stop'), watch.mustNotShow(doubted, 'permit', id, 'on')];
    yield { property: 'approach', words: `signal ${id} stays at Stop ${until}`, breaches };
  }
  for (const { id } of plant.locks.values()) {
    const wasLocked = not(watch.before(watch.shows('lock', id, 'released')));
    const breaches = [watch.mustNotShow(watch.all(doubted, wasLocked), 'lock', id, 'released')];
    yield { property: 'locks', words: `lock ${id} stays locked ${until}`, breaches };
  }
}
