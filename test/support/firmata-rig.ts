// One emulated Uno, wired to the passing siding and online.
import { onTestFinished, type TestContext } from 'vitest';
import { SIDING } from './plants.ts';
import { AVR_TOOLS, leverlineFirmata, standardFirmata } from './sketch.ts';
import { needs } from './tools.ts';
import { boardsOf, railroadOf, startWired } from './wired-railroad.ts';

export const PORT = 'COM3';

export function firmwareFor(context: TestContext, name: string): Promise<string> {
  needs(context, ...(name === 'StandardFirmata' ? ['npm', 'tar'] : AVR_TOOLS));
  return name === 'StandardFirmata' ? standardFirmata() : leverlineFirmata();
}

export async function startBoards(wiringYaml: string) {
  const railroad = railroadOf(SIDING.replace('switch_throw: 9 s', 'switch_throw: 300 ms'));
  const rig = await startWired(railroad, boardsOf(railroad, wiringYaml));
  onTestFinished(rig.stop);
  return rig;
}

/** The board is plugged in, but has not yet run. Chips and wires are items of `chips:` and `wires:`. */
export async function unoWith(context: TestContext, chips: string[], wires: string[], firmware = 'LeverlineFirmata') {
  const hex = await firmwareFor(context, firmware);
  const rig = await startBoards(
    `boards: [{ id: uno, type: uno, port: ${PORT}, chips: [${chips}], wires: [${wires}] }]`,
  );
  const board = rig.plugIn(0, hex, PORT);
  return {
    ...rig,
    board,
    uno: board.uno,
    online: () => rig.status('uno', 'online'),
    offline: () => rig.status('uno', 'offline'),
    lever: (id: string) => rig.engine.state('lever', id),
    lamp: (id: string, word: string) => rig.publish({ kind: 'lamp', id, panel: 'main', channel: 'state', word }),
    heads: (id: string, word: string) => rig.publish({ kind: 'heads', id, channel: 'state', word }),
    order: (id: string, word: string) => rig.publish({ kind: 'switch', id, channel: 'order', word }),
    /** Every control that reached the engine. */
    controls: () => rig.heard.filter((line) => line.includes(' set ')),
  };
}
