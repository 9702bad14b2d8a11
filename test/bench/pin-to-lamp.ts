// From a lever's pin to a lamp's pin on one Uno with 512 lines, through the compiled sketch, the broker and the engine.
import { parseYaml } from '../../bridge/config/yaml-file.ts';
import { numbered } from '../../bridge/hardware/firmata/arduinos.ts';
import { linesFor } from '../../bridge/hardware/firmata/lines.ts';
import { firmataOptions } from '../../bridge/hardware/firmata/options.ts';
import { buildPanel } from '../../engine/office/build.ts';
import { plantOf, SIDING } from '../support/plants.ts';
import { leverlineFirmata } from '../support/sketch.ts';
import { boardsOf, startWired } from '../support/wired-railroad.ts';

const TARGET_MS = 50;
const THROWS = 200;
const FLASHING = 64;

const BOARD = {
  type: 'uno',
  port: 'COM3',
  chips: [
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((index) => ({ id: `x${index}`, type: 'mcp23017', address: 0x20 + index })),
    { id: 'in', type: '74hc165', count: 18, data: 'D6', clock: 'D7', load: 'D8' },
    { id: 'out', type: '74hc595', count: 32, data: 'D2', clock: 'D3', latch: 'D4', enable: 'D5' },
  ],
};

/** 128 levers of two contacts and 256 lamps. Lever 1 is on the first expander, and lever 3 at the far end of the chain. */
function fullMachine() {
  const [spares, fillers] = [numbered(126, (n) => `spare-${n}`), numbered(254, (n) => `filler-${n}`)];
  const levers = [1, 3].map((id) => ({ lever: id, switch: id, lamps: 'transit' }));
  const file = {
    levers: [...levers, ...spares.map((lever) => ({ lever, spare: true }))],
    lamps: fillers.map((lamp) => ({ lamp, track: 'MT' })),
  };
  const plant = plantOf(SIDING);
  const { panel, problems } = buildPanel(parseYaml('panel.yaml', JSON.stringify(file)).data, plant);
  if (!panel) throw new Error(JSON.stringify(problems));
  const options = firmataOptions.parse(BOARD);
  const inputs = linesFor(options, 'input');
  const outputs = linesFor(options, 'output').filter((line) => line.startsWith('out.'));
  const wires = [
    ...['1', ...spares, '3'].map((lever, n) => ({ lever, normal: inputs[2 * n], reverse: inputs[2 * n + 1] })),
    ...['1-transit', ...fillers, '3-transit'].map((lamp, n) => ({ lamp, pin: outputs[n] })),
  ];
  const railroad = { plant, panels: [panel] };
  return {
    railroad,
    fillers,
    boards: boardsOf(railroad, JSON.stringify({ boards: [{ id: 'uno', ...BOARD, wires }] })),
  };
}

export async function measure() {
  const { railroad, boards, fillers } = fullMachine();
  const { time, plugIn, status, tell, publish, heard, stop } = await startWired(railroad, boards);
  const board = plugIn(0, await leverlineFirmata(), 'COM3');
  for (const { kind, id } of boards[0].wires) if (kind === 'lever') board.work(`lever ${id}`, 'normal');
  await status('uno', 'online');
  // Both switches are held by unknown track, so that each throw of a lever only lights or darkens its transit lamp.
  tell('report switch 1 normal', 'report switch 3 normal');
  for (let n = 0; n < FLASHING; n++)
    publish({ kind: 'lamp', id: fillers[n * 3], panel: 'main', channel: 'state', word: 'flash' });
  await time.pass(200);

  const timesMs: number[] = [];
  for (let n = 0; n < THROWS; n++) {
    const [lever, thrown] = [n & 2 ? '3' : '1', n % 2 === 0];
    if (board.lit(`${lever}-transit`) === thrown) throw new Error(`lamp ${lever}-transit was ahead of its lever`);
    board.work(`lever ${lever}`, thrown ? 'reverse' : 'normal');
    timesMs.push(await time.until(() => board.lit(`${lever}-transit`) === thrown, 1000));
    // So that the throws fall at every moment of the scan.
    await time.pass(n % 11);
  }
  const throws = heard.filter((line) => line.includes(' set ')).length;
  await stop();
  if (throws !== THROWS) throw new Error(`${THROWS} throws gave ${throws} controls`);

  const sorted = timesMs.toSorted((a, b) => a - b);
  const worstMs = sorted[THROWS - 1];
  return [
    {
      measure: `pin to lamp, ${boards[0].lines.size} lines on one emulated Uno, debounce included`,
      result: `${worstMs} ms at worst, ${sorted[THROWS / 2]} ms median, of emulated time`,
      target: `under ${TARGET_MS} ms`,
      met: worstMs < TARGET_MS,
    },
  ];
}
