// The shipped flow in real Node-RED, against `leverline run`.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { startRun } from '../support/cli.ts';
import { NODE_RED_TIMEOUT_MS, startNodeRed } from '../support/node-red.ts';
import { SIDING } from '../support/plants.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

const FLOW = JSON.parse(readFileSync(new URL('../../packaging/node-red-flow.json', import.meta.url), 'utf8'));

test('Node-RED shows occupancy and power, and calls the maintainer', {
  timeout: NODE_RED_TIMEOUT_MS,
}, async (context) => {
  const folder = scratchFolder({ 'plant.yaml': SIDING.replace('section: EA', 'section: <i>東') });
  const run = await startRun(folder);
  const { port } = new URL(run.mqttUrl);
  const red = await startNodeRed(
    context,
    FLOW.map((node) => (node.type === 'mqtt-broker' ? { ...node, port } : node)),
  );
  const field = await watchTopics(run.mqttUrl, 'siding');
  const url = `${red.url}leverline`;
  let page = '';
  const shows = (pattern: RegExp) =>
    until(
      async () => {
        page = await (await fetch(url)).text();
        return pattern.test(page);
      },
      () => `${pattern} in ${page}`,
    );
  const press = async (form: Record<string, string>, origin = new URL(url).origin) =>
    (await fetch(url, { method: 'POST', body: new URLSearchParams(form), headers: { origin }, redirect: 'manual' }))
      .status;

  await shows(/<b>&lt;i&gt;東<\/b> unknown/);
  await field.publish('track/1T/report', 'occupied');
  await field.publish('power/west/report', 'on');
  await shows(/<b>1T<\/b> occupied[\s\S]*<th>west<\/th>\s*<td><span class="word on">power on/);

  const west = { plant: 'siding', station: 'west', call: 'on' };
  expect(await press(west, 'http://elsewhere.example')).toBe(403);
  expect(await press({ ...west, station: 'north' })).toBe(400);
  expect(await press(west)).toBe(303);
  await field.sees('call/west', 'on');
  await shows(/Cancel the call/);
  await press({ ...west, call: 'off' });
  await field.sees('call/west', 'off');
  expect(field.all('call/west/set')).toEqual(['on', 'off']);

  await field.publish('power/east/report', 'off');
  await field.sees('call/east', 'on');
  await shows(/<th>east<\/th>\s*<td><span class="word off">power off/);

  await run.stop('SIGKILL');
  await shows(/No plant has been heard/);
  await startRun(folder, ['--mqtt-port', port]);
  await shows(/<b>1T<\/b> unknown/);
  expect(red.output()).toMatch(/Node-RED version: v4\.1\./);
  expect(red.output()).not.toMatch(/\[error\]|missing types/);
});
