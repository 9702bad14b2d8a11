/** A call of the engine as plain data, so that a service, a journal and a replay all make the same one. */
import type { Engine } from './engine.ts';
import type { Message, Outcome } from './topics/message.ts';

export type EngineInput =
  | { readonly type: 'step'; readonly message: Message; readonly nowMs: number }
  | { readonly type: 'advance' | 'forget'; readonly nowMs: number };

export function feed(engine: Engine, input: EngineInput): Outcome {
  if (input.type === 'step') return engine.step(input.message, input.nowMs);
  return input.type === 'advance' ? engine.advance(input.nowMs) : engine.forgetReports(input.nowMs);
}
