/** What crosses the engine's boundary: one word about one thing, and the row of the topic table that describes it. */

/** `state` is the bare `KIND/ID` topic; each other channel is that topic's last level. */
export type Channel = 'state' | 'set' | 'report' | 'order' | 'status';

export interface Message {
  readonly kind: string;
  readonly id: string;
  readonly channel: Channel;
  readonly word: string;
  /** The machine that a lever, button, lamp or bell belongs to. */
  readonly panel?: string;
}

export interface Refusal {
  readonly kind: string;
  readonly id: string;
  readonly control: string;
  readonly reason: string;
  /** Where the control came from, when a hand on a machine gave it. */
  readonly panel?: string;
  readonly lever?: string;
  readonly button?: string;
}

/** What one step changed. */
export interface Outcome {
  readonly changes: Message[];
  readonly refusals: Refusal[];
}

export interface Vocabulary {
  readonly words: readonly string[];
  /** Describes payloads that are no fixed word, such as "a number of minutes". */
  readonly other?: string;
  /** Words that tell of an act, not a condition, and so are ignored when they arrive retained. */
  readonly momentary?: readonly string[];
}

export interface TopicRow {
  readonly kind: string;
  /** What the id in the topic names: "a section". */
  readonly names: string;
  readonly about: string;
  /** Lives under `panel/<panel id>/`. */
  readonly onPanel?: boolean;
  /** Its state tells of a moment, as a bell's stroke does, and is not retained. */
  readonly fleeting?: boolean;
  readonly channels: { readonly [C in Channel]?: Vocabulary };
}

export const words = (...list: string[]): Vocabulary => ({ words: list });

export const onOff: Vocabulary = words('on', 'off');

/** The row of something that is turned on and off, and says which it is. */
export const toggleRow = (kind: string, names: string, about: string): TopicRow => ({
  kind,
  names,
  about,
  channels: { state: onOff, set: onOff },
});
