/** An open serial line with Firmata at its far end, and johnny-five at ours. */
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import type { Io } from 'firmata-io';
import type { Board as FiveBoard } from 'johnny-five';
import { PACKAGE_ROOT } from '../../config/package.ts';
import type { Clock } from '../clock.ts';
import { listSerialPorts, openSerial, type SerialListing } from '../serial.ts';
import { LEVERLINE_SYSEX } from './protocol.ts';

const BAUD = 57_600;
const WHO_ARE_YOU = Buffer.from([0xf9, 0xf0, 0x79, 0xf7]);
/** Opening the port resets most Arduinos, and chatter would keep a Mega in its bootloader, so we ask seldom. */
const ASK_AT_MS = [0, 3000, 5000, 7000];
const GIVE_UP_MS = 9000;
const OURS = /^Leverline:/;

export const UPLOAD = `upload ${join(PACKAGE_ROOT, 'firmware-sketches', 'LeverlineFirmata')} with the Arduino IDE`;

/** As much of a serial port as is needed. */
export interface Port extends Pick<EventEmitter, 'on'> {
  write(bytes: Buffer, written?: () => void): unknown;
  close(closed: () => void): void;
}

/** The computer's serial ports, or an emulator's. */
export interface Ports {
  list(): Promise<SerialListing[]>;
  open(path: string): Promise<Port>;
}

export const SERIAL_PORTS: Ports = { list: listSerialPorts, open: (path) => openSerial(path, { baudRate: BAUD }) };

export interface FirmataLine {
  readonly board: FiveBoard;
  /** Also emits `leverline` with the bytes of each of the sketch's own messages, and `close`. */
  readonly io: Io;
  /** "StandardFirmata 2.5" */
  readonly firmware: string;
  /** The major version of our own sketch, if that is what it runs. */
  readonly sketch?: number;
  /** What it calls itself, if it has been named. */
  readonly name?: string;
  close(): Promise<void>;
}

export class NoFirmata extends Error {}

function identityOf({ firmware: { name = '', version } }: Io): Pick<FirmataLine, 'firmware' | 'sketch' | 'name'> {
  const number = `${version?.major}.${version?.minor}`;
  if (OURS.test(name)) {
    return {
      firmware: `LeverlineFirmata ${number}`,
      sketch: version?.major,
      name: name.replace(OURS, '') || undefined,
    };
  }
  // Stock Firmata reports the file name that its sketch was saved under.
  const sketchName = name.replace(/\.(ino|cpp|pde)\b.*$/s, '').replace(/\p{Cc}/gu, '');
  return { firmware: `${sketchName} ${number}`, name: /firmata/i.test(sketchName) ? undefined : sketchName };
}

/** Stands between the port and firmata-io, which throws at bytes that are not Firmata. */
function transportOver(port: Port): EventEmitter {
  const transport = Object.assign(new EventEmitter(), { write: port.write.bind(port) });
  port.on('data', (bytes: Buffer) => {
    try {
      transport.emit('data', bytes);
    } catch (error) {
      if (!(error instanceof Error) || !/firmata-io/.test(error.stack?.split('\n', 4).join() ?? '')) throw error;
      transport.emit('close');
    }
  });
  for (const event of ['close', 'error']) port.on(event, () => transport.emit('close'));
  return transport;
}

/** Rejects with one plain line. */
export async function openLine(ports: Ports, path: string, clock: Clock, stop?: AbortSignal): Promise<FirmataLine> {
  const [{ default: firmata }, { default: five }] = await Promise.all([import('firmata-io'), import('johnny-five')]);
  const port = await ports.open(path);
  const transport = transportOver(port);
  const io = new firmata.Firmata(transport);
  clearTimeout(io.reportVersionTimeoutId);
  // The handler is shared by all boards, and is called on the one that spoke.
  io.clearSysexResponse(LEVERLINE_SYSEX);
  io.sysexResponse(LEVERLINE_SYSEX, function (bytes) {
    this.emit('leverline', bytes);
  });
  const close = (): Promise<void> => {
    transport.removeAllListeners();
    io.removeAllListeners();
    return new Promise((resolve) => port.close(() => resolve()));
  };

  const { promise: answered, settle } = outcome();
  const timers = ASK_AT_MS.map((ms) => clock.after(ms, () => io.firmware.name ?? port.write(WHO_ARE_YOU)));
  timers.push(clock.after(GIVE_UP_MS, () => settle(new NoFirmata(`${path} does not answer as Firmata; ${UPLOAD}`))));
  const gone = (): void => settle(new Error(`${path} closed before it answered; check the cable and the sketch`));
  io.once('close', gone).once('ready', () => settle(undefined));
  stop?.addEventListener('abort', gone);
  const failure = stop?.aborted ? new Error('stopped') : await answered;
  stop?.removeEventListener('abort', gone);
  for (const cancel of timers) cancel();
  if (failure) {
    await close();
    throw failure;
  }
  // Without these, johnny-five takes over the terminal and ends the process.
  const settings = { io, repl: false, debug: false, sigint: false };
  const board = new five.Board(settings);
  // It lists every board for good, with its port and buffers, and a board that misfits is opened again all day.
  const everOpened: unknown = Reflect.get(five.Board, 'cache');
  if (Array.isArray(everOpened)) everOpened.pop();
  await new Promise<void>((resolve) => board.on('ready', resolve));
  return { board, io, close, ...identityOf(io) };
}

function outcome(): { promise: Promise<Error | undefined>; settle(failure: Error | undefined): void } {
  let settle: (failure: Error | undefined) => void = () => undefined;
  const promise = new Promise<Error | undefined>((resolve) => {
    settle = resolve;
  });
  return { promise, settle };
}
