// An emulated Uno with chips, levers and lamps soldered on as a wiring file says, and hands to work them.
import { banksOf } from '../../bridge/hardware/firmata/lines.ts';
import type { Chip, FirmataOptions } from '../../bridge/hardware/firmata/options.ts';
import type { Board, Terminal } from '../../bridge/hardware/wiring/model.ts';
import { type Drive, Uno } from './avr.ts';
import { Chain165, Chain595, type ChipModel, DiodeMatrix, Mcp23017, Pca9685, Pcf857x } from './chips.ts';

function solder(uno: Uno, chip: Chip): ChipModel {
  if (chip.type === '74hc595') return new Chain595(uno, chip.count, chip);
  if (chip.type === '74hc165') return new Chain165(uno, chip.count, chip);
  if (chip.type === 'matrix') return new DiodeMatrix(uno, chip);
  const models = {
    mcp23017: () => new Mcp23017(),
    pcf8574: () => new Pcf857x(1),
    pcf8575: () => new Pcf857x(2),
    pca9685: () => new Pca9685(),
  };
  const model = models[chip.type]();
  uno.i2c.set(chip.address, model);
  return model;
}

export class BuiltBoard {
  readonly uno: Uno;
  readonly #chips = new Map<string, ChipModel>();
  readonly #places = new Map<string, { chip: ChipModel; line: number }>();

  constructor(
    readonly wired: Board,
    hex: string,
  ) {
    this.uno = new Uno(hex);
    for (const chip of (wired.options as FirmataOptions).chips ?? []) {
      const model = solder(this.uno, chip);
      this.#chips.set(chip.id, model);
      for (const [bank, names] of banksOf(chip).entries()) {
        for (const [bit, name] of names.entries()) this.#places.set(name, { chip: model, line: bank * 8 + bit });
      }
    }
  }

  chip<Model extends ChipModel>(id: string): Model {
    return this.#chips.get(id) as Model;
  }

  contact(line: string, closed: boolean): void {
    const place = this.#places.get(line);
    if (!place) this.uno.contact(line, closed);
    else if (closed) place.chip.closed.add(place.line);
    else place.chip.closed.delete(place.line);
  }

  drive(line: string): Drive {
    const place = this.#places.get(line);
    return place ? place.chip.drive(place.line) : this.uno.drive(line);
  }

  /** Closes the one contact with this role, if there is one, and opens the rest: `work('lever 5', 'reverse')`. */
  work(title: string, role: string): void {
    for (const terminal of this.#terminals(title))
      this.contact(terminal.line, (terminal.role === role) === terminal.activeLow);
  }

  /** The roles of the leads that are active: `active('head 2L')` may be `['red']`. */
  active(title: string): string[] {
    const isActive = ({ line, activeLow }: Terminal) => this.drive(line) === (activeLow ? 'low' : 'high');
    return this.#terminals(title)
      .filter(isActive)
      .map(({ role }) => role);
  }

  lit(lamp: string): boolean {
    return this.active(`lamp ${lamp}`).length > 0;
  }

  #terminals(title: string): readonly Terminal[] {
    const wire = this.wired.wires.find(({ kind, id }) => `${kind} ${id}` === title);
    if (!wire) throw new Error(`${title} is not wired to board ${this.wired.id}`);
    return wire.terminals;
  }
}
