/** What the engine's service asks of a journal. */

import type { Engine, EngineSnapshot } from '../../engine/engine.ts';
import type { EngineInput } from '../../engine/input.ts';
import type { FieldNode } from '../../engine/plant/model.ts';
import type { Outcome } from '../../engine/topics/message.ts';

export interface EngineStart {
  readonly nodes: readonly FieldNode[];
  readonly nowMs: number;
  /** From the engine that ran before a reload in this process. */
  readonly snapshot?: EngineSnapshot;
}

export interface Journal {
  /** Builds the engine as it was left. Called only once no other engine is found to be running the plant. */
  restore(start: EngineStart): Engine;
  /** Called after the engine has taken the input, and before anything of its outcome is published. */
  record(input: EngineInput, outcome: Outcome): void;
  /** Called once the engine has stopped, however far the start had come. */
  close(): void;
}
