/** Chance from a seed, so that one seed always gives one run. */

const GOLDEN_RATIO = 0x9e3779b9;

/** MurmurHash3's finalizer. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

export class Chance {
  #state: number;

  /** Each purpose has its own stream, so that switching faults on leaves the same trains to run. */
  constructor(seed: number, purpose: string) {
    this.#state = [...purpose].reduce((state, letter) => mix(state + letter.charCodeAt(0)), mix(seed));
  }

  between(least: number, most: number): number {
    this.#state = (this.#state + GOLDEN_RATIO) >>> 0;
    return least + (mix(this.#state) / 2 ** 32) * (most - least);
  }

  pick<T>(items: readonly T[]): T | undefined {
    return items[Math.floor(this.between(0, items.length))];
  }
}
