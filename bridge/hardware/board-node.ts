/** One board as a field node: its contacts become reports and controls, and states and orders become its levels. */

import type { Message } from '../../engine/topics/message.ts';
import type { Link, LinkOptions } from '../mqtt/link.ts';
import type { Cancel, Clock } from './clock.ts';
import type { CoilSupply } from './coil-supply.ts';
import { Contacts, type Sighting } from './contacts.ts';
import type { Levels } from './device.ts';
import { Lights } from './lights.ts';
import { Outputs } from './outputs.ts';
import { SwitchMachine } from './switch-machine.ts';
import { type Board, type Input, isRead } from './wiring/model.ts';
import { chipsOf } from './wiring/nodes.ts';

/** Long enough for a lever with no centre contact to be believed, so that the first report is whole. */
const SETTLE_MS = 300;
const PUSH_WAIT_MS = 5;
const LONGEST_PUSH_WAIT_MS = 300;

export type NodeLink = Pick<Link, 'publish' | 'subscribe' | 'onConnect' | 'onLose' | 'onEngine'>;

export interface NodeServices {
  readonly clock: Clock;
  readonly supply: CoilSupply;
  connect(options: LinkOptions): NodeLink;
  write(outputs: Levels): void;
}

export class BoardNode {
  readonly #outputs: Outputs;
  readonly #contacts: Contacts;
  readonly #lights: Lights;
  readonly #machines = new Map<string, SwitchMachine>();
  readonly #pointContacts = new Map<string, Input>();
  readonly #chips: ReadonlyMap<string, readonly string[]>;
  readonly #lostLines = new Set<string>();
  #link: NodeLink | undefined;
  #settling: Cancel | undefined;
  #online = false;
  #engineLive = false;
  readonly #board: Board;
  readonly #services: NodeServices;

  constructor(board: Board, services: NodeServices) {
    this.#board = board;
    this.#services = services;
    const { clock, supply, write } = services;
    this.#chips = chipsOf(board);
    this.#outputs = new Outputs(board.lines, write);
    this.#contacts = new Contacts(board.wires, clock, (input, word, sighting) => this.#saw(input, word, sighting));
    this.#lights = new Lights(board.wires, this.#outputs, clock);
    for (const wire of board.wires) {
      if (wire.kind === 'switch') this.#pointContacts.set(wire.id, wire);
      if (wire.type !== 'motor') continue;
      const changed = (): void => (wire.unproven ? this.#reportSwitch(wire.id) : undefined);
      this.#machines.set(wire.id, new SwitchMachine(wire, { outputs: this.#outputs, supply, clock, changed }));
    }
  }

  online(inputs: Levels): void {
    this.offline();
    // Not before now: a board that was never here may be on another computer, which speaks for it.
    this.#link ??= this.#connect();
    for (const { name, use } of this.#board.lines.values()) if (!isRead(use)) this.#outputs.gain(name);
    this.#lights.repaint();
    this.#lostLines.clear();
    this.#contacts.reset(inputs);
    this.#settling = this.#services.clock.after(SETTLE_MS, () => {
      this.#online = true;
      this.#announce();
    });
  }

  offline(): void {
    this.#settling?.();
    for (const line of this.#board.lines.keys()) this.#outputs.lose(line);
    this.#contacts.reset();
    for (const machine of this.#machines.values()) machine.interrupt();
    if (!this.#online) return;
    this.#online = false;
    this.#announce();
  }

  input(line: string, level: number | undefined): void {
    this.#watchChip(line, level === undefined);
    const use = this.#board.lines.get(line)?.use;
    if (use === undefined || isRead(use)) {
      this.#contacts.change(line, level);
    } else if (level === undefined) {
      this.#outputs.lose(line);
      for (const machine of this.#machines.values()) {
        if (machine.motor.terminals.some((terminal) => terminal.line === line)) machine.interrupt();
      }
    } else {
      this.#outputs.gain(line);
      this.#lights.repaint();
    }
  }

  stop(): void {
    this.#lights.trust(false);
    this.#outputs.makeSafe();
    this.offline();
  }

  #status(word: string): Message {
    return { kind: 'node', id: this.#board.id, channel: 'status', word };
  }

  #watchChip(line: string, isLost: boolean): void {
    if (isLost === this.#lostLines.has(line)) return;
    const [chip, lines = []] = [...this.#chips].find(([, each]) => each.includes(line)) ?? [];
    if (isLost) this.#lostLines.add(line);
    else this.#lostLines.delete(line);
    // The first of its lines to go loses it, and the last to return brings it back.
    const lostCount = lines.filter((each) => this.#lostLines.has(each)).length;
    if (chip !== undefined && lostCount === Number(isLost)) this.#reportChip(chip, lines);
  }

  #reportChip(id: string, lines: readonly string[]): void {
    const word = lines.some((line) => this.#lostLines.has(line)) ? 'offline' : 'online';
    this.#say({ kind: 'node', id, channel: 'status', word });
  }

  #connect(): NodeLink {
    const link = this.#services.connect({ name: `board-${this.#board.id}`, will: this.#status('offline') });
    const orders = [...this.#machines.keys()].map((id) => ({ kind: 'switch', id, channel: 'order' as const }));
    void link.subscribe(this.#lights.addresses, (message) => this.#lights.show(message, message.word));
    void link.subscribe(orders, (message) => this.#obey(message));
    // A browser may move a wired lever, but the next code must go by where the real one stands.
    for (const lever of [...this.#contacts.inputs].filter(({ kind }) => kind === 'lever')) {
      void link.subscribe({ kind: 'lever', id: lever.id, panel: lever.panel, channel: 'state' }, ({ word }) => {
        if (word !== (this.#contacts.wordOf(lever) ?? 'unknown')) this.#report(lever, 'found');
      });
    }
    link.onConnect(() => this.#announce());
    link.onLose(() => this.#lights.forget());
    link.onEngine((live) => {
      this.#engineLive = live;
      this.#lights.trust(live);
      if (live) this.#announce();
      else for (const machine of this.#machines.values()) machine.dropWaiting();
    });
    return link;
  }

  #announce(): void {
    for (const input of this.#contacts.inputs) this.#report(input, 'found');
    for (const { motor } of this.#machines.values()) {
      if (motor.unproven && !this.#pointContacts.has(motor.id)) this.#reportSwitch(motor.id);
    }
    for (const [id, lines] of this.#chips) this.#reportChip(id, lines);
    this.#link?.publish(this.#status(this.#online ? 'online' : 'offline'));
  }

  /** Never retained: what a contact saw is worth nothing later, and the engine is told again whenever it starts. */
  #say(message: Message): void {
    if (this.#online) this.#link?.publish(message, { retain: false });
  }

  #saw(input: Input, word: string, sighting: Sighting): void {
    const { kind, id, panel } = input;
    const byHand = sighting === 'moved' && this.#engineLive;
    if (word === 'hand') this.#machines.get(id)?.yieldToHand();
    if (kind === 'lever' && byHand) this.#say({ kind, id, panel, channel: 'set', word });
    else if (word === 'push' && byHand) this.#push({ kind, id, panel, channel: 'set', word }, 0);
    else this.#report(input, byHand ? 'moved' : 'found');
  }

  /** A code button sends the levers as they stand, so it waits for one that was thrown a moment before. */
  #push(message: Message, waitedMs: number): void {
    queueMicrotask(() => {
      if (!this.#contacts.leverSettling || waitedMs >= LONGEST_PUSH_WAIT_MS) this.#say(message);
      else this.#services.clock.after(PUSH_WAIT_MS, () => this.#push(message, waitedMs + PUSH_WAIT_MS));
    });
  }

  #report(input: Input, sighting: Sighting): void {
    const { kind, id, panel } = input;
    const word = this.#contacts.wordOf(input) ?? 'unknown';
    // A key that is found turned has not been turned just now, and must release nothing.
    if (kind === 'button' || (word === 'turned' && sighting !== 'moved')) return;
    if (kind === 'switch') this.#reportSwitch(id);
    else this.#say({ kind, id, panel, channel: 'report', word });
  }

  #reportSwitch(id: string): void {
    const contacts = this.#pointContacts.get(id);
    const seen = contacts && this.#contacts.wordOf(contacts);
    const machine = this.#machines.get(id);
    const byOrders = machine?.motor.unproven && (!contacts || seen === contacts.open);
    this.#say({ kind: 'switch', id, channel: 'report', word: byOrders ? machine.assumed : (seen ?? 'unknown') });
  }

  #obey({ id, word }: Message): void {
    const contacts = this.#pointContacts.get(id);
    const seen = contacts && this.#contacts.wordOf(contacts);
    if (!this.#engineLive || seen === 'hand' || (word !== 'normal' && word !== 'reverse')) return;
    this.#machines.get(id)?.order(word, seen);
  }
}
