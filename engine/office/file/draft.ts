/** A panel while its file is being read: the fittings so far, and what is wrong. */
import { listed, notIn, type Problem } from '../../files/problem.ts';
import type { Origin, Plant } from '../../plant/model.ts';
import type { Bell, Button, Fitting, Lamp, Lever, Subject } from '../model.ts';
import { knownIds } from '../subjects.ts';

export type Colours = Record<Lamp['role'], Lamp['colour']>;

export const USUAL_COLOURS: Colours = {
  track: 'white',
  signal: 'green',
  transit: 'yellow',
  position: 'white',
  'hands-off': 'red',
  traffic: 'blue',
  lock: 'yellow',
  alarm: 'red',
  other: 'white',
};

export const subjectsOf = (kind: string, things: readonly { readonly id: string }[]): Subject[] =>
  things.map(({ id }) => ({ kind, id }));

export function distinctSubjects(subjects: readonly Subject[]): Subject[] {
  return [...new Map(subjects.map(({ kind, id }) => [`${kind}/${id}`, { kind, id }])).values()];
}

export class Draft {
  readonly levers = new Map<string, Lever>();
  readonly buttons = new Map<string, Button>();
  readonly lamps = new Map<string, Lamp>();
  readonly bells = new Map<string, Bell>();
  readonly #ids = new Map<string, ReadonlySet<string>>();

  constructor(
    readonly plant: Plant,
    readonly colours: Colours,
    readonly problems: Problem[],
  ) {}

  /** The ids that the plant has for a kind of topic. */
  idsOf(kind: string): ReadonlySet<string> {
    const ids = this.#ids.get(kind) ?? knownIds(this.plant, kind);
    this.#ids.set(kind, ids);
    return ids;
  }

  complain(origin: Origin, message: string): void {
    this.problems.push({ origin, message });
  }

  warn(origin: Origin, message: string): void {
    this.problems.push({ origin, message, warning: true });
  }

  add<F extends Fitting>(kind: string, fittings: Map<string, F>, fitting: F): void {
    if (!fittings.has(fitting.id)) fittings.set(fitting.id, fitting);
    else this.complain(fitting.origin, `there are two of ${kind} ${fitting.id}; give one another id, or take it out`);
  }

  /** The things that `ids` name, with a complaint for each that is not there. */
  find<T>(kind: string, known: ReadonlyMap<string, T>, ids: readonly string[] | undefined, origin: Origin): T[] {
    const place = ['lever', 'bell'].includes(kind) ? 'panel' : 'plant';
    return [...new Set(ids)].flatMap((id) => {
      const thing = known.get(id);
      if (thing !== undefined) return [thing];
      const parts = id.split(/\s*,\s*/);
      const unbracketed = parts.length > 1 && parts.every((part) => known.has(part));
      this.complain(
        [...origin, ids?.indexOf(id) ?? 0],
        unbracketed ? `a list needs brackets; write [${parts.join(', ')}]` : notIn(place, kind, id, known.keys()),
      );
      return [];
    });
  }

  /** Complains where an entry gives keys of more than one group, as a lever that is both switch and signal would. */
  oneJob(subject: string, entry: object, groups: readonly (readonly string[])[], origin: Origin): void {
    const given = groups.flatMap((keys) => keys.find((key) => Reflect.get(entry, key)) ?? []);
    if (given.length < 2) return;
    this.complain(origin, `${subject} has ${listed(given, 'and')}, but can do one job; keep one of them`);
  }
}

/** `all` stands for every one, unless something really has that id. */
export const saysAll = (ids: readonly string[] | undefined, known: { has(id: string): boolean }): boolean =>
  ids?.some((id) => id.toLowerCase() === 'all' && !known.has(id)) ?? false;
