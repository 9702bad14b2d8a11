/** The engine's connection: made only while no other engine has the plant, and given up as soon as it stalls. */
import type { Endpoint } from './endpoint.ts';
import { Link } from './link.ts';
import { findRival } from './rival.ts';
import { HEARTBEAT_MS, SILENCE_MS, serviceTopic } from './service-topics.ts';

/** After a stall the stored `online` is most likely our own, and the lamps are waiting. */
const PATIENCE_MS = { first: 3 * HEARTBEAT_MS, again: 1.5 * HEARTBEAT_MS };

export interface EngineLinkOptions {
  readonly endpoint: Endpoint;
  readonly plantId: string;
  log(line: string): void;
  /** No other engine is running the plant, and the link is about to connect. */
  onClear(): void;
  onRival(): void;
}

export class EngineLink {
  readonly link: Link;
  readonly #options: EngineLinkOptions;
  readonly #stopping = new AbortController();
  #patienceMs = PATIENCE_MS.first;
  #beating: NodeJS.Timeout | undefined;
  #echoedMs: number | undefined;

  constructor(options: EngineLinkOptions) {
    const { endpoint, plantId, log } = options;
    this.#options = options;
    const will = { topic: serviceTopic(plantId, 'status'), payload: 'offline' };
    this.link = new Link(endpoint, plantId, { name: 'engine', will, log, mayConnect: () => this.#isAlone() });
    this.link.onLose(() => {
      clearInterval(this.#beating);
      this.#beating = undefined;
      this.#echoedMs = undefined;
    });
    this.link.subscribeRaw(serviceTopic(plantId, 'heartbeat'), () => {
      if (this.isPrompt()) this.#echoedMs = performance.now();
    });
  }

  get online(): boolean {
    return this.#beating !== undefined;
  }

  goOnline(): void {
    const { link } = this;
    const beat = (): void => {
      if (this.isPrompt()) link.publishRaw(serviceTopic(link.plantId, 'heartbeat'), 'beat', { qos: 0 });
    };
    link.publishRaw(serviceTopic(link.plantId, 'status'), 'online', { retain: true });
    this.#echoedMs = performance.now();
    this.#beating = setInterval(beat, HEARTBEAT_MS);
    beat();
  }

  /** The heartbeat comes back in line with everything else, so when it is late, so is whatever is ahead of it. */
  isPrompt(): boolean {
    if (this.#echoedMs === undefined || performance.now() - this.#echoedMs < SILENCE_MS) return true;
    const outside = "the link has stalled, or the broker's ACL drops it";
    const cause = this.link.endpoint.inProcess ? 'this process stood still' : outside;
    this.link.redial(`the engine's heartbeat did not come back in time (${cause})`);
    return false;
  }

  close(): Promise<void> {
    this.#stopping.abort();
    return this.link.close();
  }

  async #isAlone(): Promise<boolean> {
    const { endpoint, plantId, onClear, onRival } = this.#options;
    const { signal } = this.#stopping;
    const search = { patienceMs: this.#patienceMs, signal, onFail: (cause: string) => this.link.complain(cause) };
    const rival = !endpoint.inProcess && (await findRival(endpoint, plantId, search));
    this.#patienceMs = PATIENCE_MS.again;
    if (signal.aborted) return false;
    if (rival) onRival();
    else onClear();
    return !rival;
  }
}
