/** Keeps trying for one clean MQTT session. Each attempt is a new client, so nothing of an old one is ever sent again. */
import { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { type IClientOptions, type IPublishPacket, MqttClient } from 'mqtt';
import { codeOf, messageOf } from '../config/errors.ts';
import type { Endpoint } from './endpoint.ts';

/** A stalled link is given up after one and a half times this. */
const KEEPALIVE_S = 4;
const CONNECT_TIMEOUT_MS = 4000;
const RETRY_MS = 250;
const GOODBYE_MS = 1500;

export interface ConnectionOptions {
  readonly clientId: string;
  readonly will?: IClientOptions['will'];
  /** Asked before each attempt; false puts it off. */
  mayConnect?(): Promise<boolean>;
  onOpen(client: MqttClient): void;
  onPacket(packet: IPublishPacket): void;
  /** An attempt failed, or an open session ended. */
  onClose(wasOpen: boolean, cause: string): void;
}

const WRONG_LOGIN = 'it refused the name or password; see --broker-user and --broker-password-file';
const UNKNOWN_ISSUER = 'its certificate is not trusted; give its authority with --broker-ca';
const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the connection was cut',
  ENOTFOUND: 'no machine has that name',
  DEPTH_ZERO_SELF_SIGNED_CERT: UNKNOWN_ISSUER,
  SELF_SIGNED_CERT_IN_CHAIN: UNKNOWN_ISSUER,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: UNKNOWN_ISSUER,
  4: WRONG_LOGIN,
  5: WRONG_LOGIN,
  134: WRONG_LOGIN,
  135: WRONG_LOGIN,
};

export class Connection {
  /** Present while a session is open. */
  client: MqttClient | undefined;
  readonly #endpoint: Endpoint;
  readonly #options: ConnectionOptions;
  #attempt: MqttClient | undefined;
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(endpoint: Endpoint, options: ConnectionOptions) {
    this.#endpoint = endpoint;
    this.#options = options;
    this.#retry = setTimeout(() => this.#try(), 0);
  }

  /** Says goodbye once what was sent is acknowledged. A broker that does not answer is left to send the will. */
  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    const [open, attempt] = [this.client, this.#attempt];
    this.client = undefined;
    if (open) {
      await new Promise<void>((resolve) => {
        const patience = setTimeout(resolve, GOODBYE_MS);
        open.once('close', () => resolve(clearTimeout(patience)));
        open.end();
      });
    }
    attempt?.stream.destroy();
  }

  drop(cause: string): void {
    const open = this.client;
    this.client = undefined;
    open?.emit('error', new Error(cause));
  }

  async #try(): Promise<void> {
    const allowed = (await this.#options.mayConnect?.()) ?? true;
    if (this.#closed) return;
    if (allowed) this.#dial(5);
    else this.#tryLater();
  }

  #tryLater(): void {
    // The spread keeps two clients that lost the broker together from returning in step.
    if (!this.#closed) this.#retry = setTimeout(() => this.#try(), RETRY_MS * (1 + Math.random()));
  }

  #dial(protocolVersion: 4 | 5): void {
    const { username, password, inProcess } = this.#endpoint;
    const { clientId, will } = this.#options;
    const stream = this.#endpoint.open();
    const client = new MqttClient(() => stream, {
      clientId,
      will,
      username,
      password: username === undefined ? undefined : password,
      protocolVersion,
      clean: true,
      // Mosquitto would otherwise keep 20 messages in flight, and drop from a long queue behind them.
      properties: { receiveMaximum: 65_535 },
      keepalive: inProcess ? 0 : KEEPALIVE_S,
      // Pings go out even while we are sending, since only an answer shows that the link is alive.
      reschedulePings: false,
      connectTimeout: inProcess ? 60_000 : CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      resubscribe: false,
      queueQoSZero: false,
      writeCache: false,
    });
    this.#attempt = client;
    let wasOpen = false;
    let fault: unknown;
    const fail = (error: unknown): void => {
      fault ??= error;
      // A reset throws away what the system still holds for sending, which would otherwise arrive late.
      const plain = stream instanceof Socket && !(stream instanceof TLSSocket) && !stream.connecting;
      if (plain && !stream.destroyed && !stream.writableEnded) stream.resetAndDestroy();
      else stream.destroy();
    };
    stream.on('error', fail);
    client.on('error', fail);
    client.on('message', (_topic, _payload, packet) => this.client === client && this.#options.onPacket(packet));
    client.once('connect', () => {
      if (this.#closed) return;
      wasOpen = true;
      this.client = client;
      this.#options.onOpen(client);
    });
    client.once('close', () => {
      this.client = undefined;
      if (this.#closed) return;
      const code = codeOf(fault) ?? '';
      const cause = CAUSES[code] ?? (fault === undefined ? 'the connection was closed' : messageOf(fault));
      if (!wasOpen && protocolVersion === 5 && this.#refusesVersion5(fault)) return this.#dial(4);
      this.#options.onClose(wasOpen, cause);
      this.#tryLater();
    });
  }

  /** A 3.1.1 broker answers with code 1, with an answer too short to be version 5, or by hanging up. */
  #refusesVersion5(fault: unknown): boolean {
    const code = codeOf(fault);
    return code === '1' || code === '132' || (code === undefined && !/timeout/i.test(messageOf(fault)));
  }
}
