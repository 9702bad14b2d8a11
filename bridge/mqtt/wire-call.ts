/** A call to an outside broker, in MQTT 5 or else 3.1.1. */
import { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { MqttClient } from 'mqtt';
import { codeOf, messageOf } from '../config/errors.ts';
import type { Call, Caller, Filters, Session } from './call.ts';

/** A stalled link is given up after one and a half times this. */
const KEEPALIVE_S = 4;
const CONNECT_TIMEOUT_MS = 4000;
const GOODBYE_MS = 1500;
const FILTERS_A_PACKET = 200;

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

/** A 3.1.1 broker answers with code 1, with an answer too short to be version 5, or by hanging up. */
function refusesVersion5(fault: unknown): boolean {
  const code = codeOf(fault);
  return code === '1' || code === '132' || (code === undefined && !/timeout/i.test(messageOf(fault)));
}

async function subscribe(client: MqttClient, filters: Filters): Promise<boolean> {
  const wanted = [...filters].map(([filter, rap]) => [filter, { qos: 1, rap }] as const);
  const requests: Promise<unknown>[] = [];
  for (let from = 0; from < wanted.length; from += FILTERS_A_PACKET) {
    requests.push(client.subscribeAsync(Object.fromEntries(wanted.slice(from, from + FILTERS_A_PACKET))));
  }
  return (await Promise.allSettled(requests)).every(({ status }) => status === 'fulfilled') || !client.connected;
}

const sessionOf = (client: MqttClient): Session => ({
  speaksVersion5: client.options.protocolVersion === 5,
  publish: ({ topic, payload, qos, retain, properties }) => client.publish(topic, payload, { qos, retain, properties }),
  subscribe: (filters) => subscribe(client, filters),
});

export class WireCall implements Call {
  readonly #open: () => Duplex;
  readonly #caller: Caller;
  #client: MqttClient;
  #ending = false;

  constructor(open: () => Duplex, caller: Caller) {
    this.#open = open;
    this.#caller = caller;
    this.#client = this.#dial(5);
  }

  /** A broker that does not answer is left to send the will. */
  async end(): Promise<void> {
    const client = this.#client;
    this.#ending = true;
    if (client.connected) {
      await new Promise<void>((resolve) => {
        const patience = setTimeout(resolve, GOODBYE_MS);
        client.once('close', () => resolve(clearTimeout(patience)));
        client.end();
      });
    }
    client.stream.destroy();
  }

  drop(cause: string): void {
    this.#client.emit('error', new Error(cause));
  }

  #dial(protocolVersion: 4 | 5): MqttClient {
    const { clientId, will, username, password, onOpen, onMessage, onClose } = this.#caller;
    const stream = this.#open();
    const client = new MqttClient(() => stream, {
      clientId,
      will,
      username,
      password: username === undefined ? undefined : password,
      protocolVersion,
      clean: true,
      // Mosquitto would otherwise keep 20 messages in flight, and drop from a long queue behind them.
      properties: { receiveMaximum: 65_535 },
      keepalive: KEEPALIVE_S,
      // Pings go out even while we are sending, since only an answer shows that the link is alive.
      reschedulePings: false,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      resubscribe: false,
      queueQoSZero: false,
      writeCache: false,
    });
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
    client.on('message', (topic, payload, { retain }) => onMessage(topic, payload.toString(), retain));
    client.once('connect', () => {
      wasOpen = true;
      onOpen(sessionOf(client));
    });
    client.once('close', () => {
      if (this.#ending) return;
      if (!wasOpen && protocolVersion === 5 && refusesVersion5(fault)) this.#client = this.#dial(4);
      else
        onClose(CAUSES[codeOf(fault) ?? ''] ?? (fault === undefined ? 'the connection was closed' : messageOf(fault)));
    });
    return client;
  }
}
