/** What is wired to what: boards, their lines, and the levers, lamps and field devices on those lines. */
import { isMapping } from '../../../engine/files/parse.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import type { DeviceType } from '../device.ts';

/**
 * `input` and `output` carry 0 or 1, `analog` a reading from 0 to 1023, and `servo` a pulse width in microseconds.
 * A `coil` is an output that burns out if left on.
 */
export type Use = 'input' | 'analog' | 'output' | 'coil' | 'servo';

/** One pin, bit or channel. Levels are as they stand on the wire: inversion is done above the driver. */
export interface Line {
  /** As its device type spells it. */
  readonly name: string;
  readonly use: Use;
  /** An input that a contact pulls to ground. */
  readonly pullUp: boolean;
  /**
   * The level of an output at boot and whenever its host is gone. Without one, any level would move a switch:
   * the line is not driven until first written, and then stays as it is.
   */
  readonly safe?: number;
}

/** One contact or one lead of a wired thing. */
export interface Terminal {
  /** `pin` where there is only one; else a position, a colour or `hand`. */
  readonly role: string;
  readonly line: string;
  /** Level 0 means closed or lit. */
  readonly activeLow: boolean;
  /** On a resistor ladder, the reading at which this contact is closed. */
  readonly reading?: number;
  readonly origin: Origin;
}

interface Wired {
  readonly id: string;
  /** The machine of a lever, button, lamp or bell. */
  readonly panel?: string;
  readonly terminals: readonly Terminal[];
  readonly origin: Origin;
}

/** Contacts that give one word on the topic `KIND/ID`. */
export interface Input extends Wired {
  readonly type: 'input';
  readonly kind: 'lever' | 'button' | 'track' | 'switch' | 'power' | 'feed' | 'key' | 'signal';
  /** The word that each terminal gives while it is closed, by role. `hand` overrides the others; any other two closed at once give `unknown`. */
  readonly closed: Readonly<Record<string, string>>;
  /** The word with no contact closed. */
  readonly open: string;
  /** How long each word must last to be believed. */
  readonly steadyMs: Readonly<Record<string, number>>;
}

/** One line that is active while the state of `KIND/ID` is `on` or `released`, and flashes for `flash`. */
export interface Light extends Wired {
  readonly type: 'light';
  readonly kind: 'lamp' | 'bell' | 'call' | 's-light' | 'lock';
}

/** One head of signal ID, following `heads/ID`. Roles are colours. It shows red when its host is gone. */
export interface Head extends Wired {
  readonly type: 'head';
  readonly kind: 'head';
  /** From the top, counting from 1. */
  readonly arm: number;
  /** How a head with no yellow lead makes yellow: red and green together, or by turns for a two-lead LED. */
  readonly bicolour?: 'three-lead' | 'two-lead';
}

interface Machine extends Wired {
  readonly type: 'motor';
  /** No contacts are wired, so the switch is reported as thrown after `throwMs`. */
  readonly unproven: boolean;
  readonly throwMs: number;
}

/**
 * What throws switch ID on `switch/ID/order`. A stall motor has `pin` (active is reverse), or `normal` and `reverse`
 * (the ordered one is active); coils have `normal` and `reverse`; a servo has `pin`.
 */
export type Motor =
  | (Machine & { readonly kind: 'stall' })
  | (Machine & { readonly kind: 'coils'; readonly pulseMs: number; readonly rechargeMs: number })
  | (Machine & {
      readonly kind: 'servo';
      readonly normalUs: number;
      readonly reverseUs: number;
      readonly sweepMs: number;
    });

export type Wire = Input | Light | Head | Motor;

/** A board is a field node: `node/ID/status` says whether it is there. */
export interface Board<Options = unknown> {
  readonly id: string;
  readonly device: DeviceType<Options>;
  readonly options: Options;
  readonly lines: ReadonlyMap<string, Line>;
  readonly wires: readonly Wire[];
  readonly origin: Origin;
}

export interface Wiring {
  readonly file: string;
  readonly boards: readonly Board[];
}

export const isRead = (use: Use): boolean => use === 'input' || use === 'analog';

/** The keys by which a board of any kind says where it is plugged in. */
export interface Claim {
  readonly port?: string;
  readonly serial_number?: string;
}

export function claimOf({ options }: Board): Claim {
  const textAt = (key: string): string | undefined =>
    isMapping(options) && typeof options[key] === 'string' ? options[key] : undefined;
  return { port: textAt('port'), serial_number: textAt('serial_number') };
}

export const portOf = (board: Board): string | undefined => claimOf(board).port;

/** Whether a wire belongs to the track rather than to a machine. */
export const inField = (wire: Wire): boolean => wire.panel === undefined;
