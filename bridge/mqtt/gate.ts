/** Stands between one client and the embedded broker, so that neither a flood nor a stalled reader holds up the others. */
import { Duplex } from 'node:stream';
import { LIMITS } from './limits.ts';
import { STORE_TURNS, Turnstile } from './turnstile.ts';

const PAUSE_MS = 10;
/** A whole burst, since what is left unread is lost if its client closes at once. */
const READ_AHEAD_BYTES = 1024 * 1024;
const MOST_GATHERED_CHUNKS = 256;

export class Gate extends Duplex {
  readonly #socket: Duplex;
  readonly #complain: (fault: string) => void;
  readonly #turnstile = new Turnstile();
  #incoming: Buffer = Buffer.alloc(0);
  #outgoing: Buffer[] = [];
  #gatherTurns = 0;
  #waitsFor: 'broker' | 'answer' | 'time' | undefined;
  #ended = false;
  #greeting: 'none' | 'given' | 'answered' = 'none';

  constructor(socket: Duplex, complain: (fault: string) => void) {
    // The broker waits for a stream that says it is full, and all its other clients wait with it.
    super({ writableHighWaterMark: LIMITS.backlogBytes, readableHighWaterMark: 1 });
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

  override _read(): void {
    this.#wakeFrom('broker');
  }

  /** All that one turn of the event loop writes goes out in one system call. */
  override _writev(chunks: { chunk: Buffer }[], done: () => void): void {
    if (this.#outgoing.length === 0) setImmediate(() => this.#flushUnlessGathering());
    this.#greeting = 'answered';
    for (const { chunk } of chunks) this.#outgoing.push(chunk);
    done();
  }

  /** Gathering stored messages saves most of the cost of a panel's joining. */
  gather(): void {
    this.#gatherTurns = STORE_TURNS;
    this.#turnstile.noteStoredMessage();
  }

  dropBacklog(): void {
    if (this.#waitsFor && this.#incoming.length > 0) this.#hangUp('had messages waiting that were too old to act on');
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
    this.#wakeFrom('answer');
    if (chunks.length === 0 || !this.#socket.writable) return;
    if (this.#socket.writableLength > LIMITS.backlogBytes) this.#hangUp('has stopped reading');
    else this.#socket.write(Buffer.concat(chunks));
  }

  #hangUp(fault: string): void {
    this.#complain(`${fault}, and was disconnected`);
    this.#incoming = Buffer.alloc(0);
    this.destroy();
  }

  #wakeFrom(awaited: 'broker' | 'answer'): void {
    if (this.#waitsFor !== awaited) return;
    this.#waitsFor = 'time';
    setImmediate(this.#admitAgain);
  }

  readonly #admitAgain = (): void => {
    this.#waitsFor = undefined;
    this.#admit();
  };

  #admit(): void {
    if (this.destroyed) return;
    // The broker takes all that is ready in one turn, so nothing is added to what it has yet to take.
    if (!this.#waitsFor && this.readableLength > 0) this.#waitsFor = 'broker';
    if (!this.#waitsFor) this.#takeTurn();
    if (this.#waitsFor && this.#incoming.length > READ_AHEAD_BYTES) this.#socket.pause();
    else if (this.#socket.isPaused()) this.#socket.resume();
  }

  #takeTurn(): void {
    const { from, to, next } = this.#turnstile.measure(this.#incoming);
    if (to > from && this.#greeting === 'none') this.#greeting = 'given';
    if (to > from) this.push(this.#incoming.subarray(from, to));
    this.#incoming = this.#incoming.subarray(to);
    if (next !== 'read' || this.#ended) this.#waitsFor = 'time';
    if (next === 'pause')
      this.#complain(`sends more than ${LIMITS.messagesASecond} messages a second, and is being slowed`);
    if (next === 'too-long') this.#hangUp(`sent a packet over the limit of ${LIMITS.packetBytes >> 20} MB`);
    else if (next === 'turn') setImmediate(this.#admitAgain);
    // The broker forgets what came with a greeting if the line ends before it has answered.
    else if (this.#ended && this.#greeting === 'given') this.#waitsFor = 'answer';
    // What a client that has gone was still over its allowance by would only come late.
    else if (this.#ended) this.push(null);
    else if (next === 'pause') setTimeout(this.#admitAgain, PAUSE_MS);
  }
}
