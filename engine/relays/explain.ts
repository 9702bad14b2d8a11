/** Follows a contact down to the relays that hold it as it is, and gives their causes in plain words. */
import { type Circuit, type Contact, nodeOf, type Relay } from './circuit.ts';
import type { Machine } from './machine.ts';

const MOST_CAUSES = 3;

export class Explainer {
  readonly #circuit: Circuit;
  readonly #machine: Machine;
  readonly #relays: ReadonlyMap<number, Relay>;

  constructor(circuit: Circuit, machine: Machine) {
    this.#circuit = circuit;
    this.#machine = machine;
    this.#relays = new Map(circuit.relays.map((relay) => [nodeOf(relay.contact), relay]));
  }

  explain(contact: Contact, nowMs: number): string {
    const causes = new Set<string>();
    const open = new Set([nodeOf(contact)]);
    for (const node of open) {
      const phrase = this.#phrase(node, nowMs);
      if (phrase) causes.add(phrase);
      if (phrase === undefined) for (const next of this.#holding(node)) open.add(nodeOf(next));
    }
    return [...causes].slice(0, MOST_CAUSES).join(', and ');
  }

  #phrase(node: number, nowMs: number): string | undefined {
    const relay = this.#relays.get(node);
    const phrase = relay && (this.#machine.isClosed(relay.contact) ? relay.closed : relay.open);
    if (!relay || !phrase) return phrase;
    const details = (relay.details ?? [])
      .filter((detail) => this.#machine.isClosed(detail))
      .flatMap((detail) => this.#phrase(nodeOf(detail), nowMs) || []);
    const dueMs = relay.timer === undefined ? undefined : this.#machine.dueMs(nodeOf(relay.timer));
    const left = dueMs === undefined ? [] : [`${Math.ceil((dueMs - nowMs) / 1000)} s left`];
    return [phrase, ...details, ...left].join(', ');
  }

  /** A gate is held up by all its contacts, and down by its first open one: circuits list the weightiest first. */
  #holding(at: number): readonly Contact[] {
    const node = this.#circuit.nodes[at];
    if (node?.type === 'memory') return [node.source];
    if (node?.type !== 'gate') return [];
    const open = node.contacts.find((contact) => !this.#machine.isClosed(contact));
    return open === undefined ? node.contacts : [open];
  }
}
