// Models of the chips that hang on an Arduino, at their pins and registers, from their data sheets.
import type { Drive, I2cChip, Uno } from './avr.ts';

/** A chip's lines, counted from 0. */
export interface ChipModel {
  /** Lines whose contact to ground is closed. */
  readonly closed: Set<number>;
  drive(line: number): Drive;
}

const byteOf = (test: (bit: number) => boolean) =>
  [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, bit) => (test(bit) ? byte | (1 << bit) : byte), 0);

abstract class OnI2c implements I2cChip, ChipModel {
  readonly closed = new Set<number>();
  /** Called after every byte written, so that no glitch goes unseen. */
  onChange = () => {};
  #powered = true;
  protected bytesSinceStart = 0;

  /** Going off or on puts it in its power-on state. */
  power(on: boolean): void {
    this.#powered = on;
    this.wake();
    this.onChange();
  }

  /** A dip in the supply, too short for any transfer to fail. */
  brownOut(): void {
    this.power(true);
  }

  select(): boolean {
    this.bytesSinceStart = 0;
    return this.#powered;
  }

  write(byte: number): void {
    this.take(byte);
    this.bytesSinceStart++;
    this.onChange();
  }

  protected abstract wake(): void;
  protected abstract take(byte: number): void;
  abstract read(): number;
  abstract drive(line: number): Drive;
}

const [IODIR, GPPU, GPIO, OLAT] = [0x00, 0x0c, 0x12, 0x14];

export class Mcp23017 extends OnI2c {
  readonly #registers = new Uint8Array(0x16).fill(0xff, IODIR, IODIR + 2);
  #pointer = 0;

  protected wake(): void {
    this.#registers.fill(0).fill(0xff, IODIR, IODIR + 2);
  }

  protected take(byte: number): void {
    if (this.bytesSinceStart === 0) this.#pointer = byte;
    else this.#registers[this.#next(true)] = byte;
  }

  /** An input with no pull-up floats, and here reads low, as a closed contact would. */
  read(): number {
    const at = this.#next(false);
    if ((at & ~1) !== GPIO) return this.#registers[at];
    const first = (at & 1) * 8;
    return byteOf((bit) => !this.closed.has(first + bit) && ['high', 'pulled-up'].includes(this.drive(first + bit)));
  }

  drive(line: number): Drive {
    const isSet = (register: number) => (this.#registers[register + (line >> 3)] >> (line & 7)) & 1;
    if (isSet(IODIR)) return isSet(GPPU) ? 'pulled-up' : 'floating';
    return isSet(OLAT) ? 'high' : 'low';
  }

  #next(writing: boolean): number {
    const at = this.#pointer;
    this.#pointer = (at + 1) % this.#registers.length;
    return writing && (at & ~1) === GPIO ? at + 2 : at;
  }
}

export class Pcf857x extends OnI2c {
  readonly #latches: Uint8Array;

  constructor(bytes: 1 | 2) {
    super();
    this.#latches = new Uint8Array(bytes).fill(0xff);
  }

  protected wake(): void {
    this.#latches.fill(0xff);
  }

  protected take(byte: number): void {
    this.#latches[this.bytesSinceStart % this.#latches.length] = byte;
  }

  read(): number {
    const first = (this.bytesSinceStart++ % this.#latches.length) * 8;
    return byteOf((bit) => !this.closed.has(first + bit) && this.drive(first + bit) !== 'low');
  }

  drive(line: number): Drive {
    return (this.#latches[line >> 3] >> (line & 7)) & 1 ? 'pulled-up' : 'low';
  }
}

const [MODE1, LED0, PRE_SCALE, AUTO_INCREMENT, SLEEP, FULL] = [0x00, 0x06, 0xfe, 0x20, 0x10, 0x1000];

export class Pca9685 extends OnI2c {
  readonly #registers = Buffer.alloc(256);
  #pointer = 0;

  constructor() {
    super();
    this.wake();
  }

  protected wake(): void {
    this.#registers.fill(0);
    this.#registers[MODE1] = 0x11;
    this.#registers[PRE_SCALE] = 0x1e;
    for (let channel = 0; channel < 16; channel++) this.#registers.writeUInt16LE(FULL, LED0 + 4 * channel + 2);
  }

  protected take(byte: number): void {
    if (this.bytesSinceStart === 0) {
      this.#pointer = byte;
      return;
    }
    if (this.#pointer !== PRE_SCALE || this.#registers[MODE1] & SLEEP) this.#registers[this.#pointer] = byte;
    if (this.#registers[MODE1] & AUTO_INCREMENT) this.#pointer++;
  }

  read(): number {
    return this.#registers[this.#pointer];
  }

  /** How long the channel is high in each cycle. */
  widthUs(channel: number): number {
    const [on, off] = [0, 2].map((offset) => this.#registers.readUInt16LE(LED0 + 4 * channel + offset));
    const ticks = this.#registers[MODE1] & SLEEP || off & FULL ? 0 : on & FULL ? 4096 : off - on;
    return (ticks * (this.#registers[PRE_SCALE] + 1)) / 25;
  }

  drive(channel: number): Drive {
    return this.widthUs(channel) > 0 ? 'high' : 'low';
  }
}

function onRise(uno: Uno, pin: string, act: () => void): void {
  let high = false;
  uno.watch(pin, (drive) => {
    const was = high;
    high = drive === 'high' || drive === 'pulled-up';
    if (high && !was) act();
  });
}

export class Chain595 implements ChipModel {
  readonly closed = new Set<number>();
  readonly #enabled: () => boolean;
  #shifted: boolean[];
  #latched: boolean[] = [];

  constructor(uno: Uno, count: number, pins: { data: string; clock: string; latch: string; enable?: string }) {
    this.#shifted = Array(count * 8).fill(true);
    this.#enabled = () => !pins.enable || uno.drive(pins.enable) === 'low';
    this.brownOut();
    onRise(uno, pins.clock, () => {
      this.#shifted.pop();
      this.#shifted.unshift(uno.drive(pins.data) === 'high');
    });
    onRise(uno, pins.latch, () => {
      this.#latched = [...this.#shifted];
    });
  }

  /** It wakes holding anything; here, all ones. */
  brownOut(): void {
    this.#latched = this.#shifted.map(() => true);
  }

  drive(line: number): Drive {
    if (!this.#enabled()) return 'floating';
    return this.#latched[line] ? 'high' : 'low';
  }
}

/** Each input has its pull-up resistor, and the far end's serial input is grounded. */
export class Chain165 implements ChipModel {
  readonly closed = new Set<number>();
  plugged = true;

  constructor(uno: Uno, count: number, pins: { data: string; clock: string; load: string }) {
    let waiting: boolean[] = [];
    const show = () => uno.force(pins.data, this.plugged ? (waiting.at(-1) ?? false) : undefined);
    uno.watch(pins.load, (drive) => {
      if (drive !== 'low') return;
      // Input H of the first chip comes out first.
      waiting = Array.from({ length: count * 8 }, (_, at) => !this.closed.has((count - 1 - (at >> 3)) * 8 + (at & 7)));
      show();
    });
    onRise(uno, pins.clock, () => {
      waiting.pop();
      show();
    });
  }

  drive(): Drive {
    return 'pulled-up';
  }
}

/** Line `row * 8 + column` is a contact with its diode. */
export class DiodeMatrix implements ChipModel {
  readonly closed = new Set<number>();

  constructor(uno: Uno, { rows, columns }: { rows: string[]; columns: string[] }) {
    const settle = () => {
      for (const [at, column] of columns.entries()) {
        uno.contact(
          column,
          rows.some((row, index) => uno.drive(row) === 'low' && this.closed.has(index * 8 + at)),
        );
      }
    };
    for (const row of rows) uno.watch(row, settle);
  }

  drive(): Drive {
    return 'floating';
  }
}
