/** A claim: one property, said of one signal, switch, block or lock. */
import type { Bit } from '../logic.ts';

export const PROPERTIES = {
  conflicts: 'No signals against or across each other',
  proceed: 'Proceed means switches in position and locked, and track clear',
  switches: 'No switch moves under or ahead of a train',
  approach: 'A signal taken from a train keeps its switches',
  traffic: 'Traffic never reverses against a train',
  aspects: 'No aspect promises more than the next signal shows',
  locks: 'Electric locks, blocks and limits hold',
  useful: 'Every route can be cleared',
} as const;

export type Property = keyof typeof PROPERTIES;

/** What a scenario can check. */
export type Expectation =
  | { readonly type: 'is' | 'is-not'; readonly kind: string; readonly id: string; readonly word: string }
  | { readonly type: 'no-order'; readonly id: string };

/** One way to break a claim, and what should have been so instead. */
export interface Breach {
  readonly when: Bit;
  readonly expected: Expectation;
}

export interface Claim {
  readonly property: Property;
  readonly words: string;
  readonly breaches: readonly Breach[];
}
