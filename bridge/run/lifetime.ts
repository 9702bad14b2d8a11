/** How a serving command ends: on a signal or a fault, tidily, and at once if asked twice. */

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TIDYING_MS = 8000;

export interface Lifetime {
  /** Ends the command with this error. */
  fail(error: unknown): void;
  /** The last one added runs first. */
  atEnd(tidy: () => void | Promise<void>): void;
}

export const log = (line: string): void => console.log(line);

/** Runs `begin`, and goes on until a signal or a fault. */
export async function serve(begin: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const tidying: (() => void | Promise<void>)[] = [];
  let signalled = false;
  let ended = false;
  // What opens after the end was opened by a start-up that a signal cut short, and has served nobody yet.
  const atEnd: Lifetime['atEnd'] = (tidy) => (ended ? process.exit() : tidying.push(tidy));
  // The railway must not stop because whoever read the log has gone.
  process.stdout.removeAllListeners('error').on('error', () => {});
  const alive = setInterval(() => {}, 2 ** 30);
  try {
    await new Promise<void>((resolve, fail) => {
      for (const signal of SIGNALS) {
        process.on(signal, () => {
          // A terminal and npm each pass on the same Ctrl-C, so a second one counts only after a moment.
          if (signalled) process.exit(130);
          setTimeout(() => (signalled = true), 500).unref();
          resolve();
        });
      }
      begin({ fail, atEnd }).catch(fail);
    });
  } finally {
    ended = true;
    clearInterval(alive);
    // A driver that never lets go of its port must not keep the process.
    setTimeout(() => process.exit(), TIDYING_MS).unref();
    for (const tidy of tidying.reverse()) await tidy();
  }
}
