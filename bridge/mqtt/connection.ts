/** Keeps trying for one clean MQTT session. Each attempt is a new call, so nothing of an old one is ever sent again. */
import type { Call, Caller, Session } from './call.ts';
import type { Endpoint } from './endpoint.ts';

export const RETRY_MS = 250;

export interface ConnectionOptions extends Pick<Caller, 'clientId' | 'will' | 'onOpen' | 'onMessage'> {
  /** Asked before each attempt; false puts it off. */
  mayConnect?(): Promise<boolean>;
  /** An attempt failed, or an open session ended. */
  onClose(wasOpen: boolean, cause: string): void;
}

export class Connection {
  /** Present while it is open. */
  session: Session | undefined;
  readonly #endpoint: Endpoint;
  readonly #options: ConnectionOptions;
  #call: Call | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(endpoint: Endpoint, options: ConnectionOptions) {
    this.#endpoint = endpoint;
    this.#options = options;
    this.#retry = setTimeout(() => this.#try(), 0);
  }

  async close(): Promise<void> {
    const call = this.#call;
    this.#closed = true;
    clearTimeout(this.#retry);
    this.session = undefined;
    this.#call = undefined;
    await call?.end();
  }

  drop(cause: string): void {
    if (!this.session) return;
    this.session = undefined;
    this.#call?.drop(cause);
  }

  async #try(): Promise<void> {
    const allowed = (await this.#options.mayConnect?.()) ?? true;
    if (this.#closed) return;
    if (allowed) this.#dial();
    else this.#tryLater();
  }

  #tryLater(): void {
    // The spread keeps two clients that lost the broker together from returning in step.
    if (!this.#closed) this.#retry = setTimeout(() => this.#try(), RETRY_MS * (1 + Math.random()));
  }

  #dial(): void {
    const { username, password } = this.#endpoint;
    const { clientId, will, onOpen, onMessage, onClose } = this.#options;
    let opened: Session | undefined;
    this.#call = this.#endpoint.dial({
      ...{ clientId, username, password, will },
      onOpen: (session) => {
        if (this.#closed) return;
        opened = session;
        this.session = session;
        onOpen(session);
      },
      onMessage: (topic, payload, retained) => {
        if (opened && this.session === opened) onMessage(topic, payload, retained);
      },
      onClose: (cause) => {
        this.session = undefined;
        this.#call = undefined;
        if (this.#closed) return;
        onClose(opened !== undefined, cause);
        this.#tryLater();
      },
    });
  }
}
