/** The time that boards are worked by, so that an emulated chip can bring its own. */

export type Cancel = () => void;

export interface Clock {
  nowMs(): number;
  after(delayMs: number, act: () => void): Cancel;
}

export const WALL_CLOCK: Clock = {
  nowMs: () => performance.now(),
  after(delayMs, act) {
    const timer = setTimeout(act, delayMs);
    return () => clearTimeout(timer);
  },
};

export function every(clock: Clock, periodMs: number, act: () => void): Cancel {
  let cancel = clock.after(periodMs, function tick() {
    cancel = clock.after(periodMs, tick);
    act();
  });
  return () => cancel();
}
