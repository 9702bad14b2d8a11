import { describe, expect, test } from 'vitest';
import { SIDING } from '../../support/plants.ts';
import { towerOf } from '../../support/tower.ts';

const LEVERS = `
levers:
  - { lever: 1, switch: 1, lamps: [usual, position] }
  - { lever: 2, signals: [2R, 2LA, 2LB], fleet: 2R, lamps: [usual, direction], buttons: call-on }
  - { lever: M, call: west, lamps: usual }
  - { lever: 3, switch: 3 }
`;
const CODED = `${LEVERS}buttons: [{ button: C, code: [2, 1, M] }]`;

describe('direct wire', () => {
  test('a signal lever clears whichever of its signals the switch leads from', () => {
    const tower = towerOf(LEVERS);
    tower.set('lever 2 left');
    expect([tower.state('signal 2LA'), tower.state('signal 2LB')]).toEqual(['approach', 'stop']);
    tower.set('lever 2 centre');
    tower.wait(60_000);
    tower.set('lever 1 reverse');
    expect(tower.set('lever 2 left').refusals).toEqual([]);
    expect(tower.state('lamp 2-left')).toBe('off');
    tower.finishThrows();
    expect(tower.state('signal 2LA')).toBe('stop');
    expect(['2-left', '2-stop', '2-right'].map((id) => tower.state(`lamp ${id}`))).toEqual(['on', 'off', 'off']);
  });

  test('the refusal is that of the signal whose route is lined, and names the panel and lever', () => {
    const tower = towerOf(LEVERS);
    tower.set('lever 1 reverse');
    tower.finishThrows();
    tower.occupy('WA');
    const { refusals } = tower.set('lever 2 left');
    expect(refusals).toMatchObject([{ kind: 'signal', id: '2LB', control: 'clear', panel: 'main', lever: '2' }]);
    expect(refusals[0].reason).toContain('WA');
  });

  test('a switch lever thrown under a locked switch moves nothing when the lock goes', () => {
    const tower = towerOf(LEVERS);
    tower.occupy('1T');
    expect(tower.set('lever 1 reverse').refusals).toHaveLength(1);
    tower.vacate('1T');
    tower.wait(600_000);
    expect(tower.orders).toEqual([]);
    expect(['1-transit', '1-normal', '1-hands-off'].map((id) => tower.state(`lamp ${id}`))).toEqual([
      'on',
      'on',
      'off',
    ]);
  });

  test('a lever that is reported shows its position and commands nothing', () => {
    const tower = towerOf(LEVERS);
    for (const phrase of ['lever 1 reverse', 'lever 2 right', 'lever M on']) tower.report(phrase);
    expect(tower.orders).toEqual([]);
    expect(['lever 1', 'signal 2R', 'call west'].map((id) => tower.state(id))).toEqual(['reverse', 'stop', 'off']);
  });

  test('a lever swung straight across takes its first signal away', () => {
    const tower = towerOf(LEVERS);
    tower.set('lever 2 right');
    tower.set('lever 2 left');
    expect([tower.state('signal 2R'), tower.state('signal 2LA')]).toEqual(['stop', 'approach']);
  });

  test.each([
    ['normal', 'MT', 'approach'],
    ['reverse', 'ST', 'stop'],
  ])('a fleeting lever with the switch %s leaves its signal, after a train through %s, at %s', (lie, track, aspect) => {
    const tower = towerOf(LEVERS);
    tower.set(`lever 1 ${lie}`);
    tower.finishThrows();
    tower.set('lever 2 right');
    tower.run('WA', '1T', track);
    tower.vacate(track);
    expect(tower.state('signal 2R')).toBe(aspect);
  });

  test('the call-on button does nothing until its lever is set', () => {
    const tower = towerOf(LEVERS);
    tower.occupy('MT');
    expect(tower.push('2-call-on').refusals).toMatchObject([
      { button: '2-call-on', reason: expect.stringContaining('throw lever 2') },
    ]);
    tower.report('lever 2 right');
    tower.push('2-call-on');
    expect(tower.state('signal 2R')).toBe('restricting');
  });

  test('two machines keep their own levers and show the same field', () => {
    const tower = towerOf([LEVERS, `id: yard${LEVERS}`]);
    tower.set('lever 1 reverse', 'yard');
    tower.finishThrows();
    expect(['main', 'yard'].map((panel) => tower.state('lever 1', panel))).toEqual(['normal', 'reverse']);
    expect(['main', 'yard'].map((panel) => tower.state('lamp 1-reverse', panel))).toEqual(['on', 'on']);
    expect(['main', 'yard'].map((panel) => tower.state('lamp 1-transit', panel))).toEqual(['on', 'off']);
  });
});

describe('code buttons', () => {
  test('nothing is sent until the button is pushed, and then the switch goes before the signal', () => {
    const tower = towerOf(CODED);
    for (const phrase of ['lever 2 left', 'lever 1 reverse', 'lever M on']) tower.set(phrase);
    expect([tower.orders, tower.state('signal 2LA'), tower.state('lamp M-on')]).toEqual([[], 'stop', 'off']);
    expect(tower.state('lamp 1-transit')).toBe('on');
    expect(tower.push('C').refusals).toEqual([]);
    tower.finishThrows();
    expect([tower.state('signal 2LA'), tower.state('lamp 2-clear')]).toEqual(['stop', 'on']);
    expect(tower.state('lamp M-on')).toBe('on');
  });

  test('one code can take a signal away and throw the switch that it held', () => {
    const tower = towerOf(CODED);
    tower.set('lever 2 right');
    tower.push('C');
    tower.set('lever 2 centre');
    tower.set('lever 1 reverse');
    expect(tower.push('C').refusals).toEqual([]);
    expect(tower.orders).toMatchObject([{ id: '1', word: 'reverse' }]);
  });

  test('a signal is held back when the switch in its code is refused', () => {
    const tower = towerOf(CODED);
    tower.set('switch-block 1 on');
    tower.set('lever 1 reverse');
    tower.set('lever 2 right');
    expect(tower.push('C').refusals).toMatchObject([
      { kind: 'switch', lever: '1', button: 'C' },
      { kind: 'signal', lever: '2', button: 'C', reason: expect.stringContaining('was not sent') },
    ]);
    expect(tower.state('signal 2R')).toBe('stop');
  });

  test('a call-on button sends the whole code, so the train is called on to the track that the levers show', () => {
    const tower = towerOf(CODED);
    tower.occupy('MT', 'ST');
    tower.set('lever 1 reverse');
    tower.set('lever 2 right');
    tower.push('2-call-on');
    expect(tower.state('signal 2R')).toBe('stop');
    tower.finishThrows();
    expect([tower.state('switch 1'), tower.state('signal 2R')]).toEqual(['reverse', 'restricting']);
  });

  test('a lever that no code button lists stays direct, and an unknown lever is left out of its code', () => {
    const tower = towerOf(CODED);
    tower.set('lever 3 reverse');
    tower.set('lever 1 reverse');
    tower.report('lever 1 unknown');
    tower.push('C');
    expect(tower.orders).toMatchObject([{ id: '3' }]);
  });
});

describe('control points', () => {
  const POINT = 'levers: [{ lever: 1, control_point: [2R, 2LA, 2LB], lamps: usual }]';

  test.each([
    ['right', 'down', 'normal', '2R'],
    ['right', 'up', 'reverse', '2R'],
    ['left', 'down', 'normal', '2LA'],
    ['left', 'up', 'reverse', '2LB'],
  ])('selector %s and lever %s put the switch %s and clear %s', (side, throwTo, lie, signal) => {
    const tower = towerOf(POINT);
    tower.set(`lever 1-direction ${side}`);
    tower.set(`lever 1 ${throwTo}`);
    tower.finishThrows();
    expect(tower.state('switch 1')).toBe(lie);
    expect(['2R', '2LA', '2LB'].filter((id) => tower.state(`signal ${id}`) !== 'stop')).toEqual([signal]);
    tower.set('lever 1 centre');
    expect([tower.state('lamp 1-clear'), tower.state('switch 1')]).toEqual(['off', lie]);
  });

  test('a crew can be talked past to a switch that it has taken over', () => {
    const plant = `${SIDING}switches: { 1: { dual_control: true } }`;
    const tower = towerOf('levers: [{ lever: 1, control_point: [2R, 2LA, 2LB], buttons: talk-past }]', plant);
    tower.report('switch 1 hand');
    tower.set('lever 1 down');
    expect(tower.push('1-talk-past').refusals).toEqual([]);
    expect([tower.state('permit 2R'), tower.state('signal 2R')]).toEqual(['on', 'stop']);
  });

  test('down to up in front of a train gives Stop, and does not clear the main again', () => {
    const tower = towerOf(POINT);
    tower.set('lever 1 down');
    tower.occupy('WA');
    expect(tower.set('lever 1 up').refusals).toMatchObject([{ kind: 'switch' }, { kind: 'signal' }]);
    tower.wait(600_000);
    expect([tower.state('signal 2R'), tower.orders]).toEqual(['stop', []]);
  });
});

describe('bad input', () => {
  test.each([
    ['set', 'lever 9 left', undefined, 'lever 9 is not in the panel'],
    ['set', 'lever 1 left', undefined, 'use normal or reverse'],
    ['set', 'lever 1 unknown', undefined, 'use normal or reverse'],
    ['set', 'lever 1 reverse', 'mian', 'panel mian is not in the railroad'],
    ['set', 'button 2-call-on on', undefined, 'only the word push'],
    ['set', 'lamp 1-transit on', undefined, 'a lamp takes no set'],
    ['set', 'token XX 21', undefined, 'XX is not in the plant'],
    ['set', 'token WA 21, 22', undefined, 'no comma'],
  ])('%s %s is refused and changes nothing', (channel, phrase, panel, reason) => {
    const { changes, refusals } = towerOf(LEVERS).send(channel, phrase, panel);
    expect(changes).toEqual([]);
    expect(refusals).toMatchObject([{ reason: expect.stringContaining(reason) }]);
  });
});
