import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { CMRI } from '../../../../bridge/hardware/devices/cmri.ts';
import { cmriLine, ModelNode } from '../../../support/node-rig/cmri-line.ts';
import { recordingHost, wired } from '../../../support/node-rig/railroad.ts';
import { needs } from '../../../support/tools.ts';
import { until } from '../../../support/wait.ts';

/** The long timeout keeps a busy machine from looking like a dead node. */
const board = (id, keys) => `- { id: ${id}, port: PORT, timeout: 400 ms, ${keys} }\n`;
const TOWER = board('tower', 'type: smini, wires: [{ track: WA, pin: in1 }, { head: 2R, red: out1, green: out2 }]');
const YARD = board('yard', 'type: cpnode, address: 5, wires: [{ track: EA, pin: CS5016 }, { lamp: A, pin: out16 }]');

async function drive(text, nodes, options) {
  const line = await cmriLine(nodes, options);
  const { boards, errors } = wired(text.replaceAll('PORT', line.path));
  expect(errors).toEqual([]);
  const record = recordingHost();
  const driver = await CMRI.connect(boards, record.host);
  onTestFinished(() => driver.stop());
  const write = (id, levels) => driver.write(id, new Map(Object.entries(levels)));
  return { ...record, line, driver, write, online: (count) => until(() => record.inputs.size === count) };
}

const shows = (node, hex) =>
  until(
    () => node.outputs.at(-1) === hex,
    () => `outputs ${hex}, not ${node.outputs.at(-1)}`,
  );

describe('through a pty', () => {
  beforeEach((context) => needs(context, 'socat'));

  test('an SMINI, a cpNode, a SUSIC and an Arduino share a two-wire line, each a node of its own', async () => {
    const nodes = [
      new ModelNode(0, [0x03, 0x10, 0x02]),
      new ModelNode(5, [0, 0x80]),
      new ModelNode(127, [0, 0, 0, 0, 0, 0, 0, 0x80]),
      new ModelNode(9, [0xff, 0xff, 0x02], true),
    ];
    const [tower, yard, office, arduino] = nodes;
    const text = [
      TOWER,
      YARD,
      board(
        'office',
        'type: susic, address: 127, cards: [input, output, input], card_bits: 32, wires: [{ lever: 1, pin: 64 }, { lamp: B, pin: 29 }]',
      ),
      board('arduino', 'type: smini, address: 9, wires: [{ track: MT, pin: in18 }]'),
    ];
    const { inputs, online, write } = await drive(text.join(''), nodes, { echo: true });
    await online(4);
    expect(Object.fromEntries(inputs)).toEqual({
      tower: { in1: 1 },
      yard: { in16: 1 },
      office: { in64: 1 },
      arduino: { in18: 1 },
    });
    expect([tower.initialisation, office.initialisation]).toEqual(['4d000000', '5800000119']);
    write('tower', { out1: 0, out2: 1 });
    write('yard', { out16: 1 });
    write('office', { out29: 1 });
    await Promise.all([shows(tower, '020000000000'), shows(yard, '0080'), shows(office, '00000010')]);
    expect(tower.outputs[0]).toBe('010000000000');
    arduino.inputs = [0, 0, 0];
    await until(() => inputs.get('arduino').in18 === 0);
  });

  test('one garbled or short reply does not clear an occupied track', async () => {
    const tower = new ModelNode(0, [1, 0, 0]);
    const { changes, losses, online } = await drive(TOWER, [tower]);
    await online(1);
    tower.garbled = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 0],
      [1, 0, 0],
      [0, 0, 0],
    ];
    const polls = tower.polls;
    await until(() => tower.polls > polls + 10);
    expect([changes, losses]).toEqual([[], []]);
  });

  test('a node that loses power goes offline alone, and is initialised again with its signal at Stop', async () => {
    const [tower, yard] = [new ModelNode(0, [0, 0, 0]), new ModelNode(5, [0, 0])];
    const { inputs, reasons, changes, losses, online, write } = await drive(TOWER + YARD, [tower, yard]);
    await online(2);
    write('tower', { out1: 0, out2: 1 });
    tower.switchOff();
    await online(1);
    expect(reasons.get('tower')).toMatch(/^no answer from address 0 on .*baud rate$/);
    yard.inputs = [0, 0x80];
    await until(() => changes.length > 0);
    Object.assign(tower, { powered: true, inputs: [1, 0, 0] });
    await online(2);
    await shows(tower, '010000000000');
    expect(tower.outputs).not.toContain('020000000000');
    expect([inputs.get('tower'), changes, losses]).toEqual([{ in1: 1 }, ['yard in16=1'], ['tower']]);
  });

  test('a node that hears but is not heard has its signal put to Stop', async () => {
    const tower = new ModelNode(0, [0, 0, 0]);
    const { online, write } = await drive(TOWER, [tower]);
    await online(1);
    write('tower', { out1: 0, out2: 1 });
    await shows(tower, '020000000000');
    tower.mute = true;
    await shows(tower, '010000000000');
  });

  test('the adapter is unplugged and plugged in again; on the way out the signal is left at Stop', async () => {
    const [tower, yard] = [new ModelNode(0, [0, 0, 0]), new ModelNode(5, [0, 0])];
    const { line, driver, reasons, online, write } = await drive(TOWER + YARD, [tower, yard]);
    await online(2);
    await line.unplug();
    await until(() => /nothing is plugged in/.test(reasons.get('yard')));
    await line.plug();
    await online(2);
    write('tower', { out1: 0, out2: 1 });
    await shows(tower, '020000000000');
    await driver.stop();
    await shows(tower, '010000000000');
  });

  test('a node of another size than the file says is refused, with both sizes', async () => {
    const { reasons } = await drive(YARD, [new ModelNode(5, [0, 0, 0, 0])]);
    await until(() => /answers with 32 inputs, but the wiring file gives it 16/.test(reasons.get('yard')));
  });

  test('starting up leaves a stall motor on one output where its contacts say that it is', async () => {
    const tower = new ModelNode(0, [0b10, 0, 0]);
    const wires = '[{ stall: 1, pin: out3 }, { switch: 1, normal: in1, reverse: in2 }]';
    await drive(board('tower', `type: smini, wires: ${wires}`), [tower]);
    await until(() => tower.outputs.length > 0);
    expect(tower.outputs[0]).toBe('040000000000');
  });

  test("a coil's pulse that is over before the line is free is still given, and ended", async () => {
    const tower = new ModelNode(0, [0, 0, 0]);
    const { online, write } = await drive(board('tower', 'type: smini, wires: [{ coils: 1, normal: 1, reverse: 2 }]'), [
      tower,
    ]);
    await online(1);
    write('tower', { out2: 1 });
    write('tower', { out2: 0 });
    await until(() => tower.outputs.includes('020000000000'));
    await shows(tower, '000000000000');
  });
});

test('slips in the wiring of C/MRI nodes are all named', () => {
  const { errors } = wired(`
    - { id: a, type: smini, port: COM3, baud: 9600, cards: [input], wires: [{ track: WA, pin: in25 }, { track: EA, pin: CS2001 }] }
    - { id: b, type: susic, port: com3, baud: 19200 }
    - { id: c, type: cpnode, wires: [{ lamp: A, pin: in1 }, { head: 2R, red: 1, green: 2, bicolour: two-lead }] }`);
  const cures = [
    'use in1 to in24',
    'CS2001 is on node 2, but this board has address 0',
    'in1 is not an output',
    'type smini has no cards:',
    'board b needs its cards',
    'boards a and b both have address 0',
    'board a on the same line has baud: 9600',
    'board c needs port:',
    'too slow to mix yellow',
  ];
  expect(errors).toEqual(cures.map((cure) => expect.stringContaining(cure)));
});

test('the owner is told that a C/MRI node cannot go safe by itself', () => {
  const { warnings } = wired(
    '[{ id: a, type: smini, port: COM3, wires: [{ head: 2R, red: 1 }, { stall: 1, pin: 2 }] }]',
  );
  expect(warnings.join('\n')).toMatch(
    /switch 1 goes normal whenever Leverline starts.*cannot then put its signals to Stop/s,
  );
});
