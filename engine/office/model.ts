/** A control machine as the office, the boards and the browser see it. */
import type { Origin } from '../plant/model.ts';

/** A thing in the plant, by the kind and id of its topic. */
export interface Subject {
  readonly kind: string;
  readonly id: string;
}

interface Fitting {
  readonly id: string;
  /** The text on its plate. */
  readonly name: string;
  /** What it works or shows, so that a drawing can put it under that track. */
  readonly subjects: readonly Subject[];
  /** Fittings with one column stand in one vertical strip of the machine. */
  readonly column?: string;
  readonly origin: Origin;
}

export interface Lever extends Fitting {
  readonly role: 'switch' | 'signal' | 'control-point' | 'direction' | 'desk' | 'lock' | 'call' | 'cut-out' | 'spare';
  /** Two or three words, from left to right or from top to bottom. */
  readonly positions: readonly string[];
  /** Where it stands when nothing is asked for. */
  readonly rest: string;
}

export interface Button extends Fitting {
  readonly role: 'code' | 'call-on' | 'follow' | 'release' | 'acknowledge' | 'other';
  /** The lever that it stands beside. */
  readonly lever?: string;
}

export interface Lamp extends Fitting {
  readonly role: 'track' | 'signal' | 'transit' | 'position' | 'hands-off' | 'traffic' | 'lock' | 'alarm' | 'other';
  readonly colour: 'white' | 'red' | 'yellow' | 'green' | 'blue';
  /** The lever on whose plate it is set, and the position that it stands over. */
  readonly lever?: string;
  readonly over?: string;
}

export interface Bell extends Fitting {
  readonly sound: 'stroke' | 'bell' | 'buzzer';
}

export interface Panel {
  readonly id: string;
  readonly name: string;
  readonly levers: ReadonlyMap<string, Lever>;
  readonly buttons: ReadonlyMap<string, Button>;
  readonly lamps: ReadonlyMap<string, Lamp>;
  readonly bells: ReadonlyMap<string, Bell>;
  /** The file's `diagram:` hints, which only the drawing reads. */
  readonly diagram?: unknown;
}
