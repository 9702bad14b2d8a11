// Takes one kind of term out of a compiled circuit, as a jumper or a cut wire would.
import { ALWAYS, type Circuit, type Contact, NEVER, nodeOf } from '../../engine/relays/circuit.ts';

/** `2R-4RA/RS2` is of the kind `RS`. Relays that come in pairs, for position or heading, are one kind. */
const kindOf = (name: string) =>
  name
    .replace(/^.*\//, '')
    .replace(/\d+$/, '')
    .replace(/^[NR](W[PZXRKC])$/, 'x$1')
    .replace(/^[EW](FS|FTS|FS-TE)$/, '$1');

/** The kind of each node that has one, and the contact that is closed when it is up. */
function namedNodes({ relays, stateNames, nodes, reports, controls }: Circuit) {
  const named = new Map<number, { kind: string; up: Contact }>();
  const name = (up: Contact, kind: string) => named.set(nodeOf(up), { kind, up });
  for (const [at, it] of stateNames) name(2 * at, `${nodes[at]?.type === 'memory' ? 'was ' : ''}${kindOf(it)}`);
  for (const { contact, name: it } of relays) name(contact, kindOf(it));
  for (const { kind, inputs } of reports) for (const [word, input] of inputs) name(input, `report ${kind} ${word}`);
  for (const { kind, word, pulse } of controls) name(pulse, `set ${kind} ${word}`);
  return named;
}

/** Every contact of a named node in the wiring of a relay, or of what feeds a memory or a timer. */
function* termsIn(circuit: Circuit) {
  const named = namedNodes(circuit);
  for (const [root, { kind: relay }] of named) {
    const node = circuit.nodes[root];
    const feed = node?.type === 'memory' ? node.source : node?.type === 'timer' ? node.coil : undefined;
    if (feed !== undefined && named.has(nodeOf(feed))) continue;
    const gates = new Set([feed === undefined ? root : nodeOf(feed)]);
    for (const gate of gates) {
      const wired = circuit.nodes[gate];
      for (const [place, contact] of wired?.type === 'gate' ? wired.contacts.entries() : []) {
        const term = named.get(nodeOf(contact));
        if (term) yield { kind: `${term.kind} in ${relay}`, gate, place, isFront: contact === term.up };
        else gates.add(nodeOf(contact));
      }
    }
  }
}

/** Each as `TERM in RELAY`. */
export const termKinds = (circuit: Circuit) => new Set([...termsIn(circuit)].map(({ kind }) => kind));

/** The circuit with every term of this kind wired as if its relay were always up, or always down. */
export function withTermStuck(circuit: Circuit, kind: string, stuck: 'up' | 'down'): Circuit {
  const nodes = [...circuit.nodes];
  const terms = [...termsIn(circuit)].filter((term) => term.kind === kind);
  if (terms.length === 0) throw new Error(`the circuit has no ${kind}`);
  for (const { gate, place, isFront } of terms) {
    const wired = nodes[gate];
    if (wired?.type !== 'gate') continue;
    nodes[gate] = { ...wired, contacts: wired.contacts.with(place, isFront === (stuck === 'up') ? ALWAYS : NEVER) };
  }
  return { ...circuit, nodes };
}
