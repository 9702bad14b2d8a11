/** MQTT topic filters: how one is spelt for a family of messages, and whether a topic matches it. */
import type { Channel } from '../../engine/topics/message.ts';
import { rowOf, topicOf } from '../../engine/topics/table.ts';

/** What is left out matches anything. A machine's topics match when `kind` is one of theirs, or `panel` is given. */
export interface Pattern {
  readonly channel: Channel;
  readonly kind?: string;
  readonly id?: string;
  /** `+` is every machine. */
  readonly panel?: string;
}

export function filterOf(plantId: string, { channel, kind = '+', id = '+', panel }: Pattern): string {
  return topicOf(plantId, { channel, kind, id, panel: panel ?? (rowOf(kind)?.onPanel ? '+' : undefined) });
}

export function levelsMatch(filter: readonly string[], topic: readonly string[]): boolean {
  for (let index = 0; index < filter.length; index++) {
    const level = filter[index];
    if (level === '#') return true;
    if (index >= topic.length || (level !== '+' && level !== topic[index])) return false;
  }
  return filter.length === topic.length;
}

export const isWild = (filter: string): boolean => /[+#]/.test(filter);

/** A filter that starts with a wildcard does not reach the broker's own topics, which start with `$`. */
export const isHiddenFrom = (filter: string, topic: string): boolean => topic.startsWith('$') && /^[+#]/.test(filter);

export function matcherOf(filter: string): (topic: string) => boolean {
  const levels = filter.split('/');
  const stem = filter.replace(/\/?[+#].*/s, '');
  return (topic) => topic.startsWith(stem) && !isHiddenFrom(filter, topic) && levelsMatch(levels, topic.split('/'));
}

/** Finds what was filed under the filters that a topic matches. Filters with no wildcard cost nothing each. */
export class FilterIndex<T> {
  readonly #exact = new Map<string, T[]>();
  readonly #wild: { levels: string[]; item: T }[] = [];

  add(filter: string, item: T): void {
    if (isWild(filter)) this.#wild.push({ levels: filter.split('/'), item });
    else this.#exact.set(filter, [...(this.#exact.get(filter) ?? []), item]);
  }

  matching(topic: string): T[] {
    const found = [...(this.#exact.get(topic) ?? [])];
    const levels = topic.split('/');
    for (const wild of this.#wild) if (levelsMatch(wild.levels, levels)) found.push(wild.item);
    return found;
  }
}
