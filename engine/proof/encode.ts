/** Encodes a circuit, node for node, so that one pass of the machine is one transition. */
import { DOUBT } from '../circuits/compile.ts';
import { type Circuit, type Contact, nodeOf } from '../relays/circuit.ts';
import { type Bit, FALSE, Logic, not, TRUE, through } from './logic.ts';

export interface EncodedTimer {
  readonly node: number;
  readonly name: string;
  readonly durationMs: number;
  readonly kept: boolean;
  readonly up: Bit;
  readonly coil: Bit;
  /** The input that lets it be up in the next pass. It is free, so the proof holds for any durations. */
  readonly expires: Bit;
}

export interface Encoding {
  readonly circuit: Circuit;
  readonly logic: Logic;
  readonly timers: readonly EncodedTimer[];
  /** The engine stops after this pass, and starts again from its snapshot. */
  readonly restart: Bit;
  /** With `restart`: it cannot be sure that the snapshot was its last state. */
  readonly doubt: Bit;
  bitOf(contact: Contact): Bit;
}

function inputNames({ reports, controls }: Circuit): Map<number, [name: string, choice: string]> {
  const names = new Map<number, [string, string]>();
  for (const { kind, id, inputs } of reports) {
    for (const [word, input] of inputs) names.set(nodeOf(input), [`report ${kind} ${id} ${word}`, `${kind} ${id}`]);
  }
  for (const { kind, id, word, pulse } of controls) names.set(nodeOf(pulse), [`set ${kind} ${id} ${word}`, 'control']);
  return names;
}

export function encode(circuit: Circuit): Encoding {
  const { nodes, stateNames } = circuit;
  const logic = new Logic();
  const [restart, doubt] = [logic.input('restart'), logic.input('doubt')];
  const names = inputNames(circuit);
  const table = new Int32Array(nodes.length);
  const bitOf = (contact: Contact): Bit => through(table, contact);
  for (const [at, node] of nodes.entries()) {
    if (node.type === 'gate') table[at] = logic.all(node.contacts.map(bitOf));
    else if (node.type === 'input') table[at] = logic.input(names.get(at)?.[0] ?? `input ${at}`, names.get(at)?.[1]);
    else if (node.type !== 'ground') table[at] = logic.latch(stateNames.get(at) ?? `node ${at}`);
  }

  const timers: EncodedTimer[] = [];
  for (const [at, node] of nodes.entries()) {
    const [up, name] = [bitOf(2 * at), stateNames.get(at) ?? ''];
    if (node.type === 'memory') {
      const stays = logic.all([bitOf(node.source), node.kept ? TRUE : not(restart)]);
      const doubted = name === DOUBT ? logic.all([restart, doubt]) : FALSE;
      logic.feed(up, logic.any([stays, doubted]));
    } else if (node.type === 'timer') {
      const [coil, expires] = [bitOf(node.coil), logic.input(`${name} expires`)];
      logic.feed(up, logic.all([coil, not(restart), logic.any([up, expires])]));
      timers.push({ node: at, name, durationMs: node.durationMs, kept: node.kept, up, coil, expires });
    }
  }
  return { circuit, logic, timers, restart, doubt, bitOf };
}
