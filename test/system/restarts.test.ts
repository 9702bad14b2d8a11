// Kills the broker, the engine and two bridges in one order and starts them in another. Only the C/MRI nodes are models.
// Each broker gets three of the 36 pairs of orders; LEVERLINE_ALL_FAULTS=1 gives both all of them.
import { expect, test } from 'vitest';
import { BROKERS, scratchFolder, startBroker } from '../support/brokers.ts';
import { type Cli, spawnCli } from '../support/cli.ts';
import { JUNCTION, junctionFolder, settled, why } from '../support/junction.ts';
import { cmriLine, ModelNode } from '../support/node-rig/cmri-line.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const PARTS = ['broker', 'engine', 'bridges'] as const;
type Part = (typeof PARTS)[number];

const ORDERS = PARTS.flatMap((first) => {
  const others = PARTS.filter((part) => part !== first);
  return [others, others.toReversed()].map((rest) => [first, ...rest]);
});

function roundsFor(broker: number) {
  const all = ORDERS.flatMap((kills, k) => ORDERS.map((starts, s) => ({ kills, starts, k, s })));
  return all.filter(({ k, s }) => process.env.LEVERLINE_ALL_FAULTS || (k % 2 === broker && s === 5 - k));
}

const wiring = (desk: string, west: string) => `format: 1
boards:
  - id: desk
    type: smini
    port: ${desk}
    timeout: 2 s
    wires:
      - { lever: 1, reverse: in1 }
      - { lamp: 1T, pin: out1 }
  - id: west
    type: smini
    port: ${west}
    timeout: 2 s
    wires:
      - { track: 1T, pin: in1 }
      - { track: WA, pin: in2 }
      - { track: MT, pin: in3 }
      - { track: BT, pin: in4 }
      - { switch: 1, normal: in9, reverse: in10 }
      - { head: 2R, red: out1, yellow: out2, green: out3 }
`;

const [LIT, RED, YELLOW] = [1, 1, 2];
const shows = (node: ModelNode, bits: number) =>
  until(
    () => Number.parseInt(node.outputs.at(-1)?.slice(0, 2) ?? '', 16) === bits,
    () => `outputs ${bits}; they are ${node.outputs.at(-1)}`,
  );

test.for(BROKERS)(
  'on %s, whatever dies and returns in whatever order, the signal is at Stop, no lever acts and the lamps are right',
  { timeout: 1_800_000 },
  async (kind, context) => {
    needs(context, 'socat', ...(kind === 'mosquitto' ? [kind] : []));
    const [desk, west] = [new ModelNode(0, [0, 0, 0]), new ModelNode(0, [0, 1, 0])];
    const ports = [(await cmriLine([desk])).path, (await cmriLine([west])).path] as const;
    const folder = junctionFolder(JUNCTION.replace(/, node: west|switches:\n.*\n/g, ''), {
      'wiring.yaml': wiring(...ports),
    });
    const broker = await startBroker(kind);
    const watcher = await watchTopics(broker.url, 'junction');
    const running: Record<string, Cli[]> = {};

    async function start(part: Part) {
      if (part === 'broker') return broker.start();
      const options =
        part === 'engine' ? ['run --no-hardware --http-port 0'] : ['bridge --only desk', 'bridge --only west'];
      const env = { XDG_STATE_HOME: scratchFolder() };
      running[part] = options.map((line) => spawnCli([...line.split(' '), folder, '--broker', broker.url], { env }));
      for (const cli of running[part]) await cli.says(/is ready|cannot be reached/);
    }
    const kill = (part: Part) =>
      part === 'broker' ? broker.stop() : Promise.all(running[part].map((cli) => cli.stop('SIGKILL')));

    await Promise.all([start('engine'), start('bridges')]);
    for (const { kills, starts } of roundsFor(BROKERS.indexOf(kind))) {
      const round = `killed ${kills}, started ${starts}`;
      await settled(watcher);
      await shows(desk, 0);
      await watcher.publish('signal/2R/set', 'clear');
      await shows(west, YELLOW);

      for (const part of kills) {
        await kill(part);
        if (part === kills[0] && part !== 'bridges') await shows(west, RED);
        if (part === kills[0] && part === 'bridges') await watcher.sees('signal/2R', 'stop');
      }
      desk.inputs[0] ^= 1;
      west.inputs[0] = 1;
      west.outputs = [];
      for (const part of starts) await start(part);

      await shows(desk, LIT);
      await watcher.sees('panel/main/lever/1', desk.inputs[0] ? 'reverse' : 'normal');
      west.inputs[0] = 0;
      await settled(watcher);
      expect(await why(watcher, 'signal', '2R'), round).toMatchObject({ state: 'stop' });
      await shows(west, RED);
      expect(new Set(west.outputs), round).toEqual(new Set(['010000000000']));
      expect([...watcher.all('switch/1/order'), ...watcher.all('panel/main/lever/1/set')], round).toEqual([]);
    }
  },
);
