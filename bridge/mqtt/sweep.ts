/** Clears from the broker the retained states of things that have left the plant. */
import { type Address, addressOf } from '../../engine/topics/table.ts';
import { filterOf } from './filters.ts';
import { Link } from './link.ts';

/** A broker does not say when it has sent all that it stores. */
const QUIET_MS = 2000;

/** Reads on a link of its own, so that the engine is not sent its own states for ever. Gives the way to end it early. */
export function sweep(engineLink: Link, isStale: (address: Address) => boolean): () => Promise<void> {
  const { endpoint, plantId } = engineLink;
  const reader = new Link(endpoint, plantId, { name: 'sweep' });
  let quiet: NodeJS.Timeout | undefined;
  const end = (): Promise<void> => {
    clearTimeout(quiet);
    return reader.close();
  };
  const wait = (): void => {
    clearTimeout(quiet);
    quiet = setTimeout(end, QUIET_MS);
  };
  const states = [filterOf(plantId, { channel: 'state' }), filterOf(plantId, { channel: 'state', panel: '+' })];
  reader.subscribeRaw(states, (topic, _payload, stored) => {
    if (!stored) return;
    const address = addressOf(plantId, topic);
    if (address && isStale(address)) engineLink.publishRaw(topic, '', { retain: true });
    wait();
  });
  reader.onConnect(wait);
  return end;
}
