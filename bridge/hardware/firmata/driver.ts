/** Keeps every Arduino connected: finds it, works it until it is lost, and looks for it again. */
import { setMaxListeners } from 'node:events';
import { messageOf } from '../../config/errors.ts';
import { pause } from '../clock.ts';
import type { Driver, Host } from '../device.ts';
import { type Board, claimOf } from '../wiring/model.ts';
import { canBeFound, Finder } from './finder.ts';
import { openLine, type Ports } from './line.ts';
import type { FirmataOptions } from './options.ts';
import { misfit, Session } from './session.ts';

const RETRY_MS = 1000;
/** Each try resets the board, and only a person can cure a misfit. */
const MISFIT_RETRY_MS = 10_000;
/** Time for the last levels to leave the port, without waiting on one that is dead. */
const DRAIN_MS = 100;

export function driveArduinos(boards: readonly Board<FirmataOptions>[], host: Host, ports: Ports): Driver {
  const { clock } = host;
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const finder = new Finder(ports, host.claims ?? boards.map(claimOf), clock, signal);
  const sessions = new Map<string, Session>();

  /** Gives how long to wait before the next try. */
  async function work(board: Board<FirmataOptions>): Promise<number> {
    const path = await finder.pathOf(board.options);
    const line = await openLine(ports, path, clock, signal);
    finder.learn(path, line.name);
    const trouble = misfit(board, line);
    let reason = trouble;
    if (!trouble && !signal.aborted) {
      const session = new Session(board, line, host, `${path}, ${line.firmware}`);
      sessions.set(board.id, session);
      reason = await session.ended;
      sessions.delete(board.id);
    }
    if (!signal.aborted) host.offline(board.id, `${path}: ${reason}`);
    await line.close();
    return trouble ? MISFIT_RETRY_MS : RETRY_MS;
  }

  async function keep(board: Board<FirmataOptions>): Promise<void> {
    if (!canBeFound(board.options)) {
      return host.offline(
        board.id,
        `not in use; to use it, add --board ${board.id}=PORT (\`leverline devices\` lists the ports)`,
      );
    }
    while (!signal.aborted) {
      const waitMs = await work(board).catch((error: unknown) => {
        if (!signal.aborted) host.offline(board.id, messageOf(error));
        return RETRY_MS;
      });
      await pause(clock, waitMs, signal);
    }
  }

  const kept = boards.map(keep);
  return {
    write: (board, outputs) => sessions.get(board)?.write(outputs),
    async stop() {
      stopping.abort();
      if (sessions.size > 0) await pause(clock, DRAIN_MS);
      for (const session of sessions.values()) session.end('stopped');
      await Promise.all(kept);
    },
  };
}
