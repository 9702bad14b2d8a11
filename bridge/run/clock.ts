/** The railway's time: monotonic, so that a jump of the wall clock moves no timer, and able to run fast or stand still. */

const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

/** Rings once, at a time on the railway's clock. */
export interface Alarm {
  /** Replaces the time set before; nothing switches it off. */
  set(dueMs: number | undefined): void;
}

export class Clock {
  #speed = 1;
  #markMs = 0;
  #markRealMs = performance.now();
  readonly #listeners = new Set<() => void>();

  /** Whole milliseconds since the process began, at the speeds that have held since. */
  nowMs(): number {
    return Math.floor(this.#markMs + (performance.now() - this.#markRealMs) * this.#speed);
  }

  get speed(): number {
    return this.#speed;
  }

  /** 0 stops time. */
  setSpeed(speed: number): void {
    this.#markMs = this.nowMs();
    this.#markRealMs = performance.now();
    this.#speed = speed;
    for (const listener of [...this.#listeners]) listener();
  }

  /** Gives the function that ends the listening. */
  onSpeed(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** An alarm follows changes of speed, and never rings early. */
  alarm(ring: () => void): Alarm {
    let dueMs: number | undefined;
    let timeout: NodeJS.Timeout | undefined;
    const wind = (): void => {
      clearTimeout(timeout);
      if (dueMs === undefined) return void this.#listeners.delete(wind);
      this.#listeners.add(wind);
      const leftMs = dueMs - this.nowMs();
      if (leftMs <= 0) timeout = setTimeout(check, 0);
      else if (this.#speed > 0) timeout = setTimeout(check, Math.min(leftMs / this.#speed, LONGEST_TIMEOUT_MS));
    };
    const check = (): void => {
      const due = dueMs !== undefined && this.nowMs() >= dueMs;
      if (due) dueMs = undefined;
      wind();
      if (due) ring();
    };
    return {
      set(at) {
        if (at === dueMs) return;
        dueMs = at;
        wind();
      },
    };
  }
}
