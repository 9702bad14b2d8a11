import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { describeProblem } from '../../../../bridge/config/errors.ts';
import { loadWiring, type WiringChoices } from '../../../../bridge/hardware/wiring/load.ts';
import { wiringSchema } from '../../../../bridge/hardware/wiring/schema.ts';
import { scratchFolder } from '../../../support/brokers.ts';
import { railroadOf } from '../../../support/wired-railroad.ts';

const railroad = railroadOf();

function load(name: string, content: string | Buffer, choices?: WiringChoices) {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), content);
  return loadWiring({ ...railroad, folder }, choices);
}

/** Errors and warnings, without their folder. */
function complaints(name: string, content: string): string[] {
  const bare = (text: string) => text.replace(/^.*?(?=wiring\.)/, '');
  try {
    return load(name, content).warnings.map(describeProblem).map(bare);
  } catch (error) {
    return (error as Error).message.split('\n').map(bare);
  }
}

const uno = (wires: string[], chips: string[] = [], type = 'uno') =>
  `boards:\n- id: a\n  type: ${type}\n  chips: [${chips}]\n  wires:\n${wires.map((wire) => `  - ${wire}\n`).join('')}`;

const MCP = '{ id: x, type: mcp23017, address: 0x20 }';

test('a wrong file gets all its errors at once, each with its line and cure', () => {
  const wires = [
    '{ lever: 1, reverse: D2 }',
    '{ lamp: MT, pin: 2 }',
    '{ lamp: ST, pin: D14x }',
    '{ lamp: 1-transt, pin: D4 }',
    '{ lever: 2, left: D5 }',
    '{ lever: 3, revrse: D6 }',
    '{ track: WA, pin: D1 }',
    '{ lamb: WA, pin: D7 }',
  ];
  expect(complaints('wiring.yaml', uno(wires))).toEqual([
    'wiring.yaml:7: lamp MT: pin D2 is used twice, here and by lever 1 reverse; move one to a free pin',
    'wiring.yaml:8: lamp ST: an Uno has no pin D14x; use D2 to D13 or A0 to A5',
    'wiring.yaml:9: lamp 1-transt is not in the panel; did you mean 1-transit?',
    'wiring.yaml:10: lever 2 stands left, centre or right; give a pin for each or all but one, as in left: PIN, right: PIN',
    'wiring.yaml:11: "revrse" is not an option here; did you mean reverse?',
    'wiring.yaml:12: track WA: D1 carries the USB link; use D2 to D13 or A0 to A5',
    'wiring.yaml:13: this wire does not say what it is for; did you mean { lamp: ID, ... }?',
  ]);
});

test.for([
  [uno(['{ track: WA, pin: A0 }', '{ track: MT, pin: 14 }']), 'pin A0 is used twice'],
  [uno(['{ track: WA, pin: A4 }'], [MCP]), 'pin A4 is used twice, here and by the I2C bus'],
  [uno(['{ track: WA, pin: D3 }'], ['{ id: x, type: 74hc595, data: D2, clock: D3, latch: D4 }']), "by chip x's clock"],
  [uno(['{ track: WA, pin: x.C0 }'], [MCP]), 'has no pin C0; use x.A0 to x.B7'],
  [uno(['{ track: WA, pin: y.A0 }'], [MCP]), "chip y is not in the board's chips"],
  [uno(['{ track: WA, pin: x.A7 }'], [MCP]), 'warning: track WA: x.A7 is an output only'],
  [uno(['{ track: WA, pin: x.0 }'], ['{ id: x, type: pca9685, address: 0x40 }']), 'cannot read a contact'],
  [uno(['{ track: WA, pin: A6 }'], [], 'nano'), 'A6 can only read a resistor ladder'],
  [uno(['{ lever: 2, left: D2=0, right: A0=500 }']), 'a resistor ladder needs an analog pin'],
  [uno(['{ lever: 2, left: A0=480, right: A0=500 }']), 'is too near lever 2 left'],
  [uno(['{ track: WA, pin: D2 }', '{ track: WA, pin: D3 }']), 'track WA is already wired, on board a'],
  [uno(['{ stall: 1, pin: D2 }', '{ coils: 1, normal: D3, reverse: D4 }']), 'coils 1 is already wired'],
  [uno([], [MCP, MCP.replace('x,', 'y,')]), 'address 0x20 is used twice'],
  [uno([], [MCP.replace('0x20', '20')]), 'address should be 0x20 to 0x27'],
  [uno([], [MCP.replace('23017', '2317')]), 'should be mcp23017, pcf8574'],
  [uno(['{ coils: 1, normal: D12, reverse: D13 }']), 'D13 blinks at every reset'],
  [uno(['{ coils: 1, normal: x.0, reverse: x.1 }'], ['{ id: x, type: pcf8574, address: 0x20 }']), 'x.P0 wakes high'],
  [
    uno(['{ coils: 1, normal: x.A, reverse: x.B }'], ['{ id: x, type: 74hc595, data: D2, clock: D3, latch: D4 }']),
    'wire OE',
  ],
  [uno(['{ coils: 1, normal: D2, reverse: D3, pulse: 5 s }']), 'pulse should be from 10 ms to 500 ms'],
  [uno(['{ servo: 1, pin: D2 }']), 'servo 1 needs two end points'],
  [
    uno(['{ stall: 1, normal: D2, reverse: D3 }']),
    'warning: switch 1 is unproven: it has no contacts, so it is taken as thrown after 9 s',
  ],
  [uno(['{ switch: 1, normal: D2 }']), 'warning: switch 1 is unproven in reverse'],
  [uno(['{ switch: 1, hand: D2 }']), 'switch 1 has only a selector'],
  [uno(['{ lever: 1, pin: D2 }']), /warning: levers .*3.* of panel main are not wired/],
  ['boards: [{ id: a, type: uno, port: com3 }, { id: b, type: uno, port: COM3 }]', 'boards a and b have the same port'],
  ['boards: [{ id: a, type: uno }, { id: a, type: mega }]', 'there are two boards called a'],
  ['', 'warning: no board is listed'],
  ['format: 2\nboards: []', 'this Leverline reads format 1'],
] as const)('check catches slip %#, with its cure', ([wiring, complaint]) => {
  expect(complaints('wiring.yaml', wiring).join('\n')).toMatch(complaint);
});

test('a slip in a chip is named once, and not again for each wire on it', () => {
  const wiring = uno(['{ track: WA, pin: x.A0 }', '{ track: MT, pin: x.A1 }'], [MCP.replace('0x20', '0x50')]);
  expect(complaints('wiring.yaml', wiring)).toHaveLength(1);
});

test('a board is a node for its field inputs, which --simulate leaves to the simulator', () => {
  const wiring = uno(['{ lever: 1, pin: D2 }', '{ track: WA, pin: D3 }', '{ stall: 3, normal: D4, reverse: D5 }']);
  const inputs = [
    { kind: 'track', id: 'WA' },
    { kind: 'switch', id: '3' },
  ];
  expect(load('wiring.yaml', wiring).nodes).toEqual([{ id: 'a', inputs }]);
  const simulated = load('wiring.yaml', wiring, { simulate: true, ports: ['COM3'] });
  expect(simulated.nodes).toEqual([{ id: 'a', inputs: [] }]);
  expect(simulated.wiring?.boards[0].wires.map(({ kind }) => kind)).toEqual(['lever']);
});

test('--board must say which board where there are several', () => {
  const wiring = 'boards: [{ id: west, type: uno }, { id: east, type: uno }]';
  expect(() => load('wiring.yaml', wiring, { ports: ['COM3'] })).toThrow('say which board, as west=COM3 or east=COM3');
  expect(() => load('wiring.yaml', wiring, { ports: ['wst=COM3'] })).toThrow('did you mean west?');
  expect(load('wiring.yaml', wiring, { ports: ['east=COM3'] }).wiring?.boards[1].options).toMatchObject({
    port: 'COM3',
  });
});

test('editors can be given the whole format as a JSON Schema', () => {
  expect(JSON.stringify(z.toJSONSchema(wiringSchema, { io: 'input' }))).toMatch(/mcp23017.*reverse_us/s);
});

describe('a spreadsheet', () => {
  const YAML = uno(['{ lever: 2, left: x.A0, right: x.A1 }', '{ lamp: MT, pin: D8, active: low }'], [MCP]);
  const CSV = `board,kind,id,terminal,pin,active,type,address,notes
a,board,a,,,,uno,,
a,chip,x,,,,mcp23017,0x20,
a,lever,2,left,x.A0,,,,grün
a,lever,2,right,x.A1,,,,"blue, then white"
a,lamp,MT,,D8,low,,,
`;
  const meaning = (name: string, content: string | Buffer) =>
    JSON.stringify(load(name, content).wiring?.boards.map(({ options, wires, lines }) => [options, wires, [...lines]]));
  const delimited = (by: string) => CSV.replace(', then', ' then').replaceAll(',', by);

  test.for([
    ['plainly', CSV],
    ['by Excel, with a mark and CRLF', `\ufeff${CSV.replaceAll('\n', '\r\n')}`],
    ['by Excel in its old code page', Buffer.from(CSV, 'latin1')],
    ['as Unicode text', Buffer.from(`\ufeff${delimited('\t')}`, 'utf16le')],
    ['with semicolons and a sep line', `sep=;\n${delimited(';')}`],
    ['on an old Mac', CSV.replaceAll('\n', '\r')],
    ['under a title, with empty rows', `My panel,,,\n,,,\n${CSV.replace('\na,lamp', '\n,,,,\na,lamp')}`],
    [
      'with capitals and spaces',
      CSV.replace('board,kind,id', 'Board , Kind, ID').replace('lever,2,left', 'Lever, 2, Left'),
    ],
    ['with merged board cells', CSV.replace(/^a,(?!board)/gm, ',')],
    ['with ids kept as text', CSV.replace('2,left', `'2,left`).replace('2,right', '"=""2""",right')],
    ['with a free pin listed', `${CSV}a,,,,D9,,,,spare\n`],
  ] as const)('saved %s means what the YAML does', ([, csv]) => {
    expect(meaning('wiring.csv', csv)).toBe(meaning('wiring.yaml', YAML));
  });

  test('has its errors named by row', () => {
    expect(complaints('wiring.csv', CSV.replace('x.A1', 'x.A0'))).toEqual([
      'wiring.csv:5: lever 2 right: pin x.A0 is used twice, here and by lever 2 left; move one to a free pin',
    ]);
    expect(complaints('wiring.csv', `${CSV}b,lamp,ST,,D9\na,lammp,ST,,D9\n`)).toEqual([
      expect.stringMatching(/^wiring.csv:7: no row has kind board and id b/),
      'wiring.csv:8: the kind is "lammp"; did you mean lamp?',
    ]);
    expect(complaints('wiring.csv', 'a,b,c\n')[0]).toMatch('there is no row of headings');
  });
});

test('--board moves every node of a shared line', () => {
  const wiring = 'boards: [{ id: a, type: smini, port: COM1 }, { id: b, type: smini, port: COM1, address: 1 }]';
  const { wiring: moved } = load('wiring.yaml', wiring, { ports: ['a=COM7'] });
  expect(moved?.boards.map(({ options }) => options)).toMatchObject([{ port: 'COM7' }, { port: 'COM7' }]);
});
