/** All that a property may see of a circuit: reports, controls, orders, published states, and that time has passed. */
import type { FieldNode, Plant, Position, Section, Switch } from '../../plant/model.ts';
import { append, indexBy } from '../../plant/multimap.ts';
import type { EncodedTimer, Encoding } from '../encode.ts';
import { type Bit, FALSE, type Logic, not, TRUE } from '../logic.ts';
import type { Breach } from './claim.ts';

const keyOf = (...parts: string[]): string => parts.join('/');

/** A timer's name begins with the id of what it times. Parallel routes differ by a number at the end. */
function ownersOf({ name }: EncodedTimer): Set<string> {
  const [owner = ''] = name.split('/');
  return new Set([owner, owner.replace(/-\d+$/, '')]);
}

export class Watch {
  readonly plant: Plant;
  readonly restart: Bit;
  readonly restartInDoubt: Bit;
  readonly #logic: Logic;
  readonly #reports = new Map<string, Bit>();
  readonly #pulses = new Map<string, Bit>();
  readonly #orders = new Map<string, Bit[]>();
  readonly #states = new Map<string, Map<string, Bit>>();
  readonly #nodes: Map<string, FieldNode[]>;
  readonly #timers: Map<string, EncodedTimer[]>;
  readonly #before = new Map<Bit, Bit>();
  /** Memories that several claims ask for are made once. */
  readonly #made = new Map<string, Bit>();

  constructor(plant: Plant, nodes: readonly FieldNode[], { circuit, logic, timers, restart, doubt, bitOf }: Encoding) {
    this.plant = plant;
    this.restart = restart;
    this.restartInDoubt = logic.all([restart, doubt]);
    this.#logic = logic;
    this.#nodes = indexBy(nodes, ({ inputs }) => inputs.map(({ kind, id }) => keyOf(kind, id)));
    this.#timers = indexBy(timers, (timer) => (timer.kept ? [] : ownersOf(timer)));
    for (const { kind, id, inputs } of circuit.reports) {
      for (const [word, input] of inputs) this.#reports.set(keyOf(kind, id, word), bitOf(input));
    }
    for (const { kind, id, word, pulse } of circuit.controls) this.#pulses.set(keyOf(kind, id, word), bitOf(pulse));
    for (const { id, word, when } of circuit.orders) append(this.#orders, keyOf(id, word), bitOf(when));
    for (const { kind, id, choices, otherwise } of circuit.outputs) {
      const words = new Map<string, Bit>();
      let undecided = TRUE;
      for (const [word, when] of [...choices.map(([it, on]) => [it, bitOf(on)] as const), [otherwise, TRUE] as const]) {
        words.set(word, logic.any([words.get(word) ?? FALSE, logic.all([undecided, when])]));
        undecided = logic.all([undecided, not(when)]);
      }
      this.#states.set(keyOf(kind, id), words);
    }
  }

  all = (...bits: Bit[]): Bit => this.#logic.all(bits);
  any = (...bits: Bit[]): Bit => this.#logic.any(bits);

  reported(kind: string, id: string, word: string): Bit {
    return this.#reports.get(keyOf(kind, id, word)) ?? FALSE;
  }

  /** Reported, through nodes that are all online. */
  heard(kind: string, id: string, word: string): Bit {
    const nodes = this.#nodes.get(keyOf(kind, id)) ?? [];
    return this.all(this.reported(kind, id, word), ...nodes.map((node) => this.reported('node', node.id, 'online')));
  }

  /** The operator gives one of these controls in this pass, whether or not it is carried out. */
  asked(kind: string, id: string, ...words: string[]): Bit {
    return this.any(...words.map((word) => this.#pulses.get(keyOf(kind, id, word)) ?? FALSE));
  }

  /** The switch, or one that moves with it, is ordered to this position, or to either. */
  ordered({ group }: Switch, position?: Position): Bit {
    const words = position ? [position] : ['normal', 'reverse'];
    return this.any(...group.flatMap(({ id }) => words.flatMap((word) => this.#orders.get(keyOf(id, word)) ?? [])));
  }

  /** The published state is one of these words. */
  shows(kind: string, id: string, ...words: string[]): Bit {
    return this.any(...words.map((word) => this.#states.get(keyOf(kind, id))?.get(word) ?? FALSE));
  }

  /** Every one of the sections that has a detector is published clear. */
  clear(sections: readonly Section[]): Bit {
    return this.all(...sections.map(({ id, detected }) => (detected ? this.shows('track', id, 'clear') : TRUE)));
  }

  occupied({ id }: Section): Bit {
    return this.shows('track', id, 'occupied');
  }

  /** A train is seen there that was not in the pass before. */
  entered(section: Section): Bit {
    return this.all(this.occupied(section), not(this.before(this.occupied(section))));
  }

  /** What the bit was in the pass before. Like all that the properties remember, it outlives a restart. */
  before(bit: Bit): Bit {
    const latch = this.#before.get(bit) ?? this.#logic.latch(`watch: bit ${bit} before`);
    this.#before.set(bit, latch);
    this.#logic.feed(latch, bit);
    return latch;
  }

  /** A memory that can be read before it is fed. */
  memory(name: string): Bit {
    return this.#logic.latch(`watch: ${name}`);
  }

  feed(memory: Bit, from: Bit): Bit {
    return this.#logic.feed(memory, from);
  }

  /** True from a pass with `from` until a later one with `until`. */
  since(name: string, from: Bit, until: Bit): Bit {
    const key = `${from} ${until}`;
    let now = this.#made.get(key);
    if (now === undefined) {
      const was = this.memory(name);
      now = this.feed(was, this.any(from, this.all(was, not(until))));
      this.#made.set(key, now);
    }
    return now;
  }

  /**
   * At least `durationMs` has passed since the last earlier pass with `reset`. Any timer that is long enough and
   * started after that pass is evidence of it, so `owner` only says where to look: a wrong name proves nothing false.
   */
  timeHasRun(owner: string, durationMs: number, reset: Bit): Bit {
    if (durationMs === 0) return TRUE;
    const key = `${owner} ${durationMs} ${reset}`;
    const known = this.#made.get(key);
    if (known !== undefined) return known;
    const enough = (this.#timers.get(owner) ?? []).filter((timer) => timer.durationMs >= durationMs);
    const shortestMs = Math.min(...enough.map((timer) => timer.durationMs));
    const evidence = enough
      .filter((timer) => timer.durationMs === shortestMs)
      .map(({ name, up, coil }) => {
        const early = this.memory(`${name} started early`);
        this.feed(early, this.all(coil, not(this.restart), this.any(reset, early)));
        return this.all(up, not(early));
      });
    this.#made.set(key, this.any(...evidence));
    return this.any(...evidence);
  }

  /** While `when` holds, the published state must be this word. */
  mustShow(when: Bit, kind: string, id: string, word: string): Breach {
    return { when: this.all(when, not(this.shows(kind, id, word))), expected: { type: 'is', kind, id, word } };
  }

  mustNotShow(when: Bit, kind: string, id: string, word: string): Breach {
    return { when: this.all(when, this.shows(kind, id, word)), expected: { type: 'is-not', kind, id, word } };
  }

  mustNotMove(when: Bit, points: Switch): Breach {
    return { when: this.all(when, this.ordered(points)), expected: { type: 'no-order', id: points.id } };
  }
}
