/** Decides how much of what one client has sent may go to the embedded broker now. */
import { Allowance, LIMITS } from './limits.ts';

/** Every other client gets its turn before this one sends more. */
const PACKETS_A_TURN = 4;
/** Each subscription may set the whole store going, so only a few are served side by side. */
const SUBSCRIPTIONS_AT_ONCE = 4;
/** Aedes sends stored messages one to every other turn, so after this many with none it has finished. */
export const STORE_TURNS = 4;
/** Well within the shortest keep-alive, which any packet renews. */
const SIGN_OF_LIFE_MS = 250;
const [PUBACK, SUBSCRIBE] = [4, 8];

/** The length of the MQTT packet that starts at `at`, or nothing while its header is still on the way. */
export function packetLength(bytes: Uint8Array, at: number): number | undefined {
  let remaining = 0;
  for (let digit = 0; digit < 4; digit++) {
    const byte = bytes[at + 1 + digit];
    if (byte === undefined) return undefined;
    remaining += (byte & 0x7f) << (7 * digit);
    if (byte < 0x80) return 2 + digit + remaining;
  }
  return Number.POSITIVE_INFINITY;
}

/** The bytes between `from` and `to` pass, and those before them are thrown away. `next` is what the rest waits for. */
export interface Turn {
  readonly from: number;
  readonly to: number;
  readonly next: 'read' | 'turn' | 'pause' | 'too-long';
}

export class Turnstile {
  readonly #allowance = new Allowance(LIMITS.messagesASecond, LIMITS.messageBurst);
  #passedMs = Number.NEGATIVE_INFINITY;
  #subscriptions = 0;
  #turnsSinceStored = 0;

  noteStoredMessage(): void {
    this.#turnsSinceStored = 0;
  }

  measure(bytes: Uint8Array): Turn {
    const nowMs = performance.now();
    // Every session is clean, so nothing is ever sent again, and an acknowledgement is only a sign of life.
    const dropsAcknowledgements = nowMs - this.#passedMs < SIGN_OF_LIFE_MS;
    let [from, to] = [0, 0];
    for (let count = 0; count < PACKETS_A_TURN; ) {
      const length = packetLength(bytes, to);
      if (length !== undefined && length > LIMITS.packetBytes) return { from, to, next: 'too-long' };
      if (length === undefined || to + length > bytes.length) return { from, to, next: 'read' };
      const type = (bytes[to] ?? 0) >> 4;
      const isAcknowledgement = type === PUBACK && length < 8;
      if (isAcknowledgement && dropsAcknowledgements && from === to) {
        from = to += length;
        continue;
      }
      if (type === SUBSCRIBE && !this.#maySubscribe()) return { from, to, next: 'turn' };
      if (!isAcknowledgement && !this.#allowance.take(1 + (length >> 10))) return { from, to, next: 'pause' };
      this.#passedMs = nowMs;
      to += length;
      count++;
    }
    return { from, to, next: 'turn' };
  }

  #maySubscribe(): boolean {
    if (this.#subscriptions === SUBSCRIPTIONS_AT_ONCE && this.#turnsSinceStored++ < 2 * STORE_TURNS) return false;
    this.#subscriptions = (this.#subscriptions % SUBSCRIPTIONS_AT_ONCE) + 1;
    this.#turnsSinceStored = 0;
    return true;
  }
}
