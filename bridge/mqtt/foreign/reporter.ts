/** One bound input: keeps what its topics last said, and gives the word that may be believed of it now. */
import { type Cancel, WALL_CLOCK } from '../../hardware/clock.ts';
import { type Input, OPEN, type Reading } from './model.ts';
import type { Presence } from './presence.ts';

interface Heard {
  readonly word: string;
  readonly stored: boolean;
  readonly expiry?: Cancel;
}

export class Reporter {
  readonly input: Input;
  readonly presences: readonly Presence[];
  readonly #expired: () => void;
  readonly #heard = new Map<Reading, Heard>();

  constructor(input: Input, presences: readonly Presence[], expired: () => void) {
    this.input = input;
    this.presences = presences;
    this.#expired = expired;
  }

  get word(): string {
    const words = this.input.readings.map((reading) => this.#believed(reading));
    const closed = words.filter((word) => word !== OPEN);
    if (closed.includes('hand')) return 'hand';
    return closed.length > 1 ? 'unknown' : (closed[0] ?? this.input.open);
  }

  /** Says whether this was a hand's doing, as against a word of how things stand. */
  hear(reading: Reading, value: string, stored: boolean): boolean {
    const { maxAgeMs, kind } = this.input;
    const word = reading.words.get(value) ?? 'unknown';
    // Nobody knows how old a stored value is.
    if (stored && (maxAgeMs !== undefined || this.#heard.get(reading)?.stored === false)) return false;
    const before = this.#believed(reading);
    const expire = (): void => {
      this.#heard.delete(reading);
      this.#expired();
    };
    this.#heard.get(reading)?.expiry?.();
    this.#heard.set(reading, { word, stored, expiry: maxAgeMs ? WALL_CLOCK.after(maxAgeMs, expire) : undefined });
    if (stored || this.presences.some(({ waking }) => waking)) return false;
    const onlyPushes = kind === 'button' && new Set(reading.words.values()).size === 1;
    return onlyPushes || (before !== 'unknown' && before !== word);
  }

  forget(): void {
    for (const { expiry } of this.#heard.values()) expiry?.();
    this.#heard.clear();
  }

  #believed(reading: Reading): string {
    const heard = this.#heard.get(reading);
    const holds = heard && this.presences.every(({ online, vouches }) => online && (vouches || !heard.stored));
    return holds ? heard.word : 'unknown';
  }
}
