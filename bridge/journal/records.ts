/** The journal's format: one record a line, as eight hex digits of CRC-32, a space, and a JSON array. */

import crc32 from 'crc-32';
import { z } from 'zod';
import type { EngineSnapshot } from '../../engine/engine.ts';
import type { EngineInput } from '../../engine/input.ts';
import { checkpointSchema, nodesSchema, snapshotSchema } from '../../engine/stored-state.ts';
import type { Outcome } from '../../engine/topics/message.ts';

export const FORMAT = 1;

const headSchema = z.object({
  /** Whether the engine started here, or only went on in a new file. */
  start: z.boolean(),
  wallMs: z.number(),
  /** The data of the plant's and the panels' files, so that the record outlives a change to them. */
  plant: z.unknown(),
  panels: z.array(z.unknown()),
  nodes: nodesSchema,
  checkpoint: checkpointSchema,
});

export type Head = z.output<typeof headSchema>;

export type JournalRecord =
  | { readonly type: 'head'; readonly head: Head }
  | { readonly type: 'input'; readonly input: EngineInput; readonly digest: number }
  /** Ties the engine's clock to the wall's. */
  | { readonly type: 'clock'; readonly nowMs: number; readonly wallMs: number }
  | { readonly type: 'stop'; readonly snapshot: EngineSnapshot };

const checksum = (text: string): string => (crc32.str(text) >>> 0).toString(16).padStart(8, '0');

function fieldsOf(record: JournalRecord): unknown[] {
  if (record.type === 'head') return ['leverline-journal', FORMAT, record.head];
  if (record.type === 'clock') return ['clock', record.nowMs, record.wallMs];
  if (record.type === 'stop') return ['stop', record.snapshot];
  const { input, digest } = record;
  if (input.type !== 'step') return [input.type, input.nowMs, digest];
  const { channel, kind, id, word, panel } = input.message;
  return [channel, input.nowMs, digest, kind, id, word, ...(panel === undefined ? [] : [panel])];
}

export function lineOf(record: JournalRecord): string {
  const json = JSON.stringify(fieldsOf(record));
  return `${checksum(json)} ${json}\n`;
}

const CHANNELS = ['set', 'report', 'status', 'state', 'order'] as const;

function recordOf([tag, first, second, kind, id, word, panel]: unknown[]): JournalRecord | undefined {
  if (tag === 'leverline-journal') {
    const { data: head } = headSchema.safeParse(second);
    return head && { type: 'head', head };
  }
  if (tag === 'stop') {
    const { data: snapshot } = snapshotSchema.safeParse(first);
    return snapshot && { type: 'stop', snapshot };
  }
  if (typeof first !== 'number' || typeof second !== 'number') return undefined;
  if (tag === 'clock') return { type: 'clock', nowMs: first, wallMs: second };
  if (tag === 'advance' || tag === 'forget')
    return { type: 'input', input: { type: tag, nowMs: first }, digest: second };
  const channel = CHANNELS.find((name) => name === tag);
  if (!channel || typeof kind !== 'string' || typeof id !== 'string' || typeof word !== 'string') return undefined;
  const message = { kind, id, channel, word, ...(typeof panel === 'string' ? { panel } : {}) };
  return { type: 'input', input: { type: 'step', message, nowMs: first }, digest: second };
}

/** Nothing for a line that is torn or damaged; the format's number for a head that a later Leverline wrote. */
export function readLine(line: string): JournalRecord | number | undefined {
  const json = line.slice(9);
  if (line.slice(0, 9) !== `${checksum(json)} `) return undefined;
  try {
    const fields: unknown = JSON.parse(json);
    if (!Array.isArray(fields)) return undefined;
    return fields[0] === 'leverline-journal' && fields[1] !== FORMAT ? Number(fields[1]) : recordOf(fields);
  } catch {
    return undefined;
  }
}

/** Stands for all that a step gave out, in any order, so that a replay can tell that it gave the same. */
export function digestOf({ changes, refusals }: Outcome): number {
  let digest = refusals.length;
  for (const { panel = '', kind, id, channel, word } of changes)
    digest += crc32.str(`${panel}/${kind}/${id}/${channel}/${word}`);
  return digest >>> 0;
}
