// Waits on a predicate, never on a fixed time.
import { setTimeout as pause } from 'node:timers/promises';

/** Gives the predicate's first truthy value. `what` words the failure, and may be a function to show the last state. */
export async function until<T>(
  predicate: () => T | Promise<T>,
  what: string | (() => string) = String(predicate),
  timeoutMs = 45_000,
): Promise<NonNullable<T>> {
  const deadline = performance.now() + timeoutMs;
  for (;;) {
    const value = await predicate();
    if (value) return value;
    if (performance.now() > deadline)
      throw new Error(`gave up waiting for ${typeof what === 'string' ? what : what()}`);
    await pause(10);
  }
}
