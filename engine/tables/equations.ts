/** A circuit as equations: one for each relay, timer, order and published word, in terms of the others. */
import { ALWAYS, type Circuit, type Contact, NEVER, nodeOf, not } from '../relays/circuit.ts';

export interface Equation {
  readonly name: string;
  readonly equals: string;
  readonly words: string;
}

const MOST_REPEATED_TERMS = 3;

export const NOTATION = [
  '& is and, | is or, ! is not. was(X) is what X was in the pass before; [...] is a report, or a control in this pass.',
  'A timer is up once what follows "of" has held for its time. All starts down, and only what is kept outlives a restart.',
];

/** The name of each node that has one, and the contact which that name stands for. */
function namesOf({ nodes, relays, stateNames, reports, controls }: Circuit): Map<number, [string, Contact]> {
  const names = new Map<number, [string, Contact]>();
  const name = (contact: Contact, text: string): unknown => names.set(nodeOf(contact), [text, contact]);
  for (const [at, text] of stateNames) name(2 * at, nodes[at]?.type === 'memory' ? `was(${text})` : text);
  for (const relay of relays) name(relay.contact, relay.name);
  for (const { kind, id, inputs } of reports)
    for (const [word, input] of inputs) name(input, `[${kind} ${id} ${word}]`);
  for (const { kind, id, word, pulse } of controls) name(pulse, `[set ${kind} ${id} ${word}]`);
  return names;
}

/** Unnamed wiring that several relays share. Written out in each, it would make some equations pages long. */
function sharedGates({ nodes }: Circuit, isNamed: (node: number) => boolean): number[] {
  const uses = new Int32Array(nodes.length);
  const sizes = new Int32Array(nodes.length).fill(1);
  for (const node of nodes) {
    for (const at of node.type === 'gate' ? node.contacts.map(nodeOf) : []) uses[at] = (uses[at] ?? 0) + 1;
  }
  return [...nodes.entries()].flatMap(([at, node]) => {
    if (node.type !== 'gate' || isNamed(at)) return [];
    const size = node.contacts.reduce((sum, contact) => sum + (sizes[nodeOf(contact)] ?? 1), 0);
    if ((uses[at] ?? 0) > 1 && size > MOST_REPEATED_TERMS) return [at];
    sizes[at] = size;
    return [];
  });
}

export function equationsOf(circuit: Circuit): Equation[] {
  const { nodes, relays, stateNames, orders, outputs } = circuit;
  const names = namesOf(circuit);
  const shared = sharedGates(circuit, (at) => names.has(at)).map((at, count) => {
    const name = `common-${count + 1}`;
    names.set(at, [name, 2 * at]);
    return { name, contact: 2 * at, words: 'wiring that several relays share' };
  });
  const wired = [...relays, ...shared].sort((one, other) => one.contact - other.contact);

  /** `within` is the sign that joins it to its neighbours. */
  function term(contact: Contact, within?: string): string {
    const [name, up] = names.get(nodeOf(contact)) ?? [];
    if (name !== undefined) return contact === up ? name : `!${name}`;
    return wiring(contact, within);
  }

  function wiring(contact: Contact, within?: string): string {
    const node = nodes[nodeOf(contact)];
    if (node?.type !== 'gate') return contact === ALWAYS ? 'always' : 'never';
    const [sign, contacts] = contact & 1 ? [' | ', node.contacts.map(not)] : [' & ', node.contacts];
    const text = contacts.map((it) => term(it, sign)).join(sign);
    return within === undefined || within === sign ? text : `(${text})`;
  }

  const states = [...stateNames].flatMap(([at, name]): Equation[] => {
    const node = nodes[at];
    if (node?.type === 'timer') {
      const time = node.kept && node.durationMs === 0 ? 'the time given' : `${node.durationMs / 1000} s`;
      return [{ name, equals: `${time} of ${term(node.coil, 'of')}`, words: node.shown?.words ?? 'a timer' }];
    }
    if (node?.type !== 'memory' || term(node.source) === name) return [];
    const words = `remembered for one pass${node.kept ? ' (kept)' : ''}`;
    return [{ name: `was(${name})`, equals: `in the pass before, ${term(node.source)}`, words }];
  });
  const kept = new Set(nodes.flatMap((node) => (node.type === 'memory' && node.kept ? [node.source] : [])));
  return [
    ...wired.map(({ name, contact, words }) => ({
      name,
      equals: wiring(contact),
      words: kept.has(contact) ? `${words} (kept)` : words,
    })),
    ...states,
    ...orders.map(({ kind, id, word, when }) => ({
      name: `order ${kind} ${id} ${word}`,
      equals: term(when),
      words: 'an order to the field',
    })),
    ...outputs.flatMap(({ kind, id, choices, otherwise }) =>
      choices
        .filter(([, when]) => when !== NEVER)
        .map(([word, when]) => ({
          name: `state ${kind} ${id} ${word}`,
          equals: term(when),
          words: `published if no earlier word is; with none, ${otherwise}`,
        })),
    ),
  ];
}
