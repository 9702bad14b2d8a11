/** A proceed aspect means that the switches are in position and locked, and that the track is clear. */
import type { Position, Section, Signal, Switch } from '../../plant/model.ts';
import { type Bit, FALSE, not, TRUE } from '../logic.ts';
import { mainLineFrom, needOf, type Path, sectionsUnder } from '../track/paths.ts';
import type { Claim } from './claim.ts';
import { type Movement, noAspect, noRunning, type Scene } from './movements.ts';
import type { Watch } from './watch.ts';

const detected = (watch: Watch, { group }: Switch, position: Position): Bit =>
  watch.all(...group.map(({ id }) => watch.heard('switch', id, position)));

/** The other claims read a section's published state, so this one ties that state to the detector. */
function trackClaim(watch: Watch, { id }: Section): Claim {
  const { all } = watch;
  const [occupied, clear] = [watch.reported('track', id, 'occupied'), watch.heard('track', id, 'clear')];
  const lasted = all(clear, watch.timeHasRun(id, watch.plant.timing.clearDelayMs, not(clear)));
  const seen = watch.since(`train seen in ${id}`, occupied, not(clear));
  return {
    property: 'proceed',
    words: `track ${id} reads occupied only for a train, and clear only after the clear delay`,
    breaches: [
      watch.mustShow(occupied, 'track', id, 'occupied'),
      watch.mustNotShow(not(lasted), 'track', id, 'clear'),
      watch.mustNotShow(not(seen), 'track', id, 'occupied'),
    ],
  };
}

/** Ordered over, and not yet arrived. Contacts that have not moved since the order prove nothing before the stroke's time. */
function inStroke(watch: Watch, points: Switch): Bit {
  const { any } = watch;
  const byHand = points.group.map(({ id }) => watch.reported('switch', id, 'hand'));
  const ends = any(watch.ordered(points), watch.before(watch.restart), ...byHand);
  const { id } = points.group[0] ?? points;
  const timeRun = watch.timeHasRun(id, Math.max(...points.group.map((it) => it.throwMs)), watch.ordered(points));
  const strokeTo = (position: Position): Bit => {
    const there = detected(watch, points, position);
    const arrived = watch.all(there, any(not(watch.before(there)), timeRun));
    return watch.since(`${id} on its way to ${position}`, watch.ordered(points, position), any(ends, arrived));
  };
  return any(strokeTo('normal'), strokeTo('reverse'));
}

function switchClaims(watch: Watch, { id }: Signal, movements: readonly Movement[]): Claim[] {
  const { all, any } = watch;
  const inPosition = ({ path }: Movement): Bit =>
    all(...path.needs.map(({ points, position, trailed }) => (trailed ? TRUE : detected(watch, points, position))));
  const locked = movements.flatMap((movement) =>
    movement.path.needs
      .filter(({ points }) => points.kind === 'power')
      .flatMap(({ points }) => [
        noAspect(watch, movement, inStroke(watch, points)),
        ...(movement.path.signal.kind === 'controlled'
          ? [watch.mustShow(movement.signalled, 'locking', points.id, 'locked')]
          : []),
      ]),
  );
  return [
    {
      property: 'proceed',
      words: `signal ${id} clears only over switches that are detected in position`,
      breaches: [watch.mustShow(not(any(...movements.map(inPosition))), 'signal', id, 'stop')],
    },
    { property: 'proceed', words: `signal ${id} clears only over power switches that are locked`, breaches: locked },
  ];
}

/** The overlap is clear, as far as the first switch that has turned an oncoming train off the line. */
function overlapClear(watch: Watch, { signal, next }: Path): Bit {
  const { overlap } = signal;
  const line = overlap && mainLineFrom(signal, (step) => sectionsUnder([step]).includes(overlap));
  const start = line?.findIndex(({ piece }) => piece === next?.piece) ?? -1;
  if (!line || start < 0 || signal.kind !== 'automatic') return TRUE;
  let turnedOff = FALSE;
  const clear = line.slice(start).map((step) => {
    const need = needOf(step);
    if (need && !need.facing && !need.points.derail) {
      const { id, piece } = need.points;
      const [reversed, left] = [watch.reported('switch', id, 'reverse'), not(watch.occupied(piece.section))];
      turnedOff = watch.any(turnedOff, watch.since(`${id} turned a train off`, reversed, left));
    }
    return watch.any(turnedOff, watch.clear(sectionsUnder([step])));
  });
  return watch.all(...clear);
}

function clearClaim(watch: Watch, signal: Signal, movements: readonly Movement[]): Claim {
  const headway = signal.followPast && mainLineFrom(signal, ({ piece }) => piece === signal.followPast?.piece);
  const breaches = movements.flatMap((movement) => {
    const { path } = movement;
    const spans = path.steps.flatMap(({ piece }) => (piece.type === 'span' ? piece.crosses : []));
    const crossed = spans.map(({ section }) => section).filter((section) => !path.sections.includes(section));
    const clear = watch.all(
      watch.clear([...path.sections, ...sectionsUnder(headway ?? [])]),
      overlapClear(watch, path),
    );
    return [noRunning(watch, movement, not(clear)), noAspect(watch, movement, not(watch.clear(crossed)))];
  });
  return { property: 'proceed', words: `signal ${signal.id} clears only into clear track`, breaches };
}

/** A crew that is talked past looks at trailing hand switches itself. */
function permitClaim(watch: Watch, { id }: Signal, movements: readonly Movement[]): Claim {
  const against = ({ path }: Movement): Bit =>
    watch.any(
      ...path.needs
        .filter(({ points, facing }) => facing || points.kind === 'power')
        .map(({ points, position }) => watch.shows('switch', points.id, position === 'normal' ? 'reverse' : 'normal')),
    );
  return {
    property: 'proceed',
    words: `no crew is talked past signal ${id} over a switch that is known to lie wrong`,
    breaches: [watch.mustNotShow(watch.all(...movements.map(against)), 'permit', id, 'on')],
  };
}

export function* proceedClaims({ watch, bySignal }: Scene): Generator<Claim> {
  for (const section of watch.plant.sections.values()) if (section.detected) yield trackClaim(watch, section);
  for (const [signal, movements] of bySignal) {
    yield* switchClaims(watch, signal, movements);
    yield clearClaim(watch, signal, movements);
    yield permitClaim(watch, signal, movements);
  }
}
