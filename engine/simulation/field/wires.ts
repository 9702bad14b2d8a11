/** Carries the field's reports. Each is sent only when it changes, so that one from outside stands until then. */
import type { FieldNode } from '../../plant/model.ts';
import type { Message } from '../../topics/message.ts';
import type { World } from '../world.ts';

interface Wire {
  readonly kind: string;
  readonly id: string;
  word: string;
  /** How many dead nodes it runs through. */
  cuts: number;
}

export class Wires {
  readonly #world: World;
  readonly #wires = new Map<string, Map<string, Wire>>();
  readonly #deadNodes = new Set<string>();

  constructor(world: World, atRest: readonly Message[]) {
    this.#world = world;
    for (const { kind, id, word } of atRest) {
      this.#wires.set(kind, (this.#wires.get(kind) ?? new Map()).set(id, { kind, id, word, cuts: 0 }));
    }
  }

  report(kind: string, id: string, word: string): void {
    const wire = this.#wires.get(kind)?.get(id);
    if (!wire || wire.word === word) return;
    wire.word = word;
    if (wire.cuts === 0) this.#send(wire);
  }

  /** Someone else has reported this, so the next word of ours is news unless it is the same. */
  overhear({ kind, id, word }: Message): void {
    const wire = this.#wires.get(kind)?.get(id);
    if (wire) wire.word = word;
  }

  has(kind: string, id: string): boolean {
    return this.#wires.get(kind)?.has(id) ?? false;
  }

  isDead(kind: string, id: string): boolean {
    return (this.#wires.get(kind)?.get(id)?.cuts ?? 0) > 0;
  }

  /** Nodes come online last, once their reports are in. */
  reportAll(): void {
    const wires = [...this.#wires.values()].flatMap((ofKind) => [...ofKind.values()]);
    for (const wire of wires) if (wire.kind !== 'node') this.#send(wire);
    for (const wire of wires) if (wire.kind === 'node') this.#send(wire);
  }

  /** A node that the engine knows leaves its will. Any other is a station whose reports all turn unknown. */
  setDead({ id, inputs }: FieldNode, dead: boolean): void {
    if (this.#deadNodes.has(id) === dead) return;
    if (dead) this.#deadNodes.add(id);
    else this.#deadNodes.delete(id);
    const isKnown = this.has('node', id);
    for (const wire of inputs.flatMap((input) => this.#wires.get(input.kind)?.get(input.id) ?? [])) {
      wire.cuts += dead ? 1 : -1;
      if (!dead || !isKnown) this.#send(wire);
    }
    this.report('node', id, dead ? 'offline' : 'online');
  }

  #send({ kind, id, word, cuts }: Wire): void {
    this.#world.send(kind === 'node' ? 'status' : 'report', kind, id, cuts > 0 ? 'unknown' : word);
  }
}
