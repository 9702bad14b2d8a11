/** The ids that each kind of topic takes in one plant, for checking a panel file. */
import type { Plant } from '../plant/model.ts';

export const ALARM_FAMILIES = ['power', 'feed', 'node', 'route', 'switch', 'limits'];

export function knownIds(plant: Plant, kind: string): ReadonlySet<string> {
  const all = { track: plant.sections, switch: plant.switches, signal: plant.signals, lock: plant.locks };
  return new Set(Object.entries(all).find(([key]) => key === kind)?.[1].keys());
}
