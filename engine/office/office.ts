/** The office's side of the line: what the field's changes do to every machine's lamps and bells, and to the tokens. */
import type { Plant } from '../plant/model.ts';
import type { Message } from '../topics/message.ts';
import { type Belfry, LiveBell } from './bell.ts';
import { type Indicator, LiveLamp } from './lamp.ts';
import { type CodeLine, Machine } from './machine.ts';
import type { Lever, Panel } from './model.ts';
import { leverKind, Repeaters } from './repeaters.ts';
import { type SavedTokens, Tokens } from './tokens.ts';
import type { Movement } from './train-graph.ts';

export const STROKE_MS = 500;

/** A machine, with its lamps and bells at work. */
export interface Desk {
  readonly machine: Machine;
  readonly lamps: ReadonlyMap<string, LiveLamp>;
  readonly bells: ReadonlyMap<string, LiveBell>;
}

interface SavedDesk {
  readonly panel: string;
  readonly levers: readonly (readonly [id: string, position: string])[];
  readonly jammed: readonly string[];
  readonly lamps: readonly string[];
  readonly bells: readonly string[];
}

export interface OfficeSnapshot {
  /** The engine's clock when it was taken, against which the movements are dated. */
  readonly atMs: number;
  readonly desks: readonly SavedDesk[];
  readonly tokens: SavedTokens;
  readonly movements: readonly Movement[];
}

/** What is over by the time of a restart, and yet belongs to an exact record. */
export interface InMotion {
  readonly orders: readonly (readonly [id: string, position: string])[];
  readonly strokes: readonly { panel: string; bell: string; dueMs: number; held: boolean }[];
}

const stateOf = ({ kind, id, panel, shown }: Indicator): Message => ({
  kind,
  id,
  channel: 'state',
  word: shown,
  panel,
});

const leverState = (panel: string, id: string, word: string): Message => ({
  kind: 'lever',
  id,
  channel: 'state',
  word,
  panel,
});

export class Office {
  readonly desks = new Map<string, Desk>();
  readonly tokens: Tokens;
  /** Each switch's last order, which is where it is going while it moves. */
  readonly orders = new Map<string, string>();
  readonly #repeaters: Repeaters;
  /** By a state's place in the list of all states, the number of its repeater if it has one. */
  readonly #repeaterOf: Int32Array;
  readonly #noticed: number[] = [];
  readonly #noticedWords: string[] = [];
  #noticedCount = 0;
  readonly #stale: Indicator[] = [];
  /** When each sounding stroke ends, soonest first. */
  readonly #strokes = new Map<LiveBell, number>();
  #strokeDueMs: number | undefined;
  #nowMs: number;

  constructor(plant: Plant, panels: readonly Panel[], line: CodeLine, states: readonly Message[], nowMs: number) {
    this.#nowMs = nowMs;
    this.#repeaters = new Repeaters(line.state, states);
    this.tokens = new Tokens(plant, this.#repeaters);
    const belfry: Belfry = {
      touch: this.#touch,
      strike: (bell) => this.#strike(bell),
      isLeavingPlant: (section) => this.tokens.isLeavingPlant(section),
    };
    for (const panel of panels) {
      const lamps = [...panel.lamps.values()].map((lamp) => new LiveLamp(lamp, panel.id, this.#repeaters, this.#touch));
      const bells = [...panel.bells.values()].map((bell) => new LiveBell(bell, panel.id, this.#repeaters, belfry));
      this.desks.set(panel.id, { machine: new Machine(panel, plant, line), lamps: byId(lamps), bells: byId(bells) });
      for (const { id, rest } of panel.levers.values()) this.#repeatLever(panel.id, id, rest);
      for (const indicator of [...lamps, ...bells]) this.#touch(indicator);
    }
    for (const id of this.#repeaters.alarms) this.#repeaters.of('alarm', id);
    this.#repeaterOf = Int32Array.from(states, ({ kind, id }) => this.#repeaters.find(kind, id)?.number ?? -1);
    this.settle([]);
  }

  readonly #touch = (indicator: Indicator): void => {
    if (!indicator.stale) this.#stale.push(indicator);
    indicator.stale = true;
  };

  #strike(bell: LiveBell): void {
    if (!this.#strokes.has(bell)) this.#strokes.set(bell, this.#nowMs + STROKE_MS);
    this.#strokeDueMs ??= this.#nowMs + STROKE_MS;
  }

  nextDueMs(): number | undefined {
    return this.#strokeDueMs;
  }

  /** Moves the clock, and ends the strokes that are over. */
  advance(nowMs: number): void {
    this.#nowMs = nowMs;
    if (this.#strokeDueMs === undefined || this.#strokeDueMs > nowMs) return;
    this.#strokeDueMs = undefined;
    for (const [bell, dueMs] of this.#strokes) {
      if (dueMs > nowMs) this.#strokeDueMs ??= dueMs;
      else if (this.#strokes.delete(bell)) bell.silence();
    }
  }

  /** Notes a change from the field, by its place among the states that the office was built with. */
  readonly notice = (state: number, word: string): void => {
    const repeater = this.#repeaterOf[state] ?? -1;
    if (repeater < 0) return;
    this.#noticed[this.#noticedCount] = repeater;
    this.#noticedWords[this.#noticedCount++] = word;
  };

  /** Takes in what has been noticed, and adds the tokens that moved to `changes`. */
  hear(changes: Message[]): void {
    const count = this.#noticedCount;
    const [repeaters, words] = [this.#noticed, this.#noticedWords];
    this.#noticedCount = 0;
    for (let at = 0; at < count; at++) this.tokens.hear(repeaters[at] ?? 0, words[at] ?? '', this.#nowMs, changes);
    for (let at = 0; at < count; at++) this.#repeaters.hear(repeaters[at] ?? 0, words[at] ?? '');
  }

  hearOrders(changes: readonly Message[]): void {
    for (const { channel, id, word } of changes) if (channel === 'order') this.orders.set(id, word);
  }

  /** Puts a lever in a position, and commands nothing. */
  place({ machine }: Desk, { id }: Lever, position: string, changes: Message[]): void {
    if (machine.frame.positions.get(id) === position) return;
    machine.frame.positions.set(id, position);
    this.#repeatLever(machine.panel.id, id, position);
    changes.push(leverState(machine.panel.id, id, position));
  }

  #repeatLever(panel: string, id: string, position: string): void {
    const repeater = this.#repeaters.find(leverKind(panel), id);
    if (repeater) this.#repeaters.hear(repeater.number, position);
  }

  /** Silences bells, and gives the alarms behind them that are still ringing. */
  silence(desk: Desk, bells: readonly string[] | 'all'): string[] {
    const chosen = bells === 'all' ? [...desk.bells.values()] : bells.flatMap((id) => desk.bells.get(id) ?? []);
    for (const bell of chosen) bell.silence();
    const behind =
      bells === 'all'
        ? this.#repeaters.alarms.map((id) => this.#repeaters.of('alarm', id))
        : chosen.flatMap(({ causes }) => causes.map(({ repeater }) => repeater));
    return [...new Set(behind)].filter(({ kind, word }) => kind === 'alarm' && word === 'ringing').map(({ id }) => id);
  }

  /** Adds the lamps and bells that have changed. Called once a step, so that no lamp blinks within one. */
  settle(changes: Message[]): void {
    for (let indicator = this.#stale.pop(); indicator; indicator = this.#stale.pop()) {
      indicator.stale = false;
      const word = indicator.settle();
      if (word === indicator.shown) continue;
      indicator.shown = word;
      changes.push(stateOf(indicator));
    }
  }

  states(): Message[] {
    const fittings = [...this.desks].flatMap(([panel, { machine, lamps, bells }]) => [
      ...[...machine.frame.positions].map(([id, position]) => leverState(panel, id, position)),
      ...[...lamps.values(), ...bells.values()].map(stateOf),
    ]);
    return [...fittings, ...this.tokens.states()];
  }

  snapshot(): OfficeSnapshot {
    const desks = [...this.desks].map(([panel, { machine, lamps, bells }]) => ({
      panel,
      levers: [...machine.frame.positions],
      jammed: [...machine.frame.jammed],
      lamps: [...lamps.values()].filter(({ held }) => held).map(({ id }) => id),
      bells: [...bells.values()].filter(({ held, remembers }) => held && remembers).map(({ id }) => id),
    }));
    return { atMs: this.#nowMs, desks, tokens: this.tokens.snapshot(), movements: this.tokens.graph.movements() };
  }

  inMotion(): InMotion {
    const strokes = [...this.#strokes].map(([{ panel, id, held }, dueMs]) => ({ panel, bell: id, dueMs, held }));
    return { orders: [...this.orders], strokes };
  }

  resume({ orders, strokes }: InMotion): void {
    for (const [id, position] of orders) this.orders.set(id, position);
    for (const { panel, bell: id, dueMs, held } of strokes) {
      const bell = this.desks.get(panel)?.bells.get(id);
      if (!bell) continue;
      bell.held = held;
      this.#strokes.set(bell, dueMs);
      this.#strokeDueMs ??= dueMs;
      this.#touch(bell);
    }
    this.settle([]);
  }

  /** Fittings that have left their panels since are passed over. */
  restore({ atMs, desks, tokens, movements }: OfficeSnapshot): void {
    for (const saved of desks) {
      const desk = this.desks.get(saved.panel);
      if (!desk) continue;
      for (const [id, position] of saved.levers) {
        const lever = desk.machine.panel.levers.get(id);
        if (lever?.positions.includes(position) || (lever && position === 'unknown'))
          this.place(desk, lever, position, []);
      }
      for (const id of saved.jammed) desk.machine.frame.jammed.add(id);
      const held = [...saved.lamps.map((id) => desk.lamps.get(id)), ...saved.bells.map((id) => desk.bells.get(id))];
      for (const indicator of held.filter((found) => found !== undefined)) {
        indicator.held = true;
        this.#touch(indicator);
      }
    }
    this.tokens.restore(tokens);
    for (const movement of movements)
      this.tokens.graph.record(movement.atMs - atMs + this.#nowMs, movement.section, movement);
    this.settle([]);
  }
}

const byId = <T extends Indicator>(indicators: readonly T[]): Map<string, T> =>
  new Map(indicators.map((indicator) => [indicator.id, indicator]));
