/** One MQTT client of one plant: it speaks in messages, retries for ever, and drops what it cannot send at once. */
import { randomBytes } from 'node:crypto';
import type { Message } from '../../engine/topics/message.ts';
import { addressOf, topicOf, wordOf } from '../../engine/topics/table.ts';
import type { Filters, Session } from './call.ts';
import { Connection } from './connection.ts';
import type { Endpoint } from './endpoint.ts';
import { watchEngine } from './engine-watch.ts';
import { FilterIndex, filterOf, type Pattern } from './filters.ts';
import { isRetained } from './retention.ts';

export interface LinkOptions {
  /** Tells this client from others in the broker's log. */
  readonly name: string;
  /**
   * Published, retained, when the link dies or is closed. A link with a will has one fixed client id, made from its
   * name, so that the will of a half-dead session comes before the new session and never after it.
   */
  readonly will?: Message | { readonly topic: string; readonly payload: string };
  /** Hears one plain line when the broker is lost or found again. */
  readonly log?: (line: string) => void;
  /** Asked before each attempt to connect; false puts it off. */
  readonly mayConnect?: () => Promise<boolean>;
}

export interface PublishOptions {
  readonly retain?: boolean;
  readonly qos?: 0 | 1;
  /** A command that a broker must not keep for a subscriber that is away. Orders always are. MQTT 5 only. */
  readonly perishable?: boolean;
}

export type MessageHandler = (message: Message, retained: boolean) => void;
export type RawHandler = (topic: string, payload: string, retained: boolean) => void;

const SHELF_LIFE = { messageExpiryInterval: 2 };

export class Link {
  readonly plantId: string;
  readonly endpoint: Endpoint;
  readonly #connection: Connection;
  readonly #will: { readonly topic: string; readonly payload: string } | undefined;
  readonly #log: ((line: string) => void) | undefined;
  readonly #filters = new Map<string, boolean>();
  readonly #handlers = new FilterIndex<RawHandler>();
  readonly #onConnect: (() => void)[] = [];
  readonly #onLose: (() => void)[] = [];
  readonly #onFail: ((cause: string) => void)[] = [];
  #subscribed = false;
  #complaint: string | undefined;

  constructor(endpoint: Endpoint, plantId: string, { name, will, log, mayConnect }: LinkOptions) {
    this.endpoint = endpoint;
    this.plantId = plantId;
    this.#log = log;
    this.#will = will && ('topic' in will ? will : { topic: topicOf(plantId, will), payload: will.word });
    this.#connection = new Connection(endpoint, {
      clientId: `leverline:${plantId}:${name}${will ? '' : `:${randomBytes(4).toString('hex')}`}`,
      will: this.#will && { ...this.#will, qos: 1, retain: true },
      mayConnect,
      onOpen: (session) => this.#opened(session),
      onMessage: (topic, payload, retained) => this.#deliver(topic, payload, retained),
      onClose: (wasOpen, cause) => this.#closed(wasOpen, cause),
    });
  }

  get connected(): boolean {
    return this.#connection.session !== undefined;
  }

  get speaksVersion5(): boolean {
    return this.#connection.session?.speaksVersion5 === true;
  }

  /** Called after each connection, once the subscriptions stand: the time to send a full report. */
  onConnect(listener: () => void): void {
    this.#onConnect.push(listener);
    if (this.#subscribed) listener();
  }

  /** Called when a connection ends, also by `close`. */
  onLose(listener: () => void): void {
    this.#onLose.push(listener);
  }

  /** Called for each attempt to connect that fails. */
  onFail(listener: (cause: string) => void): void {
    this.#onFail.push(listener);
  }

  /** Called with true when states can be trusted, and reports should be sent again; with false when the engine or the broker is gone or silent. */
  onEngine(listener: (live: boolean) => void): void {
    watchEngine(this, listener);
  }

  ready(): Promise<void> {
    return new Promise((resolve) => this.onConnect(resolve));
  }

  /** Retained controls, orders and momentary words never reach the handler, nor do empty payloads. */
  subscribe(patterns: Pattern | readonly Pattern[], handler: MessageHandler): Promise<void> {
    const filters = [patterns].flat().map((pattern) => filterOf(this.plantId, pattern));
    const read: RawHandler = (topic, payload, retained) => {
      const address = addressOf(this.plantId, topic);
      if (!address || payload === '') return;
      const message = { ...address, word: wordOf(payload) };
      if (!retained || isRetained(message)) handler(message, retained);
    };
    return this.subscribeRaw(filters, read, { asPublished: true });
  }

  /**
   * `retained` says that the broker sent it from its store. With `asPublished` it is also true of a live message that
   * was published with the flag, where the broker speaks MQTT 5. Filters that overlap may bring a message twice.
   */
  subscribeRaw(filters: string | readonly string[], handler: RawHandler, { asPublished = false } = {}): Promise<void> {
    const wanted = new Map([filters].flat().map((filter) => [filter, asPublished]));
    for (const filter of wanted.keys()) {
      this.#handlers.add(filter, handler);
      this.#filters.set(filter, asPublished);
    }
    const { session } = this.#connection;
    return session ? this.#request(session, wanted) : this.ready();
  }

  /** False when there is no connection: the message is then gone for good. */
  publish(message: Message, options: PublishOptions = {}): boolean {
    const usual = { retain: isRetained(message), perishable: message.channel === 'order' };
    return this.publishRaw(topicOf(this.plantId, message), message.word, { ...usual, ...options });
  }

  publishRaw(topic: string, payload: string, { retain = false, qos = 1, perishable }: PublishOptions = {}): boolean {
    const { session } = this.#connection;
    session?.publish({ topic, payload, qos, retain, properties: perishable ? SHELF_LIFE : undefined });
    return session !== undefined;
  }

  /** Gives up a connection that has stalled, with all that is still on its way in either direction. */
  redial(cause: string): void {
    this.#connection.drop(cause);
  }

  /** Logs why there is no connection, unless that was the last thing said. */
  complain(cause: string, state = 'cannot be reached'): void {
    if (cause !== this.#complaint) this.#log?.(`broker ${this.endpoint.label} ${state}: ${cause}; trying again`);
    this.#complaint = cause;
  }

  async close(): Promise<void> {
    const wasOpen = this.connected;
    if (this.#will) this.publishRaw(this.#will.topic, this.#will.payload, { retain: true });
    const closing = this.#connection.close();
    this.#subscribed = false;
    if (wasOpen) for (const listener of this.#onLose) listener();
    await closing;
  }

  async #request(session: Session, filters: Filters): Promise<void> {
    if (await session.subscribe(filters)) return;
    this.#log?.(`broker ${this.endpoint.label} refused a subscription; check its ACL`);
  }

  async #opened(session: Session): Promise<void> {
    if (this.#complaint !== undefined) this.#log?.(`broker ${this.endpoint.label} is connected`);
    this.#complaint = undefined;
    await this.#request(session, new Map(this.#filters));
    if (this.#connection.session !== session) return;
    this.#subscribed = true;
    for (const listener of [...this.#onConnect]) listener();
  }

  #deliver(topic: string, payload: string, retained: boolean): void {
    for (const handler of this.#handlers.matching(topic)) handler(topic, payload, retained);
  }

  #closed(wasOpen: boolean, cause: string): void {
    this.#subscribed = false;
    this.complain(cause, wasOpen ? 'was lost' : undefined);
    for (const listener of wasOpen ? this.#onLose : []) listener();
    for (const listener of wasOpen ? [] : this.#onFail) listener(cause);
  }
}
