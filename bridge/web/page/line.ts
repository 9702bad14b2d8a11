/** The page's line to the railway: an ordinary MQTT client, over WebSocket, that retries for ever. */
import mqtt, { type MqttClient } from 'mqtt';
import type { Refusal } from '../../../engine/topics/message.ts';
import { rootOf } from '../../../engine/topics/table.ts';
import { HEARTBEAT_MS } from '../../mqtt/service-topics.ts';
import { fieldsOf, parsed, refusalOf, textOf } from './payloads.ts';
import { States } from './states.ts';

export type Condition = 'connecting' | 'live' | 'no-broker' | 'no-engine';

const SILENCE_MS = 3.5 * HEARTBEAT_MS;
const RETRY_MS = 1000;

export class Line {
  readonly states = new States();
  condition: Condition = 'connecting';
  onCondition: () => void = () => {};
  onRefusal: (refusal: Refusal, own: boolean) => void = () => {};
  /** The simulator's watcher has seen something go wrong. */
  onIncident: (words: string) => void = () => {};
  /** The engine runs other files than those that the page was drawn from. */
  onRevised: () => void = () => {};
  readonly #root: string;
  readonly #token = Math.random().toString(36).slice(2);
  readonly #answers = new Map<string, (reason: string) => void>();
  #client: MqttClient | undefined;
  #watchdog: number | undefined;
  #online = false;
  #revision: string | undefined;
  #lastSent = '';

  constructor(plantId: string) {
    this.#root = `${rootOf(plantId)}/`;
  }

  open(): void {
    const url = new URL('mqtt', location.href.replace(/^http/, 'ws'));
    // A control is never queued: one that arrived late would act by itself.
    const client = mqtt.connect(url.href, {
      clientId: `leverline-page-${this.#token}`,
      reconnectPeriod: RETRY_MS,
      connectTimeout: 5 * RETRY_MS,
      reconnectOnConnackError: true,
      keepalive: 120,
      queueQoSZero: false,
      resubscribe: false,
      timerVariant: 'native',
    });
    this.#client = client;
    client.on('connect', () => {
      client.subscribe(`${this.#root}#`, { qos: 0 });
      this.#expectBeat();
    });
    client.on('message', (topic, payload) => this.#hear(topic.slice(this.#root.length), payload.toString()));
    client.on('close', () => {
      clearTimeout(this.#watchdog);
      this.#online = false;
      this.states.forget();
      this.#become('no-broker');
    });
    // Every error ends in a close, and another try.
    client.on('error', () => {});
  }

  send(path: string, word: string): void {
    if (this.condition !== 'live') return;
    this.#lastSent = path;
    this.#client?.publish(this.#root + path, word);
  }

  /** Only the latest question about a thing is answered. */
  ask(kind: string, id: string, answer: (reason: string) => void): void {
    this.#answers.set(`${kind}/${id}`, answer);
    this.#client?.publish(`${this.#root}why/ask`, JSON.stringify({ kind, id, token: this.#token }));
  }

  #become(condition: Condition): void {
    if (condition === this.condition) return;
    this.condition = condition;
    this.states.setLive(condition === 'live');
    this.onCondition();
  }

  /** Silence may be a dead engine or a socket that has died without closing, so the socket is made again. */
  #expectBeat(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = window.setTimeout(() => {
      this.#become('no-engine');
      if (this.#online) this.#client?.stream.destroy();
    }, SILENCE_MS);
  }

  #hear(path: string, payload: string): void {
    if (path === 'heartbeat') {
      this.#expectBeat();
      if (this.#online) this.#become('live');
    } else if (path === 'status') {
      this.#online = payload === 'online';
      if (!this.#online) this.#become('no-engine');
    } else if (path === 'revision') {
      if (payload !== '' && (this.#revision ?? payload) !== payload) this.onRevised();
      this.#revision ||= payload || undefined;
    } else if (path === 'refusal') {
      const refusal = refusalOf(payload);
      if (refusal) this.onRefusal(refusal, this.#lastSent.startsWith(`${refusal.kind}/${refusal.id}/`));
    } else if (path.startsWith('incident/')) {
      this.onIncident(payload);
    } else if (path === 'why/answer') {
      const { kind, id, token, reason } = fieldsOf(parsed(payload));
      if (token === this.#token) this.#answers.get(`${kind}/${id}`)?.(textOf(reason) ?? '');
    } else if (path.split('/').length <= (path.startsWith('panel/') ? 4 : 2) || path.startsWith('node/')) {
      this.states.hear(path, payload);
    }
  }
}
