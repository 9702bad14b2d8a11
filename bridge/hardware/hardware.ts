/** Puts wired boards to work on the broker, and leaves them safe at the end. */
import { BoardNode, type NodeServices } from './board-node.ts';
import type { Clock } from './clock.ts';
import { CoilSupply } from './coil-supply.ts';
import type { Driver } from './device.ts';
import { connectBoards, isDriven } from './drivers.ts';
import type { Board } from './wiring/model.ts';

export interface Hardware {
  stop(): Promise<void>;
}

export async function startHardware(
  boards: readonly Board[],
  { connect, clock, log }: { connect: NodeServices['connect']; clock: Clock; log(line: string): void },
): Promise<Hardware> {
  const supply = new CoilSupply(clock);
  let driver: Driver | undefined;
  const nodeOf = (board: Board): BoardNode =>
    new BoardNode(board, { clock, supply, connect, write: (outputs) => driver?.write(board.id, outputs) });
  const nodes = new Map(boards.filter(isDriven).map((board) => [board, nodeOf(board)]));
  driver = await connectBoards(nodes, clock, log);
  return {
    async stop() {
      for (const node of nodes.values()) node.stop();
      await driver?.stop();
    },
  };
}
