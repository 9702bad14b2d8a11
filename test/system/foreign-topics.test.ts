// Other people's nodes on real brokers. JMRI, ESPHome and Tasmota are played by clients that follow their sources.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addUser } from '../../bridge/mqtt/access/edit-users.ts';
import { BROKERS, scratchFolder, startMosquitto } from '../support/brokers.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { mosquittoPasswords } from '../support/junction.ts';
import { joinAs, type Neighbour, QUICK_SIDING, SECTIONS } from '../support/neighbours.ts';
import { needs } from '../support/tools.ts';
import { type Watcher, watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const STOP = 'Stop; Lit; Unheld';
const JMRI = 'nodes: [{ id: layout, preset: jmri, all: [tracks, switches, signals] }]';

const railroad = (foreign: string, plant = QUICK_SIDING) =>
  scratchFolder({ 'plant.yaml': plant, 'foreign.yaml': foreign });

async function start(foreign: string, args: string[] = [], plant = QUICK_SIDING) {
  const run = await startRun(railroad(foreign, plant), args);
  return { run, url: run.mqttUrl, desk: await watchTopics(run.mqttUrl, 'siding') };
}

/** Retained, as a node does, so that it does not matter whether the bindings have subscribed yet. */
async function clearTracks(layout: Neighbour, desk: Watcher) {
  for (const id of SECTIONS) await layout.say(`track/sensor/${id}`, 'INACTIVE', true);
  for (const id of SECTIONS) await desk.sees(`track/${id}`, 'clear');
}

async function clearSignal(desk: Watcher) {
  await desk.publish('switch/1/set', 'normal');
  await desk.sees('switch/1', 'normal');
  await desk.publish('signal/2R/set', 'clear');
  await desk.sees('signal/2R', 'approach');
}

describe.for(BROKERS)('on %s', (kind) => {
  const onBroker = async (context) => {
    if (kind === 'aedes') return [];
    needs(context, 'mosquitto');
    return ['--broker', (await startMosquitto()).url];
  };

  test('one line runs a JMRI layout, and a throttle that throws a locked switch drops its signal', async (context) => {
    const { url, desk, run } = await start(JMRI, await onBroker(context));
    const layout = await joinAs(url, ['track/#']);
    await layout.sees('track/signalmast/2R', STOP);
    await clearTracks(layout, desk);
    await clearSignal(desk);
    await layout.sees('track/signalmast/2R', 'Approach; Lit; Unheld');
    expect(layout.on('track/turnout/1')).toMatchObject([{ payload: 'CLOSED', retained: false, qos: 0 }]);
    expect(run.output()).toMatch(/foreign.yaml:1: warning: nothing proves switch 1 and switch 3/);

    const late = await joinAs(url, ['track/signalmast/2R', 'track/turnout/#']);
    await late.sees('track/signalmast/2R', 'Approach; Lit; Unheld');
    expect(late.heard.filter(({ retained }) => retained).map(({ payload }) => payload)).toEqual([STOP]);

    await layout.say('track/turnout/1', 'THROWN', true);
    await desk.sees('switch/1', 'unknown');
    await layout.sees('track/signalmast/2R', STOP);

    await layout.say('track/$state', 'lost', true);
    await desk.sees('track/WA', 'unknown');
    await layout.say('track/sensor/MT', 'INACTIVE', true);
    await desk.sees('track/MT', 'clear');
    expect(desk.latest.get('track/WA')).toBe('unknown');
    await layout.say('track/state', 'OFFLINE');
    await desk.sees('track/MT', 'unknown');
  });

  test('F9: the echo of a command is no proof that a switch moved', async (context) => {
    const foreign = `nodes:
      - { id: layout, preset: jmri, all: [tracks, switches], inputs: [{ switch: 3, contacts: { normal: 31, reverse: 32 } }] }`;
    const slow = QUICK_SIDING.replace('switch_throw: 1 s', 'switch_throw: 10 min');
    const { url, desk } = await start(foreign, await onBroker(context), slow);
    const layout = await joinAs(url, ['track/turnout/#']);
    await layout.say('track/sensor/31', 'ACTIVE', true);
    await layout.say('track/sensor/32', 'INACTIVE', true);
    await clearTracks(layout, desk);
    await desk.sees('switch/3', 'normal');

    for (const id of ['1', '3']) {
      await desk.publish(`switch/${id}/set`, 'reverse');
      await layout.sees(`track/turnout/${id}`, 'THROWN');
      await layout.say(`track/turnout/${id}`, 'THROWN', true);
    }
    // This follows the echoes down the same connections, so they have been heard by the time that it shows.
    await layout.say('track/sensor/EA', 'ACTIVE');
    await desk.sees('track/EA', 'occupied');
    for (const id of ['1', '3']) {
      expect(desk.latest.get(`switch/${id}`)).toBe('moving');
      expect(desk.all(`switch/${id}/report`)).not.toContain('reverse');
    }
    await layout.say('track/sensor/31', 'INACTIVE');
    await layout.say('track/sensor/32', 'ACTIVE');
    await desk.sees('switch/3', 'reverse');
  });
});

test('masts fall to Stop when the engine is killed, and no order is given again when it returns', async (context) => {
  needs(context, 'mosquitto');
  const { url } = await startMosquitto();
  const { desk, run } = await start(JMRI, ['--broker', url]);
  const layout = await joinAs(url, ['track/#']);
  await clearTracks(layout, desk);
  await clearSignal(desk);
  await layout.sees('track/signalmast/2R', 'Approach; Lit; Unheld');
  await run.stop('SIGKILL');
  await layout.sees('track/signalmast/2R', STOP);
  await desk.sees('node/layout/status', 'offline');

  await layout.say('track/turnout/3', 'THROWN', true);
  const again = await startRun(railroad(JMRI), ['--broker', url]);
  await again.says(/track\/turnout\/3 holds a retained command/);
  await desk.sees('node/layout/status', 'online');
  await desk.sees('track/1T', 'clear');
  expect(layout.on('track/turnout/1')).toHaveLength(1);
  expect([desk.latest.get('switch/1'), desk.latest.get('switch/3')]).toEqual(['unknown', 'unknown']);
});

test("an ESPHome node's stored words count only while it lives, and a stored push commands nothing", async (context) => {
  needs(context, 'mosquitto');
  const { url } = await startMosquitto();
  const sensor = (node: string, name: string) => `${node}/binary_sensor/${name}/state`;
  const dead = await joinAs(url, []);
  await dead.say('yard/status', 'offline', true);
  await dead.say(sensor('yard', 'mt'), 'OFF', true);
  const will = { topic: 'shed/status', payload: Buffer.from('offline'), retain: true };
  const shed = await joinAs(url, ['shed/switch/#'], { will });
  await shed.say('shed/status', 'online', true);
  await shed.say(sensor('shed', '1t'), 'OFF', true);
  await shed.say(sensor('shed', 'call'), 'ON', true);
  await shed.say(sensor('shed', 'hush'), 'ON', true);
  const { desk } = await start(
    `nodes:
      - { id: yard, preset: esphome, inputs: [{ track: MT }, { track: ST }] }
      - id: shed
        preset: esphome
        inputs: [{ track: 1T }, { lever: call-west, name: Call }, { button: acknowledge, name: hush }]
        outputs: [{ lamp: 1T, name: os }, { head: 2R, colour: red, name: red }, { switch: 1, name: motor }]`,
    ['--broker', url],
  );
  await desk.sees('track/1T', 'clear');
  await desk.sees('panel/main/lever/call-west', 'on');
  await desk.sees('alarm/node-yard', 'ringing');
  await shed.sees('shed/switch/os/command', 'OFF');
  await shed.sees('shed/switch/red/command', 'ON');
  expect([desk.latest.get('track/MT'), desk.latest.get('call/west')]).toEqual(['unknown', 'off']);
  expect(desk.heard.filter(({ path }) => path.endsWith('/set'))).toEqual([]);

  await shed.say(sensor('shed', 'call'), 'OFF', true);
  await shed.say(sensor('shed', 'call'), 'ON', true);
  await desk.sees('call/west', 'on');
  await shed.say(sensor('shed', 'hush'), 'OFF', true);
  await shed.say(sensor('shed', 'hush'), 'ON', true);
  await desk.sees('alarm/node-yard', 'acknowledged');
  await desk.publish('panel/main/lever/call-west/set', 'off');
  await until(() => desk.all('panel/main/lever/call-west').slice(-2).join() === 'off,on');

  await desk.publish('switch/1/set', 'reverse');
  await shed.sees('shed/switch/motor/command', 'ON');
  await desk.sees('switch/1', 'reverse');
  await shed.say('shed/switch/motor/state', 'OFF');
  await desk.sees('switch/1', 'unknown');

  await dead.say('yard/status', 'online', true);
  await dead.say(sensor('yard', 'st'), 'OFF', true);
  await desk.sees('track/ST', 'clear');
  expect(desk.latest.get('track/MT')).toBe('unknown');

  shed.die();
  await desk.sees('track/1T', 'unknown');
  await desk.sees('alarm/node-shed', 'ringing');
});

test('Tasmota is asked for its switches when it comes online, and JSON values lapse at their maximum age', async () => {
  const { url, desk, run } = await start(`nodes:
    - id: west
      preset: tasmota
      inputs: [{ power: west, name: Switch1 }, { button: acknowledge, name: Button1 }]
      outputs: [{ call: west, name: 1 }]
    - id: zigbee
      inputs:
        - { track: WA, topic: z/approach, field: state.busy, payloads: { occupied: true, clear: false }, max_age: 2 s }
        - { track: EA, topic: z/east, availability: { topic: z/east/up, field: state } }
      outputs: [{ call: east, topic: z/lamp/set, field: state, payloads: { on: ON, off: OFF } }]`);
  const node = await joinAs(url, ['cmnd/#', 'z/lamp/set']);
  let power = 'ON';
  node.client.on('message', (topic, payload) => {
    if (`${topic} ${payload}` !== 'cmnd/west/STATUS 10') return;
    void node.say('stat/west/STATUS10', { StatusSNS: { Time: '2026-01-01T00:00:00', Switch1: power } });
  });
  await node.say('tele/west/LWT', 'Online', true);
  await desk.sees('power/west', 'on');
  await node.say('stat/west/RESULT', { POWER: 'OFF' });
  power = 'OFF';
  await node.say('stat/west/RESULT', { Switch1: { Action: power } });
  await desk.sees('alarm/power-west', 'ringing');
  expect(desk.all('power/west').slice(-2)).toEqual(['on', 'off']);
  // A push counts once the node has been back for a moment.
  await until(async () => {
    await node.say('stat/west/RESULT', { Button1: { Action: 'SINGLE' } });
    return desk.latest.get('alarm/power-west') === 'acknowledged';
  });
  await desk.publish('call/west/set', 'on');
  await desk.publish('call/east/set', 'on');
  await node.sees('cmnd/west/POWER1', 'ON');
  await node.sees('z/lamp/set', '{"state":"ON"}');

  await desk.sees('node/zigbee/status', 'online');
  await node.say('z/approach', { state: { busy: false } });
  await until(() => desk.all('track/WA').slice(-2).join() === 'clear,unknown');
  await node.say('z/east/up', { state: 'online' });
  await node.say('z/east', ' Clear\n');
  await desk.sees('track/EA', 'clear');
  await node.say('z/east', '{"broken');
  await desk.sees('track/EA', 'unknown');
  await run.says(/z\/east said something that is not among the payloads of track EA/);
  await node.say('z/east', 'clear');
  await desk.sees('track/EA', 'clear');
  await node.say('z/east/up', { state: 'offline' });
  await desk.sees('track/EA', 'unknown');

  await run.stop();
  expect(node.on('cmnd/west/POWER1').at(-1)?.payload).toBe('OFF');
});

test.for(BROKERS)(
  'under roles on %s, only the login that was given its topics speaks for a node',
  async (kind, context) => {
    if (kind === 'mosquitto') needs(context, 'mosquitto', 'mosquitto_passwd');
    const folder = railroad(JMRI);
    const users = join(scratchFolder(), 'users.yaml');
    const logins = {
      layout: { role: 'viewer', topics: ['track/#'] },
      tower: { role: 'engine', topics: ['track/#'] },
      anna: { role: 'operator' },
    };
    const password = 'a long password';
    for (const [name, rights] of Object.entries(logins))
      await addUser(users, { name, ...rights }, async () => password);
    let args = ['--users', users];
    if (kind === 'mosquitto') {
      const acl = spawnCli(['users', 'acl', folder, '--users', users]);
      expect(await acl.exited).toBe(0);
      const passwords = mosquittoPasswords(Object.fromEntries(Object.keys(logins).map((name) => [name, password])));
      const { url } = await startMosquitto([
        `password_file ${passwords}`,
        `acl_file ${join(scratchFolder({ acl: acl.output().replace(/^.*: warning: .*$/gm, '') }), 'acl')}`,
      ]);
      args = ['--broker', url, '--broker-user', 'tower'];
    }
    const { mqttUrl } = await startRun(
      folder,
      args,
      kind === 'mosquitto' ? { LEVERLINE_BROKER_PASSWORD: password } : {},
    );
    const desk = await watchTopics(mqttUrl, 'siding', { username: 'anna', password });
    const layout = await joinAs(mqttUrl, ['track/#'], { username: 'layout', password });
    await clearTracks(layout, desk);
    await clearSignal(desk);
    await layout.sees('track/signalmast/2R', 'Approach; Lit; Unheld');

    await desk.client.publishAsync('track/sensor/ST', 'ACTIVE', { qos: 1 });
    await layout.say('track/sensor/EA', 'ACTIVE');
    await desk.sees('track/EA', 'occupied');
    expect(desk.all('track/ST')).not.toContain('occupied');
  },
);
