// One suite on every kind of broker, against the built command.
import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, type TestContext, test } from 'vitest';
import { endpointOf } from '../../bridge/mqtt/endpoint.ts';
import { Link } from '../../bridge/mqtt/link.ts';
import { startAedes, startMosquitto } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import {
  clearSignal,
  fieldNode,
  JUNCTION,
  junctionFolder,
  loopbackCertificate,
  mosquittoPasswords,
  settled,
  WEST,
  why,
} from '../support/junction.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const SECURED = 'Mosquitto with TLS and passwords';
const OUTSIDE = ['an outside aedes', 'Mosquitto', SECURED];
const PASSWORD = 'semaphore 1914';

async function outsideBroker(kind: string, context: TestContext) {
  if (kind.startsWith('Mosquitto')) needs(context, 'mosquitto');
  if (kind !== SECURED) return { url: (await (kind === 'Mosquitto' ? startMosquitto() : startAedes())).url };
  needs(context, 'mosquitto_passwd', 'openssl');
  const { cert, key } = loopbackCertificate();
  const passwords = mosquittoPasswords({ tower: PASSWORD });
  const { url } = await startMosquitto([`certfile ${cert}`, `keyfile ${key}`, `password_file ${passwords}`]);
  return { url: url.replace('mqtt:', 'mqtts:'), cert };
}

function reach({ url, cert }: { url: string; cert?: string }) {
  const login = cert ? { username: 'tower', password: PASSWORD, ca: readFileSync(cert) } : {};
  const args = ['--broker', url, ...(cert ? ['--broker-ca', cert, '--broker-user', 'tower'] : [])];
  const env = { LEVERLINE_BROKER_PASSWORD: PASSWORD };
  return {
    args,
    env,
    run: (folder = junctionFolder()) => startRun(folder, args, env),
    watch: (protocolVersion: 4 | 5 = 4, plantId = 'junction') =>
      watchTopics(url, plantId, { ...login, protocolVersion }),
    field() {
      const link = new Link({ ...endpointOf(url, { brokerCa: cert }), ...login }, 'junction', WEST);
      onTestFinished(() => link.close());
      return fieldNode(link);
    },
  };
}

async function running(kind: string, context: TestContext) {
  if (OUTSIDE.includes(kind)) {
    const site = reach(await outsideBroker(kind, context));
    return { ...site, engine: await site.run() };
  }
  const engine = await startRun(junctionFolder());
  return { ...reach({ url: engine.mqttUrl }), engine };
}

describe.each(['the embedded broker', ...OUTSIDE])('on %s', (kind) => {
  test('levers line a route and a train drops its signal, for MQTT 3.1.1 and 5 alike', async (context) => {
    const site = await running(kind, context);
    const [old, modern] = [await site.watch(4), await site.watch(5)];
    await old.sees('track/1T', 'unknown');
    const field = site.field();
    await settled(old);
    await old.publish('panel/main/lever/1/set', 'reverse');
    await modern.sees('switch/1', 'reverse');
    await modern.publish('panel/main/lever/2/set', ' Right\r\n');
    await old.sees('signal/2R', 'diverging-approach');
    field.report('track/1T', 'occupied');
    await modern.sees('signal/2R', 'stop');
    await old.sees('panel/main/lamp/1T', 'on');
    expect(field.orders).toEqual(['reverse']);

    const late = await site.watch(5);
    await late.sees('track/1T', 'occupied');
    await why(late);
    expect(late.heard.filter(({ path }) => /order$|set$|refusal/.test(path))).toEqual([]);
    await field.link.close();
    await late.sees('track/MT', 'unknown');
    expect(site.engine.output()).not.toContain(PASSWORD);
  });

  test('F7: a malformed payload gets a refusal, and neither changes a thing nor drops a connection', async (context) => {
    const site = await running(kind, context);
    const watcher = await site.watch();
    site.field();
    await settled(watcher);
    await clearSignal(watcher);
    await why(watcher);
    const from = watcher.heard.length;
    const payloads = [
      'sideways',
      '',
      '{"to":"reverse"}',
      Buffer.from([0xff, 0, 0xfe]),
      '__proto__',
      'x'.repeat(100_000),
    ];
    const topics = ['switch/1/set', 'track/1T/report', 'panel/main/lever/2/set', 'node/west/status', 'toString/1/set'];
    for (const topic of topics) for (const payload of payloads) await watcher.publish(topic, payload);
    await watcher.publish('signal/2X/set', 'clear');
    await why(watcher);
    const refusals = watcher.all('refusal').map((payload) => JSON.parse(payload));
    expect(refusals).toHaveLength(topics.length * payloads.length + 1);
    expect(refusals[0]).toMatchObject({ kind: 'switch', id: '1', control: 'sideways' });
    expect(refusals[5].reason).toContain('over the limit of 1024 bytes');
    expect(refusals.at(-1).reason).toContain('did you mean 2R?');
    const news = watcher.heard.slice(from).map(({ path }) => path);
    expect(news.filter((path) => !/(set|report|west\/status)$|^(refusal|heartbeat|why|timers)/.test(path))).toEqual([]);
  });

  test('a control published with the retain flag moves nothing', async (context) => {
    const site = await running(kind, context);
    const watcher = await site.watch();
    const field = site.field();
    await settled(watcher);
    await watcher.publish('switch/1/set', 'reverse', { retain: true });
    await watcher.publish('panel/main/lever/2/set', 'right', { retain: true });
    expect(await why(watcher)).toMatchObject({ state: 'normal' });
    expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'stop' });
    expect(field.orders).toEqual([]);
  });

  test('a second engine refuses to start and leaves the first alone, while another plant is welcome', async (context) => {
    const site = await running(kind, context);
    const watcher = await site.watch();
    site.field();
    await settled(watcher);
    await clearSignal(watcher);
    const statuses = watcher.all('status');
    expect([['online'], ['online', 'online']]).toContainEqual(statuses);
    const second = spawnCli(['run', junctionFolder(), '--http-port', '0', ...site.args], { env: site.env });
    await site.run(junctionFolder(JUNCTION.replace('id: junction', 'id: other')));
    expect(await second.exited).toBe(2);
    expect(second.output()).toMatch(/another engine is running junction on mqtts?:/);
    expect(second.output()).not.toContain('ready');
    await (await site.watch(4, 'other')).sees('signal/2R', 'stop');
    expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'approach' });
    expect(watcher.all('status')).toEqual(statuses);
  });
});

describe.each(OUTSIDE)('on %s', (kind) => {
  test('F8: what the broker kept moves nothing, and what has left the plant is cleared', async (context) => {
    const site = reach(await outsideBroker(kind, context));
    const watcher = await site.watch();
    const kept = {
      'switch/1/set': 'reverse',
      'switch/1/order': 'reverse',
      'panel/main/lever/2/set': 'right',
      'signal/2R': 'clear',
      'track/1T/report': 'clear',
      'node/west/status': 'offline',
    };
    const gone = { 'signal/9R': 'clear', 'panel/main/lamp/9': 'on', 'track/9T/report': 'clear' };
    for (const [path, word] of Object.entries({ ...kept, ...gone }))
      await watcher.publish(path, word, { retain: true });
    const engine = await site.run();
    await watcher.sees('status', 'online');
    expect(watcher.latest.get('signal/2R')).toBe('stop');
    for (const path of Object.keys(gone)) await watcher.sees(path, '');
    expect(await why(watcher, 'track', '1T')).toMatchObject({ state: 'unknown' });
    const field = site.field();
    await settled(watcher);
    expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'stop' });
    expect(field.orders).toEqual([]);

    await clearSignal(watcher);
    await until(() => field.engineLive);
    expect(await engine.stop('SIGINT')).toBe(0);
    const late = await site.watch();
    await late.sees('status', 'offline');
    await late.sees('signal/2R', 'stop');
    await until(() => !field.engineLive);
  });
});

test('a wrong password or an unknown certificate is told once, with its cure and without the password', async (context) => {
  const { url, cert = '' } = await outsideBroker(SECURED, context);
  const start = (...args: string[]) => spawnCli(['run', junctionFolder(), '--http-port', '0', '--broker', ...args]);
  const wrong = start(url.replace('//', '//tower:s3cret@'), '--broker-ca', cert);
  const untrusting = start(url);
  await wrong.says(/refused the name or password; see --broker-user/);
  await untrusting.says(/not trusted; give its authority with --broker-ca/);
  expect(wrong.output()).not.toContain('s3cret');
  expect(await wrong.stop()).toBe(0);
});
