import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { startRun } from '../support/cli.ts';
import { cmriLine, ModelNode } from '../support/node-rig/cmri-line.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const wiring = (port) => `
format: 1
boards:
  - id: machine
    type: smini
    port: ${port}
    timeout: 400 ms
    wires:
      - { lever: 2, left: in1, right: in2 }
      - { track: 6T, pin: in9 }
      - { lamp: 6T, pin: out2 }
`;

test('an SMINI at Botsford that loses power raises an annunciator, and comes back repainted with no lever acting', async (context) => {
  needs(context, 'socat');
  const smini = new ModelNode(0, [0, 1, 0]);
  const line = await cmriLine([smini]);
  const file = join(scratchFolder({ 'wiring.yaml': wiring(line.path) }), 'wiring.yaml');
  const run = await startRun('botsford', ['--wiring', file]);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  const lampIsLit = () => smini.outputs.at(-1) === '020000000000';
  await topics.sees('track/6T', 'occupied');
  await topics.sees('panel/main/lever/2', 'centre');
  await until(lampIsLit);

  smini.switchOff();
  await topics.sees('track/6T', 'unknown');
  await topics.sees('alarm/node-machine', 'ringing');
  await run.says(/board machine: no answer from address 0/);

  Object.assign(smini, { powered: true, inputs: [1, 1, 0] });
  await topics.sees('panel/main/lever/2', 'left');
  await until(lampIsLit);
  expect(topics.all('panel/main/lever/2/set')).toEqual([]);
});
