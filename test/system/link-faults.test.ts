// Brokers, engines and nodes are killed, cut off and stalled; nothing permissive survives, and no old control fires.
import { beforeEach, describe, expect, test } from 'vitest';
import { BROKERS, linkTo, scratchFolder, startBroker, startMosquitto } from '../support/brokers.ts';
import { layCable } from '../support/cable.ts';
import { spawnCli, startRun } from '../support/cli.ts';
import { clearSignal, fieldNode, junctionFolder, settled, WEST, why } from '../support/junction.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

describe.each(BROKERS)('on %s', (kind) => {
  beforeEach((context) => needs(context, ...(kind === 'mosquitto' ? [kind] : [])));

  /** The engine and the field node each reach the broker by a cable of their own. */
  async function cabled() {
    const broker = await startBroker(kind);
    const [toEngine, toField] = [await layCable(broker.port), await layCable(broker.port)];
    const engine = await startRun(junctionFolder(), ['--broker', toEngine.url]);
    const field = fieldNode(linkTo(toField.url, 'junction', WEST));
    const watcher = await watchTopics(broker.url, 'junction');
    await settled(watcher);
    await until(() => field.engineLive);
    return { broker, toEngine, toField, engine, field, watcher };
  }

  test('F6: an engine waits for its broker, and after that restarts it repaints with its signal at Stop', async () => {
    const broker = await startBroker(kind);
    await broker.stop();
    const engine = spawnCli(['run', junctionFolder(), '--http-port', '0', '--broker', broker.url], {
      env: { XDG_STATE_HOME: scratchFolder() },
    });
    const field = fieldNode(linkTo(broker.url, 'junction', WEST));
    await engine.says(/cannot be reached: nothing is listening there; trying again/);
    await broker.start();
    const [, page] = await engine.says(/ready.*?(http:\S+)/);
    const watcher = await watchTopics(broker.url, 'junction');
    await settled(watcher);
    await clearSignal(watcher);

    await broker.stop();
    await until(async () => (await fetch(`${page}healthz`)).status === 503);
    field.report('track/BT', 'occupied');
    const from = watcher.heard.length;
    await broker.start();
    await watcher.sees('track/BT', 'occupied');
    await watcher.sees('track/1T', 'clear');
    await watcher.sees('panel/main/lamp/1T', 'off');
    expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'stop' });
    const aspects = watcher.heard.slice(from).filter(({ path }) => path === 'signal/2R');
    expect(new Set(aspects.map(({ payload }) => payload))).toEqual(new Set(['stop']));
    expect((await fetch(`${page}healthz`)).status).toBe(200);
  });

  test("a control held in the engine's stalled link never fires, and the field goes safe meanwhile", async () => {
    const { toEngine, engine, field, watcher } = await cabled();
    toEngine.stall();
    await watcher.publish('switch/1/set', 'reverse');
    await until(() => !field.engineLive);
    await engine.says(/was lost/);
    toEngine.mend();
    await engine.says(/is connected/);
    await until(() => field.engineLive);
    await settled(watcher);
    expect(await why(watcher)).toMatchObject({ state: 'normal' });
    expect(field.orders).toEqual([]);
  });

  test("an order held in a node's stalled link never moves the switch", async () => {
    const { toField, field, watcher } = await cabled();
    toField.stall();
    await watcher.publish('switch/1/set', 'reverse');
    await watcher.sees('switch/1/order', 'reverse');
    await until(() => !field.link.connected);
    toField.mend();
    await until(() => field.engineLive);
    await watcher.sees('node/west/status', 'online');
    expect(field.orders).toEqual([]);
  });

  test('F10: repeated and delayed messages change nothing, and a cut node takes its signal to Stop for good', async () => {
    const { toEngine, toField, field, watcher } = await cabled();
    for (const { faults } of [toEngine, toField]) Object.assign(faults, { duplicate: true, delayMs: 40 });
    await watcher.publish('panel/main/lever/1/set', 'reverse');
    await settled(watcher, 'reverse');
    await clearSignal(watcher);
    expect(new Set(field.orders)).toEqual(new Set(['reverse']));
    expect(watcher.all('refusal')).toEqual([]);
    toField.cut();
    await watcher.sees('signal/2R', 'stop');
    await watcher.sees('track/1T', 'unknown');
    toField.mend();
    await settled(watcher, 'reverse');
    expect(await why(watcher, 'signal', '2R')).toMatchObject({ state: 'stop' });
  });

  test('an engine that returns from a partition to find another stands down, without a word to the railway', async () => {
    const { broker, toEngine, engine, field, watcher } = await cabled();
    toEngine.stall();
    await startRun(junctionFolder(), ['--broker', broker.url]);
    await until(() => field.engineLive);
    await settled(watcher);
    await clearSignal(watcher);
    const from = watcher.heard.length;
    toEngine.mend();
    expect(await engine.exited).toBe(2);
    expect(engine.output()).toContain('another engine is running junction');
    await why(watcher);
    const news = watcher.heard.slice(from).map(({ path }) => path);
    expect(news.filter((path) => !/^(heartbeat|why|timers)/.test(path))).toEqual([]);
  });

  test('of two engines started together, one is left', async () => {
    const broker = await startBroker(kind);
    const args = ['--http-port', '0', '--broker', broker.url];
    const pair = [0, 1].map(() =>
      spawnCli(['run', junctionFolder(), ...args], { env: { XDG_STATE_HOME: scratchFolder() } }),
    );
    expect(await Promise.race(pair.map(({ exited }) => exited))).toBe(2);
    const field = fieldNode(linkTo(broker.url, 'junction', WEST));
    const watcher = await watchTopics(broker.url, 'junction');
    await settled(watcher);
    await watcher.publish('switch/1/set', 'reverse');
    await settled(watcher, 'reverse');
    expect(field.orders).toEqual(['reverse']);
  });
});

test('a node does not trust an `online` that a crashed broker kept on its disk', async (context) => {
  needs(context, 'mosquitto');
  const broker = await startMosquitto();
  const watcher = await watchTopics(broker.url, 'junction');
  await watcher.publish('status', 'online', { retain: true });
  const field = fieldNode(linkTo(broker.url, 'junction', WEST));
  await watcher.sees('node/west/status', 'online');
  await watcher.publish('switch/1/order', 'normal');
  await until(() => field.orders.length > 0);
  expect(field.engineLive).toBe(false);
  await startRun(junctionFolder(), ['--broker', broker.url]);
  await until(() => field.engineLive);
});
