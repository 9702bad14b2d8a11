/** Works the nodes on one open C/MRI line in turn. Only one speaks at a time, so two-wire RS-485 serves as well as four. */
import type { Clock } from '../clock.ts';
import { bytesOf, type Frame, FrameReader } from './frame.ts';
import { byteCountOf, initialisation } from './model.ts';
import type { CmriNode } from './node.ts';

/** How long JMRI leaves a node alone after initialising it, and after sending it outputs. */
const INITIALISE_MS = 500;
const DIGEST_MS = 2;
const RETRY_MS = 1000;
/** Outputs are sent again this often, which mends a garbled frame and a node that reset unnoticed. */
const REFRESH_MS = 1000;
const FRAMING_BYTES = 6;

export interface Wireway {
  readonly where: string;
  readonly byteMs: number;
  write(bytes: Buffer): void;
}

interface Turn {
  readonly node: CmriNode;
  isInitialised: boolean;
  dueMs: number;
  sentMs: number;
}

export class Polling {
  readonly #turns: Turn[];
  readonly #wire: Wireway;
  readonly #clock: Clock;
  readonly #reader = new FrameReader();
  #awaited: { address: number; answer(data: readonly number[]): void } | undefined;
  #wake: (() => void) | undefined;
  #ended = false;

  constructor(nodes: readonly CmriNode[], wire: Wireway, clock: Clock) {
    this.#turns = nodes.map((node) => ({ node, isInitialised: false, dueMs: 0, sentMs: 0 }));
    this.#wire = wire;
    this.#clock = clock;
  }

  hear(bytes: Buffer): void {
    for (const { address, type, data } of this.#reader.read(bytes)) {
      if (type === 'R' && address === this.#awaited?.address) this.#awaited.answer(data);
    }
  }

  async run(): Promise<void> {
    while (!this.#ended) {
      for (const turn of this.#turns) {
        await this.#sendOutputs();
        if (turn.node.online) await this.#poll(turn);
      }
      await this.#callOneAbsent();
      await this.#wait(this.isAnswered ? DIGEST_MS : 10 * DIGEST_MS);
    }
  }

  end(): void {
    this.#ended = true;
    this.#wake?.();
  }

  /** Whether any node is there, so that a port which has died without a word can be opened afresh. */
  get isAnswered(): boolean {
    return this.#turns.some(({ node }) => node.online);
  }

  /** One a round, since each silence holds up every node that does answer; and none while a coil waits to go off. */
  async #callOneAbsent(): Promise<void> {
    if (this.#turns.some(({ node }) => node.hasCoilOn)) return;
    const [turn] = this.#turns.filter(({ node }) => !node.online).sort((one, other) => one.dueMs - other.dueMs);
    if (!turn || turn.dueMs > this.#clock.nowMs()) return;
    const { node } = turn;
    if (!turn.isInitialised) {
      await this.#send(node, 'I', initialisation(node.board.options));
      turn.isInitialised = true;
      turn.dueMs = this.#clock.nowMs() + INITIALISE_MS;
      return;
    }
    turn.isInitialised = false;
    // It may hear us though we cannot hear it, and its signals should then be at Stop.
    if (node.hasAnswered) await this.#sendOutputsOf(turn);
    await this.#introduce(turn);
    turn.dueMs = this.#clock.nowMs() + RETRY_MS;
  }

  async #introduce(turn: Turn): Promise<void> {
    const { node } = turn;
    for (let replies = 0; replies < 2 || !node.hasAnswered; replies++) {
      const reply = await this.#ask(node);
      if (this.#ended) return;
      if (typeof reply === 'string') return node.lose(reply);
      node.hear(reply);
    }
    await this.#sendOutputsOf(turn);
    if (!this.#ended) node.arrive(`${this.#wire.where}, address ${node.board.options.address}`);
  }

  /** A change is asked about again at once, so that a short push need not outlast a whole round. */
  async #poll({ node }: Turn): Promise<void> {
    for (let asked = 0; asked < 2; asked++) {
      const reply = await this.#ask(node);
      if (this.#ended) return;
      if (typeof reply === 'string') return node.miss(reply);
      if (!node.hear(reply)) return;
    }
  }

  /** The node's inputs, or why they did not come. */
  async #ask(node: CmriNode): Promise<readonly number[] | string> {
    const { options } = node.board;
    const { address } = options;
    const expected = byteCountOf(options, 'input');
    const longestMs = (2 * FRAMING_BYTES + 2 * expected) * (this.#wire.byteMs + options.transmit_delay / 100);
    let reply: readonly number[] | undefined;
    this.#reader.reset();
    this.#awaited = {
      address,
      answer: (data) => {
        reply = data;
        this.#wake?.();
      },
    };
    if (!this.#ended) this.#wire.write(bytesOf({ address, type: 'P', data: [] }));
    await this.#wait(options.timeout + longestMs);
    this.#awaited = undefined;
    if (!reply) {
      return `no answer from address ${address} on ${this.#wire.where}; check the node's power, cable, address and baud rate`;
    }
    if (reply.length === expected) return reply;
    const key = options.type === 'susic' ? 'cards: and card_bits:' : 'inputs:';
    return `address ${address} answers with ${8 * reply.length} inputs, but the wiring file gives it ${8 * expected}; check type: and ${key}`;
  }

  async #sendOutputs(): Promise<void> {
    for (const turn of this.#turns) {
      const isDue = turn.node.isBehind || this.#clock.nowMs() - turn.sentMs >= REFRESH_MS;
      if (isDue && turn.node.hasAnswered && (turn.node.online || turn.node.isBehind)) await this.#sendOutputsOf(turn);
    }
  }

  async #sendOutputsOf(turn: Turn): Promise<void> {
    const { node } = turn;
    for (let pulse = node.takeLatePulse(); pulse; pulse = node.takeLatePulse()) {
      await this.#send(node, 'T', pulse.outputs);
      await this.#wait(pulse.lengthMs);
    }
    turn.sentMs = this.#clock.nowMs();
    const outputs = node.takeOutputs();
    if (outputs.length > 0) await this.#send(node, 'T', outputs);
  }

  async #send(node: CmriNode, type: Frame['type'], data: readonly number[]): Promise<void> {
    if (this.#ended) return;
    const bytes = bytesOf({ address: node.board.options.address, type, data });
    this.#wire.write(bytes);
    await this.#wait(bytes.length * this.#wire.byteMs + DIGEST_MS);
  }

  #wait(ms: number): Promise<void> {
    return new Promise((resolve) => {
      if (this.#ended) return resolve();
      const cancel = this.#clock.after(ms, resolve);
      this.#wake = () => {
        cancel();
        resolve();
      };
    });
  }
}
