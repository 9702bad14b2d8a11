import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { linkTo, startAedes } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { clearSignal, fieldNode, JUNCTION, junctionFolder, settled, WEST, why } from '../support/junction.ts';
import { freePort } from '../support/ports.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

async function running(args: string[] = []) {
  const folder = junctionFolder();
  const engine = await startRun(folder, args);
  const field = fieldNode(linkTo(engine.mqttUrl, 'junction', WEST));
  const watcher = await watchTopics(engine.mqttUrl, 'junction');
  await settled(watcher);
  return { folder, engine, field, watcher };
}

async function ended(...args: string[]) {
  const cli = spawnCli(args);
  return [await cli.exited, cli.output()];
}

test('a busy port, a wrong port and a wrong broker each get one plain line', async () => {
  const [{ port }, folder] = [await startAedes(), junctionFolder()];
  const line = (pattern: string) => [2, expect.stringMatching(new RegExp(`^${pattern}.*\\n$`))];
  expect(await ended('run', folder, '--mqtt-port', `${port}`, '--http-port', '0')).toEqual(
    line(`port ${port} is in use.*--mqtt-port.*--broker`),
  );
  expect(await ended('run', folder, '--mqtt-port', '0', '--http-port', `${port}`)).toEqual(
    line(`port ${port} is in use.*--http-port`),
  );
  expect(await ended('run', folder, '--broker', 'http://anna:secret@127.0.0.1')).toEqual(
    line('--broker should be mqtt://'),
  );
  expect(await ended('run', folder, '--http-port', 'eighty')).toEqual([
    2,
    expect.stringContaining('A port is a number'),
  ]);
});

test('a railroad with no detector wired says why nothing will clear, unless it is simulated', async () => {
  const [bare, simulated] = [await startRun('botsford'), await startRun('botsford', ['--simulate'])];
  expect(bare.output()).toMatch(/no detector is wired.*--simulate/);
  expect(simulated.output()).not.toContain('no detector');
});

test('on SIGTERM a dashboard hears its signal go to Stop, and then offline', async () => {
  const { engine, watcher } = await running();
  await clearSignal(watcher);
  expect(await engine.stop()).toBe(0);
  await until(() => watcher.all('status').includes('offline'));
  expect(watcher.all('signal/2R').at(-1)).toBe('stop');
});

test.each([0, 30_000])(
  'a control sent behind %i messages while the process stood still does not fire',
  async (ahead) => {
    const { engine, field, watcher } = await running();
    await until(() => field.engineLive);
    engine.child.kill('SIGSTOP');
    for (let count = 0; count < ahead; count++) watcher.client.publish('elsewhere', 'x');
    watcher.client.publish('leverline/junction/switch/1/set', 'reverse');
    await until(() => !field.engineLive);
    engine.child.kill('SIGCONT');
    await engine.says(/this process stood still.*\n(.*\n)*.*is connected/);
    if (ahead > 0) expect(engine.output()).toMatch(/too old to act on, and was disconnected\n(.*\n)*.*is connected/);
    await until(() => field.engineLive);
    await settled(watcher);
    expect(await why(watcher)).toMatchObject({ state: 'normal' });
    expect(watcher.all('switch/1/order')).toEqual([]);
  },
);

test('`why` finds the running plant and gives its reason; the timers and metrics tell the same', async () => {
  const { engine, field, watcher } = await running();
  await clearSignal(watcher);
  field.report('track/WA', 'occupied');
  await watcher.sees('track/WA', 'occupied');
  await watcher.publish('signal/2R/set', 'stop');
  await watcher.sees('timers', /2R/);
  const { timers, speed } = JSON.parse(watcher.latest.get('timers') ?? '');
  expect([speed, Math.ceil(timers[0].leftMs / 60_000)]).toEqual([1, 10]);

  const sent = watcher.all('timers').length;
  const where = ['--mqtt-port', new URL(engine.mqttUrl).port];
  expect(await ended('why', 'Switch', '1', ...where)).toEqual([0, expect.stringMatching(/2R.*left/)]);
  expect(await ended('why', 'signal', '2X', ...where)).toEqual([2, expect.stringContaining('did you mean 2R?')]);
  expect(await ended('why', 'signal', '2R', '--plant', 'oval', ...where)).toEqual([
    2,
    expect.stringContaining('--plant junction'),
  ]);
  expect((await why(watcher, 'singal', '2R')).reason).toContain('did you mean signal?');
  expect(watcher.all('timers')).toHaveLength(sent);
  expect(await ended('why', 'signal', '2R', '--mqtt-port', `${await freePort()}`)).toEqual([
    2,
    expect.stringMatching(/^no engine can be reached.*start leverline run/),
  ]);

  const metrics = await (await fetch(`${engine.httpUrl}metrics`)).text();
  expect(metrics).toContain('leverline_things{plant="junction",kind="track",state="occupied"} 1\n');
  const sample = /^(# (HELP \w+ .+|TYPE \w+ (gauge|counter))|[a-z_]+(\{(\w+="[^"]*",?)+\})? [\d.]+)$/;
  expect(
    metrics
      .slice(0, -1)
      .split('\n')
      .filter((line) => !sample.test(line)),
  ).toEqual([]);
});

test('--watch keeps the old plant through a wrong save, and takes a right one with signals at Stop and locks held', async () => {
  const { folder, engine, field, watcher } = await running(['--watch']);
  const save = (text: string) => {
    writeFileSync(join(folder, '.draft'), text);
    renameSync(join(folder, '.draft'), join(folder, 'plant.yaml'));
  };
  await clearSignal(watcher);
  field.report('track/WA', 'occupied');
  await watcher.sees('track/WA', 'occupied');

  save(JUNCTION.replace('2R, faces: east', '2R, faces: up'));
  await engine.says(/plant\.yaml:\d+: .*up.*\n(.*\n)*not reloaded/);
  expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'approach' });

  save(`${JUNCTION}    - { section: Yard }\n`);
  await watcher.sees('track/Yard', 'unknown');
  await watcher.sees('track/1T', 'clear');
  await watcher.sees('status', 'online');
  expect(new Set(watcher.all('revision')).size).toBe(2);
  expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'stop' });
  expect(await why(watcher, 'locking', '1')).toMatchObject({ state: 'locked' });

  save(JUNCTION);
  await watcher.sees('track/Yard', '');
  expect(field.orders).toEqual([]);
});
