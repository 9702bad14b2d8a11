/** What one client may send, set well above what a railway brings, and the allowance that measures it out. */

export const LIMITS = {
  /** The embedded broker hangs up on a longer packet. */
  packetBytes: 1024 * 1024,
  /** The engine refuses a longer control, report or question unread. */
  payloadBytes: 1024,
  /** For each client of the embedded broker, and for the engine's controls. Each whole KB counts as one more. */
  messagesASecond: 2000,
  messageBurst: 20_000,
  /** For one topic on an outside broker, where a burst stands ahead of everyone else's messages. */
  topicBurst: 100,
  /** A message that the engine refuses counts as this many more. */
  refusalCost: 20,
  /** What one topic may still command each second in a flood, and how many of the rest are told why not. */
  floodedControlsASecond: 10,
  /** For refusals, and for answers to `why`. */
  repliesASecond: 50,
  replyBurst: 2000,
  /** The embedded broker hangs up on a client that has this much waiting to be read. */
  backlogBytes: 8 * 1024 * 1024,
  clients: 1000,
  retainedTopics: 100_000,
  retainedBytes: 32 * 1024 * 1024,
} as const;

const MOST_DEBT_S = 0.1;

/** A token bucket. */
export class Allowance {
  readonly #aSecond: number;
  readonly #burst: number;
  #left: number;
  #countedMs = performance.now();

  constructor(aSecond: number, burst: number) {
    this.#aSecond = aSecond;
    this.#burst = burst;
    this.#left = burst;
  }

  take(cost = 1): boolean {
    const nowMs = performance.now();
    this.#left = Math.min(this.#burst, this.#left + ((nowMs - this.#countedMs) * this.#aSecond) / 1000);
    this.#countedMs = nowMs;
    if (this.#left < cost) return false;
    this.#left -= cost;
    return true;
  }

  /** As `take`, but asking in vain costs too, so a flood gets nothing until it slackens. */
  demand(): boolean {
    const granted = this.take();
    if (!granted) this.#left = Math.max(-this.#aSecond * MOST_DEBT_S, this.#left - 1);
    return granted;
  }

  /** For a cost that is known only afterwards. A negative one gives back. */
  charge(cost: number): void {
    this.#left = Math.max(-cost, this.#left - cost);
  }
}
