/** Follows the trains that signals invite, from what is published and reported, to know what each may still run over. */
import type { Signal, Station } from '../../plant/model.ts';
import { type Bit, FALSE, not, TRUE } from '../logic.ts';
import { destinationOf, type Path, rearOf } from '../track/paths.ts';
import type { Survey, SurveyedPath } from '../track/survey.ts';
import type { Breach } from './claim.ts';
import type { Watch } from './watch.ts';

export interface Movement {
  readonly path: SurveyedPath;
  /** The facing switches report this way. */
  readonly lies: Bit;
  /** The signal shows anything but Stop for it. */
  readonly signalled: Bit;
  /** The same, but for a call-on. */
  readonly running: Bit;
  /** A crew is talked past the signal, over switches that are published as lying this way. */
  readonly permitted: Bit;
  /** Signalled or permitted now, or taken from a train that may not be able to stop. Never so for an automatic signal. */
  readonly expected: Bit;
  /** For each part: a train has accepted the signal and has yet to leave that part behind. */
  readonly ahead: readonly Bit[];
}

/** What the properties are stated over. */
export interface Scene {
  readonly watch: Watch;
  readonly survey: Survey;
  readonly movements: readonly Movement[];
  /** Of the signals that this plant works. */
  readonly bySignal: ReadonlyMap<Signal, readonly Movement[]>;
}

const REQUESTS = ['clear', 'fleet', 'call-on', 'follow', 'talk-past'];
const WARNINGS = ['stop', 'restricting', 'approach', 'diverging-approach'];

const ownerOf = (path: Path): string => `${path.signal.id}-${destinationOf(path)}`;

const stopAsked = (watch: Watch, { id }: Signal): Bit =>
  watch.any(watch.asked('signal', id, 'stop'), watch.asked('s-light', id, 'off'));

/** The operator, or a restart, has put the controlled signal to Stop, and nobody has asked for it since. */
export function takenAway(watch: Watch, signal: Signal): Bit {
  const asked = watch.any(watch.asked('signal', signal.id, ...REQUESTS), watch.asked('s-light', signal.id, 'on'));
  const restarted = watch.all(watch.before(watch.restart), not(asked));
  return watch.since(`${signal.id} taken away`, watch.any(stopAsked(watch, signal), restarted), asked);
}

/** Detectors show that nothing is coming, back to the second signal in the rear. */
function approachEmpty(watch: Watch, signal: Signal): Bit {
  const near = rearOf([signal]);
  const far = rearOf(near.signals);
  const sections = [...near.sections, ...far.sections];
  const watched = sections.length > 0 && sections.every(({ detected }) => detected);
  if (!watched || signal.locking === 'time' || signal.locking === 'clockwork') return FALSE;
  const shut = [...near.sideDoors, ...far.sideDoors].map(({ id }) => watch.heard('switch', id, 'normal'));
  return watch.all(watch.clear(sections), ...shut);
}

/** A key that was left turned counts only once, even if its report is lost and comes back. */
function keyTurned(watch: Watch, { id }: Station): Bit {
  const left = watch.since(
    `key ${id} turned`,
    watch.reported('key', id, 'turned'),
    watch.reported('key', id, 'normal'),
  );
  return watch.all(watch.heard('key', id, 'turned'), not(watch.before(left)));
}

function expectTrain(watch: Watch, path: SurveyedPath, given: Bit): { was: Bit; now: Bit } {
  const { all, any } = watch;
  const { signal, detectors } = path;
  const name = ownerOf(path);
  const was = watch.memory(`${name} expects a train`);
  const [empty, taken] = [approachEmpty(watch, signal), takenAway(watch, signal)];
  const threatened = watch.since(`${name} taken from a train`, all(was, taken, not(empty)), not(was));
  const distantsWarn = rearOf([signal])
    .signals.filter(({ proved }) => proved)
    .map(({ id }) => any(...WARNINGS.map((word) => watch.heard('signal', id, word))));
  const keyed = signal.locking === 'key' ? signal.station : undefined;
  const wound =
    signal.locking === 'clockwork'
      ? watch.since(`${name} wound`, watch.asked('signal', signal.id, 'release'), given)
      : TRUE;
  const timeRun = watch.timeHasRun(name, signal.releaseMs, any(given, not(wound), keyed ? not(empty) : FALSE));
  const accepted = detectors[0] ? all(watch.entered(detectors[0]), not(watch.before(taken))) : FALSE;
  const over = any(
    accepted,
    all(empty, not(threatened), ...distantsWarn),
    timeRun,
    keyed ? keyTurned(watch, keyed) : FALSE,
  );
  return { was, now: watch.feed(was, any(given, all(was, not(over)))) };
}

function followTrain(watch: Watch, path: SurveyedPath, wasExpected: Bit): Bit[] {
  const { all, any } = watch;
  const { signal, detectors } = path;
  const [first] = detectors;
  if (!first) return [FALSE];
  const name = ownerOf(path);
  const parts = detectors.map((detector, at) => ({
    was: watch.memory(`${name} train short of the end of part ${at + 1}`),
    clear: detector ? watch.clear([detector]) : undefined,
  }));
  const enters = all(wasExpected, not(watch.clear([first])));
  // What stood in the last section while the first was not clear, or turned up there unseen, is in that part alone.
  const last = detectors.length > 2 ? detectors.at(-1) : undefined;
  const lastClear = last ? watch.clear([last]) : TRUE;
  const unseen = last ? any(not(watch.clear([first])), not(watch.occupied(last))) : FALSE;
  const standing = last ? watch.since(`${name} has cars at its end`, all(not(lastClear), unseen), lastClear) : FALSE;
  const shown = parts.map(({ was, clear = TRUE }, at) =>
    all(was, not(clear), at + 1 < parts.length ? TRUE : not(standing)),
  );
  const present = any(enters, ...shown);
  const gone = not(any(...parts.map(({ was }) => was)));
  const unasked = watch.since(
    `${name} train not given up`,
    all(enters, watch.occupied(first)),
    any(stopAsked(watch, signal), gone),
  );
  const missing = all(watch.timeHasRun(name, signal.releaseMs, present), not(present));
  let behind = enters;
  return parts.map(({ was, clear }, at) => {
    const next = detectors[at + 1];
    const passed = all(clear ?? FALSE, next ? watch.occupied(next) : TRUE);
    const givenUp = all(missing, clear === undefined ? TRUE : all(clear, not(unasked)));
    behind = watch.feed(was, any(behind, all(was, not(passed), not(givenUp))));
    return behind;
  });
}

function movementOn(watch: Watch, path: SurveyedPath): Movement {
  const { all, any } = watch;
  const { id, kind, callOn } = path.signal;
  const facing = path.needs.filter((need) => need.facing);
  const lies = all(...facing.map(({ points, position }) => watch.reported('switch', points.id, position)));
  const signalled = all(lies, not(watch.shows('signal', id, 'stop')));
  const running = all(signalled, callOn ? not(watch.shows('signal', id, 'restricting')) : TRUE);
  const published = facing.map(({ points, position }) => watch.shows('switch', points.id, position));
  const permitted = all(watch.shows('permit', id, 'on'), ...published);
  const seen = { path, lies, signalled, running, permitted };
  if (kind !== 'controlled') return { ...seen, expected: FALSE, ahead: [] };
  const { was, now } = expectTrain(watch, path, any(signalled, permitted));
  return { ...seen, expected: now, ahead: followTrain(watch, path, was) };
}

export function setScene(watch: Watch, survey: Survey): Scene {
  const worked = [...watch.plant.signals.values()].filter(({ kind }) => kind !== 'external');
  const bySignal = new Map(worked.map((it) => [it, survey.pathsFrom(it).map((path) => movementOn(watch, path))]));
  return { watch, survey, bySignal, movements: [...bySignal.values()].flat() };
}

/** While `when` holds, the signal stays at Stop for this movement. */
export const noAspect = (watch: Watch, { path, lies }: Movement, when: Bit): Breach =>
  watch.mustShow(watch.all(lies, when), 'signal', path.signal.id, 'stop');

/** The same, but it may call a train on. */
export const noRunning = (watch: Watch, movement: Movement, when: Bit): Breach =>
  noAspect(watch, movement, watch.all(movement.running, when));

export const noPermit = (watch: Watch, { path, permitted }: Movement, when: Bit): Breach =>
  watch.mustNotShow(watch.all(permitted, when), 'permit', path.signal.id, 'on');

/** Neither an aspect nor a word of mouth. */
export const noAuthority = (watch: Watch, movement: Movement, when: Bit): Breach[] => [
  noAspect(watch, movement, when),
  noPermit(watch, movement, when),
];
