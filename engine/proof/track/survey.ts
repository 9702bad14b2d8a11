/** Every path of a plant, with how far each one's authority runs and where a train on it can be seen. */
import type { Plant, Section, Signal } from '../../plant/model.ts';
import { needOf, type Path, pathsFrom, type Step } from './paths.ts';
import { type Course, type CourseOf, findStretches, holdsTrains } from './stretches.ts';

/** A step, and the last part of the path that a train is in before it has left that step behind. */
export interface Place {
  readonly step: Step;
  readonly part: number;
  readonly course?: Course;
  /** Past the next signal. */
  readonly onward: boolean;
}

export interface SurveyedPath extends Path {
  /** The detector of each part. Track without one goes with the part after it. */
  readonly detectors: readonly (Section | undefined)[];
  /** Its own track, and for a controlled signal all that its train may run on to without another control. */
  readonly places: readonly Place[];
}

export interface Survey {
  readonly paths: readonly SurveyedPath[];
  readonly courseOf: CourseOf;
  pathsFrom(signal: Signal): readonly SurveyedPath[];
}

const isTrack = ({ piece }: Step): boolean => piece.type !== 'signal';

/** Past the back of an absolute automatic signal a train is in automatic territory. */
const entersAutomatic = ({ piece }: Step): boolean =>
  piece.type === 'signal' && piece.signal.kind === 'automatic' && piece.signal.absolute;

function stepsOnward(first: Path, from: ReadonlyMap<Signal, readonly Path[]>): Step[] {
  const steps: Step[] = [];
  const paths = new Set([first]);
  for (const path of paths) {
    const limit = path.steps.findIndex(entersAutomatic);
    if (path !== first) steps.push(...(limit < 0 ? path.steps : path.steps.slice(0, limit)));
    if (limit < 0 && path.next && !holdsTrains(path.next)) for (const it of from.get(path.next) ?? []) paths.add(it);
  }
  return steps;
}

function surveyPath(path: Path, from: ReadonlyMap<Signal, readonly Path[]>, courseOf: CourseOf): SurveyedPath {
  const detectors: (Section | undefined)[] = [];
  const own = path.steps.filter(isTrack).map((step) => {
    const section = 'section' in step.piece && step.piece.section.detected ? step.piece.section : undefined;
    if (section && section !== detectors.at(-1)) detectors.push(section);
    return { step, part: section ? detectors.length - 1 : detectors.length, onward: false };
  });
  // Nothing shows that a train has passed a power switch beyond the last detector, so that is a part by itself.
  const unseen = own.some(({ step, part }) => part === detectors.length && needOf(step)?.points.kind === 'power');
  if (unseen || detectors.length === 0) detectors.push(undefined);
  const last = detectors.length - 1;
  const beyond = path.signal.kind === 'controlled' ? stepsOnward(path, from).filter(isTrack) : [];
  const places = [...own, ...beyond.map((step) => ({ step, part: last, onward: true }))].map((place) => ({
    ...place,
    part: Math.min(place.part, last),
    course: courseOf(place.step),
  }));
  return { ...path, detectors, places };
}

export function survey(plant: Plant): Survey {
  const courseOf = findStretches(plant);
  const plain = new Map([...plant.signals.values()].map((signal) => [signal, pathsFrom(plant, signal)]));
  const surveyed = new Map(
    [...plain]
      .filter(([signal]) => signal.kind !== 'external')
      .map(([signal, paths]) => [signal, paths.map((path) => surveyPath(path, plain, courseOf))]),
  );
  return { paths: [...surveyed.values()].flat(), courseOf, pathsFrom: (signal) => surveyed.get(signal) ?? [] };
}
