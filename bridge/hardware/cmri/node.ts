/** What the host knows of one C/MRI node: its inputs as confirmed, its outputs as wanted, and whether it answers. */
import type { Host, Levels } from '../device.ts';
import { type Board, type Input, isRead, type Motor } from '../wiring/model.ts';
import { bitOf, byteCountOf, type CmriOptions, levelAt, packed } from './model.ts';

const MOST_MISSES = 5;
/** On a long line five rounds take too long, so two misses and this much silence are enough. */
const LONGEST_SILENCE_MS = 1500;

export interface Pulse {
  readonly outputs: number[];
  readonly lengthMs: number;
}

export const contactsOf = (board: Board, motor: Motor): Input | undefined =>
  board.wires.find((wire): wire is Input => wire.type === 'input' && wire.kind === 'switch' && wire.id === motor.id);

export class CmriNode {
  readonly board: Board<CmriOptions>;
  online = false;
  /** Outputs wait for the first inputs, which say where stall motors stand. */
  hasAnswered = false;
  /** Its outputs have changed since they were sent, or it may have lost them. */
  isBehind = false;
  readonly #host: Host;
  readonly #outputs = new Map<string, number>();
  readonly #believed = new Map<string, number>();
  readonly #unsentCoils = new Map<string, number>();
  #latePulses: { line: string; level: number; lengthMs: number }[] = [];
  #lastReply: readonly number[] | undefined;
  #misses = 0;
  #heardMs = 0;

  constructor(board: Board<CmriOptions>, host: Host) {
    this.board = board;
    this.#host = host;
    this.goSafe();
  }

  get hasCoilOn(): boolean {
    return [...this.board.lines.values()].some(
      ({ name, use, safe }) => use === 'coil' && this.#outputs.get(name) !== safe,
    );
  }

  goSafe(): void {
    for (const { name, safe } of this.board.lines.values()) if (safe !== undefined) this.#outputs.set(name, safe);
    this.#unsentCoils.clear();
    this.#latePulses = [];
    this.isBehind = true;
  }

  write(levels: Levels): void {
    const nowMs = this.#host.clock.nowMs();
    for (const [name, level] of levels) {
      const line = this.board.lines.get(name);
      const askedMs = this.#unsentCoils.get(name);
      if (line?.use === 'coil' && level !== line.safe) this.#unsentCoils.set(name, nowMs);
      else if (askedMs !== undefined) {
        this.#unsentCoils.delete(name);
        this.#latePulses.push({ line: name, level: 1 - level, lengthMs: nowMs - askedMs });
      }
      this.#outputs.set(name, level);
    }
    this.isBehind = true;
  }

  /** A coil's pulse that began and ended while the line was busy, and is still owed. */
  takeLatePulse(): Pulse | undefined {
    const pulse = this.#latePulses.shift();
    if (!pulse) return undefined;
    const outputs = new Map(this.#outputs).set(pulse.line, pulse.level);
    for (const name of this.#unsentCoils.keys())
      if (name !== pulse.line) outputs.set(name, 1 - (outputs.get(name) ?? 0));
    return { outputs: this.#pack(outputs), lengthMs: pulse.lengthMs };
  }

  takeOutputs(): number[] {
    this.isBehind = false;
    this.#unsentCoils.clear();
    return this.#pack(this.#outputs);
  }

  /** Frames have no checksum, so a level counts once two replies running agree. Gives whether one is still in doubt. */
  hear(reply: readonly number[]): boolean {
    const before = this.#lastReply;
    this.#lastReply = reply;
    this.#misses = 0;
    this.#heardMs = this.#host.clock.nowMs();
    let inDoubt = !before;
    for (const { name, use } of this.board.lines.values()) {
      if (!before || !isRead(use)) continue;
      const level = levelAt(reply, bitOf(name));
      if (level === this.#believed.get(name)) continue;
      if (level !== levelAt(before, bitOf(name))) inDoubt = true;
      else {
        this.#believed.set(name, level);
        if (this.online) this.#host.input(this.board.id, name, level);
      }
    }
    if (before && !this.hasAnswered) this.#holdStallMotors();
    return inDoubt;
  }

  arrive(where: string): void {
    this.online = true;
    this.#host.online(this.board.id, new Map(this.#believed), where);
  }

  miss(reason: string): void {
    this.#misses += 1;
    this.isBehind = true;
    const isSilent = this.#misses > 1 && this.#host.clock.nowMs() - this.#heardMs > LONGEST_SILENCE_MS;
    if (this.#misses >= MOST_MISSES || isSilent) this.lose(reason);
  }

  lose(reason: string): void {
    this.online = false;
    this.#lastReply = undefined;
    this.#believed.clear();
    this.goSafe();
    this.#host.offline(this.board.id, reason);
  }

  /** A frame sets every output, so a stall motor on one wire is first given the level that its contacts show. */
  #holdStallMotors(): void {
    for (const wire of this.board.wires) {
      const [lead, second] = wire.terminals;
      if (wire.kind !== 'stall' || !lead || second) continue;
      const contacts = contactsOf(this.board, wire);
      if (contacts?.terminals.some(({ line }) => !this.#believed.has(line))) return;
      const closed = contacts?.terminals.find(
        ({ role, line, activeLow }) => role !== 'hand' && this.#believed.get(line) === Number(!activeLow),
      );
      const isReverse = (closed?.role ?? contacts?.open) === 'reverse';
      this.#outputs.set(lead.line, Number(isReverse !== lead.activeLow));
    }
    this.hasAnswered = true;
  }

  #pack(levels: Levels): number[] {
    const setBits = [...levels].filter(([, level]) => level).map(([line]) => bitOf(line));
    return packed(byteCountOf(this.board.options, 'output'), setBits);
  }
}
