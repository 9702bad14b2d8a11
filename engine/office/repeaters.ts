/** The office's copy of the states that its lamps and bells watch, so that a change reaches only what it touches. */
import type { Message } from '../topics/message.ts';
import type { Condition } from './model.ts';

export interface Repeater {
  readonly kind: string;
  readonly id: string;
  word: string | undefined;
  /** Nearly every state has one watcher at most, so the first needs no list. */
  watcher: Watcher | undefined;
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
  readonly #byKind = new Map<string, Map<string, Repeater>>();
  readonly #answers = new Map<string, Map<string | undefined, string>>();
  readonly alarms: readonly string[];
  readonly #read: (kind: string, id: string) => string | undefined;

  constructor(read: (kind: string, id: string) => string | undefined, states: readonly Message[]) {
    this.#read = read;
    this.alarms = states.filter(({ kind }) => kind === 'alarm').map(({ id }) => id);
  }

  of(kind: string, id: string): Repeater {
    const byId = this.#byKind.get(kind) ?? new Map<string, Repeater>();
    const repeater = byId.get(id) ?? { kind, id, word: this.#read(kind, id), watcher: undefined };
    this.#byKind.set(kind, byId.set(id, repeater));
    return repeater;
  }

  watch(repeater: Repeater, watcher: Watcher): void {
    const first = repeater.watcher;
    const notice = (before: string | undefined): void => {
      first?.notice(before);
      watcher.notice(before);
    };
    repeater.watcher = first ? { notice } : watcher;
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

  hear(repeater: Repeater | undefined, word: string): void {
    if (repeater === undefined || repeater.word === word) return;
    const before = repeater.word;
    repeater.word = word;
    repeater.watcher?.notice(before);
  }
}
