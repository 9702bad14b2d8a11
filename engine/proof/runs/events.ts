/** The events of a real run, and how a scenario spells them. */
import { MINUTES } from '../../circuits/limits.ts';
import type { Control, Report } from '../../relays/circuit.ts';
import type { Message } from '../../topics/message.ts';
import type { EncodedTimer } from '../encode.ts';
import type { Bit } from '../logic.ts';
import type { Model } from '../model.ts';
import type { Expectation } from '../properties/claim.ts';

export type Event =
  | { readonly type: 'control'; readonly control: Control }
  | { readonly type: 'report'; readonly report: Report; readonly word: string }
  /** Until the shortest of the running timers have run out. */
  | { readonly type: 'wait' }
  | { readonly type: 'restart'; readonly inDoubt: boolean };

/** Limits are given for longer than any other timer runs. */
const LIMITS_MINUTES = 6000;

/** A timer that a control sets has no duration of its own. */
export const durationMsOf = ({ kept, durationMs }: EncodedTimer): number =>
  kept && durationMs === 0 ? LIMITS_MINUTES * 60_000 : durationMs;

/** The inputs that are true for the first pass of this event alone. */
export function pulsesOf({ bitOf, restart, doubt }: Model, event: Event): Bit[] {
  if (event.type === 'restart') return event.inDoubt ? [restart, doubt] : [restart];
  return event.type === 'control' ? [bitOf(event.control.pulse)] : [];
}

/** The reports that the engine forgets on this event. */
export function forgottenBy({ circuit, plant, nodes }: Model, event: Event): readonly Report[] {
  if (event.type === 'restart') return circuit.reports;
  if (event.type !== 'report' || event.report.kind !== 'node' || event.word === 'online') return [];
  const inputs = [...plant.nodes, ...nodes].filter(({ id }) => id === event.report.id).flatMap((node) => node.inputs);
  return circuit.reports.filter((report) => inputs.some(({ kind, id }) => kind === report.kind && id === report.id));
}

function quoted(id: string): string {
  if (!/[\s"'“„‘]/.test(id)) return id;
  return id.includes('"') ? `“${id}”` : `"${id}"`;
}

export const messageLine = ({ channel, kind, id, word }: Message): string =>
  `${channel === 'set' ? 'set' : 'report'} ${kind} ${quoted(id)} ${word === MINUTES ? LIMITS_MINUTES : word}`;

export const waitLine = (ms: number): string => (ms % 1000 === 0 ? `wait ${ms / 1000} s` : `wait ${ms} ms`);

export const expectationLine = (expected: Expectation): string =>
  expected.type === 'no-order'
    ? `expect no order switch ${quoted(expected.id)}`
    : `expect ${expected.kind} ${quoted(expected.id)} ${expected.type === 'is' ? '' : 'not '}${expected.word}`;
