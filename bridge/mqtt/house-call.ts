/** A call to the broker in this process. It behaves as a clean MQTT 5 session does, with no bytes to write or read. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Aedes, AedesPublishPacket } from 'aedes';
import type { Call, Caller, Filters, Letter, Session } from './call.ts';
import { isHiddenFrom } from './filters.ts';
import type { RetainedStore } from './retained-store.ts';

export interface House {
  readonly aedes: Aedes;
  readonly retained: RetainedStore;
  /** Those that are open. */
  readonly calls: Set<HouseCall>;
  /** A caller has given up on all that was on its way to it. */
  onDrop(): void;
}

type Listener = (packet: AedesPublishPacket, done: () => void) => void;

const ignore = (): void => {};

export class HouseCall implements Call, Session {
  readonly speaksVersion5 = true;
  readonly #house: House;
  readonly #caller: Caller;
  readonly #listeners = new Map<string, Listener>();
  #lastHeard: AedesPublishPacket | undefined;
  #lastSent: Promise<void> | undefined;

  constructor(house: House, caller: Caller) {
    this.#house = house;
    this.#caller = caller;
    house.calls.add(this);
    if (house.aedes.closed) this.drop('nothing is listening there');
    else setImmediate(() => this.#isOpen && caller.onOpen(this));
  }

  get #isOpen(): boolean {
    return this.#house.calls.has(this);
  }

  publish(letter: Letter): void {
    // Aedes takes more steps over some messages than others, and drops one that is overtaken, so each starts by itself.
    this.#lastSent = new Promise((resolve) =>
      setImmediate(() => (this.#isOpen ? this.#post(letter, resolve) : resolve())),
    );
  }

  async subscribe(filters: Filters): Promise<boolean> {
    await nextTurn();
    if (!this.#isOpen) return true;
    for (const [filter, asPublished] of filters) this.#listen(filter, asPublished);
    setImmediate(() => this.#hearStored([...filters.keys()]));
    return true;
  }

  async end(): Promise<void> {
    await this.#lastSent;
    this.#hangUp();
  }

  drop(cause: string): void {
    if (!this.#isOpen) return;
    const { will, onClose } = this.#caller;
    this.#hangUp();
    this.#house.onDrop();
    setImmediate(() => {
      if (will) this.#post(will, ignore);
      onClose(cause);
    });
  }

  #hangUp(): void {
    this.#house.calls.delete(this);
    for (const [filter, listener] of this.#listeners) this.#house.aedes.unsubscribe(filter, listener, ignore);
    this.#listeners.clear();
  }

  #post({ topic, payload, qos, retain, properties }: Letter, done: () => void): void {
    this.#house.aedes.publish({ cmd: 'publish', topic, payload, qos, retain, properties, dup: false }, () => done());
  }

  #listen(filter: string, asPublished: boolean): void {
    const { aedes } = this.#house;
    const listener: Listener = (packet, done) => {
      // Filters that overlap bring one packet once.
      if (this.#isOpen && packet !== this.#lastHeard && !isHiddenFrom(filter, packet.topic)) {
        this.#lastHeard = packet;
        this.#caller.onMessage(packet.topic, String(packet.payload), asPublished && packet.retain);
      }
      done();
    };
    const before = this.#listeners.get(filter);
    if (before) aedes.unsubscribe(filter, before, ignore);
    this.#listeners.set(filter, listener);
    aedes.subscribe(filter, listener, ignore);
  }

  async #hearStored(filters: readonly string[]): Promise<void> {
    const { retained } = this.#house;
    for await (const { topic } of retained.matching(filters)) {
      // A newer word may have been heard since this one was found.
      const { payload, messageExpiry = Number.POSITIVE_INFINITY } = retained.get(topic) ?? {};
      if (!this.#isOpen) return;
      if (payload !== undefined && messageExpiry > Date.now()) this.#caller.onMessage(topic, String(payload), true);
    }
  }
}
