/** What a program gets from `import … from 'leverline'`: the pure engine, and the means to read a plant for it. */
export { Engine, type EngineCheckpoint, type EngineOptions, type EngineSnapshot } from './engine.ts';
export type { Problem } from './files/problem.ts';
export type { RunningTimer } from './interlocking.ts';
export { buildPanel } from './office/build.ts';
export { defaultPanel } from './office/default-panel.ts';
export type { Panel } from './office/model.ts';
export { buildPlant } from './plant/build.ts';
export type { Plant } from './plant/model.ts';
export { runScenario, type ScenarioResult } from './simulation/scenario/run.ts';
export type { Channel, Message, Outcome, Refusal } from './topics/message.ts';
export { addressOf, topicOf } from './topics/table.ts';
