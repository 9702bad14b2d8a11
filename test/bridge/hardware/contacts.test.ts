import { expect, test } from 'vitest';
import { bareBoard } from '../../support/bare-board.ts';

const SIGNAL_LEVER = '{ lever: 2, left: D2, right: D3 }';
const SWITCH_LEVER = '{ lever: 1, normal: D4, reverse: D5 }';
const BUTTON = '{ button: 2-call-on, pin: D6 }';

test('levers are reported where they are found, before the board says online, and command nothing', async () => {
  const { heard, said, engine } = await bareBoard([SIGNAL_LEVER, SWITCH_LEVER], { closed: ['D3', 'D5'] });
  expect(heard.slice(-3)).toEqual(['lever 2 report right', 'lever 1 report reverse', 'node board status online']);
  expect([...said('lever 1 set'), ...said('lever 2 set')]).toEqual([]);
  expect(engine.state('lever', '2')).toBe('right');
});

test('a bouncing contact throws its lever once', async () => {
  const { time, open, close, said } = await bareBoard([SWITCH_LEVER], { closed: ['D4'] });
  open('D4');
  await time.pass(120);
  for (let bounce = 0; bounce < 9; bounce++) {
    (bounce % 2 ? open : close)('D5');
    await time.pass(3);
  }
  await time.pass(3000);
  expect(said('lever 1 set')).toEqual(['reverse']);
});

test('a lever that is lifted off its contact and put back has not moved', async () => {
  const { time, open, close, said } = await bareBoard([SWITCH_LEVER], { closed: ['D4'] });
  open('D4');
  await time.pass(1500);
  close('D4');
  await time.pass(3000);
  expect(said('lever 1 set')).toEqual([]);
  expect(said('lever 1 report').at(-1)).toBe('normal');
});

test('a lever left half way is unknown, and mending its wire commands nothing', async () => {
  const { time, open, close, said, engine } = await bareBoard([SWITCH_LEVER], { closed: ['D4'] });
  open('D4');
  await time.until(() => engine.state('lever', '1') === 'unknown');
  close('D4');
  await time.until(() => engine.state('lever', '1') === 'normal');
  expect(said('lever 1 set')).toEqual([]);
});

test.for([SIGNAL_LEVER, '{ lever: 2, left: D2, center: D7, right: D3 }'])(
  'a lever swung from left to right was never at centre: %s',
  async (lever) => {
    const { time, open, close, said } = await bareBoard([lever], { closed: ['D2'] });
    open('D2');
    close('D7');
    await time.pass(180);
    open('D7');
    close('D3');
    await time.pass(1000);
    open('D3');
    close('D7');
    await time.pass(1000);
    expect(said('lever 2 set')).toEqual(['right', 'centre']);
  },
);

test('a dirty contact neither takes a signal away nor clears it again', async () => {
  const { time, open, close, said } = await bareBoard([SIGNAL_LEVER], { closed: ['D3'] });
  for (let times = 0; times < 5; times++) {
    open('D3');
    await time.pass(90);
    close('D3');
    await time.pass(5);
  }
  await time.pass(1000);
  expect(said('lever 2 set')).toEqual([]);
});

test('two contacts of a lever closed at once are no position', async () => {
  const { time, close, said, engine } = await bareBoard([SIGNAL_LEVER], { closed: ['D3'] });
  close('D2');
  await time.until(() => engine.state('lever', '2') === 'unknown');
  expect(said('lever 2 set')).toEqual([]);
});

test('a push counts once, even when all its edges reach a busy computer together', async () => {
  const { time, open, close, said } = await bareBoard([BUTTON]);
  for (const edge of [close, open, close, open, close, open]) edge('D6');
  await time.pass(200);
  expect(said('button 2-call-on set')).toEqual(['push']);
});

test('a button that is stuck down at start-up has not been pushed', async () => {
  const { time, open, said } = await bareBoard([BUTTON], { closed: ['D6'] });
  open('D6');
  await time.pass(200);
  expect(said('button 2-call-on set')).toEqual([]);
});

test('a push follows the lever that was thrown a moment before it', async () => {
  const { time, close, heard } = await bareBoard([BUTTON, SIGNAL_LEVER]);
  close('D6');
  close('D3');
  await time.pass(200);
  expect(heard.filter((line) => line.includes(' set '))).toEqual(['lever 2 set right', 'button 2-call-on set push']);
});

test('a lever moved while the engine is away is only reported on its return', async () => {
  const { time, close, said, engineIs, engine } = await bareBoard([SIGNAL_LEVER, BUTTON]);
  engineIs('offline');
  await time.pass(50);
  close('D3');
  close('D6');
  await time.pass(200);
  engineIs('online');
  await time.pass(50);
  expect(engine.state('lever', '2')).toBe('right');
  expect([...said('lever 2 set'), ...said('button 2-call-on set')]).toEqual([]);
});

test('a wired lever that a browser has moved goes back to where it really stands', async () => {
  const { time, tell, engine } = await bareBoard([SWITCH_LEVER], { closed: ['D4'] });
  tell('set lever 1 reverse');
  expect(engine.state('lever', '1')).toBe('reverse');
  await time.until(() => engine.state('lever', '1') === 'normal');
});

test('a resistor ladder gives the step that it settles on, and none that it passes', async () => {
  const { time, set, said } = await bareBoard(['{ lever: 2, left: A0=0, centre: A0=512, right: A0=1023 }']);
  for (const reading of [250, 505, 800, 1010]) {
    set('A0', reading);
    await time.pass(30);
  }
  await time.pass(100);
  set('A0', 530);
  await time.pass(400);
  expect(said('lever 2 set')).toEqual(['right', 'centre']);
});

test('a detector is believed at once when occupied, and is unknown when its board goes', async () => {
  const { time, open, close, said, unplug, engine } = await bareBoard(['{ track: WA, pin: D2 }']);
  await time.until(() => engine.state('track', 'WA') === 'clear');
  close('D2');
  open('D2');
  await time.pass(100);
  expect(said('track WA report').slice(-2)).toEqual(['occupied', 'clear']);
  unplug();
  await time.until(() => engine.state('track', 'WA') === 'unknown');
  expect(engine.state('alarm', 'node-board')).toBe('ringing');
});

test('C12: a detector that holds its pin low while clear reads occupied when its wire breaks', async () => {
  const { time, open, engine } = await bareBoard(['{ track: WA, pin: D2, active: high }'], { closed: ['D2'] });
  await time.until(() => engine.state('track', 'WA') === 'clear');
  open('D2');
  await time.until(() => engine.state('track', 'WA') === 'occupied');
});

test('a power-off relay that drops rings its annunciator', async () => {
  const { time, open, engine } = await bareBoard(['{ power: west, pin: D2 }'], { closed: ['D2'] });
  expect(engine.state('power', 'west')).toBe('on');
  open('D2');
  await time.until(() => engine.state('alarm', 'power-west') === 'ringing');
});

test('a key releases when it is turned, and never because it is found turned', async () => {
  const { time, open, close, said, unplug, plugIn } = await bareBoard(['{ key: west, pin: D2 }'], { closed: ['D2'] });
  expect(said('key west report')).not.toContain('turned');
  open('D2');
  await time.pass(100);
  close('D2');
  await time.pass(100);
  unplug();
  await plugIn();
  expect(said('key west report').filter((word) => word === 'turned')).toHaveLength(1);
});
