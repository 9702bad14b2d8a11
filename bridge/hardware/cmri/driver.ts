/** Keeps each C/MRI line's serial port open, for ever, and leaves its nodes safe on the way out. */
import type { SerialPort } from 'serialport';
import { messageOf } from '../../config/errors.ts';
import { type Cancel, every } from '../clock.ts';
import type { Driver, Host } from '../device.ts';
import { hasNumber, listSerialPorts, openSerial } from '../serial.ts';
import type { Board } from '../wiring/model.ts';
import { bytesOf } from './frame.ts';
import { type CmriOptions, portOf } from './model.ts';
import { CmriNode } from './node.ts';
import { Polling } from './polling.ts';

const REOPEN_MS = 1000;
/** Windows may not report an unplug, so a port on which nobody answers for this long is opened afresh. */
const SILENT_PORT_MS = 15_000;
const FAREWELL_MS = 1000;
const DEFAULT_BAUD = 19_200;
const START_AND_DATA_BITS = 9;

class SerialLine {
  readonly #nodes: readonly CmriNode[];
  readonly #host: Host;
  #polling: Polling | undefined;
  #running: Promise<void> | undefined;
  #wake: Cancel | undefined;
  #stopped = false;

  constructor(nodes: readonly CmriNode[], host: Host) {
    this.#nodes = nodes;
    this.#host = host;
  }

  start(): void {
    this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#polling?.end();
    this.#wake?.();
    await this.#running;
  }

  #setting<Key extends keyof CmriOptions>(key: Key): CmriOptions[Key] | undefined {
    return this.#nodes.map(({ board }) => board.options[key]).find((value) => value !== undefined);
  }

  async #run(): Promise<void> {
    while (!this.#stopped) {
      const reason = await this.#serve().catch(messageOf);
      if (this.#stopped) return;
      if (reason) for (const node of this.#nodes) node.lose(reason);
      await this.#within(REOPEN_MS, (done) => {
        this.#wake = done;
      });
    }
  }

  async #findPort(): Promise<string> {
    const port = this.#setting('port');
    if (port) return port;
    const serial = this.#setting('serial_number');
    const found = (await listSerialPorts()).find((listing) => serial && hasNumber(listing, serial));
    if (found) return found.path;
    throw new Error(`no adapter with serial number ${serial} is plugged in; \`leverline devices\` lists the ports`);
  }

  /** Gives why the port was lost, unless it was only given up as silent. */
  async #serve(): Promise<string | undefined> {
    const { clock } = this.#host;
    const where = await this.#findPort();
    const baudRate = this.#setting('baud') ?? DEFAULT_BAUD;
    const stopBits = this.#setting('stop_bits') === 1 ? 1 : 2;
    const port = await openSerial(where, { baudRate, stopBits });
    const byteMs = (1000 * (START_AND_DATA_BITS + stopBits)) / baudRate;
    const polling = new Polling(this.#nodes, { where, byteMs, write: (bytes) => port.write(bytes) }, clock);
    let reason: string | undefined;
    const fail = (): void => {
      reason = `${where} was unplugged; plug it in again`;
      polling.end();
    };
    port.on('data', (bytes: Buffer) => polling.hear(bytes));
    port.on('error', fail).on('close', fail);
    const cancelWatch = every(clock, SILENT_PORT_MS + this.#nodes.length * REOPEN_MS, () => {
      if (!polling.isAnswered) polling.end();
    });
    this.#polling = polling;
    if (!this.#stopped) await polling.run();
    cancelWatch();
    port.off('close', fail);
    if (this.#stopped && !reason) await this.#leaveSafe(port);
    await this.#within(FAREWELL_MS, (done) => port.close(done));
    return reason;
  }

  /** A node keeps its outputs for ever, so this is the only time that its signals can be put to Stop. */
  async #leaveSafe(port: SerialPort): Promise<void> {
    // Twice, since on two wires an answer that was still on its way may collide with the first.
    const longestAnswerMs = Math.max(...this.#nodes.map(({ board }) => board.options.timeout));
    for (const node of this.#nodes) node.goSafe();
    for (const pauseMs of [longestAnswerMs, 0]) {
      for (const node of this.#nodes.filter(({ hasAnswered }) => hasAnswered)) {
        port.write(bytesOf({ address: node.board.options.address, type: 'T', data: node.takeOutputs() }));
      }
      await this.#within(FAREWELL_MS, (done) => port.drain(done));
      await this.#within(pauseMs, () => undefined);
    }
  }

  #within(mostMs: number, begin: (done: () => void) => void): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#host.clock.after(mostMs, resolve);
      begin(() => {
        cancel();
        resolve();
      });
    });
  }
}

export async function driveCmri(boards: readonly Board<CmriOptions>[], host: Host): Promise<Driver> {
  const nodes = new Map(boards.map((board) => [board.id, new CmriNode(board, host)]));
  const byPort = new Map<string | undefined, CmriNode[]>();
  for (const node of nodes.values()) {
    const port = portOf(node.board.options);
    byPort.set(port, [...(byPort.get(port) ?? []), node]);
  }
  const lines = [...byPort.values()].map((sharers) => new SerialLine(sharers, host));
  for (const line of lines) line.start();
  return {
    write: (board, outputs) => nodes.get(board)?.write(outputs),
    stop: async () => void (await Promise.all(lines.map((line) => line.stop()))),
  };
}
