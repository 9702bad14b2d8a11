/**
 * Looks for another engine before this one connects. Engines of a plant share one client id, so the broker never has
 * two at once; looking first is what keeps a newcomer from putting the working one off.
 */
import { wordOf } from '../../engine/topics/table.ts';
import type { Endpoint } from './endpoint.ts';
import { Link } from './link.ts';
import { serviceTopic } from './service-topics.ts';

/** A broker sends what it has stored right behind its answer to the subscription. */
const STORED_MS = 100;

export interface Search {
  /** How long to wait for a heartbeat behind a stored `online`. */
  readonly patienceMs: number;
  readonly signal: AbortSignal;
  onFail(cause: string): void;
}

/** Waits for the broker for as long as it takes. */
export async function findRival(endpoint: Endpoint, plantId: string, search: Search): Promise<boolean> {
  const probe = new Link(endpoint, plantId, { name: 'probe' });
  let quiet: NodeJS.Timeout | undefined;
  let giveUp = (): void => {};
  const found = await new Promise<boolean>((resolve) => {
    let online = false;
    const wait = (): void => {
      clearTimeout(quiet);
      quiet = setTimeout(() => resolve(false), online ? search.patienceMs : STORED_MS);
    };
    giveUp = () => resolve(false);
    search.signal.addEventListener('abort', giveUp);
    probe.subscribeRaw(serviceTopic(plantId, 'heartbeat'), (_topic, _payload, stored) => stored || resolve(true));
    probe.subscribeRaw(serviceTopic(plantId, 'status'), (_topic, payload) => {
      online = wordOf(payload) === 'online';
      wait();
    });
    probe.onConnect(wait);
    probe.onLose(() => {
      online = false;
      clearTimeout(quiet);
    });
    probe.onFail(search.onFail);
  });
  search.signal.removeEventListener('abort', giveUp);
  await probe.close();
  clearTimeout(quiet);
  return found;
}
