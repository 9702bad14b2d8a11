/** The question and the answer on the `why` topics. */
import { z } from 'zod';
import type { Engine } from '../../engine/engine.ts';
import { suggestion } from '../../engine/files/problem.ts';
import { PANEL_TOPICS } from '../../engine/topics/panel.ts';
import { RAILWAY_TOPICS } from '../../engine/topics/railway.ts';
import { wordOf } from '../../engine/topics/table.ts';

const KINDS = [...RAILWAY_TOPICS, ...PANEL_TOPICS]
  .filter(({ channels, fleeting }) => channels.state && !fleeting)
  .map(({ kind }) => kind);

const name = z.union([z.string(), z.number()]).transform((value) => String(value).trim().normalize());

const questionSchema = z.object({
  kind: name.transform(wordOf),
  id: name,
  panel: name.optional(),
  token: z.union([z.string(), z.number()]).optional(),
});

const answerSchema = questionSchema.extend({ state: z.string().optional(), reason: z.string() });

export type Answer = z.output<typeof answerSchema>;

function read<S extends z.ZodType>(schema: S, payload: string): z.output<S> | undefined {
  try {
    return schema.parse(JSON.parse(payload));
  } catch {
    return undefined;
  }
}

export const readAnswer = (payload: string): Answer | undefined => read(answerSchema, payload);

export function answer(engine: Engine, payload: string): Answer {
  const question = read(questionSchema, payload);
  if (!question) return { kind: '', id: '', reason: 'ask in JSON, such as {"kind":"signal","id":"2L"}' };
  const { kind, id, panel } = question;
  if (!KINDS.includes(kind))
    return { ...question, reason: `"${kind}" is no kind with a state; ${suggestion(kind, KINDS)}` };
  return { ...question, state: engine.state(kind, id, panel), reason: engine.why(kind, id, panel) };
}
