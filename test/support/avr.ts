// An Arduino Uno in avr8js, with what is soldered to it: contacts to ground, pull-ups, the I2C bus and the USB link.
import * as avr from 'avr8js';

const { avrInstruction } = avr;
const HZ = 16_000_000;
const SRAM_BYTES = 2048;
const PORTS = [
  { config: avr.portDConfig, first: 0, count: 8 },
  { config: avr.portBConfig, first: 8, count: 6 },
  { config: avr.portCConfig, first: 14, count: 6 },
];

export type Drive = 'high' | 'low' | 'pulled-up' | 'floating';
const DRIVES: Drive[] = ['low', 'high', 'floating', 'pulled-up'];

export interface I2cChip {
  /** Says whether it acknowledges. */
  select(writing: boolean): boolean;
  write(byte: number): void;
  read(): number;
}

export const pinNumber = (name: string) => Number(name.slice(1)) + (name.startsWith('A') ? 14 : 0);

function flashOf(hex: string): Uint16Array {
  const flash = new Uint8Array(32 * 1024);
  for (const record of hex.split('\n').map((line) => Buffer.from(line.trim().slice(1), 'hex'))) {
    if (record[3] === 0) flash.set(record.subarray(4, 4 + record[0]), record.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}

export class Uno {
  readonly i2c = new Map<number, I2cChip>();
  /** What the ADC would read on A0 to A5, from 0 to 1023. */
  readonly readings = [0, 0, 0, 0, 0, 0];
  /** Hears the bytes that it sends. */
  onSerial: (bytes: Buffer) => void = () => {};
  /** While set, time passes but no instruction runs. */
  hung = false;
  readonly #flash: Uint16Array;
  readonly #eeprom = new avr.EEPROMMemoryBackend(1024);
  readonly #forced: (boolean | undefined)[] = [];
  readonly #drives: Drive[] = Array(20).fill('floating');
  readonly #watchers: ((drive: Drive) => void)[][] = Array.from({ length: 20 }, () => []);
  #cpu!: avr.CPU;
  #usart!: avr.AVRUSART;
  #pins: { port: avr.AVRIOPort; bit: number }[] = [];
  #earlierMs = 0;
  #toChip: number[] = [];
  #fromChip: number[] = [];

  constructor(hex: string) {
    this.#flash = flashOf(hex);
    this.reset();
  }

  get nowMs(): number {
    return this.#earlierMs + (this.#cpu.cycles / HZ) * 1000;
  }

  /** The reset button: only the EEPROM, and chips outside, keep their state. */
  reset(): void {
    if (this.#cpu) this.#earlierMs = this.nowMs;
    const cpu = new avr.CPU(this.#flash, SRAM_BYTES);
    this.#cpu = cpu;
    this.hung = false;
    this.#toChip = [];
    // Only the timer behind millis(): the others are costly to emulate, and no sketch here uses them.
    new avr.AVRTimer(cpu, avr.timer0Config);
    new avr.AVREEPROM(cpu, this.#eeprom);
    this.#pins = PORTS.flatMap(({ config, first, count }) => {
      const port = new avr.AVRIOPort(cpu, config);
      port.addListener(() => {
        for (let bit = 0; bit < count; bit++) this.#noteDrive(first + bit, DRIVES[port.pinState(bit)]);
      });
      return Array.from({ length: count }, (_, bit) => ({ port, bit }));
    });
    for (let pin = 0; pin < 20; pin++) {
      this.#noteDrive(pin, 'floating');
      this.#settle(pin);
    }
    const adc = new avr.AVRADC(cpu, avr.adcConfig);
    adc.onADCRead = (input) => {
      const reading = 'channel' in input ? this.readings[input.channel] : 0;
      cpu.addClockEvent(() => adc.completeADCRead(reading), adc.sampleCycles);
    };
    this.#usart = new avr.AVRUSART(cpu, avr.usart0Config, HZ);
    this.#usart.onByteTransmit = (byte) => {
      // avr8js tells of a byte as it starts to go.
      cpu.addClockEvent(() => this.#fromChip.push(byte), 2800);
    };
    this.#usart.onRxComplete = () => cpu.addClockEvent(() => this.#feed(), 1);
    this.#wireI2c(cpu);
  }

  drive(pin: string): Drive {
    return this.#drives[pinNumber(pin)];
  }

  watch(pin: string, listener: (drive: Drive) => void): void {
    this.#watchers[pinNumber(pin)].push(listener);
  }

  /** Holds a pin at a level from outside, or lets go of it. Left alone it reads high only with its pull-up. */
  force(pin: string, level: boolean | undefined): void {
    this.#forced[pinNumber(pin)] = level;
    this.#settle(pinNumber(pin));
  }

  /** A contact to ground. */
  contact(pin: string, closed: boolean): void {
    this.force(pin, closed ? false : undefined);
  }

  /** The bytes arrive at the baud rate, and are lost if the sketch is too slow for them. */
  send(bytes: Uint8Array): void {
    this.#toChip.push(...bytes);
  }

  run(ms: number): void {
    const cpu = this.#cpu;
    if (this.hung) {
      this.#earlierMs += ms;
      this.#toChip = [];
      return;
    }
    this.#feed();
    const end = cpu.cycles + (ms * HZ) / 1000;
    while (cpu.cycles < end) {
      avrInstruction(cpu);
      cpu.tick();
    }
    if (this.#fromChip.length > 0) this.onSerial(Buffer.from(this.#fromChip.splice(0)));
  }

  #feed(): void {
    if (this.#toChip.length === 0 || this.#usart.rxBusy) return;
    if (this.#usart.rxEnable) this.#usart.writeByte(this.#toChip.shift() ?? 0);
    else this.#toChip = [];
  }

  #noteDrive(pin: number, drive: Drive): void {
    if (this.#drives[pin] === drive) return;
    this.#drives[pin] = drive;
    this.#settle(pin);
    for (const listener of this.#watchers[pin]) listener(drive);
  }

  #settle(pin: number): void {
    const { port, bit } = this.#pins[pin];
    port.setPin(bit, this.#forced[pin] ?? this.#drives[pin] === 'pulled-up');
  }

  /** avr8js would finish each transfer at once; here it takes its time on the bus. */
  #wireI2c(cpu: avr.CPU): void {
    const twi = new avr.AVRTWI(cpu, avr.twiConfig, HZ);
    const after = (bits: number, act: () => void) => cpu.addClockEvent(act, Math.ceil((bits * HZ) / twi.sclFrequency));
    let chip: I2cChip | undefined;
    twi.eventHandler = {
      start: () => after(1, () => twi.completeStart()),
      stop: () => after(1, () => twi.completeStop()),
      connectToSlave: (address, writing) => {
        chip = this.i2c.get(address);
        after(9, () => twi.completeConnect(chip?.select(writing) ?? false));
      },
      writeByte: (byte) =>
        after(9, () => {
          chip?.write(byte);
          twi.completeWrite(true);
        }),
      readByte: () => after(9, () => twi.completeRead(chip?.read() ?? 0xff)),
    };
  }
}
