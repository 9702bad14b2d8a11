/** One lamp at work. */
import { listed } from '../files/problem.ts';
import type { Lamp } from './model.ts';
import {
  type Contact,
  isMade,
  type Repeater,
  type Repeaters,
  repeatersOf,
  type Watcher,
  type Words,
} from './repeaters.ts';

/** A lamp or bell, which the engine looks at again only after something that it watches has changed. */
export interface Indicator {
  readonly kind: 'lamp' | 'bell';
  readonly id: string;
  readonly panel: string;
  /** What was last published. */
  shown: string;
  stale: boolean;
  /** Its memory: a stick lamp that has picked up, or a bell that has not been silenced. */
  held: boolean;
  settle(): string;
  why(): string;
}

const MOST_CAUSES = 6;

export function inWords(repeaters: readonly Repeater[]): string {
  const states = [...new Set(repeaters)].map(({ kind, id, word }) => `${kind.split('/')[0]} ${id} is ${word}`);
  const more = states.length - MOST_CAUSES;
  return listed(more > 0 ? [...states.slice(0, MOST_CAUSES), `so on for ${more} more`] : states, 'and');
}

export class LiveLamp implements Indicator, Watcher {
  readonly kind = 'lamp';
  readonly id: string;
  shown = 'off';
  stale = false;
  held = false;
  /** Most lamps repeat one state. Those that do so alike share what they have worked out for each of its words. */
  readonly #sole: number;
  readonly #words: Words;
  readonly #answers: Map<string | undefined, string> | undefined;
  readonly #when: Contact[];
  readonly #flash: Contact[];
  readonly #until: Contact[] | undefined;
  readonly #touch: (indicator: Indicator) => void;

  constructor(
    lamp: Lamp,
    readonly panel: string,
    repeaters: Repeaters,
    touch: (indicator: Indicator) => void,
  ) {
    this.#touch = touch;
    this.id = lamp.id;
    this.#when = repeaters.contacts(panel, lamp.when);
    this.#flash = repeaters.contacts(panel, lamp.flash);
    this.#until = lamp.until && repeaters.contacts(panel, lamp.until);
    const watched = [...this.#when, ...this.#flash, ...(this.#until ?? [])].flatMap(repeatersOf);
    const [sole, ...others] = new Set(watched);
    const alike = JSON.stringify([this.#when, this.#flash], ['condition', 'words', 'not', 'and']);
    this.#sole = sole?.number ?? -1;
    this.#words = repeaters.words;
    this.#answers = others.length === 0 && !lamp.until ? repeaters.answersFor(alike) : undefined;
    for (const repeater of new Set(watched)) repeaters.watch(repeater, this);
  }

  notice(): void {
    this.#touch(this);
  }

  settle(): string {
    const word = this.#words[this.#sole];
    let showing = this.#answers?.get(word);
    if (showing !== undefined) return showing;
    const lit = this.#when.some(isMade);
    this.held = this.#until !== undefined && (lit || (this.held && !this.#until.every(isMade)));
    showing = this.#flash.some(isMade) ? 'flash' : lit || this.held ? 'on' : 'off';
    this.#answers?.set(word, showing);
    return showing;
  }

  why(): string {
    const all = [...this.#flash, ...this.#when];
    const made = all.filter(isMade);
    const waiting = this.held ? (this.#until ?? []).filter((contact) => !isMade(contact)) : [];
    const causes = [made, waiting, all].find((contacts) => contacts.length > 0) ?? [];
    const showing = this.shown === 'flash' ? 'flashing' : this.shown;
    return `lamp ${this.id} is ${showing}: ${inWords(causes.flatMap(repeatersOf)) || 'it has nothing to show'}`;
  }
}
