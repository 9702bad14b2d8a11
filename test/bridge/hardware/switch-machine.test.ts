import { expect, test } from 'vitest';
import { bareBoard } from '../../support/bare-board.ts';
import { SIDING } from '../../support/plants.ts';

const plant = `${SIDING.replace('switch_throw: 9 s', 'switch_throw: 1 s')}\nswitches: { 1: { dual_control: true } }`;
const order = (id: string, word: string) => ({ kind: 'switch', id, word, channel: 'order' as const });
const STALL = '{ stall: 1, normal: D2, reverse: D3 }';
const COILS = ['{ coils: 1, normal: D2, reverse: D3 }', '{ coils: 3, normal: D4, reverse: D5 }'];
const SERVO = '{ servo: 1, pin: D2, normal_us: 1200, reverse_us: 1700, sweep: 1 s }';

test.for([STALL, '{ stall: 1, pin: D2 }', COILS[0], SERVO])(
  'nothing moves %s when its board boots or returns',
  async (wire) => {
    const { time, writes, publish, unplug, plugIn } = await bareBoard([wire], { plant });
    expect(writes).toEqual([]);
    publish(order('1', 'reverse'));
    await time.pass(1500);
    expect(writes).not.toEqual([]);
    unplug();
    writes.length = 0;
    publish(order('1', 'normal'));
    await time.pass(50);
    await plugIn();
    await time.pass(1500);
    expect(writes).toEqual([]);
  },
);

test('F8: a retained order runs no motor', async () => {
  const { time, writes, publish } = await bareBoard([STALL], { plant });
  publish(order('1', 'reverse'), true);
  await time.pass(100);
  expect(writes).toEqual([]);
});

test('a switch with no contacts is unknown until first thrown, and is taken as over after its time', async () => {
  const { time, tell, level, engine } = await bareBoard([STALL], { plant });
  expect(engine.state('switch', '1')).toBe('unknown');
  tell('report track 1T clear');
  await time.until(() => engine.state('locking', '1') === 'free');
  tell('set switch 1 reverse');
  const tookMs = await time.until(() => engine.state('switch', '1') === 'reverse');
  expect(tookMs).toBeGreaterThanOrEqual(1000);
  expect([level('D2'), level('D3')]).toEqual([0, 1]);
});

test('a switch with contacts is over only when they say so', async () => {
  const wires = [STALL, '{ switch: 1, normal: D4, reverse: D5 }'];
  const { time, publish, open, close, said } = await bareBoard(wires, { plant, closed: ['D4'] });
  publish(order('1', 'reverse'));
  open('D4');
  await time.pass(3000);
  expect(said('switch 1 report').slice(-2)).toEqual(['normal', 'moving']);
  close('D5');
  await time.until(() => said('switch 1 report').at(-1) === 'reverse');
});

test('a stroke cut short by the plug leaves a switch with no contacts unknown', async () => {
  const { time, publish, unplug, plugIn, said } = await bareBoard([STALL], { plant });
  publish(order('1', 'reverse'));
  await time.pass(400);
  unplug();
  await plugIn();
  await time.pass(2000);
  expect(said('switch 1 report').at(-1)).toBe('unknown');
});

test('B10: the selector gives a switch to the crew, and its motor lets go', async () => {
  const { time, publish, open, close, level, engine } = await bareBoard([STALL, '{ switch: 1, hand: D6 }'], { plant });
  publish(order('1', 'reverse'));
  await time.until(() => engine.state('switch', '1') === 'reverse');
  close('D6');
  await time.until(() => engine.state('switch', '1') === 'hand');
  publish(order('1', 'normal'));
  await time.pass(100);
  expect([level('D2'), level('D3')]).toEqual([0, 0]);
  open('D6');
  await time.until(() => engine.state('switch', '1') === 'unknown');
});

test('twin coils are pulsed one at a time, with a rest between', async () => {
  const { time, publish, writes } = await bareBoard(COILS, { plant });
  publish(order('1', 'reverse'));
  publish(order('3', 'normal'));
  await time.pass(2000);
  const pulses = writes.map(([ms, line, level]) => `${ms - writes[0][0]} ${line} ${level}`);
  expect(pulses).toEqual(['0 D3 1', '100 D3 0', '500 D4 1', '600 D4 0']);
});

test('a coil that waits its turn is never fed once the engine is gone', async () => {
  const { time, publish, writes, engineIs } = await bareBoard(COILS, { plant });
  publish(order('1', 'reverse'));
  publish(order('3', 'normal'));
  await time.pass(50);
  engineIs('offline');
  await time.pass(2000);
  expect(writes.map(([, line, level]) => `${line} ${level}`)).toEqual(['D3 1', 'D3 0']);
});

test('a servo goes slowly between its end points, and turns back from where it is', async () => {
  const wires = [SERVO, '{ switch: 1, normal: D4, reverse: D5 }'];
  const { time, publish, writes } = await bareBoard(wires, { plant, closed: ['D4'] });
  publish(order('1', 'reverse'));
  await time.pass(1100);
  expect(writes.at(-1)?.[2]).toBe(1700);
  publish(order('1', 'normal'));
  await time.pass(500);
  publish(order('1', 'reverse'));
  await time.pass(1000);
  const widths = [1200, ...writes.map(([, , us]) => us)];
  expect(Math.max(...widths.slice(1).map((us, step) => Math.abs(us - widths[step])))).toBe(10);
  expect([Math.min(...widths), Math.max(...widths), widths.at(-1)]).toEqual([1200, 1700, 1700]);
});

test('a servo whose place is unknown goes straight to its order, never by way of the other end', async () => {
  const { time, publish, writes } = await bareBoard([SERVO], { plant });
  publish(order('1', 'reverse'));
  await time.pass(1100);
  expect(writes.map(([, , us]) => us)).toEqual([1700]);
});
