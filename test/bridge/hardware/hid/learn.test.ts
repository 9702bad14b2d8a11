import { expect, onTestFinished, test, vi } from 'vitest';
import { WALL_CLOCK } from '../../../../bridge/hardware/clock.ts';
import { learnWiring, lessonsFor } from '../../../../bridge/hardware/workbench/learn.ts';
import { PANEL, wired } from '../../../support/node-rig/railroad.ts';
import { UsbDevice, usb } from '../../../support/node-rig/usb.ts';

vi.mock('node-hid', async () => (await import('../../../support/node-rig/usb.ts')).nodeHid);

const CONTACTS = {
  'Move lever 1 to reverse.': 0b0001,
  'Move lever 2 to left.': 0b0010,
  'Move lever 2 to right.': 0b0100,
  'Push button code.': 0b1000,
};

test.for([
  ['a noisy axis', true],
  ['nothing to say until it is touched', false],
])('a button box with %s is learnt by moving its levers', async ([, isNoisy]) => {
  usb.plugged = [];
  const device = new UsbDevice('1-1.4', { vendorId: 0x1234, productId: 0xab }).plug();
  const { plant, boards } = wired('[{ id: box, type: hid, usb_id: "1234:00ab" }]');
  await boards[0].device.list(false);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());

  let [wanted, contacts] = [0, 0];
  const say = (words) => {
    wanted = CONTACTS[words] ?? 0;
  };
  const bench = { clock: WALL_CLOCK, stop: new AbortController().signal, say, onEnter: () => () => {} };
  const lessons = lessonsFor({ plant, panels: [PANEL] }, boards, 'panel').filter(({ id }) => id !== '3');
  const learnt = [];
  const learning = learnWiring(boards, lessons, bench, (_board, wire) => learnt.push(wire));
  for (let tick = 0; tick < 400 && learnt.length < lessons.length; tick++) {
    await vi.advanceTimersByTimeAsync(50);
    if (isNoisy || contacts !== wanted) device.report(isNoisy ? 0x7e + (tick % 5) : 0x80, wanted);
    contacts = wanted;
  }
  expect(learnt).toEqual([
    { lever: '1', reverse: 'in1.0' },
    { lever: '2', left: 'in1.1', right: 'in1.2' },
    { button: 'code', pin: 'in1.3' },
  ]);
  await learning;
});
