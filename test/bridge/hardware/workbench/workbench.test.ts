import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRailroad, shippedRailroads } from '../../../../bridge/config/railroad.ts';
import { firmataOn } from '../../../../bridge/hardware/firmata/device.ts';
import { loadWiring } from '../../../../bridge/hardware/wiring/load.ts';
import { learnWiring, lessonsFor } from '../../../../bridge/hardware/workbench/learn.ts';
import { proposeBoards, yamlOf } from '../../../../bridge/hardware/workbench/proposal.ts';
import { recordWire } from '../../../../bridge/hardware/workbench/record.ts';
import { csvOf } from '../../../../bridge/hardware/workbench/spreadsheet.ts';
import { Uno } from '../../../support/avr.ts';
import { scratchFolder } from '../../../support/brokers.ts';
import { spawnCli } from '../../../support/cli.ts';
import { EmulatedPorts, EmulatedTime } from '../../../support/emulated-time.ts';
import { firmwareFor } from '../../../support/firmata-rig.ts';
import { SIDING } from '../../../support/plants.ts';
import { behindPty } from '../../../support/pty.ts';
import { needs } from '../../../support/tools.ts';
import { until } from '../../../support/wait.ts';

async function leverline(...args: string[]) {
  const cli = spawnCli(args);
  return { status: await cli.exited, output: cli.output() };
}

test.for(shippedRailroads())('the pins proposed for %s wire everything, the same in YAML and CSV', (name) => {
  const railroad = loadRailroad(name);
  const boards = proposeBoards(railroad.panels);
  const folder = scratchFolder({ 'a.yaml': yamlOf(boards, 'Proposed'), 'a.csv': csvOf(boards) });
  const [yaml, csv] = ['a.yaml', 'a.csv'].map((file) => loadWiring(railroad, { file: join(folder, file) }));
  expect([...yaml.warnings, ...csv.warnings]).toEqual([]);
  expect(yaml.wiring?.boards.length).toBeGreaterThan(0);
  expect(csv.wiring?.boards).toEqual(yaml.wiring?.boards);
});

test('`wiring` proposes pins for a panel that has none, and then prints their sheet', async () => {
  const folder = scratchFolder({ 'plant.yaml': SIDING, 'wiring.yaml': '' });
  writeFileSync(join(folder, 'wiring.yaml'), (await leverline('wiring', folder)).output);
  const { status, output } = await leverline('wiring', folder);
  expect(status).toBe(0);
  expect(output).toMatch(/Board panel: type mega\n[\s\S]* D\d+ +lever 2 left +contact to ground\n/);
});

test('`check` refuses a pin that is used twice', async () => {
  const folder = scratchFolder();
  cpSync(loadRailroad('botsford').folder, folder, { recursive: true });
  const file = join(folder, 'wiring.yaml');
  writeFileSync(file, readFileSync(file, 'utf8').replace('pin: D13', 'pin: D12'));
  expect(await leverline('check', folder)).toEqual({
    status: 2,
    output: expect.stringMatching(/wiring.yaml:\d+: lamp 6T: pin D12 is used twice, here and by lamp 5T/),
  });
});

test('`wiring --header` prints the pin table of a node that speaks MQTT itself', async () => {
  const wiring = 'boards: [{ id: west, type: uno-ethernet, wires: [{ track: WA, pin: D5 }] }]';
  const folder = scratchFolder({ 'plant.yaml': SIDING, 'wiring.yaml': wiring });
  expect(await leverline('wiring', folder, '--header')).toEqual({ status: 0, output: expect.stringContaining('WA') });
  expect(await leverline('wiring', 'botsford', '--header')).toMatchObject({ status: 2 });
});

test('`wiring --test` walks the lamps and names inputs, and moves no switch; `devices` names the board', async (context) => {
  needs(context, 'socat');
  const uno = new Uno(await firmwareFor(context, 'LeverlineFirmata'));
  const { path } = await behindPty(uno);
  const wires =
    '{ lever: 1, pin: D2 }, { lamp: MT, pin: D8 }, { coils: 1, normal: D6, reverse: D7 }, { lamp: ST, pin: D9 }';
  const folder = scratchFolder({
    'plant.yaml': SIDING,
    'wiring.yaml': `boards: [{ id: a, type: uno, wires: [${wires}] }]`,
  });
  const raised: string[] = [];
  for (const pin of ['D6', 'D7', 'D8', 'D9']) uno.watch(pin, (drive) => drive === 'high' && raised.push(pin));

  expect(await leverline('wiring', folder, '--test')).toEqual({
    status: 2,
    output: expect.stringContaining('add --board a=PORT'),
  });
  const cli = spawnCli(['wiring', folder, '--test', '--board', path]);
  await cli.says(/lighting lamp MT \(D8\)[\s\S]*lighting lamp ST \(D9\)[\s\S]*Move each lever/);
  await cli.says(/lever 1: normal/);
  uno.contact('D2', true);
  await cli.says(/lever 1: reverse \(D2\)/);
  await until(() => raised.length >= 2);
  expect([await cli.stop('SIGINT'), raised]).toEqual([0, ['D8', 'D9']]);

  expect(await leverline('devices', path, '--name', 'west')).toMatchObject({ status: 0 });
  expect((await leverline('devices', path)).output).toMatch(
    /running LeverlineFirmata 1.0\n {2}in the wiring file: name: west/,
  );
});

test('--learn finds the pins of levers and buttons as they are moved', async (context) => {
  const uno = new Uno(await firmwareFor(context, 'LeverlineFirmata'));
  const folder = scratchFolder({ 'wiring.yaml': 'boards:\n  # On the desk\n  - { id: a, type: uno, port: COM3 }\n' });
  const file = join(folder, 'wiring.yaml');
  const railroad = loadRailroad('botsford');
  const time = new EmulatedTime();
  const ports = new EmulatedPorts(time);
  ports.plugIn(uno, 'COM3');
  await Promise.all([import('firmata-io'), import('johnny-five')]);
  const boards = (loadWiring(railroad, { file }).wiring?.boards ?? []).map((board) => ({
    ...board,
    device: firmataOn(ports),
  }));
  const lessons = lessonsFor(railroad, boards, 'panel').filter(({ id }) => ['1', '5', '6', '2-call-on'].includes(id));
  const said: string[] = [];
  let enter = () => {};
  const onEnter = (listener: () => void) => {
    enter = listener;
    return () => {};
  };
  let recorded: number | undefined;
  const bench = { clock: time, stop: new AbortController().signal, say: (line: string) => said.push(line), onEnter };
  void learnWiring(boards, lessons, bench, (board, wire) => recordWire(file, board, wire)).then((count) => {
    recorded = count;
  });
  async function answer(question: string, contacts: Record<string, boolean>) {
    await time.until(() => said.at(-1) === question);
    for (const [pin, closed] of Object.entries(contacts)) uno.contact(pin, closed);
  }

  // Lever 5 has its contact at normal, and A5 has a loose wire that picks up hum.
  uno.contact('D9', true);
  time.runners.add(() => uno.contact('A5', time.nowMs() % 40 < 20));
  await answer('Move lever 1 to left.', { D4: true });
  await answer('Move lever 1 to right.', { D4: false, A0: true });
  await answer('Move lever 1 to centre.', { A0: false });
  await answer('Move lever 5 to reverse.', { D9: false });
  await answer('Move lever 5 to normal.', { D9: true });
  await answer('Move lever 6 to reverse.', {});
  enter();
  await answer('Push button 2-call-on.', { D2: true });
  await answer('Let it go.', { D2: false });
  await time.until(() => recorded !== undefined);
  expect(readFileSync(file, 'utf8')).toBe(`boards:
  # On the desk
  - id: a
    type: uno
    port: COM3
    wires:
      - { lever: 1, left: D4, right: A0 }
      - { lever: 5, normal: D9 }
      - { button: 2-call-on, pin: D2 }
`);
});

test('what is learnt goes into a spreadsheet in its own columns', () => {
  const file = join(scratchFolder({ 'w.csv': 'My panel\r\nKind;ID;Pin;Type;Notes\r\nboard;a;;uno;grün\r\n' }), 'w.csv');
  const railroad = loadRailroad('botsford');
  const boardOf = () => loadWiring(railroad, { file }).wiring?.boards[0];
  const board = boardOf();
  if (board) recordWire(file, board, { lever: '1', left: 'D2', right: 'D3' });
  expect(readFileSync(file, 'utf8')).toMatch('board;a;;uno;grün\nlever;1;D2;;;a;left\n');
  expect(boardOf()?.wires[0].terminals.map(({ role, line }) => `${role} ${line}`)).toEqual(['left D2', 'right D3']);
});
