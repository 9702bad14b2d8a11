import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { parseYaml } from '../../../bridge/config/yaml-file.ts';
import { importLayout } from '../../../bridge/import/import-layout.ts';
import { loadForeign } from '../../../bridge/mqtt/foreign/load.ts';
import { writeNewFolder } from '../../../bridge/starter/new-folder.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli } from '../../support/cli.ts';
import { blocks, junction, layoutFile, panel, point, row, segment, tag } from '../../support/jmri.ts';

const MQTT = { class: 'jmri.jmrix.mqtt.configurexml.ManagerXml' };

const turnout = (more = {}) =>
  junction('layoutturnout', 'ABC', { type: 1, blockname: 'OS', turnoutname: 'Mill', ...more });

const onMqtt = (turnoutKeys = {}, drawn = {}, ...sensors) =>
  layoutFile(
    blocks('A', 'B', 'C', 'OS'),
    tag('sensors', MQTT, ...sensors),
    tag('turnouts', MQTT, row('turnout', 'MTyard/07', 'Mill', turnoutKeys)),
    tag('signalmasts', {}, ...[...'ABC'].map((leg) => row('mqttsignalmast', `IF$mqm:basic:one($0${leg})`, `S${leg}`))),
    panel('Test', ...turnout(drawn)),
  );

const bindingsOf = (file) => parseYaml('foreign.yaml', importLayout(file, 'x').files.get('foreign.yaml')).data.nodes[0];

const notesOf = (...parts) => importLayout(layoutFile(...parts), 'x').files.get('import-notes.txt');

test('sensors, turnouts and masts keep their MQTT names', () => {
  const { inputs, outputs } = bindingsOf(onMqtt());
  expect(inputs).toContainEqual({ track: 'OS', name: '4' });
  expect(outputs).toContainEqual({ switch: 'Mill', name: 'yard/07' });
  expect(outputs).toContainEqual({ signal: 'SB', name: '0B' });
});

test.each([
  [{ inverted: true }, {}, 'true'],
  [{}, { continuing: 4 }, 'true'],
  [{ inverted: true }, { continuing: 4 }, undefined],
])('a turnout with %o, drawn with %o, is sent the payload that lays it straight', (keys, drawn, invert) => {
  expect(bindingsOf(onMqtt(keys, drawn)).outputs[0].invert).toBe(invert);
});

test("a turnout's first feedback sensor proves THROWN, whichever leg that is", () => {
  const keys = { feedback: 'TWOSENSOR', sensor1: 'thrown', sensor2: 'MS9' };
  const contacts = (drawn) =>
    bindingsOf(onMqtt(keys, drawn, row('sensor', 'MS8', 'thrown'), row('sensor', 'MS9'))).inputs.at(-1).contacts;
  expect(contacts({})).toEqual({ reverse: '8', normal: '9' });
  expect(contacts({ continuing: 4 })).toEqual({ normal: '8', reverse: '9' });
});

test.each([
  [true, 2, 'true'],
  [false, 4, 'true'],
  [true, 4, undefined],
])(
  'a sensor with inverted %s, in a block with sense %d, never reads clear for a train',
  (inverted, occupiedsense, invert) => {
    const file = layoutFile(
      tag('sensors', MQTT, tag('sensor', { systemName: 'M2S5', userName: 'five', inverted })),
      tag(
        'blocks',
        {},
        row('block', 'IB1', 'OS'),
        tag('block', { userName: 'OS' }, '<occupancysensor>five</occupancysensor>'),
      ),
      tag('layoutblocks', {}, row('layoutblock', 'ILB1', 'OS', { occupiedsense })),
      panel('Test', ...turnout()),
    );
    expect(bindingsOf(file).inputs).toEqual([{ track: 'OS', name: '5', invert }]);
  },
);

test.each([
  'Yard 1/2',
  'a: #b',
  '007',
  'null',
  'O\'Brien & "Co"',
  '[x], {y}',
  '__proto__',
  'Žďár 東',
  '$id',
  'x'.repeat(200),
])('a block named %s keeps that name', (name) => {
  const line = [point('E1', 2, 0, 0), point('E2', 2, 9, 0), segment('T1', name, 'E1', 'E2')];
  const { plant } = importLayout(layoutFile(blocks(name), panel(name, ...line)), 'x');
  expect([plant.name, ...[...plant.sections.values()].map((section) => section.name)]).toEqual([name, name]);
});

test('whatever is not carried over is listed by name', () => {
  const notes = notesOf(
    blocks('A', 'B', 'C', 'OS', 'Attic'),
    tag('turnouts', {}, row('turnout', 'LT1', 'Mill'), row('turnout', 'LT2', 'Gates')),
    tag(
      'signalmasts',
      {},
      row('virtualsignalmast', 'IF$vsm:basic:one($1)', 'Stray'),
      row('signalmast', 'IF$shsm:basic:one(IH1)', 'SA'),
    ),
    tag('signalheads', {}, row('signalhead', 'IH1', 'Upper')),
    tag('logixs', {}, row('logix', 'IX1', 'Night')),
    tag('reporters', {}, row('reporter', 'IR1', 'Tag reader')),
    tag('paneleditor', { name: 'Pictures' }),
    panel(
      'Test',
      ...turnout(),
      tag('layoutturntable', { ident: 'Table' }),
      segment('T9', undefined, 'Table:50', 'Gone'),
    ),
  );
  for (const name of [
    'Attic',
    'MS5',
    'Gates',
    'Stray',
    'Upper, of SA',
    'Night',
    'Tag reader',
    'Pictures',
    'Table',
    'T9',
  ]) {
    expect(notes).toContain(`- ${name}\n`);
  }
  expect(notes).toContain('switch Mill: turnout LT1, normal when CLOSED');
});

test('the user is told of a signal inside a block, a block with no sensor, and a switch with no signal', () => {
  expect(notesOf(blocks('A', 'B', 'C'), panel('Test', ...turnout({ blockname: 'A' })))).toMatch(
    /plant.yaml:\d+: warning: signal SA stands inside section A/,
  );
  expect(notesOf(blocks('A', 'B', 'C'), panel('Test', ...turnout()))).toMatch(/with no sensor.*:\n +- OS\n/);
  expect(notesOf(panel('Test', tag('layoutturnout', { ident: 'J', type: 1 })))).toMatch(
    /no signal leads over.*:\n +- J\n/,
  );
});

test('of two drawings of one railroad the fuller is taken, unless the other is asked for', () => {
  const sketch = panel('Sketch', tag('layoutturnout', { ident: 'J', type: 1, turnoutname: 'LT1' }));
  const file = layoutFile(tag('turnouts', {}, row('turnout', 'LT1', 'Mill')), sketch, panel('Full', ...turnout()));
  expect(importLayout(file, 'x').panels).toEqual(['Full']);
  expect(importLayout(file, 'x').notes.text()).toContain('- Sketch');
  expect(importLayout(file, 'x', ['Sketch']).panels).toEqual(['Sketch']);
  expect(() => importLayout(file, 'x', ['Sketc'])).toThrow('did you mean Sketch?');
});

test.each([
  ['<layout-config>\n<a>\n</layout-config>', /:3: this is not whole XML/],
  ['', /this is not whole XML/],
  ['<roster-config/>', /no JMRI panel file/],
  ['<layout-config><paneleditor name="x"/></layout-config>', /no Layout Editor track/],
  ['<!DOCTYPE x [<!ENTITY a "b">]><layout-config/>', /declares XML entities/],
])('the file %j is refused with its cause', (content, cause) => {
  const file = join(scratchFolder(), 'bad.xml');
  writeFileSync(file, content);
  expect(() => importLayout(file, 'x')).toThrow(cause);
});

test('an imported layout passes check and prove, and a second import overwrites nothing', async () => {
  const [file, folder] = [onMqtt(), join(scratchFolder(), 'mill')];
  expect(await spawnCli(['import', file, folder]).exited).toBe(0);
  expect(existsSync(join(folder, 'schemas/foreign.json'))).toBe(true);
  for (const command of ['check', 'prove']) expect(await spawnCli([command, folder]).exited).toBe(0);
  writeFileSync(join(folder, 'plant.yaml'), 'mine');
  expect(await spawnCli(['import', file, folder]).exited).toBe(2);
  expect(readFileSync(join(folder, 'plant.yaml'), 'utf8')).toBe('mine');
});

test("the bindings load as JMRI's own topics, also for a double crossover on one turnout", () => {
  const drawn = { type: 'DOUBLE_XOVER', continuing: 4 };
  const file = onMqtt({ feedback: 'ONESENSOR', sensor1: 'MS8' }, drawn, row('sensor', 'MS8'));
  const folder = scratchFolder();
  writeNewFolder(folder, importLayout(file, 'x').files);
  const [{ inputs, outputs }] = loadForeign(loadRailroad(folder)).bound;
  const topicsOf = (id) => inputs.find((it) => it.id === id).readings.map(({ sources }) => sources[0].topic);
  expect([topicsOf('OS'), topicsOf('Mill')]).toEqual([['track/sensor/4'], ['track/sensor/8']]);
  const orders = outputs.filter(({ kind }) => kind === 'switch').map(({ topic, payloads }) => [topic, payloads.normal]);
  expect(orders).toEqual(Array(4).fill(['track/turnout/yard/07', 'THROWN']));
  expect(outputs.find(({ id }) => id === 'SA').topic).toBe('track/signalmast/0A');
});
