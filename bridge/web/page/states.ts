/** The last word heard on each topic. While the engine is not known to be live there are none, so nothing stale shows. */

type Listener = () => void;

/** A lever stays where it was put, whether or not anyone is listening. */
const OUTLASTS_THE_LINK = /^panel\/[^/]+\/lever\//;

export class States {
  readonly #words = new Map<string, string>();
  readonly #listeners = new Map<string, Set<Listener>>();
  #live = false;

  get live(): boolean {
    return this.#live;
  }

  /** `path` is below the plant's root, such as `signal/2R`. */
  word(path: string): string | undefined {
    return this.#live || OUTLASTS_THE_LINK.test(path) ? this.#words.get(path) : undefined;
  }

  /** The id and word of everything of one kind. */
  all(kind: string): [id: string, word: string][] {
    const prefix = `${kind}/`;
    const known = this.#live ? [...this.#words].filter(([path]) => path.startsWith(prefix)) : [];
    return known.map(([path, word]) => [path.slice(prefix.length), word]);
  }

  /** Listens to one path, or with `KIND/`, to everything of a kind. Gives the function that ends the listening. */
  watch(path: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(path) ?? new Set();
    this.#listeners.set(path, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  hear(path: string, word: string): void {
    if (this.#words.get(path) === word) return;
    if (word === '') this.#words.delete(path);
    else this.#words.set(path, word);
    for (const key of [path, path.slice(0, path.lastIndexOf('/') + 1)]) {
      for (const listener of [...(this.#listeners.get(key) ?? [])]) listener();
    }
  }

  setLive(live: boolean): void {
    if (live === this.#live) return;
    this.#live = live;
    for (const listener of [...this.#listeners.values()].flatMap((listeners) => [...listeners])) listener();
  }

  /** A broker that comes back may not repeat everything that it once held. */
  forget(): void {
    this.setLive(false);
    for (const path of this.#words.keys()) if (!OUTLASTS_THE_LINK.test(path)) this.#words.delete(path);
  }
}
