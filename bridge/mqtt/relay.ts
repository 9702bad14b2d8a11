/** Serves the page's WebSocket from an outside broker: a private broker mirrors the plant, under the same roles. */
import type { Duplex } from 'node:stream';
import { rootOf } from '../../engine/topics/table.ts';
import type { Doorkeeper } from './access/doorkeeper.ts';
import type { User } from './access/roles.ts';
import { Broker } from './broker.ts';
import type { Endpoint } from './endpoint.ts';
import { Link } from './link.ts';
import { isKept } from './retention.ts';

interface Mirror {
  readonly broker: Broker;
  close(): Promise<void>;
}

export class Relay {
  readonly #outside: Endpoint;
  readonly #doorkeeper: Doorkeeper;
  readonly #log: (line: string) => void;
  #mirror: Promise<Mirror | undefined> | undefined;

  constructor(outside: Endpoint, doorkeeper: Doorkeeper, log: (line: string) => void) {
    this.#outside = outside;
    this.#doorkeeper = doorkeeper;
    this.#log = log;
  }

  /** While the outside broker is away the client is hung up on, just as if it had been talking to that. */
  async accept(socket: Duplex, address: string, user?: User): Promise<void> {
    this.#mirror ??= this.#open();
    const mirror = await this.#mirror;
    if (mirror && !socket.destroyed) mirror.broker.accept(socket, address, user);
    else socket.destroy();
  }

  /** Hangs up on every client and forgets what was mirrored. The next client starts afresh. */
  async stop(): Promise<void> {
    const mirror = this.#mirror;
    this.#mirror = undefined;
    await (await mirror)?.close();
  }

  async #open(): Promise<Mirror | undefined> {
    const plantId = this.#doorkeeper.plantId ?? '';
    const root = `${rootOf(plantId)}/`;
    const broker = await Broker.start({
      doorkeeper: this.#doorkeeper,
      log: this.#log,
      // Only this plant passes: the page must not lend the engine's login to the rest of the house.
      divert: (topic, payload, retain) => topic.startsWith(root) && outer.publishRaw(topic, payload, { retain }),
    });
    const inner = new Link(broker.endpoint('the relay'), plantId, { name: 'relay' });
    await inner.ready();
    const outer = new Link(this.#outside, plantId, { name: 'relay' });
    const copy = (topic: string, payload: string, retained: boolean): void => {
      inner.publishRaw(topic, payload, {
        retain: retained || (!outer.speaksVersion5 && isKept(plantId, topic, payload)),
      });
    };
    outer.subscribeRaw(`${root}#`, copy, { asPublished: true });
    let open = true;
    const close = async (): Promise<void> => {
      open = false;
      await inner.close();
      await Promise.all([broker.stop(), outer.close()]);
    };
    const reached = await new Promise<boolean>((resolve) => {
      outer.onConnect(() => resolve(true));
      outer.onFail(() => resolve(false));
      outer.onLose(() => resolve(false));
    });
    if (reached) {
      outer.onLose(() => open && this.stop());
      // Watching the heartbeat ends a link that has stalled, before the controls held in it can arrive late.
      outer.onEngine(() => {});
      return { broker, close };
    }
    await close();
    this.#mirror = undefined;
    return undefined;
  }
}
