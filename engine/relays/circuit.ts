/**
 * The circuit model: inputs, gates, memories and timers, with every gate after the nodes that feed it.
 *
 * A circuit runs in passes. In one pass the inputs and timers stand still, each memory gives what its source was at
 * the end of the pass before, and the gates follow. Everything starts down.
 */

/** A contact of a node: `2 * node` is its front contact, closed when it is up, and `2 * node + 1` its back contact. */
export type Contact = number;

/** Node 0 is always down. */
export const NEVER: Contact = 0;
export const ALWAYS: Contact = 1;

export const not = (contact: Contact): Contact => contact ^ 1;
export const nodeOf = (contact: Contact): number => contact >> 1;

export type Node =
  | { readonly type: 'ground' }
  /** A report holds its input up or down; a control lifts its own for one pass. */
  | { readonly type: 'input' }
  /** Up when all its contacts are closed. Any "or" is built from this and back contacts. */
  | { readonly type: 'gate'; readonly contacts: readonly Contact[] }
  /** The only memory. `kept` says whether it outlives a restart. */
  | { readonly type: 'memory'; source: Contact; readonly kept: boolean }
  /** May come up in a pass only if its coil was closed in the pass before, and stays up for as long as that holds. */
  | {
      readonly type: 'timer';
      coil: Contact;
      readonly durationMs: number;
      readonly kept: boolean;
      readonly shown?: TimerLabel;
    };

/** What a timer that an operator would watch belongs to. */
export interface TimerLabel {
  readonly kind: string;
  readonly id: string;
  readonly words: string;
}

/** A named contact. */
export interface Relay {
  readonly name: string;
  readonly contact: Contact;
  /** What it means when closed, in plain words. */
  readonly words: string;
  /** The cause to give when it is found open, or closed, in the way of something. Without one the search goes deeper; an empty one ends it. */
  readonly open?: string;
  readonly closed?: string;
  /** Relays whose `closed` phrases add detail to this one's while they are closed. */
  readonly details?: readonly Contact[];
  /** A timer whose time left follows the phrase. */
  readonly timer?: Contact;
}

/** One thing that the field reports. At most one of its inputs is up; none is up while it is unknown. */
export interface Report {
  readonly kind: string;
  readonly id: string;
  readonly channel: 'report' | 'status';
  readonly inputs: ReadonlyMap<string, Contact>;
}

/** One word that an operator can send. At most one control is given in a pass. */
export interface Control {
  readonly kind: string;
  readonly id: string;
  readonly word: string;
  readonly pulse: Contact;
  /** Closed in the pulse's pass if the control was carried out. */
  readonly accepted: Contact;
  /** The control's payload is a number of minutes, which sets this timer. */
  readonly setsTimer?: Contact;
}

/** A published state: the word of the first closed contact, or else `otherwise`. */
export interface Output {
  readonly kind: string;
  readonly id: string;
  readonly choices: readonly (readonly [word: string, when: Contact])[];
  readonly otherwise: string;
  /** Open while the thing is restricted; `why` explains it. */
  readonly unrestricted?: Contact;
  /** While this timer runs, the state is the minutes that it has left. */
  readonly countdown?: Contact;
}

/** A stroke ordered of a switch machine, in any pass in which `when` is closed. */
export interface Order {
  readonly kind: string;
  readonly id: string;
  readonly word: string;
  readonly when: Contact;
}

export interface Circuit {
  readonly nodes: readonly Node[];
  readonly relays: readonly Relay[];
  /** The name of each memory and timer, by node. These are the whole state, and a snapshot goes by them. */
  readonly stateNames: ReadonlyMap<number, string>;
  readonly reports: readonly Report[];
  readonly controls: readonly Control[];
  readonly outputs: readonly Output[];
  readonly orders: readonly Order[];
}
