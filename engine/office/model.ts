/** A control machine as the office, the boards and the browser see it. */
import type { Origin, Signal, Switch } from '../plant/model.ts';

/** A thing in the plant, by the kind and id of its topic. */
export interface Subject {
  readonly kind: string;
  readonly id: string;
}

/** A word to send to a thing in the plant. */
export interface Control extends Subject {
  readonly word: string;
}

/** Holds while a published state is one of `words`, or with `not`, while it is none of them. */
export interface Condition extends Subject {
  readonly words: readonly string[];
  readonly not?: boolean;
  /** Must hold as well. */
  readonly and?: Condition;
}

export type Side = 'left' | 'right';

/** The signals that a lever calls for on each side of centre. */
export type Sides = Readonly<Record<Side, readonly Signal[]>>;

/** What moving a lever does. */
export type Working =
  | { readonly type: 'controls'; readonly sends: Readonly<Record<string, readonly Control[]>> }
  | {
      readonly type: 'signals';
      readonly sides: Sides;
      readonly fleet: readonly Signal[];
      /** The desk lever that must be thrown after this one, and the same way, to clear this one's signals. */
      readonly lockedWith?: string;
    }
  | {
      readonly type: 'control-point';
      /** Left is westward and right eastward, as the selector stands. */
      readonly sides: Sides;
      readonly switches: readonly Switch[];
      readonly selector: string;
    }
  /** A spare, or a lever that others read: a direction selector or a cut-out. */
  | { readonly type: 'nothing' };

/** What pushing a button does. */
export type Push =
  | { readonly type: 'code'; readonly levers: readonly string[] }
  /** Sends `word` in place of `clear`, to whichever of the signals its lever calls for. */
  | { readonly type: 'qualify'; readonly word: 'call-on' | 'follow' | 'talk-past'; readonly signals: readonly Signal[] }
  | { readonly type: 'acknowledge'; readonly bells: readonly string[] | 'all' }
  | { readonly type: 'controls'; readonly sends: readonly Control[] };

export interface Fitting {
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
  readonly role:
    | 'switch'
    | 'signal'
    | 'control-point'
    | 'direction'
    | 'desk'
    | 'lock'
    | 'call'
    | 'cut-out'
    | 'spare'
    | 'other';
  /** Two or three words, from left to right or from top to bottom. */
  readonly positions: readonly string[];
  /** Where it stands when nothing is asked for. */
  readonly rest: string;
  readonly working: Working;
  /** Nothing is sent until a code button that lists it is pushed. */
  readonly coded: boolean;
}

export interface Button extends Fitting {
  readonly role: 'code' | 'call-on' | 'follow' | 'release' | 'acknowledge' | 'other';
  /** The lever that it stands beside. */
  readonly lever?: string;
  readonly push: Push;
}

export interface Lamp extends Fitting {
  readonly role: 'track' | 'signal' | 'transit' | 'position' | 'hands-off' | 'traffic' | 'lock' | 'alarm' | 'other';
  readonly colour: 'white' | 'red' | 'yellow' | 'green' | 'blue';
  /** The lever on whose plate it is set, and the position that it stands over. */
  readonly lever?: string;
  readonly over?: string;
  /** It burns while any of these holds. */
  readonly when: readonly Condition[];
  /** It flashes while any of these holds, whatever `when` says. */
  readonly flash: readonly Condition[];
  /** Makes it a stick lamp: once lit it stays lit until all of these hold. */
  readonly until?: readonly Condition[];
}

export interface Bell extends Fitting {
  /** A stroke is over in a moment, a buzzer sounds while its cause lasts, and a bell rings until acknowledged. */
  readonly sound: 'stroke' | 'bell' | 'buzzer';
  /** Each of these starts it as it comes to hold. */
  readonly when: readonly Condition[];
  /** Trains that are leaving the plant do not ring it. */
  readonly inboundOnly: boolean;
  /** The lever that silences it. */
  readonly cutOut?: string;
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
