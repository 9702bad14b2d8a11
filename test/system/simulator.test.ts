import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startBroker } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { SIDING } from '../support/plants.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

async function finished(...args: string[]) {
  const cli = spawnCli(args);
  return { status: await cli.exited, output: cli.output().replace(/^hour \d+ of .*\n/gm, '') };
}

test('one seed always gives one report, and another seed another', async () => {
  const run = (seed: string) => finished('simulate', 'botsford', '--hours', '12', '--json', '--seed', seed);
  const [first, again, other] = await Promise.all(['7', '7', '8'].map(run));
  expect(again).toEqual(first);
  expect(JSON.parse(first.output)).toMatchObject({ trains_completed: expect.any(Number), violations: 0, deadlocks: 0 });
  expect(JSON.parse(first.output).trains_completed).toBeGreaterThan(25);
  expect({ ...JSON.parse(other.output), seed: 7 }).not.toEqual(JSON.parse(first.output));
  expect(first.status).toBe(0);
});

test('a plant whose release time is too short for its trains fails, and the trace shows how', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plant.yaml'), SIDING.replace('release: 60 s', 'release: 3 s'));
  writeFileSync(join(folder, 'traffic.yaml'), 'classes: { freight: { speed: 40 mph, length: 900 ft } }');
  const { status, output } = await finished('simulate', folder, '--hours', '240', '--trace', join(folder, 'trace.txt'));
  expect(output).toMatch(/run-through: .* release time of 3 s/);
  expect(readFileSync(join(folder, 'trace.txt'), 'utf8')).toMatch(/set signal \S+ stop\n[\s\S]*run-through/);
  expect(status).toBe(1);
});

test.each([
  [['simulate', 'botsford', '--hours', '0'], /Give a number above 0/],
  [['simulate', 'botsford', '--seed', 'x'], /A seed is a whole number/],
  [['run', 'botsford', '--speed', '5'], /--speed is for simulated track; add --simulate/],
  [['run', 'botsford', '--simulate', '--speed', '-1'], /A speed is a number/],
])('%j is refused', async (args, message) => {
  expect(await finished(...args)).toEqual({ status: 2, output: expect.stringMatching(message) });
});

test('`check` finds a fault in the traffic file', async () => {
  const folder = scratchFolder();
  copyFileSync('test/plants/siding/plant.yaml', join(folder, 'plant.yaml'));
  writeFileSync(join(folder, 'traffic.yaml'), 'trains:\n  - { from: main-west, to: nowhere }');
  expect(await finished('check', folder)).toEqual({ status: 2, output: expect.stringContaining('traffic.yaml:2: ') });
});

test('a newcomer finds a named train waiting at their signal, and nothing works the levers for them', async () => {
  const run = await startRun('botsford', ['--simulate', '--speed', '0']);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  await topics.sees('simulator/dispatcher', 'off');
  await topics.publish('simulator/speed/set', '60');
  await topics.sees('train/1', /"doing":"waiting at signal 1R"/);
  await topics.sees('token/WA', '1');
  expect(topics.heard.filter(({ path }) => /^(signal|switch)\/.*\/set$/.test(path))).toEqual([]);
  await topics.publish('panel/main/lever/1/set', 'right');
  await until(() => topics.all('train/1').includes('gone'));
  expect(topics.all('track/WB')).toContain('occupied');
});

test('a report from outside stands, and the simulated track takes it as true', async () => {
  const run = await startRun('botsford', ['--simulate', '--no-trains', '--speed', '20']);
  const topics = await watchTopics(run.mqttUrl, 'botsford');
  await topics.sees('track/WB', 'clear');
  await topics.publish('track/WB/report', 'occupied');
  await topics.publish('switch/6/report', 'reverse');
  await topics.sees('shunt/WB', 'on');
  await topics.sees('switch/6', 'reverse');
  await topics.publish('switch/6/set', 'normal');
  await topics.sees('switch/6', 'normal');
  expect(topics.latest.get('track/WB')).toBe('occupied');
  await topics.publish('shunt/WB/set', 'off');
  await topics.sees('track/WB', 'clear');
  await topics.publish('simulator/speed/set', 'fast');
  await topics.sees('refusal', /speed is a number/);
});

test('the automatic dispatcher runs trains through Mosquitto', async (context) => {
  needs(context, 'mosquitto');
  const broker = await startBroker('mosquitto');
  const topics = await watchTopics(broker.url, 'siding');
  await startRun('test/plants/siding', ['--broker', broker.url, '--simulate', '--dispatcher', '--speed', '100']);
  await until(() => topics.heard.filter(({ payload }) => payload === 'gone').length >= 3);
  expect(topics.heard.filter(({ path }) => path.startsWith('incident/'))).toEqual([]);
  expect(topics.all('track/MT')).toContain('occupied');
});

test('a reload leaves a simulated switch where it lay', async () => {
  const file = join(scratchFolder(), 'plant.yaml');
  writeFileSync(file, SIDING);
  const run = await startRun(file, ['--simulate', '--no-trains', '--watch', '--speed', '20']);
  const topics = await watchTopics(run.mqttUrl, 'siding');
  await topics.sees('locking/1', 'free');
  await topics.publish('switch/1/set', 'reverse');
  await topics.sees('switch/1', 'reverse');
  writeFileSync(file, SIDING.replace('section: EA', 'section: EB'));
  await topics.sees('track/EB', 'clear');
  expect(topics.latest.get('switch/1')).toBe('reverse');
});

test('a restart from the journal leaves a simulated switch where it lay', async () => {
  const flags = ['--simulate', '--no-trains', '--speed', '20', '--state', scratchFolder()];
  const first = await startRun('test/plants/siding', flags);
  const before = await watchTopics(first.mqttUrl, 'siding', { reconnectPeriod: 0 });
  await before.sees('locking/1', 'free');
  await before.publish('switch/1/set', 'reverse');
  await before.sees('switch/1', 'reverse');
  await first.stop();
  const after = await watchTopics((await startRun('test/plants/siding', flags)).mqttUrl, 'siding');
  await after.sees('locking/1', 'free');
  await after.sees('switch/1', 'reverse');
});

test('a simulation leaves no report on the broker for a real railroad to believe', async () => {
  const broker = await startBroker('aedes');
  await startRun('test/plants/siding', ['--broker', broker.url, '--simulate', '--no-trains']);
  await (await watchTopics(broker.url, 'siding')).sees('track/EA', 'clear');
  const late = await watchTopics(broker.url, 'siding');
  await late.sees('heartbeat', 'beat');
  await late.sees('track/EA', 'clear');
  expect(late.heard.filter(({ path }) => path.endsWith('/report'))).toEqual([]);
});
