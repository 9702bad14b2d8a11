/** Stands between one client and the embedded broker, so that neither a flood nor a stalled reader holds up the others. */
import { Duplex } from 'node:stream';
import { Allowance, LIMITS } from './limits.ts';

/** Every other client gets its turn before this one sends more. */
const PACKETS_A_TURN = 32;
const PAUSE_MS = 10;
const READ_AHEAD_BYTES = 64 * 1024;
const GATHER_TURNS = 4;
const MOST_GATHERED_CHUNKS = 256;
const PUBACK = 4;

/** The length of the MQTT packet that starts at `at`, or nothing while its header is still on the way. */
export function packetLength(bytes: Uint8Array, at: number): number | undefined {
  let remaining = 0;
  for (let digit = 0; digit < 4; digit++) {
    const byte = bytes[at + 1 + digit];
    if (byte === undefined) return undefined;
    remaining += (byte & 0x7f) << (7 * digit);
    if (byte < 0x80) return 2 + digit + remaining;
  }
  return Number.POSITIVE_INFINITY;
}

export class Gate extends Duplex {
  readonly #socket: Duplex;
  readonly #complain: (fault: string) => void;
  readonly #allowance = new Allowance(LIMITS.messagesASecond, LIMITS.messageBurst);
  #incoming: Buffer = Buffer.alloc(0);
  #outgoing: Buffer[] = [];
  #gatherTurns = 0;
  #waiting = false;
  #ended = false;

  constructor(socket: Duplex, complain: (fault: string) => void) {
    // The broker waits for a stream that says it is full, and all its other clients wait with it.
    super({ writableHighWaterMark: LIMITS.backlogBytes });
    this.#socket = socket;
    this.#complain = complain;
    const end = (): void => {
      this.#ended = true;
      this.#admit();
    };
    socket.on('data', (chunk: Buffer) => {
      this.#incoming = this.#incoming.length === 0 ? chunk : Buffer.concat([this.#incoming, chunk]);
      this.#admit();
    });
    socket.on('end', end).on('close', end).on('error', end);
  }

  override _read(): void {}

  /** All that one turn of the event loop writes goes out in one system call. */
  override _writev(chunks: { chunk: Buffer }[], done: () => void): void {
    if (this.#outgoing.length === 0) setImmediate(() => this.#flushUnlessGathering());
    for (const { chunk } of chunks) this.#outgoing.push(chunk);
    done();
  }

  /** Aedes sends stored messages one to every other turn. Gathering them saves most of the cost of a panel's joining. */
  gather(): void {
    this.#gatherTurns = GATHER_TURNS;
  }

  override _destroy(_error: Error | null, done: (error: Error | null) => void): void {
    this.#flush();
    this.#socket.destroy();
    done(null);
  }

  #flushUnlessGathering(): void {
    const waits = this.#gatherTurns > 0 && this.#outgoing.length < MOST_GATHERED_CHUNKS;
    this.#gatherTurns = Math.max(0, this.#gatherTurns - 1);
    if (waits) setImmediate(() => this.#flushUnlessGathering());
    else this.#flush();
  }

  #flush(): void {
    const chunks = this.#outgoing.splice(0);
    if (chunks.length === 0 || !this.#socket.writable) return;
    if (this.#socket.writableLength > LIMITS.backlogBytes) this.#hangUp('has stopped reading');
    else this.#socket.write(Buffer.concat(chunks));
  }

  #hangUp(fault: string): void {
    this.#complain(`${fault}, and was disconnected`);
    this.#incoming = Buffer.alloc(0);
    this.destroy();
  }

  #admit(): void {
    if (this.#waiting || this.destroyed) return;
    const { bytes, next } = this.#measureTurn();
    if (bytes > 0) this.push(this.#incoming.subarray(0, bytes));
    this.#incoming = this.#incoming.subarray(bytes);
    const again = (): void => {
      this.#waiting = false;
      this.#admit();
    };
    this.#waiting = next !== 'read';
    if (next === 'too-long') this.#hangUp(`sent a packet over the limit of ${LIMITS.packetBytes >> 20} MB`);
    else if (next === 'turn') setImmediate(again);
    else if (this.#ended) this.#finish();
    else if (next === 'pause') setTimeout(again, PAUSE_MS);
    if (this.#waiting && this.#incoming.length > READ_AHEAD_BYTES) this.#socket.pause();
    else this.#socket.resume();
  }

  /** What a client that has gone was still over its allowance by would only come late. */
  #finish(): void {
    this.#waiting = true;
    this.push(null);
  }

  /** How many bytes of whole packets may pass now, and what the rest waits for. */
  #measureTurn(): { bytes: number; next: 'read' | 'turn' | 'pause' | 'too-long' } {
    if (this.readableLength > READ_AHEAD_BYTES) return { bytes: 0, next: 'pause' };
    let bytes = 0;
    for (let count = 0; count < PACKETS_A_TURN; count++) {
      const length = packetLength(this.#incoming, bytes);
      if (length !== undefined && length > LIMITS.packetBytes) return { bytes, next: 'too-long' };
      if (length === undefined || bytes + length > this.#incoming.length) return { bytes, next: 'read' };
      // An acknowledgement is only the echo of what the broker sent.
      const free = (this.#incoming[bytes] ?? 0) >> 4 === PUBACK && length < 8;
      if (!free && !this.#allowance.take(1 + (length >> 10))) {
        this.#complain(`sends more than ${LIMITS.messagesASecond} messages a second, and is being slowed`);
        return { bytes, next: 'pause' };
      }
      bytes += length;
    }
    return { bytes, next: 'turn' };
  }
}
