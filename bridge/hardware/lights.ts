/** Shows the engine's states on one board's lamps, bells and signal heads, and flashes them in step. */
import type { Address } from '../../engine/topics/table.ts';
import { type Cancel, type Clock, every } from './clock.ts';
import type { Outputs } from './outputs.ts';
import type { Head, Light, Wire } from './wiring/model.ts';

const FLASH_MS = 500;

type Lit = Light | Head;

const stateAddress = ({ kind, id, panel }: Lit): Address => ({
  kind: kind === 'head' ? 'heads' : kind,
  id,
  panel,
  channel: 'state',
});

const keyOf = ({ panel = '', kind, id }: Address): string => `${panel}/${kind}/${id}`;

/** The roles that are lit for a colour. A colour that the head cannot show is red. */
export function leadsFor({ terminals, bicolour }: Head, colour: string): string[] {
  if (colour === 'dark') return [];
  if (terminals.some(({ role }) => role === colour)) return [colour];
  return colour === 'yellow' && bicolour ? ['red', 'green'] : ['red'];
}

/** No word means that the engine is gone. */
function showing(wire: Lit, word: string | undefined): { roles: string[]; flashing: boolean } {
  if (wire.type === 'light') {
    return {
      roles: word === 'on' || word === 'released' || word === 'flash' ? ['pin'] : [],
      flashing: word === 'flash',
    };
  }
  const shown = word === 'dark' ? word : (word?.split('/')[wire.arm - 1] ?? 'red');
  const colour = shown.replace(/^flashing-/, '');
  return { roles: leadsFor(wire, colour), flashing: colour !== shown };
}

export class Lights {
  readonly #wires = new Map<string, Lit[]>();
  readonly #words = new Map<string, string>();
  readonly #flashing = new Set<Lit>();
  #stopFlashing: Cancel | undefined;
  #dark = false;
  #trusted = false;
  readonly #outputs: Outputs;
  readonly #clock: Clock;

  constructor(wires: readonly Wire[], outputs: Outputs, clock: Clock) {
    this.#outputs = outputs;
    this.#clock = clock;
    for (const wire of wires) {
      if (wire.type !== 'light' && wire.type !== 'head') continue;
      const key = keyOf(stateAddress(wire));
      this.#wires.set(key, [...(this.#wires.get(key) ?? []), wire]);
    }
  }

  get addresses(): Address[] {
    return [...this.#wires.values()].flatMap(([first]) => (first ? [stateAddress(first)] : []));
  }

  show(address: Address, word: string): void {
    const key = keyOf(address);
    this.#words.set(key, word);
    for (const wire of this.#wires.get(key) ?? []) this.#paint(wire);
  }

  /** Without the engine, lamps are dark and heads are red. */
  trust(trusted: boolean): void {
    this.#trusted = trusted;
    this.repaint();
  }

  /** The broker will say again whatever still holds. */
  forget(): void {
    this.#words.clear();
    this.repaint();
  }

  repaint(): void {
    for (const wires of this.#wires.values()) for (const wire of wires) this.#paint(wire);
  }

  #paint(wire: Lit): void {
    const { roles, flashing } = showing(wire, this.#trusted ? this.#words.get(keyOf(stateAddress(wire))) : undefined);
    if (flashing) {
      this.#flashing.add(wire);
      this.#stopFlashing ??= every(this.#clock, FLASH_MS, () => this.#blink());
    } else if (this.#flashing.delete(wire) && this.#flashing.size === 0) {
      this.#stopFlashing?.();
      this.#stopFlashing = undefined;
      this.#dark = false;
    }
    for (const terminal of wire.terminals) {
      this.#outputs.activate(terminal, roles.includes(terminal.role) && !(flashing && this.#dark));
    }
  }

  #blink(): void {
    this.#dark = !this.#dark;
    for (const wire of this.#flashing) this.#paint(wire);
  }
}
