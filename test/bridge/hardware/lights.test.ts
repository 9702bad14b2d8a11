import { expect, test } from 'vitest';
import { bareBoard } from '../../support/bare-board.ts';

const state = (kind: string, id: string, word: string, panel?: string) => ({
  kind,
  id,
  word,
  panel,
  channel: 'state' as const,
});

test('flashing lamps flash in step, once a second, and only changes are sent', async () => {
  const { time, publish, writes } = await bareBoard(['{ lamp: MT, pin: D2 }', '{ lamp: ST, pin: D3 }']);
  for (const id of ['MT', 'ST']) publish(state('lamp', id, 'off', 'main'));
  await time.pass(600);
  publish(state('lamp', 'MT', 'flash', 'main'));
  await time.pass(200);
  publish(state('lamp', 'ST', 'flash', 'main'));
  await time.pass(100);
  writes.length = 0;
  await time.pass(2000);
  const of = (pin: string) =>
    writes.filter(([, line]) => line === pin).map(([ms, , level]) => [ms - writes[0][0], level]);
  expect(of('D2')).toEqual([
    [0, 0],
    [500, 1],
    [1000, 0],
    [1500, 1],
  ]);
  expect(of('D3')).toEqual(of('D2'));
});

test.for([
  ['{ head: 2R, red: D2, yellow: D3, green: D4 }', 'yellow/red', [0, 1, 0]],
  ['{ head: 2R, arm: 2, red: D2, yellow: D3, green: D4 }', 'yellow/green', [0, 0, 1]],
  ['{ head: 2R, common: anode, red: D2, yellow: D3, green: D4 }', 'green/red', [1, 1, 0]],
  ['{ head: 2R, bicolour: three-lead, red: D2, green: D3 }', 'yellow/red', [1, 1]],
  ['{ head: 2R, red: D2, green: D3 }', 'yellow/red', [1, 0]],
  ['{ head: 2R, red: D2, green: D3 }', 'dark', [0, 0]],
] as const)('%s shows %s', async ([wire, heads, levels]) => {
  const { time, publish, level } = await bareBoard([wire]);
  publish(state('heads', '2R', heads));
  await time.pass(50);
  expect(levels.map((_, index) => level(`D${index + 2}`))).toEqual(levels);
});

test('without the engine a head is red and lamps and bells are off, until it is back', async () => {
  const wires = ['{ head: 2R, red: D2, green: D3 }', '{ call: west, pin: D4, active: low }', '{ bell: os, pin: D5 }'];
  const { time, publish, level, engineIs } = await bareBoard(wires);
  const levels = () => ['D2', 'D3', 'D4', 'D5'].map(level);
  publish(state('heads', '2R', 'green/red'));
  publish(state('call', 'west', 'on'));
  publish(state('bell', 'os', 'on', 'main'));
  await time.pass(50);
  expect(levels()).toEqual([0, 1, 0, 1]);
  engineIs('offline');
  await time.pass(50);
  expect(levels()).toEqual([1, 0, 1, 0]);
  engineIs('online');
  await time.pass(50);
  expect(levels()).toEqual([0, 1, 0, 1]);
});
