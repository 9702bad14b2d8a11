// The whole shipped machine, worked through the compiled sketch in avr8js, with modelled expanders and shift registers.
import { expect, onTestFinished, type TestContext, test } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { loadWiring } from '../../bridge/hardware/wiring/load.ts';
import { firmwareFor } from '../support/firmata-rig.ts';
import { startWired } from '../support/wired-railroad.ts';

const railroad = loadRailroad('pere-marquette');

async function machine(context: TestContext, id: string) {
  const hex = await firmwareFor(context, 'LeverlineFirmata');
  const { wiring } = loadWiring(railroad, { ports: [`${id}=COM3`] });
  const rig = await startWired(railroad, wiring?.boards.filter((board) => board.id === id) ?? []);
  onTestFinished(rig.stop);
  const board = rig.plugIn(0, hex, 'COM3');
  await rig.status(id, 'online');
  const panel = railroad.panels.find((each) => each.id === id);
  if (!panel) throw new Error(`there is no panel ${id}`);
  async function push(button: string) {
    board.work(`button ${button}`, 'pin');
    await rig.time.pass(50);
    board.work(`button ${button}`, 'up');
  }
  return { ...rig, board, panel, push, controls: () => rig.heard.filter((line) => line.includes(' set ')) };
}

/** Round `bit` picks the items whose number has that bit, so a few rounds tell every item from every other. */
function rounds<T>(items: T[]): T[][] {
  const bits = Array.from({ length: Math.ceil(Math.log2(items.length + 1)) }, (_, bit) => bit);
  return bits.map((bit) => items.filter((_, index) => ((index + 1) >> bit) & 1));
}

test('the shipped wiring leaves nothing unwired', () => {
  expect(loadWiring(railroad).warnings).toEqual([]);
});

test.for(['main', 'monon'])('every lever and lamp of panel %s is on its own pin', async (id, context) => {
  const { time, board, panel, engine, publish } = await machine(context, id);
  const levers = [...panel.levers.values()];
  for (const [round, picked] of rounds(levers).entries()) {
    const wanted = levers.map((lever) => {
      const thrown = lever.positions.filter((position) => position !== lever.rest);
      return picked.includes(lever) ? thrown[round % thrown.length] : lever.rest;
    });
    for (const [index, lever] of levers.entries()) board.work(`lever ${lever.id}`, wanted[index]);
    await time.pass(300);
    expect(levers.map((lever) => engine.state('lever', lever.id, id))).toEqual(wanted);
  }
  const lamps = [...panel.lamps.keys()];
  for (const picked of rounds(lamps)) {
    for (const lamp of lamps)
      publish({ kind: 'lamp', id: lamp, panel: id, channel: 'state', word: picked.includes(lamp) ? 'on' : 'off' });
    await time.until(() => lamps.every((lamp) => board.lit(lamp) === picked.includes(lamp)), 500);
  }
});

test('no 50 ms push of a code button is lost, while every lamp is being repainted', async (context) => {
  const { time, panel, push, publish, controls } = await machine(context, 'main');
  const buttons = [...panel.buttons.keys()];
  for (const [index, button] of buttons.entries()) {
    for (const id of panel.lamps.keys())
      publish({ kind: 'lamp', id, panel: 'main', channel: 'state', word: index % 2 ? 'on' : 'off' });
    await time.pass(index);
    await push(button);
  }
  await time.pass(50);
  expect(controls()).toEqual(buttons.map((button) => `button ${button} set push`));
});

test('the dispatcher lines Sawyer for the siding, a train takes it, and the machine survives its plug', async (context) => {
  const { time, board, engine, tell, push, ports, status, controls, panel } = await machine(context, 'main');
  const { sections, switches } = railroad.plant;
  tell(...[...sections.keys()].map((id) => `report track ${id} clear`));
  tell(...[...switches.keys()].map((id) => `report switch ${id} normal`));
  await time.until(() => engine.state('locking', '24') === 'free' && !board.lit('24T') && !board.lit('24-transit'));

  board.work('lever 24', 'reverse');
  board.work('lever 23', 'right');
  await time.until(() => board.lit('24-transit'));
  expect(engine.state('switch', '24')).toBe('normal');
  await push('C24');
  await time.until(() => engine.state('switch', '24') === 'moving');
  tell('report switch 24 reverse');
  await time.until(() => board.lit('23-clear') && !board.lit('24-transit'));
  expect(engine.state('signal', '1065')).toBe('diverging-approach');

  tell('report track 24T occupied');
  await time.until(() => board.lit('24T') && !board.lit('23-clear'));

  const before = controls();
  ports.unplug('COM3');
  await status('main', 'offline');
  expect([engine.state('lever', '24', 'main'), engine.state('alarm', 'node-main')]).toEqual(['unknown', 'ringing']);
  board.work('lever 18', 'reverse');
  ports.plugIn(board.uno, 'COM3');
  await status('main', 'online');
  const lamps = [...panel.lamps.keys()];
  expect(lamps.filter((id) => board.lit(id))).toEqual(lamps.filter((id) => engine.state('lamp', id, 'main') === 'on'));
  expect([board.lit('24T'), engine.state('lever', '18', 'main'), engine.state('lock', 'L18')]).toEqual([
    true,
    'reverse',
    'locked',
  ]);
  expect(controls()).toEqual(before);
});
