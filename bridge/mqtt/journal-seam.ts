/** What the engine's service asks of a journal. */
import type { Engine } from '../../engine/engine.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { Message, Outcome } from '../../engine/topics/message.ts';

/** One call of the engine: `step`, `advance` or `forgetReports`. */
export type EngineInput =
  | { readonly type: 'step'; readonly message: Message; readonly nowMs: number }
  | { readonly type: 'advance' | 'forget'; readonly nowMs: number };

export interface EngineStart {
  readonly nodes: readonly FieldNode[];
  readonly nowMs: number;
  /** From the engine that ran before a reload in this process. */
  readonly snapshot?: ReturnType<Engine['snapshot']>;
}

export interface Journal {
  /** Builds the engine as it was left. Called only once no other engine is found to be running the plant. */
  restore(start: EngineStart): Engine;
  /** Called after the engine has taken the input, and before anything of its outcome is published. */
  record(input: EngineInput, outcome: Outcome): void;
}
