/** Which messages a broker keeps: conditions are retained, and acts are not. */
import type { Message } from '../../engine/topics/message.ts';
import { addressOf, rowOf, wordOf } from '../../engine/topics/table.ts';
import { SERVICE_TOPICS, serviceTopic } from './service-topics.ts';

export function isRetained({ kind, channel, word }: Message): boolean {
  if (channel === 'set' || channel === 'order') return false;
  const row = rowOf(kind);
  return !(channel === 'state' && row?.fleeting) && !row?.channels[channel]?.momentary?.includes(word);
}

/** The same from a topic's spelling, for a broker too old to pass the flag on. */
export function isKept(plantId: string, topic: string, payload: string): boolean {
  const service = SERVICE_TOPICS.find(({ path }) => serviceTopic(plantId, path) === topic);
  const address = addressOf(plantId, topic);
  return service?.retained ?? (address !== undefined && isRetained({ ...address, word: wordOf(payload) }));
}
