/** The topics of the simulator. */
import type { TopicRow } from './message.ts';

export const SIMULATION_TOPICS: readonly TopicRow[] = [];
