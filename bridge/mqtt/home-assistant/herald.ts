/** Tells Home Assistant of the plant: on connecting, and again whenever Home Assistant says that it has started. */
import { wordOf } from '../../../engine/topics/table.ts';
import { messageOf } from '../../config/errors.ts';
import type { Link } from '../link.ts';
import { type DeviceConfig, type Discovery, plantDeviceId } from './discovery.ts';
import { Ledger } from './ledger.ts';

export const USUAL_PREFIX = 'homeassistant';

/** Time for the broker to send the configs that it has stored, before they are written over. */
const LISTEN_MS = 250;
/** Time for Home Assistant to drop an entity, before the same one joins another station. */
const REMOVAL_MS = 1000;

export interface HeraldOptions {
  readonly link: Link;
  readonly discovery: Discovery;
  readonly prefix: string;
  readonly ledgerFile: string;
  log(line: string): void;
}

export class Herald {
  readonly #options: HeraldOptions;
  readonly #ledger: Ledger;
  #next: NodeJS.Timeout | undefined;
  /** Home Assistant has said since the last announcement that it is listening. */
  #listening = false;
  #complained = false;

  constructor(options: HeraldOptions) {
    const { link, discovery, prefix, ledgerFile } = options;
    const hub = plantDeviceId(link.plantId);
    this.#options = options;
    this.#ledger = new Ledger(discovery, ledgerFile);
    void link.subscribeRaw(`${prefix}/device/+/config`, (topic, payload, stored) => {
      const id = topic.split('/').at(-2) ?? '';
      if (stored && id.startsWith(hub) && this.#ledger.noteStored(id, payload)) this.#announceSoon();
    });
    // The birth message's topic is a setting of its own, which a changed prefix leaves as it was.
    void link.subscribeRaw([`${USUAL_PREFIX}/status`, `${prefix}/status`], (_topic, payload, stored) => {
      if (stored || wordOf(payload) !== 'online') return;
      this.#listening = true;
      this.#announceSoon();
    });
    link.onConnect(() => this.#announceSoon());
  }

  stop(): void {
    clearTimeout(this.#next);
  }

  #after(delayMs: number, act: () => void): void {
    clearTimeout(this.#next);
    this.#next = setTimeout(act, delayMs).unref();
  }

  #announceSoon(): void {
    this.#after(LISTEN_MS, () => {
      if (this.#ledger.departed.size === 0) return this.#announce();
      this.#remove();
      this.#after(REMOVAL_MS, () => this.#announce());
    });
  }

  #send(id: string, config: DeviceConfig | undefined): void {
    const { link, prefix } = this.#options;
    link.publishRaw(`${prefix}/device/${id}/config`, config ? JSON.stringify(config) : '', { retain: true });
  }

  /** An entity goes when its config is cut down to its platform, and a device when its config is empty. */
  #remove(): void {
    for (const [id, { components }] of this.#ledger.departed) {
      const config = this.#options.discovery.get(id);
      this.#send(id, config && { ...config, components });
    }
  }

  #announce(): void {
    const { discovery, link, log } = this.#options;
    for (const [id, config] of discovery) this.#send(id, config);
    // Until a birth message, Home Assistant may have been away and missed the removals.
    if (this.#listening && link.connected) this.#ledger.departed.clear();
    this.#listening = false;
    try {
      this.#ledger.save();
    } catch (error) {
      if (!this.#complained) log(`Home Assistant may keep entities that later leave the plant: ${messageOf(error)}`);
      this.#complained = true;
    }
  }
}
