/** Reads the few JSON payloads. Anyone may share the broker, so one that is malformed is passed over. */
import type { Refusal } from '../../../engine/topics/message.ts';

export function parsed(payload: string | undefined): unknown {
  try {
    return JSON.parse(payload ?? '');
  } catch {
    return undefined;
  }
}

export const fieldsOf = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? { ...value } : {};

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export const numberOf = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function refusalOf(payload: string): Refusal | undefined {
  const fields = fieldsOf(parsed(payload));
  const [kind = '', id = '', control = '', reason, panel, lever, button] = [
    ...[fields.kind, fields.id, fields.control, fields.reason],
    ...[fields.panel, fields.lever, fields.button],
  ].map(textOf);
  return reason === undefined ? undefined : { kind, id, control, reason, panel, lever, button };
}

export interface RunningTimer {
  readonly name: string;
  readonly words: string;
  readonly kind: string;
  readonly id: string;
  readonly leftMs: number;
}

export function timersOf(payload: string | undefined): { sentAt: number; speed: number; timers: RunningTimer[] } {
  const { sentAt, speed, timers } = fieldsOf(parsed(payload));
  return {
    sentAt: numberOf(sentAt) ?? 0,
    speed: numberOf(speed) ?? 1,
    timers: listOf(timers).map((timer) => {
      const fields = fieldsOf(timer);
      const [name = '', words = '', kind = '', id = ''] = [fields.name, fields.words, fields.kind, fields.id].map(
        textOf,
      );
      return { name, words, kind, id, leftMs: numberOf(fields.leftMs) ?? 0 };
    }),
  };
}
