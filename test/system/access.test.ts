// Roles on the embedded broker, through the page's WebSocket, and under the generated ACL on real Mosquitto.
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { connectAsync, type IClientOptions } from 'mqtt';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, type TestContext, test } from 'vitest';
import { addUser } from '../../bridge/mqtt/access/edit-users.ts';
import { linkTo, scratchFolder, startAedes, startMosquitto } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import {
  fieldNode,
  junctionFolder,
  loopbackCertificate,
  mosquittoPasswords,
  settled,
  WEST,
  why,
} from '../support/junction.ts';
import { findTool, needs } from '../support/tools.ts';
import { type Watcher, watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const ROLES = { guest: 'viewer', anna: 'operator', west: 'node', tower: 'engine' } as const;
const passwordOf = (name: string) => `${name}-lantern`;
const loginOf = (username: string) => ({ username, password: passwordOf(username) });
const socketOf = (httpUrl: string) => `${httpUrl.replace('http', 'ws')}mqtt`;

async function usersFile() {
  const file = join(scratchFolder(), 'users.yaml');
  for (const [name, role] of Object.entries(ROLES)) await addUser(file, { name, role }, async () => passwordOf(name));
  return file;
}

async function withAcl(users: string, folder: string, context: TestContext) {
  needs(context, 'mosquitto', 'mosquitto_passwd');
  const acl = spawnCli(['users', 'acl', folder, '--users', users]);
  expect(await acl.exited).toBe(0);
  writeFileSync(join(folder, 'acl'), acl.output());
  const passwords = mosquittoPasswords(Object.fromEntries(Object.keys(ROLES).map((name) => [name, passwordOf(name)])));
  const { url } = await startMosquitto([`password_file ${passwords}`, `acl_file ${join(folder, 'acl')}`]);
  return ['--broker', url.replace('//', `//tower:${passwordOf('tower')}@`)];
}

async function guarded(way: string, context: TestContext) {
  const [users, folder] = [await usersFile(), junctionFolder()];
  const broker = way.includes('Mosquitto') ? await withAcl(users, folder, context) : [];
  const engine = await startRun(folder, ['--users', users, ...broker]);
  const field = fieldNode(linkTo(engine.mqttUrl.replace('//', `//west:${passwordOf('west')}@`), 'junction', WEST));
  const witness = await watchTopics(engine.mqttUrl, 'junction', loginOf('guest'));
  await settled(witness);
  const url = way.includes('WebSocket') ? socketOf(engine.httpUrl) : engine.mqttUrl;
  const as = (name: string, options: IClientOptions = {}) =>
    watchTopics(url, 'junction', { ...loginOf(name), ...options });
  return { engine, field, witness, url, as };
}

const ENGINE_ONLY = {
  'signal/2R': 'clear',
  'track/1T': 'occupied',
  'switch/1/order': 'reverse',
  'panel/main/lamp/1T': 'on',
  status: 'offline',
  revision: 'forged',
  timers: 'forged',
};
const CONTROLS = { 'switch/1/set': 'reverse', 'signal/2R/set': 'clear', 'panel/main/lever/1/set': 'reverse' };
const WESTS = { 'track/1T/report': 'occupied', 'switch/1/report': 'reverse', 'node/west/status': 'offline' };
const NOT_WESTS = { 'power/west/report': 'off', 'node/east/status': 'online' };
const FORBIDDEN = {
  guest: { ...ENGINE_ONLY, ...CONTROLS, ...WESTS, ...NOT_WESTS },
  anna: { ...ENGINE_ONLY, ...WESTS, ...NOT_WESTS },
  west: { ...ENGINE_ONLY, ...CONTROLS, ...NOT_WESTS },
};

const newsSince = (witness: Watcher, from: number) =>
  witness.heard.slice(from).filter(({ path }) => !/^(heartbeat|why)/.test(path));

async function quietMark(witness: Watcher) {
  await witness.sees('timers', /"timers":\[\]/);
  await why(witness);
  return witness.heard.length;
}

const WAYS = ['the embedded broker', 'the WebSocket', 'Mosquitto with the ACL', 'the WebSocket to Mosquitto'];

describe.each(WAYS)('through %s', (way) => {
  test('no forbidden publish or will changes anything, and an operator still works the switch', async (context) => {
    const { engine, field, witness, url, as } = await guarded(way, context);
    const from = await quietMark(witness);
    for (const [name, forbidden] of Object.entries(FORBIDDEN)) {
      for (const protocolVersion of [4, 5] as const) {
        const user = await as(name, { protocolVersion });
        for (const [path, word] of Object.entries(forbidden)) {
          // Mosquitto tells an MQTT 5 client that it may not, and the client's library throws.
          for (const retain of [false, true]) await user.publish(path, word, { retain }).catch(() => {});
        }
        await why(user);
      }
      for (const [path, payload] of Object.entries(forbidden).slice(1, 5)) {
        const will = { topic: `leverline/junction/${path}`, payload, retain: true };
        (await connectAsync(url, { ...loginOf(name), will, reconnectPeriod: 0 })).stream.destroy();
      }
    }
    for (const login of [{}, { username: 'anna', password: 'guess' }, loginOf('nobody')]) {
      await expect(connectAsync(url, { ...login, reconnectPeriod: 0 })).rejects.toThrow(/not authori[sz]ed/i);
    }
    await why(witness);
    expect(newsSince(witness, from)).toEqual([]);
    expect(field.orders).toEqual([]);

    const anna = await as('anna');
    await settled(anna);
    await anna.sees('signal/2R', 'stop');
    await anna.publish('panel/main/lever/1/set', 'reverse');
    await anna.sees('switch/1', 'reverse');
    expect(engine.output()).not.toMatch(/lantern|guess/);
  });
});

test('a viewer is told why its lever did nothing, and cannot put the engine or a node off by taking its id', async (context) => {
  const { witness, as } = await guarded('the embedded broker', context);
  const from = await quietMark(witness);
  await as('guest', { clientId: 'leverline:junction:engine' });
  const guest = await as('guest', { clientId: 'leverline:junction:west' });
  await guest.publish('panel/main/lever/1/set', 'reverse');
  await guest.sees('refusal', /"reason":"guest has the role viewer, and may not send that".*"lever":"1"/);
  await why(witness);
  expect(newsSince(witness, from)).toEqual([]);
});

test("with no users file, states and orders are still the engine's alone, and a will commands nothing", async () => {
  const engine = await startRun(junctionFolder());
  const field = fieldNode(linkTo(engine.mqttUrl, 'junction', WEST));
  const witness = await watchTopics(engine.mqttUrl, 'junction');
  await settled(witness);
  const from = await quietMark(witness);
  const will = { topic: 'leverline/junction/switch/1/set', payload: 'reverse' };
  const stranger = await watchTopics(engine.mqttUrl, 'junction', { will, reconnectPeriod: 0 });
  for (const [path, word] of Object.entries(ENGINE_ONLY)) await stranger.publish(path, word, { retain: true });
  await stranger.sees('refusal', /only the engine publishes there/);
  stranger.client.stream.destroy();
  await until(async () => /leverline_clients\S+ 2\n/.test(await (await fetch(`${engine.httpUrl}metrics`)).text()));
  await why(witness);
  expect(newsSince(witness, from)).toEqual([]);
  expect(field.orders).toEqual([]);
});

const statusOf = (url: string, headers: Record<string, string>, method = 'GET') =>
  new Promise((resolve, reject) => {
    const sent = request(url, { headers, method }, (response) => resolve(response.resume().statusCode));
    sent.on('upgrade', (response, socket) => resolve(socket.destroy() && response.statusCode));
    sent.on('error', reject).end();
  });

test("another site's page, or another site's name, gets neither the page nor the WebSocket", async () => {
  const allowed = ['--allow-host', 'tower.example', '--allow-origin', 'https://dashboard.example'];
  const { httpUrl } = await startRun(junctionFolder(), allowed);
  const { origin, port } = new URL(httpUrl);
  const key = Buffer.alloc(16).toString('base64');
  const upgrade = {
    connection: 'upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': key,
  };
  const both = async (headers = {}) => [
    await statusOf(`${httpUrl}session`, headers),
    await statusOf(`${httpUrl}mqtt`, { ...upgrade, ...headers }),
  ];
  const rebound = { host: `other.example:${port}`, origin: `http://other.example:${port}` };
  const welcome = [{}, { origin }, { host: `localhost:${port}` }, { host: 'Tower.example' }, { origin: allowed[3] }];
  const strangers = [
    rebound,
    { host: 'localhost@other.example' },
    { origin: 'null' },
    { origin: 'http://127.0.0.1:1' },
  ];
  for (const headers of welcome) expect(await both(headers)).toEqual([200, 101]);
  for (const headers of strangers) expect(await both(headers)).toEqual([403, 403]);
  expect(await statusOf(`${httpUrl}login`, { origin: 'http://other.example' }, 'POST')).toBe(403);
});

test('in Chromium the page asks for a login, and its WebSocket then has that role', async (context) => {
  needs(context, 'chromium');
  const { engine } = await guarded('the WebSocket', context);
  for (const path of ['', 'metrics', 'session', 'machine.json'])
    expect(await statusOf(engine.httpUrl + path, {})).toBe(401);
  expect(await statusOf(`${engine.httpUrl}healthz`, {})).toBe(200);
  const authorization = `Basic ${btoa(`guest:${passwordOf('guest')}`)}`;
  expect(await statusOf(`${engine.httpUrl}metrics`, { authorization })).toBe(200);

  const browser = await chromium.launch({ executablePath: findTool('chromium') });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const logIn = async (name: string, password: string) => {
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Password').fill(password);
    await Promise.all([page.waitForEvent('framenavigated'), page.getByRole('button', { name: 'Log in' }).click()]);
  };
  await page.goto(engine.httpUrl);
  await logIn('guest', 'wrong');
  expect(await page.getByRole('alert').textContent()).toBe('That name or password is wrong.');
  await logIn('guest', passwordOf('guest'));
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join('; ');
  const session = await page.goto(`${engine.httpUrl}session`);
  expect(await session?.json()).toEqual({ user: 'guest', role: 'viewer' });
  expect(await page.evaluate('document.cookie')).toBe('');
  const guest = await watchTopics(socketOf(engine.httpUrl), 'junction', { wsOptions: { headers: { cookie } } });
  await guest.publish('switch/1/set', 'reverse');
  await guest.sees('refusal', /guest has the role viewer/);
  await statusOf(`${engine.httpUrl}logout`, { cookie }, 'POST');
  expect(await statusOf(`${engine.httpUrl}session`, { cookie })).toBe(401);
});

test("the page's WebSocket follows an outside broker's restart, and reaches nothing there but its own plant", async () => {
  const broker = await startAedes();
  const engine = await startRun(junctionFolder(), ['--broker', broker.url]);
  const field = fieldNode(linkTo(broker.url, 'junction', WEST));
  const house = await watchTopics(broker.url, 'house');
  const page = await watchTopics(socketOf(engine.httpUrl), 'junction');
  await settled(page);
  await page.client.publishAsync('leverline/house/door/front/set', 'open', { qos: 1 });
  await why(page);
  await house.publish('door/front', 'shut');
  await house.sees('door/front', 'shut');
  expect(house.all('door/front/set')).toEqual([]);
  await broker.stop();
  await until(() => !page.latest.has('status'));
  field.report('track/BT', 'occupied');
  await broker.start();
  await page.sees('track/BT', 'occupied');
  await page.sees('status', 'online');
});

test('the embedded broker and the WebSocket speak TLS when given a certificate', async (context) => {
  needs(context, 'openssl');
  const { cert, key } = loopbackCertificate();
  const { mqttUrl, httpUrl } = await startRun(junctionFolder(), ['--tls-cert', cert, '--tls-key', key]);
  expect([mqttUrl, httpUrl].map((url) => new URL(url).protocol)).toEqual(['mqtts:', 'https:']);
  const ca = readFileSync(cert);
  await (await watchTopics(mqttUrl, 'junction', { ca })).sees('status', 'online');
  await (await watchTopics(socketOf(httpUrl), 'junction', { ca })).sees('status', 'online');
});

test('listening beyond loopback takes a users file or --open', async () => {
  const cli = spawnCli(['run', junctionFolder(), '--listen', '0.0.0.0', '--mqtt-port', '0', '--http-port', '0']);
  expect(await cli.exited).toBe(2);
  expect(cli.output()).toMatch(/^--listen 0.0.0.0 lets other machines in; give --users FILE.*--open.*\n$/);
});
