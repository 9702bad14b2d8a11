/**
 * What a kind of board must provide. A driver moves levels on named lines and knows nothing of railways: debounce,
 * lever positions, flashing, switch machines and the workbench sit above it.
 */
import type { z } from 'zod';
import type { Problem } from '../../engine/files/problem.ts';
import type { Clock } from './clock.ts';
import type { Board, Claim, Use } from './wiring/model.ts';

export type Levels = ReadonlyMap<string, number>;

/** What a driver tells of its boards, by their ids. */
export interface Host {
  readonly clock: Clock;
  /** Where boards of any kind are plugged in, which a search must leave alone. */
  readonly claims?: readonly Claim[];
  /** The board is set up, with outputs at their safe levels and its inputs as given. It is then repainted. */
  online(board: string, inputs: Levels, where: string): void;
  /**
   * An input changed, bounce and all. No level means that this line alone is out of reach just now. That may be said
   * of an output too, and then any level says that it is back, at its safe level.
   */
  input(board: string, line: string, level: number | undefined): void;
  /** The board is absent or lost: one plain line with the cure. Saying the same again prints nothing. */
  offline(board: string, reason: string): void;
  /** Something that the owner should know, which leaves the board online. */
  notice(board: string, text: string): void;
}

/** Never throws for a missing or broken board, and keeps trying until stopped. */
export interface Driver {
  /** Only the outputs that changed. Called only while the board is online. */
  write(board: string, outputs: Levels): void;
  /** Sends what has been written, and lets go of the boards. */
  stop(): Promise<void>;
}

/** One row of `leverline devices`. */
export interface Found {
  /** Its port or path. */
  readonly where: string;
  readonly what: string;
  /** The keys that pick it in a wiring file, such as `serial_number: 7573`. */
  readonly keys?: string;
  /** What stands in the way, and the cure. */
  readonly trouble?: string;
}

export interface DeviceType<Options = unknown> {
  /** The words for `type:` that mean this kind. */
  readonly names: readonly string[];
  /** A strict object of a board's keys, `type` among them, without `id`, `panel` and `wires`. `port` is what `--board` sets. */
  readonly options: z.ZodType<Options>;
  /** Whether a closed contact reads 0, unless the wire says `active:`. Outputs are active at 1 unless it says so. */
  readonly closedIsLow: boolean;
  /** The one spelling of a line as a user typed it, or why it cannot be put to that use, with the cure. */
  line(options: Options, typed: string, use: Use): { readonly name: string } | { readonly problem: string };
  /** Every line that could be put to a use, best first: what `--learn` watches and a proposal draws on. */
  lines(options: Options, use: Use): readonly string[];
  /** The chip that a line is on, where that chip can be lost while the board works on. */
  chipOf?(options: Options, line: string): string | undefined;
  /** Faults that no single line shows, such as two nodes at one address. Origins are from the top of the file. */
  check?(boards: readonly Board<Options>[]): Problem[];
  /** False where nothing yet says which port it is on, as in shipped wiring: it is then not missed. */
  isSought?(options: Options): boolean;
  /** Takes all the boards of this kind, since they may share a port. A node that speaks MQTT itself has no driver. */
  connect?(boards: readonly Board<Options>[], host: Host): Promise<Driver>;
  /** What is plugged in. With `probe`, ports may be opened to ask what is on them. */
  list?(probe: boolean): Promise<Found[]>;
}
