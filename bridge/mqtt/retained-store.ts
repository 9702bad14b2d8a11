/** The embedded broker's latest retained payloads, kept within their limits. */
import { LIMITS } from './limits.ts';

export class RetainedStore {
  readonly #payloads = new Map<string, string | Buffer>();
  #bytes = 0;

  get(topic: string): string | Buffer | undefined {
    return this.#payloads.get(topic);
  }

  /** A topic that is already there can always take another word, so a full store never keeps a stale report. */
  hasRoomFor(topic: string, payload: string | Buffer): boolean {
    if (payload.length === 0 || (this.#payloads.has(topic) && payload.length <= LIMITS.payloadBytes)) return true;
    const bytes = this.#bytes + topic.length + payload.length;
    return this.#payloads.size < LIMITS.retainedTopics && bytes <= LIMITS.retainedBytes;
  }

  set(topic: string, payload: string | Buffer): void {
    const before = this.#payloads.get(topic);
    if (before !== undefined) this.#bytes -= topic.length + before.length;
    if (payload.length === 0) {
      this.#payloads.delete(topic);
    } else {
      this.#payloads.set(topic, payload);
      this.#bytes += topic.length + payload.length;
    }
  }
}
