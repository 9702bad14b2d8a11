/** A block's traffic runs the way of the signal cleared into it, and keeps that way for as long as a train may need it. */
import type { Heading } from '../../plant/model.ts';
import { append, indexBy } from '../../plant/multimap.ts';
import { type Bit, FALSE, not } from '../logic.ts';
import type { Course, Stretch } from '../track/stretches.ts';
import type { Breach, Claim } from './claim.ts';
import { type Movement, noRunning, type Scene } from './movements.ts';
import type { Watch } from './watch.ts';

/** A movement from a controlled signal into a stretch. */
export interface Entry extends Course {
  readonly movement: Movement;
  /** Its last part that leads there. */
  readonly part: number;
  /** Some of it lies past the next signal. */
  readonly onward: boolean;
}

function entriesOf(movement: Movement): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { course, part, onward } of movement.path.places) {
    if (course) entries.set(`${course.heading} ${course.stretch.id}`, { ...course, movement, part, onward });
  }
  return movement.path.signal.kind === 'controlled' ? [...entries.values()] : [];
}

export const entriesByStretch = ({ movements }: Scene): Map<Stretch, Entry[]> =>
  indexBy(movements.flatMap(entriesOf), ({ stretch }) => [stretch]);

/** The stretches that one movement runs both ways, round a loop. One word cannot give their traffic. */
export function turnsBackIn({ movements }: Scene): Set<Stretch> {
  const twice = (entries: Entry[]): Stretch[] =>
    entries.map(({ stretch }) => stretch).filter((stretch, at, all) => all.indexOf(stretch) !== at);
  return new Set(movements.map(entriesOf).flatMap(twice));
}

/** A train was seen short of the far end, and has neither been seen there alone nor been missing for the release time. */
function unaccounted(watch: Watch, { id, sections }: Stretch, heading: Heading, held: Bit): Bit {
  const { all, any } = watch;
  const detected = sections.filter((section) => section.detected);
  const [last, ...short] = heading === 'east' ? detected.toReversed() : detected;
  if (!last || short.length === 0) return FALSE;
  const empty = watch.clear(detected);
  const timeRun = watch.timeHasRun(id, watch.plant.timing.releaseMs, not(empty));
  return watch.since(
    `train on its way ${heading} in ${id}`,
    all(held, any(...short.map((section) => watch.occupied(section)))),
    any(all(watch.occupied(last), watch.clear(short)), all(empty, timeRun)),
  );
}

/** The movement's train is still in an earlier stretch, past its own route, and will run on to this one unchecked. */
function boundFor(watch: Watch, { movement, stretch, onward }: Entry): Bit {
  const entries = entriesOf(movement);
  const earlier = entries.slice(0, onward ? entries.findIndex((it) => it.stretch === stretch) : 0);
  const bound = earlier
    .filter((it) => it.onward)
    .map(({ stretch: { id, sections } }) =>
      watch.since(`train bound through ${id}`, movement.ahead.at(-1) ?? FALSE, watch.clear(sections)),
    );
  return watch.any(...bound);
}

export function* trafficClaims(scene: Scene): Generator<Claim> {
  const { watch } = scene;
  const { all, any } = watch;
  const turning = turnsBackIn(scene);
  for (const [stretch, entries] of entriesByStretch(scene)) {
    const { id, sections } = stretch;
    const ways = indexBy(entries, ({ heading }) => [heading]);
    if (ways.size < 2 || turning.has(stretch)) continue;
    const taken = new Map<string, Breach[]>();
    for (const [heading, along] of ways) {
      const held = watch.before(watch.shows('traffic', id, heading));
      const needed = along.flatMap((it) => [
        it.movement.expected,
        it.movement.ahead[it.part] ?? FALSE,
        boundFor(watch, it),
      ]);
      const inUse = any(not(watch.clear(sections)), unaccounted(watch, stretch, heading, held), ...needed);
      yield {
        property: 'traffic',
        words: `${heading}ward traffic in block ${id} holds under a train, a cleared signal and running time`,
        breaches: [watch.mustShow(all(held, inUse), 'traffic', id, heading)],
      };
      for (const { movement } of along) {
        const { path, running, signalled, permitted } = movement;
        // A call-on may face a standing train where the crew has the whole block before it.
        const inSight = sections.every((section) => path.sections.includes(section));
        const given = any(inSight ? running : signalled, permitted);
        append(taken, path.signal.id, watch.mustShow(given, 'traffic', id, heading));
        // Nothing tells the way of a train that is in the block before it has any traffic.
        const undirected = inSight ? FALSE : all(not(held), not(watch.clear(sections)));
        append(taken, path.signal.id, noRunning(watch, movement, undirected));
      }
    }
    for (const [signal, breaches] of taken) {
      yield {
        property: 'traffic',
        words: `signal ${signal} clears into block ${id} only with its traffic, and that of any train in it`,
        breaches,
      };
    }
  }
}
