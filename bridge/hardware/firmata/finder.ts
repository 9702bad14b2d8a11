/** Finds the port of each Arduino. A port is opened only when the wiring file or the command line asks for that. */

import type { Clock } from '../clock.ts';
import { hasNumber, portName, type SerialListing, samePortKey } from '../serial.ts';
import type { Claim } from '../wiring/model.ts';
import { NoFirmata, openLine, type Ports } from './line.ts';
import type { FirmataOptions } from './options.ts';

/** USB vendor ids of Arduinos, and of the serial chips on their clones. */
export const MAKERS: Record<string, string> = {
  '2341': 'Arduino',
  '2a03': 'Arduino',
  '1a86': 'CH340, as on Arduino clones',
  '0403': 'FTDI',
  '10c4': 'CP210x',
  '239a': 'Adafruit',
  '1b4f': 'SparkFun',
  '2e8a': 'Raspberry Pi Pico',
  '303a': 'Espressif',
  '16c0': 'Teensy',
};

export const canBeFound = ({ port, serial_number, name }: FirmataOptions): boolean =>
  Boolean(port ?? serial_number ?? name);

export class Finder {
  /** Asking resets whatever is on a port, so each is asked once for as long as it stays plugged in. */
  readonly #names = new Map<string, Promise<string | undefined>>();
  readonly #ports: Ports;
  readonly #claims: readonly Claim[];
  readonly #clock: Clock;
  readonly #stop: AbortSignal;

  constructor(ports: Ports, claims: readonly Claim[], clock: Clock, stop: AbortSignal) {
    this.#ports = ports;
    this.#claims = claims;
    this.#clock = clock;
    this.#stop = stop;
  }

  /** Rejects with one plain line. */
  async pathOf({ port, serial_number: number, name }: FirmataOptions): Promise<string> {
    if (port) return portName(port);
    const listing = await this.#ports.list();
    const path = number ? listing.find((each) => hasNumber(each, number))?.path : await this.#pathByName(name, listing);
    if (path) return path;
    const sought = number ? `has the serial number ${number}` : `calls itself ${name}`;
    throw new Error(`no board that is plugged in ${sought}; \`leverline devices --probe\` lists them`);
  }

  /** Notes what an open board really calls itself, in case two were swapped between listings. */
  learn(path: string, name: string | undefined): void {
    this.#names.set(path, Promise.resolve(name));
  }

  async #pathByName(wanted: string | undefined, listing: readonly SerialListing[]): Promise<string | undefined> {
    for (const path of this.#names.keys()) if (!listing.some((each) => each.path === path)) this.#names.delete(path);
    const spokenFor = (each: SerialListing): boolean =>
      this.#claims.some(({ port, serial_number: number }) =>
        port ? samePortKey(port) === samePortKey(each.path) : number && hasNumber(each, number),
      );
    const candidates = listing.filter((each) => MAKERS[each.vendorId ?? ''] && !spokenFor(each));
    const matches = candidates.map(async ({ path }) =>
      (await this.#nameAt(path))?.toLowerCase() === wanted?.toLowerCase() ? path : Promise.reject(),
    );
    return Promise.any(matches).catch(() => undefined);
  }

  #nameAt(path: string): Promise<string | undefined> {
    const name = this.#names.get(path) ?? this.#ask(path);
    this.#names.set(path, name);
    return name;
  }

  async #ask(path: string): Promise<string | undefined> {
    try {
      const line = await openLine(this.#ports, path, this.#clock, this.#stop);
      await line.close();
      return line.name;
    } catch (error) {
      // A port that would not open has not been disturbed, and may be tried again.
      if (!(error instanceof NoFirmata)) this.#names.delete(path);
      return undefined;
    }
  }
}
