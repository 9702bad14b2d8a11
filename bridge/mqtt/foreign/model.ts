/** What is bound to what: other people's nodes, and the topics and payloads of their inputs and outputs. */
import type { Origin, Position } from '../../../engine/plant/model.ts';
import type { InputKind, OutputKind } from './schema.ts';

/** Where a value is found: a whole payload, or one field of it. */
export interface Source {
  readonly topic: string;
  readonly field?: string;
}

export interface Availability {
  readonly sources: readonly Source[];
  /** Payloads as `plain` spells them. */
  readonly online?: readonly string[];
  /** For a sender that has a will but never says that it is back. */
  readonly offline?: readonly string[];
  readonly maxAgeMs?: number;
}

/** What a contact gives while it is not closed. */
export const OPEN = 'open';

/** One value on the node, and the word that each of its payloads stands for. Any other payload is `unknown`. */
export interface Reading {
  readonly sources: readonly Source[];
  readonly words: ReadonlyMap<string, string>;
}

interface Bound {
  readonly id: string;
  /** The machine of a lever, button, lamp or bell. */
  readonly panel?: string;
  /** Besides the node's. */
  readonly availability?: Availability;
  readonly origin: Origin;
}

export interface Input extends Bound {
  readonly kind: InputKind;
  /** One that gives the word, or one for each contact. */
  readonly readings: readonly Reading[];
  /** The word with no contact closed. */
  readonly open: string;
  readonly maxAgeMs?: number;
}

interface Sent extends Bound {
  readonly topic: string;
  /** Where the node merely repeats what it was told. */
  readonly echoes: readonly Source[];
}

export interface Motor extends Sent {
  readonly kind: 'switch';
  readonly payloads: Readonly<Record<Position, string>>;
  /** Set where nothing reports the switch, which is then taken as thrown this long after its order. */
  readonly timedMs?: number;
}

/** Follows a state. */
export interface Display extends Sent {
  readonly kind: Exclude<OutputKind, 'switch'>;
  readonly payloads: Readonly<Record<string, string>>;
  /** Sent for any other word, and while there is no engine. */
  readonly safe: string;
  /** Of a head: from the top, counting from 1. */
  readonly arm?: number;
}

export type Output = Motor | Display;

export interface ForeignNode {
  readonly id: string;
  readonly availability?: Availability;
  readonly ask?: { readonly topic: string; readonly payload?: string };
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  readonly origin: Origin;
}

/** Whether it belongs to the track rather than to a machine. */
export const inField = ({ panel }: Bound): boolean => panel === undefined;

export const titleOf = ({ kind, id }: Input | Output): string => `${kind} ${id}`;
