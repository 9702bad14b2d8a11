// A board that is nothing but its levels, for what sits above the drivers.
import { onTestFinished } from 'vitest';
import type { Host, Levels } from '../../bridge/hardware/device.ts';
import { boardsOf, railroadOf, startWired } from './wired-railroad.ts';

/** `wires` are items of `wires:`, on an Uno called `board`. The pins in `closed` start grounded. */
export async function bareBoard(
  wires: string[],
  { plant = undefined as string | undefined, closed = [] as string[] } = {},
) {
  const railroad = railroadOf(plant);
  const boards = boardsOf(railroad, `boards: [{ id: board, type: uno, wires: [${wires.join(', ')}] }]`);
  const lines = [...boards[0].lines.values()];
  const levels = new Map<string, number | undefined>(lines.map(({ name }) => [name, closed.includes(name) ? 0 : 1]));
  /** Every level sent, as `[ms, line, level]`. */
  const writes: [number, string, number][] = [];
  let host!: Host;
  const rig = await startWired(railroad, boards, async (_, given) => {
    host = given;
    const write = (_board: string, outputs: Levels) => {
      for (const [line, level] of outputs) {
        levels.set(line, level);
        writes.push([host.clock.nowMs(), line, level]);
      }
    };
    return { write, stop: async () => {} };
  });
  onTestFinished(rig.stop);

  const set = (line: string, level: number | undefined) => {
    levels.set(line, level);
    host.input('board', line, level);
  };
  async function plugIn() {
    const inputs = lines.filter(({ use }) => use === 'input' || use === 'analog');
    for (const line of lines) if (!inputs.includes(line)) levels.set(line.name, line.safe);
    host.online('board', new Map(inputs.map(({ name }) => [name, levels.get(name) ?? 1])), 'here');
    await rig.status('board', 'online');
  }
  await plugIn();
  return {
    ...rig,
    writes,
    set,
    plugIn,
    unplug: () => host.offline('board', 'unplugged'),
    level: (line: string) => levels.get(line),
    close: (line: string) => set(line, 0),
    open: (line: string) => set(line, 1),
    /** The words that reached the engine for `lever 2 set`, say. */
    said: (about: string) =>
      rig.heard.filter((line) => line.startsWith(`${about} `)).map((line) => line.slice(about.length + 1)),
  };
}
