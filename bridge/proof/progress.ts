/** Shows how far a proof has got: one line that rewrites itself on a terminal, and a line now and then in a log. */

const TERMINAL_EVERY_MS = 100;
const LOG_EVERY_MS = 5000;
const ERASE_LINE = '\r\x1b[K';

export interface Progress {
  step(): void;
  end(): void;
}

export function showProgress(total: number, stream: NodeJS.WriteStream = process.stderr): Progress {
  let done = 0;
  let shownMs = performance.now();
  return {
    step() {
      done++;
      if (performance.now() - shownMs < (stream.isTTY ? TERMINAL_EVERY_MS : LOG_EVERY_MS)) return;
      shownMs = performance.now();
      const line = `proving: ${done} of ${total} claims settled`;
      stream.write(stream.isTTY ? `${ERASE_LINE}${line}` : `${line}\n`);
    },
    end() {
      if (stream.isTTY) stream.write(ERASE_LINE);
    },
  };
}
