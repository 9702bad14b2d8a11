/** The nodes that a running circuit needs, and their order. Any other gate is worked out only when someone asks why. */
import { type Circuit, type Contact, type Node, nodeOf } from './circuit.ts';

export interface Kept {
  readonly node: number;
  /** A gate's contacts, all of them on kept nodes. */
  readonly contacts: readonly Contact[];
}

export interface Netlist {
  /** The nodes that stay, each after those that feed it. */
  readonly kept: readonly Kept[];
  /** The contact that a relay only repeats, or else the contact itself. */
  originalOf(contact: Contact): Contact;
}

export const fedBy = (node: Node): Contact | undefined =>
  node.type === 'memory' ? node.source : node.type === 'timer' ? node.coil : undefined;

/** `sampled` are the contacts that something outside the gates reads. */
export function reduce(nodes: readonly Node[], sampled: readonly Contact[]): Netlist {
  const originals = new Int32Array(nodes.length);
  const originalOf = (contact: Contact): Contact => (originals[nodeOf(contact)] ?? 0) ^ (contact & 1);
  nodes.forEach((node, at) => {
    originals[at] = node.type === 'gate' && node.contacts.length === 1 ? originalOf(node.contacts[0] ?? 0) : 2 * at;
  });

  // A gate with one use, by its front contact in another gate, is just more contacts in series there.
  const uses = new Int32Array(nodes.length);
  const use = (contact: Contact, weight: number): void => {
    const original = originalOf(contact);
    uses[nodeOf(original)] = (uses[nodeOf(original)] ?? 0) + weight + (original & 1);
  };
  for (const contact of sampled) use(contact, 2);
  for (let at = nodes.length - 1; at >= 0; at--) {
    const node = nodes[at];
    if (node?.type === 'gate' && uses[at] !== 0) for (const contact of node.contacts) use(contact, 1);
  }
  const stays = (at: number): boolean => nodes[at]?.type !== 'gate' || (uses[at] ?? 0) > 1;

  function contactsOf(gate: number): Contact[] {
    const contacts: Contact[] = [];
    // The list grows on the way, since a long line may chain more gates than the stack has room for.
    const gates = [gate];
    for (const at of gates) {
      const node = nodes[at];
      for (const original of node?.type === 'gate' ? node.contacts.map(originalOf) : []) {
        if (stays(nodeOf(original))) contacts.push(original);
        else gates.push(nodeOf(original));
      }
    }
    return contacts;
  }

  const kept = [...nodes.keys()].filter(stays).map((node) => ({ node, contacts: contactsOf(node) }));
  return { kept, originalOf };
}

/** Puts each node with the report that reaches it soonest, so that one event finds its nodes together in memory. */
export function byNearestReport({ nodes, reports }: Circuit, { kept, originalOf }: Netlist): Kept[] {
  const nearest = new Int32Array(nodes.length).fill(reports.length);
  const distances = new Int32Array(nodes.length).fill(nodes.length);
  for (const [at, { inputs }] of reports.entries())
    for (const input of inputs.values()) [nearest[nodeOf(input)], distances[nodeOf(input)]] = [at, 0];
  const reach = (node: number, from: Contact): void => {
    const distance = (distances[nodeOf(from)] ?? 0) + 1;
    if (distance >= (distances[node] ?? 0)) return;
    distances[node] = distance;
    nearest[node] = nearest[nodeOf(from)] ?? 0;
  };
  for (const { node, contacts } of kept) for (const contact of contacts) reach(node, contact);
  nodes.forEach((node, at) => {
    const source = fedBy(node);
    if (source !== undefined) reach(at, originalOf(source));
  });
  return kept.toSorted((one, other) => (nearest[one.node] ?? 0) - (nearest[other.node] ?? 0));
}
