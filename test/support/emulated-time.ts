// Emulated Unos on emulated USB ports, and a clock that moves only as they run, so that no result hangs on the machine.
import { EventEmitter } from 'node:events';
import { setImmediate as turn } from 'node:timers/promises';
import type { Clock } from '../../bridge/hardware/clock.ts';
import type { Port, Ports } from '../../bridge/hardware/firmata/line.ts';
import type { SerialListing } from '../../bridge/hardware/serial.ts';
import type { Uno } from './avr.ts';

export class EmulatedTime implements Clock {
  #nowMs = 0;
  readonly #timers = new Set<{ dueMs: number; act: () => void }>();
  /** Whatever else is to run for each millisecond. */
  readonly runners = new Set<() => void>();

  nowMs = () => this.#nowMs;

  after(delayMs: number, act: () => void) {
    const timer = { dueMs: this.#nowMs + delayMs, act };
    this.#timers.add(timer);
    return () => void this.#timers.delete(timer);
  }

  async pass(ms: number): Promise<void> {
    for (let passed = 0; passed < ms; passed++) {
      await turn();
      this.#nowMs++;
      for (const run of this.runners) run();
      for (const timer of [...this.#timers]) if (timer.dueMs <= this.#nowMs && this.#timers.delete(timer)) timer.act();
    }
    await turn();
  }

  /** Gives the emulated milliseconds that it took. */
  async until(predicate: () => unknown, mostMs = 20_000): Promise<number> {
    const fromMs = this.#nowMs;
    while (!predicate()) {
      if (this.#nowMs - fromMs > mostMs) throw new Error(`gave up waiting for ${predicate}`);
      await this.pass(1);
    }
    return this.#nowMs - fromMs;
  }
}

interface Socket {
  readonly uno: Uno;
  readonly listing: SerialListing;
  readonly run: () => void;
  port?: EventEmitter;
}

export class EmulatedPorts implements Ports {
  /** Every path that was opened, in order. */
  readonly opened: string[] = [];
  /** Counts the bytes each way. */
  readonly traffic = { toBoards: 0, fromBoards: 0 };
  /** While set, nothing passes either way, and nobody is told: Windows may lose a port so. */
  severed = false;
  readonly #sockets = new Map<string, Socket>();

  constructor(private readonly time: EmulatedTime) {}

  plugIn(uno: Uno, path: string, listing: Partial<SerialListing> = {}): void {
    const socket: Socket = { uno, listing: { path, vendorId: '2341', ...listing }, run: () => uno.run(1) };
    this.#sockets.set(path, socket);
    this.time.runners.add(socket.run);
    uno.onSerial = (bytes) => {
      this.traffic.fromBoards += bytes.length;
      if (!this.severed) socket.port?.emit('data', bytes);
    };
  }

  /** The board loses its power too. */
  unplug(path: string): void {
    const socket = this.#sockets.get(path);
    if (!socket) throw new Error(`nothing is plugged in at ${path}`);
    this.#sockets.delete(path);
    this.time.runners.delete(socket.run);
    socket.uno.reset();
    socket.port?.emit('close');
  }

  async list(): Promise<SerialListing[]> {
    return [...this.#sockets.values()].map(({ listing }) => listing);
  }

  /** Opening an Uno's port resets it. */
  async open(path: string): Promise<Port> {
    const socket = this.#sockets.get(path);
    if (!socket || this.severed) throw new Error(`nothing is plugged in at ${path}`);
    if (socket.port) throw new Error(`${path} is in use`);
    this.opened.push(path);
    socket.uno.reset();
    const port = Object.assign(new EventEmitter(), {
      write: (bytes: Buffer, written?: () => void) => {
        this.traffic.toBoards += bytes.length;
        if (socket.port === port && !this.severed) socket.uno.send(bytes);
        written?.();
      },
      close(closed: () => void) {
        socket.port = undefined;
        closed();
      },
    });
    socket.port = port;
    return port;
  }
}
