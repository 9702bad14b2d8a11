/** What is wrong in a user's file, by its place there, and the help that goes with it. */
import { distance } from 'fastest-levenshtein';
import type { Origin } from '../plant/model.ts';
import { ourWordsFor } from './other-words.ts';

export interface Problem {
  readonly origin: Origin;
  /** What is wrong and what to do about it. */
  readonly message: string;
  /** A warning does not stop the plant from running. */
  readonly warning?: boolean;
}

export const hasErrors = (problems: readonly { readonly warning?: boolean }[]): boolean =>
  problems.some((problem) => !problem.warning);

/** Nobody reads more, and each takes a search for what was meant. */
export const MOST_PROBLEMS = 1000;

/** The file is refused already, and the rest of it need not be read. */
export const isPastMending = (problems: readonly { readonly warning?: boolean }[]): boolean =>
  problems.length >= MOST_PROBLEMS && !problems.at(-1)?.warning;

/** "a, b or c" */
export function listed(items: Iterable<string>, last = 'or'): string {
  const all = [...items];
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} ${last} ${all.at(-1)}`;
}

const LONGEST_GUESS = 100;
const LONGEST_LIST = 8;

const lettersOf = (text: string): string => [...text].sort().join('');

export function nearest(wrong: string, known: Iterable<string>): string | undefined {
  if (wrong.length > LONGEST_GUESS) return undefined;
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(wrong.length / 3)) + 1;
  for (const candidate of known) {
    const [one, other] = [wrong.toLowerCase(), candidate.toLowerCase()];
    const edits = distance(one, other);
    // Two letters swapped are one slip; and of two equally near, the one that starts the same way is the likelier.
    const apart = (edits === 2 && lettersOf(one) === lettersOf(other) ? 1 : edits) + (one[0] === other[0] ? 0 : 0.5);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best;
}

/** What a wrong word probably stands for: our own word for the same thing, or else the nearest spelling. */
export function meantBy(wrong: string, known: readonly string[]): string | undefined {
  return listed(ourWordsFor(wrong, known)) || nearest(wrong, known);
}

/** The cure for a wrong name: the nearest right one, or else the choices. */
export function suggestion(wrong: string, known: Iterable<string>): string {
  const choices = [...known];
  const guess = meantBy(wrong, choices);
  if (guess !== undefined) return `did you mean ${guess}?`;
  if (choices.length === 0) return 'there are none, so add it or take this out';
  const shown = choices.length > LONGEST_LIST ? [...choices.slice(0, LONGEST_LIST), 'another'] : choices;
  return `use ${listed(shown)}`;
}

/** "signal 2X is not in the plant; did you mean 2L?" */
export const notIn = (place: string, kind: string, id: string, known: Iterable<string>): string =>
  `${kind} ${id} is not in the ${place}; ${suggestion(id, known)}`;

/** "1 switch", "2 switches" */
export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;
