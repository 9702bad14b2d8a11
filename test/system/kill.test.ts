import { execFileSync, spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { SIDING } from '../support/plants.ts';
import { seeded } from '../support/random-plants.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';

const KILLS = Number(process.env.LEVERLINE_KILLS ?? 3);
const SECTIONS = ['WA', '1T', 'MT', '3T', 'EA', 'ST'];

/** Each only ever adds a restriction, so whatever was published before the kill must still stand after it. */
const RESTRICTIONS = [
  ['signal/2R/set', 'clear'],
  ['signal/4RA/set', 'fleet'],
  ['limits/ST/set', '30'],
  ['switch-block/3/set', 'on'],
  ['signal-block/2LB/set', 'on'],
  ['track-block/WA/set', 'on'],
  ['call/west/set', 'on'],
  ['call/east/set', 'on'],
  ['power/east/report', 'off'],
];
const HELD =
  /^(locking\/.* locked|traffic\/.* east|limits\/.* granted|(\w+-block|call)\/[^/]* on|alarm\/power.* ringing)$/;

async function start(plant, state) {
  const run = await startRun(plant, ['--state', state]);
  const topics = await watchTopics(run.mqttUrl, 'siding', { reconnectPeriod: 0 });
  for (const id of SECTIONS) await topics.publish(`track/${id}/report`, 'clear');
  for (const id of ['1', '3']) await topics.publish(`switch/${id}/report`, 'normal');
  await topics.sees('switch/3', 'normal');
  return { run, topics };
}

test.for(Array.from({ length: KILLS }, (_, seed) => seed))(
  'kill -9 in the thick of it loses nothing that was published (seed %i)',
  async (seed) => {
    const random = seeded(seed);
    const [plant, state] = [
      scratchFolder({ 'plant.yaml': SIDING.replace('clear_delay: 2 s', 'clear_delay: 0 s') }),
      scratchFolder(),
    ];
    const first = await start(plant, state);
    const held = new Map();
    const enough = 1 + Math.floor(random() * 9);
    first.topics.client.on('message', () => {
      const { path, payload } = first.topics.heard.at(-1);
      if (HELD.test(`${path} ${payload}`) && held.set(path, payload).size >= enough) first.run.child.kill('SIGKILL');
    });
    const shuffled = RESTRICTIONS.map((it) => [random(), it]).sort((one, other) => one[0] - other[0]);
    for (const [, [path, word]] of shuffled) first.topics.client.publish(`leverline/siding/${path}`, word, { qos: 1 });
    await first.run.exited;

    const { run, topics } = await start(plant, state);
    expect(Object.fromEntries(topics.latest)).toMatchObject({
      ...Object.fromEntries(held),
      'signal/2R': 'stop',
      'signal/4RA': 'stop',
    });
    expect(topics.heard.filter(({ path }) => path.endsWith('/order'))).toEqual([]);
    expect(await run.stop()).toBe(0);
    const replay = spawnCli(['replay', state]);
    expect([await replay.exited, replay.output()]).toEqual([
      0,
      expect.stringContaining('each gave exactly what it gave on the day'),
    ]);
  },
);

test("the page's train graph outlives a kill", async () => {
  const [plant, state] = [scratchFolder({ 'plant.yaml': SIDING }), scratchFolder()];
  const first = await start(plant, state);
  await first.topics.publish('track/WA/report', 'occupied');
  await first.topics.publish('token/WA/set', '71');
  await first.topics.sees('token/WA', '71');
  await first.run.stop('SIGKILL');
  const { httpUrl } = await startRun(plant, ['--state', state]);
  const { movements } = await (await fetch(`${httpUrl}train-graph.json`)).json();
  expect(movements).toMatchObject([
    { event: 'enter', section: 'WA' },
    { event: 'name', train: '71' },
  ]);
});

test('when the system refuses a write the railroad runs on, and the next start is restrictive', async (context) => {
  needs(context, 'prlimit');
  const [plant, state] = [scratchFolder({ 'plant.yaml': SIDING }), scratchFolder()];
  const first = await start(plant, state);
  await first.topics.publish('call/west/set', 'on');
  await first.topics.sees('call/west', 'on');
  execFileSync('prlimit', [`--pid=${first.run.child.pid}`, '--fsize=1000']);
  await first.topics.publish('call/east/set', 'on');
  await first.topics.sees('call/east', 'on');
  await first.run.says(/cannot be written: the disk is full; make room/);
  await first.run.stop('SIGKILL');

  const { run, topics } = await start(plant, state);
  expect(run.output()).toMatch(/old journal is kept; no switch moves and no signal clears for \d+ s/);
  expect(topics.latest.get('call/west')).toBe('on');
  await topics.publish('switch/1/set', 'reverse');
  await topics.sees('refusal', /"control":"reverse"/);
});

test('two engines do not share one journal', async () => {
  const state = scratchFolder();
  await startRun('test/plants/siding', ['--state', state]);
  const second = spawnCli(['run', 'test/plants/siding', '--state', state, '--mqtt-port', '0', '--http-port', '0']);
  expect([await second.exited, second.output()]).toEqual([2, expect.stringContaining('keeps the journal of siding')]);
});

test('a state folder that is a file is refused in one line', () => {
  const words = [
    'bin/leverline.js',
    'run',
    'test/plants/siding',
    '--state',
    'package.json',
    '--mqtt-port',
    '0',
    '--http-port',
    '0',
  ];
  const { status, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8', timeout: 100_000 });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^--state package.json: [^\n]*name a folder[^\n]*\n$/)]);
});
