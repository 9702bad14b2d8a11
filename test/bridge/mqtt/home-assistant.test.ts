import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadRailroad, shippedRailroads } from '../../../bridge/config/railroad.ts';
import { discoveryOf } from '../../../bridge/mqtt/home-assistant/discovery.ts';
import { keyOf, slugOf } from '../../../bridge/mqtt/home-assistant/names.ts';
import { Engine } from '../../../engine/engine.ts';
import { addressOf } from '../../../engine/topics/table.ts';
import { DEVICE_ID, deviceRules } from '../../support/home-assistant.ts';
import { plantOf, SIDING } from '../../support/plants.ts';

const MANUAL = readFileSync(new URL('../../../docs/home-assistant.md', import.meta.url), 'utf8');

function announce({ plant, panels }, controls = true) {
  const engine = new Engine({ plant, panels });
  const devices = discoveryOf({ plant, panels, circuit: engine.circuit, controls });
  return { engine, devices, entities: [...devices.values()].flatMap(({ components }) => Object.values(components)) };
}

const sidingWith = (...swaps: [string, string][]) =>
  announce({ plant: plantOf(swaps.reduce((text, [from, to]) => text.replace(from, to), SIDING)), panels: [] });

test.for(shippedRailroads())(
  "%s keeps Home Assistant's rules, and every entity is a state or control of its engine",
  (name) => {
    const railroad = loadRailroad(name);
    const { engine, devices, entities } = announce(railroad);
    for (const [id, config] of devices) {
      expect(id).toMatch(DEVICE_ID);
      deviceRules.parse(config);
    }
    const stations = [...devices.values()].filter(({ device }) => device.model === 'Field station');
    expect(stations).toHaveLength(railroad.plant.stations.size);
    for (const key of ['unique_id', 'default_entity_id'])
      expect(new Set(entities.map((it) => it[key])).size).toBe(entities.length);
    const controls = new Set(engine.circuit.controls.map(({ kind, id, word }) => `${kind} ${id} ${word}`));
    const shown = new Set();
    for (const it of entities) {
      const { kind, id, panel } = addressOf(railroad.plant.id, it.state_topic ?? it.command_topic);
      if (it.state_topic) expect(engine.state(kind, id, panel), it.name).toBeDefined();
      const words = it.command_topic ? (it.options ?? [it.payload_press ?? it.payload_on]) : [];
      for (const word of words) expect(controls.has(`${kind} ${id} ${word}`), it.name).toBe(true);
      shown.add(it.state_topic && `${kind} ${id}`);
    }
    const wanted = engine
      .states()
      .filter(({ kind }) => ['switch', 'signal', 'power', 'call', 'alarm', 'bell'].includes(kind));
    expect(wanted.filter(({ kind, id }) => !shown.has(`${kind} ${id}`))).toEqual([]);
  },
);

test('without the opt-in, nothing can move a switch or clear a signal', () => {
  const { entities } = announce(loadRailroad('pere-marquette'), false);
  const commanded = entities.flatMap(({ command_topic }) => command_topic?.split('/')[2] ?? []);
  expect(new Set(commanded)).toEqual(new Set(['call', 'alarm']));
});

test('ids in any script, or that differ only in case or marks, stay distinct', () => {
  const ids = ['東', '西', 'a-1', 'A_1', 'Ä 1', '🚂'];
  const { entities, devices } = sidingWith(
    ['id: siding', 'id: Разъезд'],
    ...['WA', '1T', 'MT', '3T', 'EA', 'ST'].map((old, at): [string, string] => [
      `section: ${old}`,
      `section: ${ids[at]}`,
    ]),
  );
  for (const config of devices.values()) deviceRules.parse(config);
  for (const key of ['unique_id', 'default_entity_id'])
    expect(new Set(entities.map((it) => it[key])).size).toBe(entities.length);
  const anyId = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 100 });
  fc.assert(
    fc.property(anyId, anyId, (one, other) => {
      expect(slugOf(one)).toMatch(/^[a-z0-9]+(_[a-z0-9]+)*$/);
      expect(keyOf([one]) === keyOf([other])).toBe(one === other);
    }),
    { seed: 1 },
  );
});

test('a unique id outlasts new names, new neighbours and new releases', () => {
  const idOf = ({ entities }) => entities.find(({ state_topic }) => state_topic?.endsWith('/track/WA')).unique_id;
  expect(idOf(sidingWith())).toBe('leverline_siding_binary_sensor_track_wa_c2f8f6ad96');
  expect(idOf(sidingWith(['section: WA', 'section: WA, name: Approach'], ['section: EA', 'section: wa']))).toBe(
    idOf(sidingWith()),
  );
});

test("every entity in the manual's tables, automation and dashboard is one of Botsford's", () => {
  const idsIn = (text: string) => text.match(/\b[a-z_]+\.botsford_\w+/g) ?? [];
  const idsOf = (controls: boolean) =>
    announce(loadRailroad('botsford'), controls).entities.map((it) => it.default_entity_id);
  const [automation, dashboard] = [...MANUAL.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => parse(text));
  expect(idsOf(true)).toEqual(expect.arrayContaining(idsIn(MANUAL)));
  const pasted = idsIn(JSON.stringify([automation, dashboard]));
  expect(pasted.length).toBeGreaterThan(10);
  expect(idsOf(false)).toEqual(expect.arrayContaining(pasted));

  const { engine, entities } = announce(loadRailroad('botsford'));
  const [{ entity_id, to }] = automation.triggers;
  const { kind, id } = addressOf('botsford', entities.find((it) => it.default_entity_id === entity_id).state_topic);
  expect(engine.state(kind, id)).not.toBe(to);
  engine.step({ kind: 'power', id: 'botsford', channel: 'report', word: 'off' }, 0);
  expect(engine.state(kind, id)).toBe(to);
});
