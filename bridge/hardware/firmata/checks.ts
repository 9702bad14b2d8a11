/** Faults in an Arduino's wiring that no single pin name shows, above all those that would throw a switch at boot. */
import type { Problem } from '../../../engine/files/problem.ts';
import { portName } from '../serial.ts';
import type { Board, Terminal, Wire } from '../wiring/model.ts';
import { ARDUINOS, LED_PIN, ownPin } from './arduinos.ts';
import { banksOf, isOutputOnly, pinsTakenBy } from './lines.ts';
import { type Chip, describeChip, type FirmataOptions } from './options.ts';

type Arduino = Board<FirmataOptions>;

/** As in the sketch's banks.h. */
const ROOM = { chips: 24, banks: 72, pins: 48 };
const MATRIX_COLUMNS = 8;

function chipProblems({ options: { type, chips = [] }, origin }: Arduino): Problem[] {
  const problems: Problem[] = [];
  const holders = new Map<string, string>();
  if (chips.some((chip) => 'address' in chip)) for (const pin of ARDUINOS[type].i2c) holders.set(`pin ${pin}`, 'I2C');
  for (const [index, chip] of chips.entries()) {
    const complain = (key: string, message: string): void =>
      void problems.push({ origin: [...origin, 'chips', index, key], message: `chip ${chip.id}: ${message}` });
    const hold = (key: string, what: string): void => {
      const holder = holders.get(what);
      if (holder) complain(key, `${what} is used twice, here and by ${holder}; change one`);
      holders.set(what, `chip ${chip.id}`);
    };
    hold('id', `the id ${chip.id.toLowerCase()}`);
    if ('address' in chip) hold('address', `address 0x${chip.address.toString(16)}`);
    for (const [key, typed] of pinsTakenBy(chip)) {
      const pin = ownPin(type, typed, 'output');
      if ('problem' in pin) complain(key, pin.problem);
      else if (pin.name === LED_PIN && (key === 'latch' || key === 'enable')) {
        complain(key, `${LED_PIN} blinks at every reset, which would set the outputs; give ${key} another pin`);
      } else hold(key, `pin ${pin.name}`);
    }
  }
  const pinsOf = (chip: Chip): number =>
    chip.type === 'matrix' ? MATRIX_COLUMNS + chip.rows.length : 'address' in chip ? 0 : 4;
  const pins = chips.reduce((sum, chip) => sum + pinsOf(chip), 0);
  if (chips.length > ROOM.chips || chips.flatMap(banksOf).length > ROOM.banks || pins > ROOM.pins) {
    const room = `${ROOM.chips} chips, chains and matrices, with ${ROOM.banks * 8} lines and ${ROOM.pins} pins between them`;
    problems.push({
      origin: [...origin, 'chips'],
      message: `a board has room for ${room}; move some to another board`,
    });
  }
  return problems;
}

/** What a line does between power-up and the sketch's first instruction is the chip's own affair. */
function bootFault(wire: Wire, { line, activeLow }: Terminal, chip: Chip | undefined): string | undefined {
  if (wire.type === 'head' && wire.bicolour === 'two-lead' && chip) {
    return "is too slow to mix a two-lead LED's yellow; use the board's own pins, or a three-lead LED";
  }
  if (wire.type !== 'motor' && wire.kind !== 'lock') return undefined;
  if (line === LED_PIN) return 'blinks at every reset; use another pin';
  if (!chip || chip.type === 'mcp23017' || wire.kind === 'servo') return undefined;
  if (wire.kind === 'stall' && wire.terminals.length === 1) {
    return 'is always high or low, and either runs the motor; give it normal: and reverse:';
  }
  if (chip.type === '74hc595') {
    return chip.enable ? undefined : `wakes at any level; wire OE and add enable: to chip ${chip.id}`;
  }
  // A stall motor stands still with both its leads at one level, whichever that is.
  const wakesHigh = chip.type !== 'pca9685';
  if (wire.kind === 'stall' || activeLow === wakesHigh) return undefined;
  return `wakes ${wakesHigh ? 'high' : 'low'}; use a driver for active: ${wakesHigh ? 'low' : 'high'}`;
}

function doubt(wire: Wire, { line, activeLow }: Terminal, chip: Chip | undefined): string | undefined {
  if (!chip)
    return line === LED_PIN && wire.type === 'input'
      ? "has the board's LED on it, which may hold it low; use another pin"
      : undefined;
  if (wire.type === 'input') {
    return isOutputOnly(chip, line) ? "is an output only, by the MCP23017's data sheet; use another pin" : undefined;
  }
  const sinksOnly = chip.type === 'pcf8574' || chip.type === 'pcf8575';
  return sinksOnly && !activeLow
    ? `is on ${describeChip(chip)}, which can only sink current; add active: low`
    : undefined;
}

function wireProblems({ options, wires }: Arduino): Problem[] {
  return wires.flatMap((wire) =>
    wire.terminals.flatMap((terminal): Problem[] => {
      const { line, origin } = terminal;
      const chip = options.chips?.find(({ id }) => line.startsWith(`${id}.`));
      const fault = bootFault(wire, terminal, chip);
      const text = fault ?? doubt(wire, terminal, chip);
      return text
        ? [{ origin, message: `${wire.kind} ${wire.id}: ${line} ${text}`, ...(!fault && { warning: true }) }]
        : [];
    }),
  );
}

export function checkArduinos(boards: readonly Arduino[]): Problem[] {
  const problems = boards.flatMap((board) => [...chipProblems(board), ...wireProblems(board)]);
  for (const key of ['port', 'serial_number', 'name'] as const) {
    const spelt = ({ options }: Arduino): string => portName(options[key] ?? '').toLowerCase();
    for (const board of boards.filter(spelt)) {
      const first = boards.find((other) => spelt(other) === spelt(board));
      const message = `boards ${first?.id} and ${board.id} have the same ${key}; give each its own`;
      if (first !== board) problems.push({ origin: [...board.origin, key], message });
    }
  }
  return problems;
}
