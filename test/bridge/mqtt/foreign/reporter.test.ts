import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { loadRailroad } from '../../../../bridge/config/railroad.ts';
import { loadForeign } from '../../../../bridge/mqtt/foreign/load.ts';
import { Presence } from '../../../../bridge/mqtt/foreign/presence.ts';
import { Reporter } from '../../../../bridge/mqtt/foreign/reporter.ts';
import { scratchFolder } from '../../../support/brokers.ts';
import { SIDING } from '../../../support/plants.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function bind(keys: string) {
  const folder = scratchFolder({ 'plant.yaml': SIDING, 'foreign.yaml': `nodes: [{ id: n, ${keys} }]` });
  const [{ availability, inputs }] = loadForeign(loadRailroad(folder)).bound;
  const presence = new Presence(availability, () => {});
  const reporter = new Reporter(inputs[0], [presence], () => {});
  const hear = (value: string, { stored = false, contact = 0 } = {}) =>
    reporter.hear(inputs[0].readings[contact], value, stored);
  return { presence, reporter, hear };
}

test('a stored clear is of unknown age, and never replaces what was just heard', () => {
  const aging = bind('max_age: 5 s, inputs: [{ track: WA, topic: a }]');
  aging.hear('clear', { stored: true });
  expect(aging.reporter.word).toBe('unknown');
  const { reporter, hear } = bind('inputs: [{ track: WA, topic: a }]');
  hear('occupied');
  hear('clear', { stored: true });
  expect(reporter.word).toBe('occupied');
});

test('a node with a heartbeat is there only while it beats', () => {
  const { presence, reporter, hear } = bind(
    'availability: { topic: up, online: beat, max_age: 3 s }, inputs: [{ track: WA, topic: a }]',
  );
  presence.hear('beat', true);
  hear('clear');
  expect(reporter.word).toBe('unknown');
  for (let beat = 0; beat < 3; beat++) {
    presence.hear('beat', false);
    vi.advanceTimersByTime(2900);
    expect(reporter.word).toBe('clear');
  }
  vi.advanceTimersByTime(200);
  expect(reporter.word).toBe('unknown');
});

test('a lever that was moved while its node restarted is a position, not a command', () => {
  const { presence, reporter, hear } = bind('preset: esphome, inputs: [{ lever: 1 }]');
  presence.hear('online', true);
  expect([hear('off'), hear('off'), hear('on')]).toEqual([false, false, true]);
  presence.hear('online', false);
  expect([hear('off'), reporter.word]).toEqual([false, 'normal']);
  vi.advanceTimersByTime(2000);
  expect([hear('on'), reporter.word]).toEqual([true, 'reverse']);
});

test('a switch is in position only while both its contacts are heard and one is closed', () => {
  const { reporter, hear } = bind('inputs: [{ switch: 1, contacts: { normal: a, reverse: b } }]');
  const steps = [
    ['on', 0],
    ['off', 1],
    ['off', 0],
    ['on', 1],
    ['on', 0],
    ['noise', 0],
  ];
  const words = steps.map(([value, contact]) => {
    hear(value, { contact });
    return reporter.word;
  });
  expect(words).toEqual(['unknown', 'normal', 'moving', 'reverse', 'unknown', 'unknown']);
});

test('a button that tells only of pushes is pushed by each message that is not stored', () => {
  const { hear } = bind('inputs: [{ button: acknowledge, topic: a }]');
  expect([hear('push', { stored: true }), hear('push'), hear('push')]).toEqual([false, true, true]);
});
