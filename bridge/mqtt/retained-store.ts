/** The embedded broker's retained messages, kept within their limits. */
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isWild, matcherOf } from './filters.ts';
import { LIMITS } from './limits.ts';

const memoryPersistence: () => object = createRequire(import.meta.url)('aedes-persistence');

const TOPICS_SEARCHED_A_TURN = 1000;

export interface Retained {
  readonly topic: string;
  readonly payload: string | Buffer;
  /** By the wall clock, where its sender gave it a life. */
  readonly messageExpiry?: number;
}

export class RetainedStore {
  readonly #messages = new Map<string, Retained>();
  #bytes = 0;

  get(topic: string): Retained | undefined {
    return this.#messages.get(topic);
  }

  /** A topic that is already there can always take another word, so a full store never keeps a stale report. */
  hasRoomFor(topic: string, payload: string | Buffer): boolean {
    if (payload.length === 0 || (this.#messages.has(topic) && payload.length <= LIMITS.payloadBytes)) return true;
    const bytes = this.#bytes + topic.length + payload.length;
    return this.#messages.size < LIMITS.retainedTopics && bytes <= LIMITS.retainedBytes;
  }

  set(message: Retained): void {
    const { topic, payload } = message;
    const before = this.#messages.get(topic);
    if (before !== undefined) this.#bytes -= topic.length + before.payload.length;
    if (payload.length === 0) {
      this.#messages.delete(topic);
    } else {
      this.#messages.set(topic, message);
      this.#bytes += topic.length + payload.length;
    }
  }

  /** A long search lets other clients have their turns. */
  async *matching(filters: Iterable<string>): AsyncGenerator<Retained> {
    let searched = 0;
    for (const filter of filters) {
      const matches = matcherOf(filter);
      for (const topic of isWild(filter) ? this.#messages.keys() : [filter]) {
        if (++searched % TOPICS_SEARCHED_A_TURN === 0) await nextTurn();
        const message = matches(topic) && this.#messages.get(topic);
        if (message) yield message;
      }
    }
  }

  /** For aedes, whose own store reads every topic for every filter, and all in one turn. */
  asPersistence(): object {
    return Object.assign(memoryPersistence(), {
      storeRetained: async (message: Retained): Promise<void> => this.set({ ...message }),
      createRetainedStreamCombi: (filters: string[]): Readable => Readable.from(this.matching(filters)),
    });
  }
}
