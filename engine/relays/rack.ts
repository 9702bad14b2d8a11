/** The rack on which a circuit is wired: the few words in which every circuit in the book is written. */
import {
  ALWAYS,
  type Circuit,
  type Contact,
  type Control,
  NEVER,
  type Node,
  nodeOf,
  not,
  type Order,
  type Output,
  type Relay,
  type Report,
  type TimerLabel,
} from './circuit.ts';

export type Phrases = Pick<Relay, 'open' | 'closed' | 'details' | 'timer'>;

export interface Rack {
  input(): Contact;
  all(...contacts: Contact[]): Contact;
  any(...contacts: Contact[]): Contact;
  none(...contacts: Contact[]): Contact;
  /** Names a contact. Each relay has a gate of its own, so that it can be explained, printed or taken out alone. */
  relay(name: string, words: string, contact: Contact, phrases?: Phrases): Contact;
  /** What some contact was in the last pass. It can be read before it is fed, which is how a loop is closed. */
  memory(name: string, options?: { kept: boolean }): Contact;
  timer(name: string, durationMs: number, options?: { kept?: boolean; shown?: TimerLabel }): Contact;
  /** Gives a memory its source, or a timer its coil, and returns that contact. */
  feed(node: Contact, from: Contact): Contact;
  /** A relay that is fed by what it was itself. */
  stick(name: string, words: string, next: (was: Contact) => Contact, options?: Phrases & { kept?: boolean }): Contact;
  report(report: Report): void;
  control(control: Control): void;
  output(output: Output): void;
  order(order: Order): void;
  readonly circuit: Circuit;
}

export function createRack(): Rack {
  const nodes: Node[] = [{ type: 'ground' }];
  const relays: Relay[] = [];
  const stateNames = new Map<number, string>();
  const reports: Report[] = [];
  const controls: Control[] = [];
  const outputs: Output[] = [];
  const orders: Order[] = [];

  const mount = (node: Node): Contact => 2 * (nodes.push(node) - 1);

  function all(...contacts: Contact[]): Contact {
    if (contacts.includes(NEVER)) return NEVER;
    const live = [...new Set(contacts)].filter((contact) => contact !== ALWAYS);
    return live.length > 1 ? mount({ type: 'gate', contacts: live }) : (live[0] ?? ALWAYS);
  }

  const none = (...contacts: Contact[]): Contact => all(...contacts.map(not));

  function relay(name: string, words: string, source: Contact, phrases?: Phrases): Contact {
    // A gate that was mounted just now, for this relay, can serve as the relay itself.
    const last = nodes.length - 1;
    const isOwn =
      nodeOf(source) === last && nodes[last]?.type === 'gate' && nodeOf(relays.at(-1)?.contact ?? 0) !== last;
    const contact = isOwn ? source : mount({ type: 'gate', contacts: [source] });
    relays.push({ name, words, contact, ...phrases });
    return contact;
  }

  function state(name: string, node: Node): Contact {
    stateNames.set(nodes.length, name);
    return mount(node);
  }

  const memory: Rack['memory'] = (name, options) =>
    state(name, { type: 'memory', source: NEVER, kept: options?.kept ?? false });

  function feed(contact: Contact, from: Contact): Contact {
    const node = nodes[nodeOf(contact)];
    if (node?.type === 'memory') node.source = from;
    else if (node?.type === 'timer') node.coil = from;
    else throw new Error('only a memory or a timer is fed');
    return from;
  }

  return {
    ...{ all, none, relay, memory, feed },
    input: () => mount({ type: 'input' }),
    any: (...contacts) => not(none(...contacts)),
    timer: (name, durationMs, { kept = false, shown } = {}) =>
      state(name, { type: 'timer', coil: NEVER, durationMs, kept, shown }),
    stick(name, words, next, { kept = false, ...phrases } = {}) {
      const was = memory(name, { kept });
      return feed(was, relay(name, words, next(was), phrases));
    },
    report: (report) => void reports.push(report),
    control: (control) => void controls.push(control),
    output: (output) => void outputs.push(output),
    order: (order) => void orders.push(order),
    circuit: { nodes, relays, stateNames, reports, controls, outputs, orders },
  };
}
