import { expect, test } from 'vitest';
import { towerOf } from '../../support/tower.ts';

const BELLS = `
buttons: [{ button: ack, acknowledge: all }, { button: ack-power, acknowledge: power }]
lamps:
  - { lamp: power, alarm: power }
  - { lamp: stick, signal: 2R, until: [track 1T clear, track MT clear] }
  - { lamp: siding, when: switch 1 not normal or moving }
track_lamps: all
bells:
  - { bell: os, os: all }
  - { bell: approach, approach: [WA, EA], sound: bell }
  - { bell: buzzer, approach: WA, sound: buzzer, cut_out: quiet }
  - { bell: power, alarm: power }
`;

test('an OS bell gives one stroke, and the engine asks to be woken to end it', () => {
  const tower = towerOf(BELLS);
  tower.occupy('1T');
  expect([tower.state('bell os'), tower.engine.nextDueMs()]).toEqual(['on', tower.nowMs + 500]);
  expect(tower.wait(500).changes).toEqual([{ kind: 'bell', id: 'os', channel: 'state', word: 'off', panel: 'main' }]);
  expect(tower.engine.nextDueMs()).toBeUndefined();
});

test('a buzzer stops with its cause, and a bell only when it is acknowledged', () => {
  const tower = towerOf(BELLS);
  tower.occupy('WA');
  expect([tower.state('bell buzzer'), tower.state('bell approach')]).toEqual(['on', 'on']);
  tower.vacate('WA');
  expect([tower.state('bell buzzer'), tower.state('bell approach')]).toEqual(['off', 'on']);
  tower.push('ack-power');
  expect(tower.state('bell approach')).toBe('on');
  tower.push('ack');
  expect(tower.state('bell approach')).toBe('off');
});

test('a cut-out silences a buzzer only while it is on', () => {
  const tower = towerOf(BELLS);
  tower.occupy('WA');
  tower.set('lever quiet on');
  expect(tower.engine.why('bell', 'buzzer')).toBe('bell buzzer is cut out by lever quiet');
  expect(tower.state('bell buzzer')).toBe('off');
  tower.set('lever quiet off');
  expect(tower.state('bell buzzer')).toBe('on');
});

test('a train that is leaving the plant rings no approach bell', () => {
  const tower = towerOf(BELLS);
  tower.set('signal 2LA clear');
  tower.run('MT', '1T', 'WA');
  expect(tower.state('bell approach')).toBe('off');
});

test('a detector that fails flashes its lamp, and rings nothing when it returns under a train', () => {
  const tower = towerOf(BELLS);
  tower.report('track WA unknown');
  expect(tower.state('lamp WA')).toBe('flash');
  tower.occupy('WA');
  expect([tower.state('lamp WA'), tower.state('bell approach')]).toEqual(['on', 'off']);
});

test('an annunciator rings again for a second station after the first is acknowledged', () => {
  const tower = towerOf(BELLS);
  const showing = () => [tower.state('bell power'), tower.state('lamp power')];
  tower.report('power west off');
  expect(showing()).toEqual(['on', 'flash']);
  tower.push('ack-power');
  expect(showing()).toEqual(['off', 'on']);
  tower.report('power east off');
  expect(showing()).toEqual(['on', 'flash']);
});

test('a stick lamp outlasts its signal until all of its conditions hold', () => {
  const tower = towerOf(BELLS);
  tower.set('signal 2R clear');
  tower.run('WA', '1T', 'MT');
  expect(tower.engine.why('lamp', 'stick')).toBe('lamp stick is on: track MT is occupied');
  tower.vacate('MT');
  expect(tower.state('lamp stick')).toBe('off');
});

test('a lamp can show any published state', () => {
  const tower = towerOf(BELLS);
  tower.set('switch 1 reverse');
  expect(tower.state('lamp siding')).toBe('off');
  tower.finishThrows();
  expect(tower.state('lamp siding')).toBe('on');
});
