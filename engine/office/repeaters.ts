/** The office's copy of the states that its lamps and bells watch, so that a change reaches only what it touches. */
import type { Message } from '../topics/message.ts';
import type { Condition } from './model.ts';

/** Every repeater's word, by its number. They lie together so that a busy plant's stay in the processor's cache. */
export type Words = readonly (string | undefined)[];

export class Repeater {
  readonly #words: Words;

  constructor(
    readonly kind: string,
    readonly id: string,
    readonly number: number,
    words: Words,
  ) {
    this.#words = words;
  }

  get word(): string | undefined {
    return this.#words[this.number];
  }
}

export interface Watcher {
  notice(before: string | undefined): void;
}

/** A condition, tied to the states that it reads. */
export interface Contact {
  readonly repeater: Repeater;
  readonly condition: Condition;
  readonly and?: Contact;
}

export const accepts = ({ words, not }: Condition, word: string | undefined): boolean =>
  word !== undefined && words.includes(word) === !not;

export const isMade = ({ repeater, condition, and }: Contact): boolean =>
  accepts(condition, repeater.word) && (and === undefined || isMade(and));

export const repeatersOf = ({ repeater, and }: Contact): Repeater[] => [repeater, ...(and ? repeatersOf(and) : [])];

/** Levers of different machines may share an id. */
export const leverKind = (panel: string): string => `lever/${panel}`;

export class Repeaters {
  readonly #words: (string | undefined)[] = [];
  /** Nearly every state has one watcher at most, so the first needs no list. */
  readonly #watchers: (Watcher | undefined)[] = [];
  readonly #byKind = new Map<string, Map<string, Repeater>>();
  readonly #answers = new Map<string, Map<string | undefined, string>>();
  readonly words: Words = this.#words;
  readonly alarms: readonly string[];
  readonly #read: (kind: string, id: string) => string | undefined;

  constructor(read: (kind: string, id: string) => string | undefined, states: readonly Message[]) {
    this.#read = read;
    this.alarms = states.filter(({ kind }) => kind === 'alarm').map(({ id }) => id);
  }

  of(kind: string, id: string): Repeater {
    const known = this.find(kind, id);
    if (known) return known;
    const repeater = new Repeater(kind, id, this.#words.length, this.#words);
    this.#words.push(this.#read(kind, id));
    this.#watchers.push(undefined);
    this.#byKind.set(kind, (this.#byKind.get(kind) ?? new Map()).set(id, repeater));
    return repeater;
  }

  watch({ number }: Repeater, watcher: Watcher): void {
    const first = this.#watchers[number];
    const notice = (before: string | undefined): void => {
      first?.notice(before);
      watcher.notice(before);
    };
    this.#watchers[number] = first ? { notice } : watcher;
  }

  /** A memo that all lamps of one pattern share. */
  answersFor(pattern: string): Map<string | undefined, string> {
    const answers = this.#answers.get(pattern) ?? new Map();
    this.#answers.set(pattern, answers);
    return answers;
  }

  /** An alarm condition may name `all`, or a family such as `power`, and then gives a contact for each. */
  contacts(panel: string, conditions: readonly Condition[]): Contact[] {
    const tie = (condition: Condition, id = condition.id): Contact => ({
      repeater: this.of(condition.kind === 'lever' ? leverKind(panel) : condition.kind, id),
      condition,
      and: condition.and && tie(condition.and),
    });
    return conditions.flatMap((condition) => {
      const { kind, id } = condition;
      if (kind !== 'alarm' || id.includes('-')) return [tie(condition)];
      return this.alarms
        .filter((alarm) => id === 'all' || alarm.startsWith(`${id}-`))
        .map((one) => tie(condition, one));
    });
  }

  find(kind: string, id: string): Repeater | undefined {
    return this.#byKind.get(kind)?.get(id);
  }

  hear(number: number, word: string): void {
    const before = this.#words[number];
    if (before === word) return;
    this.#words[number] = word;
    this.#watchers[number]?.notice(before);
  }
}
