// An emulated Uno that runs the LeverlineNode sketch, its stand-in Ethernet library joined to a real broker.
import { connect, type Socket } from 'node:net';
import { setImmediate as breathe } from 'node:timers/promises';
import * as avr from 'avr8js';
import { onTestFinished } from 'vitest';

const CYCLES_A_MS = 16_000;
const PINS = [
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => [`D${bit}`, 'D', bit] as const),
  ...[0, 1].map((bit) => [`D${8 + bit}`, 'B', bit] as const),
  ...[0, 1, 2, 3, 4, 5].map((bit) => [`A${bit}`, 'C', bit] as const),
];

/** The far side of avr/Ethernet.h. */
class Cable {
  /** `dead` carries nothing, and neither end is told; `jammed` also keeps connect() and write() from returning. */
  state: 'good' | 'dead' | 'jammed' = 'good';
  #socket: Socket | undefined;
  #received: number[] = [];
  #sending: number[] = [];
  #expectsData = false;

  constructor(readonly port: number) {}

  drop() {
    this.#socket?.destroy();
    this.#socket = undefined;
    this.#received = [];
  }

  transfer(byte: number): number | boolean | undefined {
    if (this.#expectsData) {
      this.#expectsData = false;
      return this.#sending.push(byte);
    }
    const isOpen = this.#socket?.readyState === 'open';
    switch (String.fromCharCode(byte)) {
      case 'C':
        this.drop();
        this.#socket = connect({ port: this.port, host: '127.0.0.1', noDelay: true });
        this.#socket.on('error', () => {}).on('data', (bytes) => this.#received.push(...bytes));
        return 0;
      case 'B':
        return this.state === 'jammed' || this.#socket?.connecting;
      case 'W':
        this.#expectsData = true;
        return 0;
      case 'F': {
        const bytes = Buffer.from(this.#sending.splice(0));
        if (isOpen && this.state === 'good') this.#socket.write(bytes);
        return isOpen;
      }
      case 'A':
        return this.state === 'good' && this.#received.length > 0;
      case 'R':
        return this.#received.shift();
      case 'S':
        return void this.drop();
      default:
        return isOpen || this.#received.length > 0;
    }
  }
}

export class EthernetUno {
  readonly cable: Cable;
  /** Each change of a pin that is driven. */
  edges: { pin: string; level: number; atMs: number }[] = [];
  printed = '';
  /** Called each emulated half second. */
  pulse = () => {};
  readonly #eeprom = new avr.EEPROMMemoryBackend(1024);
  readonly #grounded = new Set<string>();
  readonly #driven = new Map<string, number | undefined>();
  #cpu: avr.CPU;
  #ports: Record<string, avr.AVRIOPort>;

  constructor(
    readonly flash: Buffer,
    brokerPort: number,
  ) {
    this.cable = new Cable(brokerPort);
    onTestFinished(() => this.cable.drop());
    this.reset();
  }

  get nowMs() {
    return this.#cpu.cycles / CYCLES_A_MS;
  }

  reset() {
    const program = new Uint16Array(0x4000);
    new Uint8Array(program.buffer).set(this.flash);
    const cpu = new avr.CPU(program, 0x800);
    const hz = CYCLES_A_MS * 1000;
    this.#cpu = cpu;
    this.cable.drop();
    this.edges = [];
    this.#driven.clear();
    this.#ports = {
      B: new avr.AVRIOPort(cpu, avr.portBConfig),
      C: new avr.AVRIOPort(cpu, avr.portCConfig),
      D: new avr.AVRIOPort(cpu, avr.portDConfig),
    };
    for (const port of Object.values(this.#ports)) port.addListener(() => this.#sense());
    new avr.AVRTimer(cpu, avr.timer0Config);
    new avr.AVREEPROM(cpu, this.#eeprom);
    new avr.AVRUSART(cpu, avr.usart0Config, hz).onByteTransmit = (byte) => {
      this.printed += String.fromCharCode(byte);
    };
    const spi = new avr.AVRSPI(cpu, avr.spiConfig, hz);
    spi.onByte = (byte) => {
      const answer = Number(this.cable.transfer(byte) ?? 0) & 0xff;
      cpu.addClockEvent(() => spi.completeTransfer(answer), spi.transferCycles);
    };
  }

  /** Closes or opens a contact to ground. An open pin reads high only if the sketch pulls it up. */
  contact(pin: string, closed: boolean) {
    if (closed) this.#grounded.add(pin);
    else this.#grounded.delete(pin);
    this.#sense();
  }

  /** One character a pin: 0, 1, or - where it is not driven. */
  levels(...pins: string[]) {
    return pins.map((pin) => this.#driven.get(pin) ?? '-').join('');
  }

  async run(ms: number) {
    const endMs = this.nowMs + ms;
    await this.until(() => this.nowMs >= endMs, ms + 10);
  }

  async until(predicate: () => unknown, mostMs = 15_000) {
    const cpu = this.#cpu;
    for (const endMs = this.nowMs + mostMs; !predicate(); await breathe()) {
      if (this.nowMs > endMs) throw new Error(`gave up waiting for ${predicate}; the node printed: ${this.printed}`);
      const halfSecond = Math.floor(this.nowMs / 500);
      for (const end = cpu.cycles + CYCLES_A_MS; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
      if (Math.floor(this.nowMs / 500) > halfSecond) this.pulse();
    }
  }

  #sense() {
    for (const [pin, letter, bit] of PINS) {
      const port = this.#ports[letter];
      const state = port.pinState(bit);
      const level = state === avr.PinState.High ? 1 : state === avr.PinState.Low ? 0 : undefined;
      if (level === undefined) port.setPin(bit, state === avr.PinState.InputPullUp && !this.#grounded.has(pin));
      else if (level !== this.#driven.get(pin)) this.edges.push({ pin, level, atMs: this.nowMs });
      this.#driven.set(pin, level);
    }
  }
}
