/** Writes pin_table.h, the wiring of one network node as C++ that the LeverlineNode sketch keeps in flash. */
import { createHash } from 'node:crypto';
import type { Plant } from '../../../engine/plant/model.ts';
import { rootOf, rowOf, topicOf } from '../../../engine/topics/table.ts';
import type { Board, Head, Input, Light, Motor, Wire } from '../wiring/model.ts';
import { CHIPS, type Chip, nodeOptions } from './chips.ts';
import { levelsOf, looksOf, wordAt } from './levels.ts';

/** Declared in table.h. */
const SKETCH_WORDS = ['normal', 'reverse', 'hand', 'unknown'];
const SERVO_SETTLE_MS = 300;
const LONGEST_THROW_MS = 2 ** 31;

/** Anything but the plainest ASCII goes in octal, so that no id can end the string, form a trigraph or be recoded. */
function cString(text: string): string {
  const spelt = [...Buffer.from(text)].map((byte) => {
    const letter = String.fromCharCode(byte);
    return /[\w /.-]/.test(letter) ? letter : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `"${spelt.join('')}"`;
}

const braced = (...fields: (string | number | boolean)[]): string => `{${fields.join(', ')}}`;

/** Declares each text and each list once, ahead of the rows that point at it. */
class Table {
  readonly declarations: string[] = [];
  readonly #names = new Map<string, string>();
  longestTopicBytes: number;

  constructor(
    readonly plant: Plant,
    readonly board: Board,
    readonly chip: Chip,
  ) {
    this.longestTopicBytes = Buffer.byteLength(`${rootOf(plant.id)}/heartbeat`);
  }

  text(text: string): string {
    return SKETCH_WORDS.includes(text) ? `${text.toUpperCase()}_TEXT` : this.#declare('char', 'TEXT', cString(text));
  }

  list(type: 'Reading' | 'Look', rows: readonly string[]): string {
    return this.#declare(type, `${type.toUpperCase()}S`, `{\n${rows.map((row) => `  ${row},\n`).join('')}}`);
  }

  /** The wire's `KIND/ID`, below the plant's root. */
  topic({ id, panel }: Wire, kind: string): string {
    const topic = topicOf(this.plant.id, { kind, id, panel, channel: 'state' });
    this.longestTopicBytes = Math.max(this.longestTopicBytes, Buffer.byteLength(`${topic}/order`));
    return this.text(topic.slice(rootOf(this.plant.id).length + 1));
  }

  pins({ terminals }: Wire): string {
    return braced(terminals.length, braced(...terminals.flatMap(({ line }) => this.chip.pins.get(line) ?? [])));
  }

  #declare(type: string, stem: string, value: string): string {
    const known = this.#names.get(value);
    if (known) return known;
    const name = `${stem}_${this.#names.size}`;
    this.#names.set(value, name);
    this.declarations.push(`const ${type} ${name}[] PROGMEM = ${value};`);
    return name;
  }
}

const isSelector = (input: Input): boolean =>
  input.kind === 'switch' && input.terminals.every(({ role }) => role === 'hand');

function inputRow(table: Table, input: Input): string {
  const momentary = rowOf(input.kind)?.channels.report?.momentary ?? [];
  const readings = Array.from({ length: 2 ** input.terminals.length }, (_, levels) => {
    const word = wordAt(input, levels);
    const text = input.kind === 'button' && word === input.open ? 'nullptr' : table.text(word);
    return braced(text, input.steadyMs[word] ?? 0, momentary.includes(word));
  });
  const role =
    input.kind === 'lever' ? 'Lever' : input.kind === 'button' ? 'Button' : isSelector(input) ? 'Selector' : 'Field';
  const pullUps = input.terminals.reduce(
    (bits, { line }, n) => bits | (Number(table.board.lines.get(line)?.pullUp) << n),
    0,
  );
  return braced(
    table.topic(input, input.kind),
    `Role::${role}`,
    table.pins(input),
    pullUps,
    table.list('Reading', readings),
  );
}

function displayRow(table: Table, wire: Light | Head): string {
  const looks = looksOf(wire).map(({ word, levels, mixedWith = levels, flashes = false }) =>
    braced(table.text(word), levels, mixedWith, flashes),
  );
  const [kind, head] = wire.type === 'head' ? ['heads', wire.arm - 1] : [wire.kind, 0];
  return braced(
    table.topic(wire, kind),
    head,
    table.pins(wire),
    levelsOf(wire),
    looks.length,
    table.list('Look', looks),
  );
}

function driveOf(motor: Motor): { drive: string; servoUs: number[]; timesMs: number[] } {
  switch (motor.kind) {
    case 'stall':
      return { drive: 'Stall', servoUs: [0, 0], timesMs: [0, 0] };
    case 'coils':
      return { drive: 'Coils', servoUs: [0, 0], timesMs: [motor.pulseMs, motor.rechargeMs] };
    case 'servo':
      return { drive: 'Servo', servoUs: [motor.normalUs, motor.reverseUs], timesMs: [motor.sweepMs, SERVO_SETTLE_MS] };
  }
}

function machineRow(table: Table, motor: Motor, inputs: readonly Input[]): string {
  const { drive, servoUs, timesMs } = driveOf(motor);
  const contacts = inputs.findIndex((input) => input.kind === 'switch' && input.id === motor.id);
  return braced(
    table.topic(motor, 'switch'),
    `Drive::${drive}`,
    table.pins(motor),
    levelsOf(motor),
    braced(levelsOf(motor, 'normal'), levelsOf(motor, 'reverse', 'pin')),
    braced(...servoUs),
    ...timesMs,
    Math.min(motor.throwMs, LONGEST_THROW_MS),
    motor.unproven,
    contacts < 0 ? 'NOBODY' : contacts,
  );
}

/** C++ has no empty array, so a table with no rows holds one blank that its count leaves out. */
const section = (type: string, rows: readonly string[]): string[] => [
  '',
  `const uint8_t ${type.toUpperCase()}_COUNT = ${rows.length};`,
  `const ${type} ${type.toUpperCase()}S[] PROGMEM = {`,
  ...(rows.length > 0 ? rows : ['{}']).map((row) => `  ${row},`),
  '};',
];

export function pinTable(plant: Plant, board: Board): string {
  const { type } = nodeOptions.parse(board.options);
  const table = new Table(plant, board, CHIPS[type]);
  const inputs = board.wires.filter((wire) => wire.type === 'input');
  const displays = board.wires.filter((wire) => wire.type === 'light' || wire.type === 'head');
  const motors = board.wires.filter((wire) => wire.type === 'motor');
  const sections = [
    ...section(
      'Input',
      inputs.map((input) => inputRow(table, input)),
    ),
    ...section(
      'Display',
      displays.map((wire) => displayRow(table, wire)),
    ),
    ...section(
      'Machine',
      motors.map((motor) => machineRow(table, motor, inputs)),
    ),
  ];
  // A broker need only take ids of up to 23 letters and digits. A MAC address that starts with 02 is one's own to choose.
  const digest = createHash('sha256').update(`${plant.id}/${board.id}`).digest();
  const mac = [0x02, ...digest.subarray(0, 5)].map((byte) => `0x${byte.toString(16).padStart(2, '0')}`);
  return [
    '// The pin table of one LeverlineNode. Change the wiring file and run `leverline wiring --header`; do not edit this.',
    '#pragma once',
    '#include "table.h"',
    '',
    '#if TABLE_FORMAT != 1',
    '#error "This pin table is for another version of the sketch; write it again"',
    `#elif !defined(${table.chip.macro})`,
    `#error "This pin table is for type: ${type}; choose that board in the Arduino IDE, or change the wiring file"`,
    '#endif',
    '',
    `const char ROOT[] PROGMEM = ${cString(`${rootOf(plant.id)}/`)};`,
    `const char NODE_TOPIC[] PROGMEM = ${cString(`node/${board.id}`)};`,
    `const char CLIENT_ID[] PROGMEM = "leverline${digest.toString('hex', 0, 7)}";`,
    `const uint8_t MAC_ADDRESS[] PROGMEM = ${braced(...mac)};`,
    `const uint16_t LONGEST_TOPIC = ${table.longestTopicBytes};`,
    '',
    ...table.declarations,
    ...sections,
    '',
  ].join('\n');
}
