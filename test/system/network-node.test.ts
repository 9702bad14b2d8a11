import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { pinTable } from '../../bridge/hardware/mqtt-node/header.ts';
import { loadWiring } from '../../bridge/hardware/wiring/load.ts';
import { scratchFolder } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { buildForAvr } from '../support/node-rig/build.ts';
import { EthernetUno } from '../support/node-rig/ethernet-uno.ts';
import { needs } from '../support/tools.ts';

const WIRING = `
format: 1
boards:
  - id: west
    type: uno-ethernet
    wires:
      - { lever: 2, left: D2, right: D3 }
      - { lamp: 2-clear, pin: D4 }
      - { head: 2L, red: D5, yellow: D6, green: D7 }
      - { switch: 6, normal: A0, reverse: A1 }
      - { track: EA, pin: A2 }
      - { track: 6T, pin: A3 }
      - { track: EB, pin: A4 }
`;

test('a node with a login of its own clears 2L at Botsford from its lever, and drops it when the engine is killed', async (context) => {
  needs(context, 'arduino-builder', 'avr-objcopy');
  const folder = scratchFolder({ 'wiring.yaml': WIRING });
  const [wiring, users] = [join(folder, 'wiring.yaml'), join(folder, 'users.yaml')];
  const password = 'a password for the west end';
  const added = spawnCli(['users', 'add', 'west', '--role', 'node', '--users', users], {
    env: { LEVERLINE_PASSWORD: password },
  });
  expect(await added.exited, added.output()).toBe(0);
  const railroad = loadRailroad('botsford');
  const table = pinTable(railroad.plant, loadWiring(railroad, { file: wiring }).wiring.boards[0]);
  const flash = await buildForAvr(table, { BROKER_USER: 'west', BROKER_PASSWORD: password, KEEP_ALIVE_S: 600 });
  const run = await startRun('botsford', ['--wiring', wiring, '--users', users]);
  const uno = new EthernetUno(flash, Number(new URL(run.mqttUrl).port));
  const lampAndHead = () => uno.levels('D4', 'D5', 'D6', 'D7');
  uno.contact('A0', true);
  await uno.until(() => uno.printed.includes('Online'));

  // A lever thrown before the tracks have been clear for `clear_delay` is refused, and must be thrown again.
  for (let tries = 0; lampAndHead() !== '1001'; tries++) {
    expect(tries, run.output()).toBeLessThan(30);
    uno.contact('D2', false);
    await uno.run(400);
    uno.contact('D2', true);
    await uno.run(600);
  }
  await run.stop('SIGKILL');
  await uno.until(() => lampAndHead() === '0100', 3100);
});
