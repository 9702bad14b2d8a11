import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { addUser } from '../../bridge/mqtt/access/edit-users.ts';
import { scratchFolder, startBroker } from '../support/brokers.ts';
import { openDesk } from '../support/browser.ts';
import { startRun } from '../support/cli.ts';
import { SIDING } from '../support/plants.ts';
import { needs } from '../support/tools.ts';
import { watchTopics } from '../support/topics.ts';
import { until } from '../support/wait.ts';

beforeEach((context) => needs(context, 'chromium'));

/** A running railroad whose field is played by the test: all is clear and normal, and switches obey at once. */
async function railroad(name: string, args: string[] = []) {
  const { plant } = loadRailroad(name);
  const run = await startRun(name, args);
  const field = await watchTopics(run.mqttUrl, plant.id);
  field.client.on('message', (topic, word) => {
    if (topic.endsWith('/order')) field.client.publish(topic.replace(/order$/, 'report'), word);
  });
  const settle = async () => {
    const reports = [
      ...[...plant.sections.values()].filter(({ detected }) => detected).map(({ id }) => [`track/${id}`, 'clear']),
      ...[...plant.switches.keys()].map((id) => [`switch/${id}`, 'normal']),
      ...[...plant.stations.keys()].map((id) => [`power/${id}`, 'on']),
    ] as [string, string][];
    await Promise.all(reports.map(([path, word]) => field.publish(`${path}/report`, word)));
    for (const { id, proved } of plant.signals.values())
      if (proved) await field.publish(`signal/${id}/report`, 'approach');
    for (const [path, word] of reports) await field.sees(path, word);
  };
  await settle();
  /** Runs a train's head end through these sections, clearing each behind it. */
  const drive = async (...sections: string[]) => {
    for (const [at, section] of sections.entries()) {
      await field.publish(`track/${section}/report`, 'occupied');
      if (at > 0) await field.publish(`track/${sections[at - 1]}/report`, 'clear');
    }
    for (const section of sections.slice(0, -1)) await field.sees(`track/${section}`, 'clear');
  };
  return { ...run, field, settle, drive };
}

const SIDING_FOLDER = 'test/plants/siding';

test('a dispatcher lines a meet at Sawyer by levers and code buttons, and is refused a switch under a route', async () => {
  const { httpUrl, field, drive } = await railroad('pere-marquette');
  const desk = await openDesk(httpUrl);
  await drive('1091T');
  await drive('1052T');

  await desk.throwLever('24', 'reverse');
  await desk.throwLever('23', 'right');
  await desk.lampIs('24-transit', 'on');
  expect([field.all('switch/24/order'), field.latest.get('signal/1065')]).toEqual([[], 'stop']);
  await desk.push('C24');
  await desk.lampIs('23-clear', 'on');
  await desk.lampIs('24-transit', 'off');
  await field.sees('heads/1065', 'red/yellow');
  await desk.throwLever('25', 'left');
  await desk.push('C26');
  await desk.shows('signal/1052', 'approach');

  await desk.throwLever('26', 'reverse');
  await desk.push('C26');
  const refusal = desk.page.locator('.note');
  expect(await refusal.textContent()).toMatch(/^Refused .*witch 26 .*1052/);
  const [note, lever] = await Promise.all([refusal.boundingBox(), desk.lever('26').boundingBox()]);
  const middle = (box: typeof note) => (box ? box.x + box.width / 2 : Number.NaN);
  expect(Math.abs(middle(note) - middle(lever))).toBeLessThan(180);
  expect(field.all('switch/26/order')).toEqual([]);
  await desk.throwLever('26', 'normal');

  await drive('1091T', '24T', 'sawyer-W', 'sawyer-E');
  await drive('1052T', '26T', 'sawyer-main');
  for (const lamp of ['sawyer-E', 'sawyer-main']) await desk.lampIs(lamp, 'on');
  for (const token of ['sawyer-E', 'sawyer-main']) await desk.page.locator(`[data-token="${token}"]`).waitFor();

  for (const [id, to] of Object.entries({ 24: 'normal', 23: 'left', 26: 'reverse', 25: 'right' }))
    await desk.throwLever(id, to);
  await desk.push('C24');
  await desk.push('C26');
  for (const signal of ['1064', '1053B']) await field.sees(`signal/${signal}`, /clear|approach|restricting/);
  for (const lamp of ['23-clear', '25-clear']) await desk.lampIs(lamp, 'on');
});

test('a power failure rings until acknowledged, and its window stays lit until the power is back', async () => {
  const { httpUrl, field } = await railroad('missouri-pacific');
  const desk = await openDesk(httpUrl);
  const station = [...loadRailroad('missouri-pacific').plant.stations.keys()][0];
  const window = desk.page.locator(`[data-alarm="power-${station}"]`);
  const bell = desk.page.locator('[data-bell="alarm"]');
  await desk.page.evaluate(`globalThis.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function () { tones++; start.call(this); }; 0`);
  await desk.press('Machine');
  await field.publish(`power/${station}/report`, 'off');
  await bell.waitFor();
  await until(() => desk.page.evaluate('tones > 0'));
  expect(await window.getAttribute('data-state')).toBe('ringing');

  await desk.press('Acknowledge');
  await field.sees(`alarm/power-${station}`, 'acknowledged');
  await bell.waitFor({ state: 'detached' });
  expect(await window.textContent()).toMatch(/^Power off.*✓/);
  await field.publish(`power/${station}/report`, 'on');
  await window.waitFor({ state: 'detached' });

  await desk.press('Mute the bells');
  await desk.page.evaluate('tones = 0');
  await field.publish(`power/${station}/report`, 'off');
  await bell.waitFor();
  expect(await desk.page.evaluate('tones')).toBe(0);
});

test('the panel greys and its lamps go out when the broker stops, and it works again when that is back', async (context) => {
  needs(context, 'mosquitto');
  const broker = await startBroker('mosquitto');
  const { httpUrl, field, settle } = await railroad(SIDING_FOLDER, ['--broker', broker.url]);
  const desk = await openDesk(httpUrl);
  await field.publish('track/EA/report', 'occupied');
  await desk.lampIs('EA', 'on');

  await broker.stop();
  await desk.is('no-broker');
  expect(await desk.page.locator('.lamp .light').count()).toBe(0);
  expect(await desk.page.evaluate("getComputedStyle(document.querySelector('.stage')).filter")).toMatch(
    /grayscale\(1\)/,
  );
  await desk.lever('1').press('ArrowRight');
  expect(await desk.page.locator('.note').textContent()).toMatch(/^Not sent/);

  await broker.start();
  await desk.is('live');
  await settle();
  await desk.lampIs('EA', 'off');
  await desk.throwLever('2', 'right');
  await desk.shows('signal/2R', 'approach');
  expect(field.all('switch/1/order')).toEqual([]);
});

test('an engine that hangs without a word greys the panel too', async () => {
  const { httpUrl, child } = await railroad(SIDING_FOLDER);
  const desk = await openDesk(httpUrl);
  child.kill('SIGSTOP');
  await desk.page.locator('.desk.stale').waitFor();
  child.kill('SIGCONT');
  await desk.is('live');
});

test('a tablet worked by touch and a desktop worked by keys and dragging stay in agreement', async () => {
  const { httpUrl } = await railroad(SIDING_FOLDER);
  const tablet = await openDesk(httpUrl, { viewport: { width: 820, height: 1180 }, hasTouch: true });
  const desktop = await openDesk(httpUrl);
  const { plate, position } = await tablet.grip('1', 'reverse');
  await plate.tap({ position });
  await desktop.leverIs('1', 'reverse');
  await desktop.shows('switch/1', 'reverse');

  await desktop.lever('2').press('ArrowRight');
  await tablet.leverIs('2', 'right');
  await tablet.lampIs('2-right', 'on');

  const [from, to] = [await desktop.grip('2', 'right'), await desktop.grip('2', 'centre')];
  await from.plate.dragTo(to.plate, { sourcePosition: from.position, targetPosition: to.position });
  await tablet.leverIs('2', 'centre');
  await tablet.lampIs('2-right', 'off');
});

test('a lever that is wired to a board shows where the real one stands, and the page cannot move it', async () => {
  const { httpUrl, field } = await railroad('botsford', ['--no-hardware']);
  const desk = await openDesk(httpUrl);
  await field.publish('node/panel/status', 'online', { retain: true });
  await field.publish('panel/main/lever/5/report', 'reverse');
  await desk.leverIs('5', 'reverse');
  await desk.lever('5').press('ArrowLeft');
  expect(await desk.page.locator('.note').textContent()).toMatch(/^Wired lever/);
  expect(field.all('panel/main/lever/5/set')).toEqual([]);

  await field.publish('node/panel/status', 'offline', { retain: true });
  await desk.page.locator('[data-alarm="node-panel"]').waitFor();
  await desk.throwLever('5', 'normal');
});

test('the first screen coaches a first move; the field then shows its route and timer, and things say why', async () => {
  const { httpUrl, field, drive } = await railroad(SIDING_FOLDER);
  const desk = await openDesk(httpUrl);
  const { page } = desk;
  expect(await page.locator('.guide').textContent()).toContain('Throw lever 2 to the right to clear signal 2R');
  await desk.throwLever((await page.locator('[data-suggested]').getAttribute('data-lever')) ?? '', 'right');
  await page.getByText('Signal 2R is clear').waitFor();
  expect(await page.locator('.rail.held, .head.yellow').count()).toBe(0);

  await desk.press('Field');
  await page.locator('.rail.held[data-section="MT"]').waitFor({ state: 'attached' });
  await desk.thing('signal/2R').locator('.head.yellow').waitFor();
  await drive('WA');
  await desk.throwLever('2', 'centre');
  expect(await page.locator('.timer text').textContent()).toMatch(/^(1:0[01]|0:\d\d)$/);
  await desk.thing('switch/1').locator('.reach').click();
  await page.locator('.why', { hasText: /route from 2R.*running time/ }).waitFor();

  await desk.inspect('signal/4L');
  await page.locator('.why', { hasText: /4L/ }).waitFor();
  await desk.press('Block');
  await field.sees('signal-block/4L', 'on');
  await desk.inspect('track/EA');
  await page.getByLabel('Minutes').fill('45');
  await desk.press('Give time and limits');
  await field.sees('limits/EA', 'granted');
});

test('a named token follows its train, and the train graph saves as SVG and CSV', async () => {
  const { httpUrl, field, drive } = await railroad(SIDING_FOLDER);
  await drive('WA');
  const desk = await openDesk(httpUrl);
  const { page } = desk;
  await desk.inspect('track/WA');
  await page.getByLabel('Train number').fill('X42');
  await desk.press('Name the train');
  await field.sees('token/WA', 'X42');
  await desk.throwLever('2', 'right');
  await drive('WA', '1T', 'MT');
  expect(await page.locator('[data-token="MT"]').textContent()).toBe('X42');

  await desk.press('Train graph');
  await page.locator('[data-plotted="X42"]').waitFor();
  const saved = async (button: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), desk.press(button)]);
    return readFileSync(await download.path(), 'utf8');
  };
  expect(await saved('Save SVG')).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*>X42</s);
  expect((await saved('Save CSV')).match(/,X42,enter,\w+/g)).toEqual(
    ['WA', '1T', 'MT'].map((id) => `,X42,enter,${id}`),
  );
});

test('in simulation a person starts a train, speeds time, makes a section occupied and cuts the power', async () => {
  const { httpUrl, mqttUrl } = await startRun(SIDING_FOLDER, ['--simulate', '--no-trains']);
  const topics = await watchTopics(mqttUrl, 'siding');
  const desk = await openDesk(httpUrl);
  const { page } = desk;
  await page.getByLabel('Speed of time').selectOption('60');
  await topics.sees('simulator/speed', '60');
  await page.locator('summary', { hasText: 'Start a train' }).click();
  await page.locator('[data-entry="main-west"]').click();
  await page.locator('.train[aria-label*="2R"]').waitFor();
  await desk.lampIs('WA', 'on');

  await page.locator('[data-lamp="EA"]').click();
  await desk.press('Make it occupied');
  await desk.lampIs('EA', 'on');
  await desk.press('Take the shunt off');
  await desk.lampIs('EA', 'off');

  await desk.inspect('station/west');
  await desk.press('Cut AC power');
  await page.locator('[data-alarm="power-west"][data-state="ringing"]').waitFor();
  await desk.press('Call the maintainer');
  await page.locator('[data-alarm="call-west"]').waitFor();

  await page.getByRole('switch', { name: 'Auto dispatcher' }).click();
  await page.locator('.train').waitFor({ state: 'detached' });
  expect(topics.all('track/3T')).toContain('occupied');
});

test('a viewer may ask why but moves no lever, and can log out', async () => {
  const users = join(scratchFolder(), 'users.yaml');
  await addUser(users, { name: 'guest', role: 'viewer' }, async () => 'guest-lantern');
  const { httpUrl } = await startRun(SIDING_FOLDER, ['--users', users]);
  const desk = await openDesk(httpUrl, {}, ['guest', 'guest-lantern']);
  await desk.lever('2').press('ArrowRight');
  expect(await desk.page.locator('.note').textContent()).toMatch(/^Watching only/);
  await desk.inspect('signal/2R');
  await desk.page.locator('.why', { hasText: '2R' }).waitFor();
  await desk.press('Log out');
  await desk.page.getByLabel('Password').waitFor();
});

test('the page follows an edited plant file, whose names stay text', async () => {
  const name = '<img src=x onerror=a()>';
  const text = SIDING.replace('A passing siding', `"${name}"`).replace(
    /\{ (signal: 2R|id: west)/g,
    `$&, name: "${name}"`,
  );
  const folder = scratchFolder({ 'plant.yaml': SIDING });
  const { httpUrl } = await startRun(folder, ['--watch']);
  const desk = await openDesk(httpUrl);
  writeFileSync(join(folder, 'plant.yaml'), text);
  await desk.page.locator('h1', { hasText: 'onerror' }).waitFor();
  await desk.is('live');
  await desk.inspect('signal/2R');
  expect(await desk.page.locator('.card h2').textContent()).toContain(name);
  expect(await desk.page.locator('h1').textContent()).toBe(name);
  expect(await desk.page.locator('img').count()).toBe(0);
});

test('the overview jumps along 250 miles, and only what is near the screen is drawn', async () => {
  const { httpUrl } = await startRun('canadian-pacific');
  const desk = await openDesk(httpUrl);
  const overview = desk.page.getByRole('slider', { name: 'Overview' });
  await overview.press('End');
  await desk.thing('station/chapleau').waitFor();
  await overview.click({ position: { x: 2, y: 30 } });
  await desk.thing('station/schreiber').waitFor();
  expect(await desk.thing('station/chapleau').count()).toBe(0);
});

test('lettering as Chromium really sets it touches no other lettering', async () => {
  const { httpUrl } = await startRun('pere-marquette');
  const { page } = await openDesk(httpUrl, { viewport: { width: 8000, height: 1000 } });
  const { count, touching } = await page.evaluate<{
    count: number;
    touching: string[];
  }>(`document.fonts.ready.then(() => {
    const texts = [...document.querySelectorAll('.label, .legend')].map((text) => {
      const { x, y, width, height } = text.getBBox();
      const size = Number(text.getAttribute('font-size'));
      return { words: text.textContent, left: x, right: x + width, top: y + height / 2 - size * 0.4, bottom: y + height / 2 + size * 0.4 };
    });
    const touch = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    return { count: texts.length, touching: texts.filter((a) => texts.some((b) => touch(a, b))).map(({ words }) => words) };
  })`);
  expect(count).toBeGreaterThan(250);
  expect(touching).toEqual([]);
});
