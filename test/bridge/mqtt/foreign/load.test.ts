import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadRailroad } from '../../../../bridge/config/railroad.ts';
import { loadForeign } from '../../../../bridge/mqtt/foreign/load.ts';
import { scratchFolder } from '../../../support/brokers.ts';
import { SIDING } from '../../../support/plants.ts';

function load(foreign: string, files = {}, choices = {}) {
  return loadForeign(loadRailroad(scratchFolder({ 'plant.yaml': SIDING, 'foreign.yaml': foreign, ...files })), choices);
}

const node = (keys: string) => `nodes: [{ id: n, ${keys} }]`;
const outputOf = (keys: string) => load(node(keys)).bound[0].outputs[0];
const readingOf = (keys: string) => {
  const [{ sources, words }] = load(node(keys)).bound[0].inputs[0].readings;
  return { topic: sources[0].topic, ...Object.fromEntries(words) };
};

test("the manual's files load, and a node answers for its field inputs and its timed switches", () => {
  const manual = readFileSync(new URL('../../../../docs/foreign-topics.md', import.meta.url), 'utf8');
  const [short, long] = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => load(text));
  expect(short.bound[0].outputs).toHaveLength(8);
  expect(long.nodes.map(({ id, inputs }) => [id, inputs.map((it) => `${it.kind} ${it.id}`).join()])).toEqual([
    ['layout', 'track 1T,switch 1,track MT,track 3T,track EA,track ST,switch 3'],
    ['desk', ''],
    ['shed', 'power west'],
    ['zigbee', 'track WA'],
  ]);
  expect(long.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^nothing proves switch 3/),
    expect.stringMatching(/^the last word of track 1T, .* is believed even if its sender has died/),
  ]);
});

test("JMRI's channel, changed paths and inverted devices give JMRI's own topics and payloads", () => {
  const jmri = 'preset: jmri, prefix: /trains/, paths: { feedback: "t/{name}/state", mast: "track/signalmast/{0}" }';
  expect(readingOf(`${jmri}, inputs: [{ track: WA, name: 007, invert: yes }]`)).toEqual({
    topic: '/trains/track/sensor/007',
    ...{ active: 'clear', inactive: 'occupied' },
  });
  expect(readingOf(`${jmri}, all: switches`)).toEqual({
    topic: '/trains/t/1/state',
    ...{ closed: 'normal', thrown: 'reverse', inconsistent: 'moving' },
  });
  expect(outputOf(`${jmri}, outputs: [{ switch: 1, invert: true }]`).payloads).toEqual({
    normal: 'THROWN',
    reverse: 'CLOSED',
  });
  expect(outputOf(`${jmri}, outputs: [{ lamp: WA }]`)).toMatchObject({
    topic: '/trains/track/light/WA',
    payloads: { on: 'ON', flash: 'ON', off: 'OFF' },
  });
  expect(outputOf(`${jmri}, outputs: [{ signal: 2R }]`).topic).toBe('/trains/track/signalmast/{0}2R');
});

test('a mast that lacks an aspect is sent a more restrictive one, and a held mast is read as Stop', () => {
  const { payloads, safe } = outputOf(
    'preset: jmri, aspects: { stop: Danger, approach: Caution }, outputs: [{ signal: 2R }]',
  );
  expect([safe, payloads.clear, payloads['diverging-clear']]).toEqual([
    'Danger; Lit; Unheld',
    'Caution; Lit; Unheld',
    safe,
  ]);
  const plant = SIDING.replace('signal: 4L, faces: west', 'signal: 4L, faces: west, proved: true');
  const [{ words }] = load(node('preset: jmri, inputs: [{ signal: 4L }]'), { 'plant.yaml': plant }).bound[0].inputs[0]
    .readings;
  expect([words.get('clear;lit;unheld'), words.get('clear;lit;held')]).toEqual(['clear', 'stop']);
});

test('with no engine a red lamp is lit and a green one is out, however their relays are wired', () => {
  const safeOf = (keys: string) => outputOf(`preset: esphome, outputs: [{ head: 2R, ${keys} }]`).safe;
  expect(['colour: red', 'colour: Green', 'colour: red, invert: true'].map(safeOf)).toEqual(['ON', 'OFF', 'OFF']);
  expect(outputOf('outputs: [{ head: 2R, arm: 3, topic: x, field: lamp.colour }]').safe).toBe(
    '{"lamp":{"colour":"red"}}',
  );
});

test('the simulator takes the track, and leaves the panel bound', () => {
  const foreign = node('preset: jmri, all: [tracks, signals], inputs: [{ lever: 1 }]');
  expect(load(foreign, {}, { simulate: true }).bound).toMatchObject([{ inputs: [{ kind: 'lever' }], outputs: [] }]);
});

test.for([
  [
    'preset: jmri, all: switches, inputs: [{ switch: 1 }]',
    /switch 1 would be read from track\/turnout\/1, which only echoes/,
  ],
  ['inputs: [{ switch: 1, topic: a }], outputs: [{ switch: 1, topic: a }]', /only echoes/],
  ['preset: esphome, inputs: [{ switch: 1, topic: n/switch/1/state }], outputs: [{ switch: 1 }]', /only echoes/],
  [
    'preset: tasmota, inputs: [{ switch: 1, topic: stat/n/RESULT, field: POWER }], outputs: [{ switch: 1, name: 1 }]',
    /only echoes/,
  ],
  [
    'preset: jmri, inputs: [{ track: WA }, { track: WA, name: 2 }]',
    /track WA is already reported by node n of this file/,
  ],
  ['preset: jmri, outputs: [{ switch: 1, name: 5 }, { switch: 3, name: 5 }]', /switch 3 and switch 1 are both sent to/],
  ['preset: jmri, inputs: [{ track: WB }]', /section WB is not in the plant; did you mean WA/],
  ['preset: jmri, inputs: [{ signal: 2R }]', /signal 2R is neither `proved` nor/],
  ['preset: jmri, inputs: [{ lever: 2 }]', /more than two positions; give contacts:/],
  ['preset: jmri, inputs: [{ lever: 2, contacts: { left: 1 } }]', /cannot tell centre from right/],
  ['preset: tasmota, inputs: [{ track: WA }]', /add name:, such as Switch1/],
  ['preset: jmr, inputs: [{ track: WA }]', /use jmri, esphome or tasmota$/],
  ['inputs: [{ track: WA }]', /has no topic/],
  ['inputs: [{ trak: WA, topic: a }]', /did you mean track/],
  ['inputs: [{ track: WA, topic: a/+ }]', /cannot hold \+ or #/],
  ['inputs: [{ track: WA, topic: a, invert: true }]', /cannot use invert:/],
  [
    'inputs: [{ track: WA, topic: a, payloads: { busy: 1 } }]',
    /has no word busy; before each colon put occupied, clear/,
  ],
  ['inputs: [{ track: WA, topic: a, payloads: { occupied: x, clear: X } }]', /for both occupied and clear/],
  ['outputs: [{ signal: 2R, topic: a, payloads: { clear: G } }]', /has no payload for stop/],
  ['outputs: [{ head: 4RB, arm: 2, topic: a }]', /has no arm 2/],
  ['outputs: [{ lamp: WA, topic: leverline/siding/signal/2R }]', /is no other program's topic/],
  ['availability: leverline/siding/+, inputs: [{ track: WA, topic: a }]', /cannot hold \+ or #/],
])('%s is refused with its cure', ([keys, cure]) => {
  expect(() => load(node(keys))).toThrow(cure);
});

test('a shared topic is feedback only where its payloads differ from the command', () => {
  const keys =
    'inputs: [{ switch: 1, topic: a, payloads: { normal: at N, reverse: at R } }], outputs: [{ switch: 1, topic: a }]';
  expect(outputOf(keys).timedMs).toBeUndefined();
});

test('what a board or a node of the plant file reports cannot be bound again, and all: leaves it alone', () => {
  const files = {
    'plant.yaml': SIDING.replace('section: EA', 'section: EA, node: far'),
    'wiring.yaml': 'boards: [{ id: uno, type: uno, wires: [{ track: WA, pin: D2 }, { stall: 1, pin: D3 }] }]',
  };
  const foreign = [
    'nodes:',
    '- id: uno',
    '  preset: jmri',
    '  inputs:',
    '  - track: WA',
    '  - track: EA',
    '  outputs: [switch: 1]',
  ];
  expect(() => load(foreign.join('\n'), files)).toThrow(
    /:2: there is already a board uno.*\n.*:5: track WA is already reported by board uno.*\n.*:6: track EA .* node far of the plant file.*\n.*:7: switch 1 is already thrown/,
  );
  const { nodes } = load(node('preset: jmri, all: [tracks, switches]'), files);
  expect(nodes[0].inputs.map(({ id }) => id).sort()).toEqual(['1T', '3', '3T', 'MT', 'ST']);
});
