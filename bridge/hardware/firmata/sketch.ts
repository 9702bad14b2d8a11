/** Works a board that runs our own sketch, which is told its wiring once and then sends only what changes. */
import type { Levels } from '../device.ts';
import type { Board } from '../wiring/model.ts';
import type { Dialect, Listener } from './dialect.ts';
import type { FirmataLine } from './line.ts';
import { banksOf } from './lines.ts';
import { describeChip, type FirmataOptions } from './options.ts';
import { banksOn, inGroups, layoutMessages, maskOf, OPERATION, packed, unpacked } from './protocol.ts';

/** These keep a message within the sketch's 48-byte buffer. */
const BANKS_A_MESSAGE = 12;
const BANKS_A_RUN = 35;
const SHORTEST_RUN = 3;

export class SketchDialect implements Dialect {
  #stage: 'asking' | 'building' | 'running' = 'asking';
  #banks: string[][] = [];
  readonly #places = new Map<string, number>();
  readonly #levels = new Map<string, number>();
  readonly #lostChips = new Set<number>();
  readonly #wired: Board<FirmataOptions>;
  readonly #line: FirmataLine;
  readonly #listener: Listener;

  constructor(wired: Board<FirmataOptions>, line: FirmataLine, listener: Listener) {
    this.#wired = wired;
    this.#line = line;
    this.#listener = listener;
    line.io.on('leverline', (bytes: number[]) => this.#hear(...unpacked(bytes)));
  }

  begin(): void {
    this.beat();
  }

  beat(): void {
    this.#send(OPERATION.beat);
  }

  write(outputs: Levels): void {
    for (const [name, level] of outputs) this.#levels.set(name, level);
    const levels = new Map(outputs);
    const mixed = this.#mixYellows(levels);
    const changes = new Map<number, [mask: number, levels: number]>();
    for (const [name, level] of levels) {
      const place = this.#places.get(name);
      if (place === undefined) continue;
      const [bank, bit] = [place >> 3, place & 7];
      if (this.#wired.lines.get(name)?.use === 'servo') {
        this.#send(OPERATION.servo, [bank, bit, level >> 8, level & 0xff]);
      } else {
        const [mask, value] = changes.get(bank) ?? [0, 0];
        changes.set(bank, [mask | (1 << bit), value | (level << bit)]);
      }
    }
    for (const run of this.#runsIn(changes)) {
      for (const bank of run) changes.delete(bank);
      const wholeBanks = run.map((bank) => maskOf((this.#banks[bank] ?? []).map((name) => this.#levelOf(name))));
      this.#send(OPERATION.writeRun, [run[0] ?? 0, ...wholeBanks]);
    }
    for (const group of inGroups([...changes], BANKS_A_MESSAGE)) this.#send(OPERATION.write, group.flat(2));
    for (const pins of mixed) this.#send(OPERATION.mix, pins);
  }

  #levelOf(line: string): number {
    return this.#levels.get(line) ?? this.#wired.lines.get(line)?.safe ?? 0;
  }

  /** Neighbouring banks of chips' lamps go in a third of the bytes, so that a flash holds up no other lamp for long. */
  #runsIn(changes: ReadonlyMap<number, unknown>): number[][] {
    const isPlain = (name: string): boolean => {
      const line = this.#wired.lines.get(name);
      return (
        name.includes('.') && (!line || line.use === 'input' || (line.use === 'output' && line.safe !== undefined))
      );
    };
    const runs: number[][] = [];
    for (const bank of [...changes.keys()].filter((each) => this.#banks[each]?.every(isPlain)).sort((a, b) => a - b)) {
      const run = runs.at(-1);
      if (run?.at(-1) === bank - 1 && run.length < BANKS_A_RUN) run.push(bank);
      else runs.push([bank]);
    }
    return runs.filter((run) => run.length >= SHORTEST_RUN);
  }

  /** Both leads of a two-lead LED at once would be dark, so they are set apart, for the sketch to swap. */
  #mixYellows(levels: Map<string, number>): number[][] {
    return this.#wired.wires.flatMap((wire) => {
      const { terminals } = wire;
      if (wire.type !== 'head' || wire.bicolour !== 'two-lead' || !terminals.some(({ line }) => levels.has(line)))
        return [];
      const yellow = terminals.every(({ line, activeLow }) => this.#levelOf(line) === Number(!activeLow));
      for (const [index, { line }] of terminals.entries()) levels.set(line, yellow ? index : this.#levelOf(line));
      return yellow ? [terminals.flatMap(({ line }) => this.#places.get(line) ?? [])] : [];
    });
  }

  #send(operation: number, bytes?: number[]): void {
    this.#line.board.sysexCommand(packed(operation, bytes));
  }

  #hear(operation: number, first: number, second: number): void {
    if (operation === OPERATION.beat) this.#beaten(first === 1, second);
    else if (this.#stage === 'asking') return;
    else if (operation === OPERATION.chipState) this.#chipIs(first, second === 1);
    else if (operation === OPERATION.inputs) {
      for (const [bit, name] of this.#banks[first]?.entries() ?? []) {
        if (this.#wired.lines.get(name)?.use === 'input') this.#listener.level(name, (second >> bit) & 1);
      }
    } else if (operation === OPERATION.commit) {
      if (first === 0) return void this.#listener.fail('its wiring did not reach it whole; try another USB cable');
      this.#stage = 'running';
      this.#listener.alive();
    }
  }

  #beaten(awake: boolean, ownBanks: number): void {
    if (this.#stage === 'asking') {
      this.#stage = 'building';
      this.#banks = banksOn(this.#wired, ownBanks);
      for (const [bank, names] of this.#banks.entries()) {
        for (const [bit, name] of names.entries()) this.#places.set(name, bank * 8 + bit);
      }
      for (const message of layoutMessages(this.#wired, this.#banks)) this.#line.board.sysexCommand(message);
    } else if (this.#stage === 'running') {
      if (awake) this.#listener.alive();
      else
        this.#listener.fail(
          'it heard nothing from this computer for 2 s, and made its outputs safe; setting it up again',
        );
    }
  }

  #chipIs(index: number, sound: boolean): void {
    const chip = this.#wired.options.chips?.[index];
    if (!chip || sound !== this.#lostChips.has(index)) return;
    if (sound) this.#lostChips.delete(index);
    else this.#lostChips.add(index);
    const cure =
      chip.type === '74hc165' ? "its wires, and that the last chip's SER is grounded" : 'its supply and wires';
    const news = sound ? 'is set up again' : `does not answer, or lost its power; check ${cure}`;
    this.#listener.notice(`${describeChip(chip)} ${news}`);
    for (const line of banksOf(chip).flatMap((names) => names.flatMap((name) => this.#wired.lines.get(name) ?? []))) {
      this.#levels.delete(line.name);
      if (!sound) this.#listener.level(line.name, undefined);
      else if (line.use !== 'input') this.#listener.level(line.name, line.safe ?? 0);
    }
  }
}
