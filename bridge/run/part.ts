/**
 * The contract of a part of `run` and `bridge`. Each file in parts/ exports one as `part`. Those files load with every
 * command, so they import types only, and the rest inside `prepare`.
 */

import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Command, OptionValues } from 'commander';
import type { EngineSnapshot } from '../../engine/engine.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import type { Journal } from '../mqtt/journal-seam.ts';
import type { Link, LinkOptions } from '../mqtt/link.ts';
import type { Clock } from './clock.ts';

export type CommandName = 'run' | 'bridge';

export interface Part {
  readonly commands: readonly CommandName[];
  addOptions?(command: Command): void;
  /**
   * Reads and checks the part's files and opens nothing; gives nothing when the part is not wanted. Throws UserError
   * or FileError. `run --watch` prepares again while the old part still runs, and stops that before starting the new.
   */
  prepare(setting: Setting): Promise<PreparedPart | undefined>;
}

export interface Setting {
  readonly command: CommandName;
  readonly railroad: LoadedRailroad;
  /** The whole command line's options, as commander names them. */
  readonly options: OptionValues;
  /** One plain line for the user. */
  log(line: string): void;
}

export interface PreparedPart {
  /** The engine believes these nodes' inputs only while they are online. */
  readonly nodes?: readonly FieldNode[];
  /** The levers, buttons and chips on each node. That node's login may speak for them, and for no others. */
  readonly fittings?: readonly FieldNode[];
  /** Files that it read from outside the railroad's folder, for `--watch`. */
  readonly files?: readonly string[];
  /** Only one part may keep one. It is used before any part starts, and closed once the engine has stopped. */
  readonly journal?: Journal;
  /** Returns without waiting for a board or the broker: the `ready` line waits for it. */
  start(services: Services): void | Promise<void>;
  /** Afterwards the part's links are closed, with their wills, and its routes are taken away. */
  stop?(): void | Promise<void>;
}

/** Answers a GET or HEAD request, which has passed the Host check and the login, and says whether it did. */
export type Route = (request: IncomingMessage, response: ServerResponse, url: URL) => boolean | Promise<boolean>;

export interface Services {
  /** The engine's timers run on it. */
  readonly clock: Clock;
  /** The plant's field nodes and all parts', and then their `fittings`: an id may come twice. */
  readonly nodes: readonly FieldNode[];
  /** A new ordinary client of the broker in use. It connects in the background. */
  connect(options: LinkOptions): Link;
  /** What the engine remembers, from a journal or a reload too. Nothing under `bridge`. */
  snapshot(): EngineSnapshot | undefined;
  /** Does nothing under `bridge`, which serves no page. */
  route(route: Route): void;
}
