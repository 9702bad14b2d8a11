/** A plant as the rest of the engine sees it: the things along the track, and the graph that joins them. */

export type Heading = 'east' | 'west';
export type Position = 'normal' | 'reverse';

/** From most to least restrictive within each of the straight and diverging families. */
export const INDICATIONS = [
  'stop',
  'restricting',
  'diverging-approach',
  'diverging-clear',
  'approach',
  'approach-medium',
  'clear',
] as const;
export type Indication = (typeof INDICATIONS)[number];

/** Head colours from the top, for each indication that a signal can give. */
export type AspectTable = { readonly stop: string } & { readonly [I in Indication]?: string };

/** Where in the user's file a thing was written: keys and list indexes from the top. */
export type Origin = readonly (string | number)[];

interface Named {
  readonly id: string;
  /** Any text, for display. The id where none was given. */
  readonly name: string;
  readonly origin: Origin;
}

export type Station = Named;

export interface Section extends Named {
  readonly siding: boolean;
  /** Without a detector the section always reads clear. */
  readonly detected: boolean;
  /** Names the block that the section lies in. */
  readonly block?: string;
  readonly pieces: (Span | Turnout)[];
  /** The station named in the file, or else the nearest. */
  station?: Station;
}

export interface Switch extends Named {
  readonly kind: 'power' | 'hand' | 'spring';
  /** A derail stops a car when normal, and lets it by when reverse. */
  readonly derail: boolean;
  readonly dualControl: boolean;
  /** Whether the reverse leg calls for diverging aspects. */
  readonly diverging: boolean;
  /** For a hand or spring switch: the signals that may clear into the reverse leg. */
  signalled: boolean | readonly string[];
  readonly throwMs: number;
  /** The switches that move, lock and are detected as one: this one and any `with` it, in file order. */
  group: Switch[];
  lock?: ElectricLock;
  piece: Turnout;
  station?: Station;
}

export interface Signal extends Named {
  readonly faces: Heading;
  /** `external` is another tower's: it is only reported. */
  readonly kind: 'controlled' | 'automatic' | 'external';
  /** A train may not pass it at Stop. Every signal is absolute but an automatic one without `absolute: true`. */
  readonly absolute: boolean;
  readonly dwarf: boolean;
  readonly callOn: boolean;
  readonly sLight: boolean;
  /** The field reports what it really shows. */
  readonly proved: boolean;
  /** What frees a route that was taken away. */
  readonly locking: 'approach' | 'time' | 'clockwork' | 'key';
  readonly releaseMs: number;
  readonly approachLit: boolean;
  /** The table that the file picked; otherwise one is chosen to suit the signal's routes. */
  readonly aspects?: AspectTable;
  /** Its control runs on past the next signal, through this section. */
  overlap?: Section;
  /** A train may follow another into the block once that one is past this signal. */
  followPast?: Signal;
  /** This automatic signal takes the line from another when a train waits in `when`. */
  takesOver?: { readonly from: Signal; readonly when: Section; readonly afterMs: number };
  piece: Post;
  station?: Station;
}

export interface ElectricLock extends Named {
  readonly switches: Switch[];
  /** Track that it protects besides its switches' own, as a crossing's check lock does. */
  readonly guards: Section[];
  readonly timeMs: number;
  station?: Station;
}

export interface District extends Named {
  readonly stations: Station[];
  readonly batteryMs: number;
  /** How long the standby set takes to start, where there is one. */
  readonly standbyMs?: number;
}

/** A field node, and the inputs that count only while it is online. */
export interface FieldNode {
  readonly id: string;
  /** Nobody expects it yet, so it is missed only once it has said that it is offline. */
  readonly optional?: boolean;
  readonly inputs: readonly { readonly kind: string; readonly id: string }[];
}

/** A piece's ends. A switch's toe and normal leg are its `west` and `east`, whichever way it faces. */
export type Port = Heading | 'reverse';

/** One port of one piece. As a place on a journey, the port by which a train enters the piece. */
export interface Link {
  readonly piece: Piece;
  readonly port: Port;
}

interface Laid {
  /** Its place in `Plant.pieces`. */
  readonly index: number;
  /** The track in whose list it was written. */
  readonly track: string;
  readonly lengthFt: number;
  /** What each port meets. East and west are local to a track, so an east port may meet another east port. */
  readonly links: { [P in Port]?: Link };
}

/** Plain track. */
export interface Span extends Laid {
  readonly type: 'span';
  readonly section: Section;
  /** The spans that cross this one at grade. */
  readonly crosses: Span[];
}

/** A switch, or a derail (which has no reverse port). */
export interface Turnout extends Laid {
  readonly type: 'switch';
  readonly section: Section;
  readonly switch: Switch;
  /** Trains with this heading meet its points and may diverge: its toe is the other port. */
  faces: Heading;
}

export interface Post extends Laid {
  readonly type: 'signal';
  readonly signal: Signal;
}

/** Where a track stops: the plant's edge, or a bumper. It has one link. */
export interface End extends Laid {
  readonly type: 'end';
  /** As named in the file, or else `TRACK-west` or `TRACK-east`. */
  readonly id: string;
  readonly name: string;
  readonly bumper: boolean;
  /** What the line beyond counts as showing. */
  readonly beyond: Indication;
}

export type Piece = Span | Turnout | Post | End;

export interface Plant {
  readonly id: string;
  readonly name: string;
  readonly timing: {
    readonly releaseMs: number;
    readonly dwarfReleaseMs: number;
    readonly switchThrowMs: number;
    readonly clearDelayMs: number;
  };
  readonly pieces: readonly Piece[];
  /** Each track's own pieces, west to east. A crossover has none. */
  readonly tracks: ReadonlyMap<string, readonly Piece[]>;
  readonly sections: ReadonlyMap<string, Section>;
  readonly switches: ReadonlyMap<string, Switch>;
  readonly signals: ReadonlyMap<string, Signal>;
  readonly stations: ReadonlyMap<string, Station>;
  readonly locks: ReadonlyMap<string, ElectricLock>;
  readonly districts: ReadonlyMap<string, District>;
  readonly nodes: readonly FieldNode[];
  /** Pairs of positions that lead nowhere: the road that a single slip lacks. */
  readonly missingRoads: readonly ReadonlyMap<Switch, Position>[];
}
