/** The time that boards are worked by, so that an emulated chip can bring its own. */

export type Cancel = () => void;

export interface Clock {
  nowMs(): number;
  after(delayMs: number, act: () => void): Cancel;
}

export const WALL_CLOCK: Clock = {
  nowMs: () => performance.now(),
  after(delayMs, act) {
    // After a busy spell, what a board has sent meanwhile gets its turn before a timer that it would have cancelled.
    let turn: NodeJS.Immediate | undefined;
    const timer = setTimeout(() => {
      turn = setImmediate(act);
    }, delayMs);
    return () => {
      clearTimeout(timer);
      clearImmediate(turn);
    };
  },
};

export function every(clock: Clock, periodMs: number, act: () => void): Cancel {
  let cancel = clock.after(periodMs, function tick() {
    cancel = clock.after(periodMs, tick);
    act();
  });
  return () => cancel();
}

/** Ends early when stopped. */
export function pause(clock: Clock, delayMs: number, stop?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      cancel();
      stop?.removeEventListener('abort', end);
      resolve();
    };
    const cancel = clock.after(delayMs, end);
    stop?.addEventListener('abort', end);
    if (stop?.aborted) end();
  });
}
