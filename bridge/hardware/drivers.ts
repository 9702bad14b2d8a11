/** Connects boards of every kind as one, and prints one plain line for each thing that happens to them. */
import type { Clock } from './clock.ts';
import type { Driver, Host, Levels } from './device.ts';
import { type Board, claimOf } from './wiring/model.ts';

/** A chip with a bad supply may come and go several times a second. */
const NOTICE_REST_MS = 10_000;

export interface Attendant {
  online(inputs: Levels): void;
  input(line: string, level: number | undefined): void;
  offline(): void;
}

/** A node that speaks MQTT itself is not ours to drive. */
export const isDriven = ({ device }: Board): boolean => device.connect !== undefined;

export async function connectBoards(
  attendants: ReadonlyMap<Board, Attendant>,
  clock: Clock,
  log: (line: string) => void,
): Promise<Driver> {
  const boards = [...attendants.keys()];
  const byId = new Map([...attendants].map(([{ id }, attendant]) => [id, attendant]));
  const complaints = new Map<string, Set<string>>();
  const noticedAtMs = new Map<string, number>();
  const host: Host = {
    clock,
    claims: boards.map(claimOf),
    online(board, inputs, where) {
      complaints.delete(board);
      log(`board ${board} is online (${where})`);
      byId.get(board)?.online(inputs);
    },
    input: (board, line, level) => byId.get(board)?.input(line, level),
    offline(board, reason) {
      const said = complaints.get(board) ?? new Set();
      if (!said.has(reason)) log(`board ${board}: ${reason}`);
      complaints.set(board, said.add(reason));
      byId.get(board)?.offline();
    },
    notice(board, text) {
      const line = `board ${board}: ${text}`;
      if (clock.nowMs() - (noticedAtMs.get(line) ?? Number.NEGATIVE_INFINITY) < NOTICE_REST_MS) return;
      noticedAtMs.set(line, clock.nowMs());
      log(line);
    },
  };
  const drivers = new Map<string, Driver>();
  for (const device of new Set(boards.map((board) => board.device))) {
    const own = boards.filter((board) => board.device === device);
    const driver = await device.connect?.(own, host);
    if (driver) for (const { id } of own) drivers.set(id, driver);
  }
  return {
    write: (board, outputs) => drivers.get(board)?.write(board, outputs),
    stop: async () => void (await Promise.all([...new Set(drivers.values())].map((driver) => driver.stop()))),
  };
}
