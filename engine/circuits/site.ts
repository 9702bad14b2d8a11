/** What every circuit is wired from: the rack, the plant, and the field's reports. */
import { deriveLayout, type Layout } from '../plant/layout.ts';
import type { FieldNode, Plant } from '../plant/model.ts';
import { append } from '../plant/multimap.ts';
import { type Contact, NEVER, not } from '../relays/circuit.ts';
import { createRack, type Phrases, type Rack } from '../relays/rack.ts';
import { annunciator } from './annunciator.ts';

/** Boards take a few seconds to start, so one that has not been heard is not missed at once. */
const NODE_GRACE_MS = 10_000;

export interface Site extends Rack {
  readonly plant: Plant;
  readonly layout: Layout;
  /** Gives a report its inputs, one for each word. */
  listen<W extends string>(kind: string, id: string, words: readonly W[]): (word: W) => Contact;
  /** The offline relays of the nodes that a report comes through. A permissive word counts only while all are open. */
  silenced(kind: string, id: string): Contact[];
}

/** Makes each thing's relays once, when they are first asked for. */
export function once<K, V>(make: (key: K) => V): (key: K) => V {
  const made = new Map<K, V>();
  return (key) => {
    const relays = made.get(key) ?? make(key);
    made.set(key, relays);
    return relays;
  };
}

/** A relay whose words are given as the cause while it is closed. */
export const saying = (rack: Rack, name: string, words: string, contact: Contact, phrases?: Phrases): Contact =>
  rack.relay(name, words, contact, { closed: words, ...phrases });

function nodeCircuit(rack: Rack, id: string, expected: boolean): Contact {
  const [online, offline] = [rack.input(), rack.input()];
  const inputs = new Map([
    ['online', online],
    ['offline', offline],
  ]);
  rack.report({ kind: 'node', id, channel: 'status', inputs });
  const missed = rack.timer(`${id}/NODE-TE`, NODE_GRACE_MS);
  rack.feed(missed, expected ? not(online) : NEVER);
  const words = `node ${id} is offline`;
  annunciator(rack, `node-${id}`, words, rack.all(not(online), rack.any(offline, missed)));
  return saying(rack, `${id}/NODE`, words, not(online));
}

export function createSite(plant: Plant, nodes: readonly FieldNode[]): Site {
  const rack = createRack();
  const expected = new Set(nodes.filter(({ optional }) => !optional).map(({ id }) => id));
  const offline = once((id: string) => nodeCircuit(rack, id, expected.has(id)));
  const through = new Map<string, Contact[]>();
  for (const { id, inputs } of nodes) {
    const contact = offline(id);
    for (const input of inputs) append(through, `${input.kind}/${input.id}`, contact);
  }
  return {
    ...rack,
    plant,
    layout: deriveLayout(plant),
    listen(kind, id, words) {
      const inputs = new Map(words.map((word) => [word, rack.input()]));
      rack.report({ kind, id, channel: 'report', inputs });
      return (word) => inputs.get(word) ?? NEVER;
    },
    silenced: (kind, id) => through.get(`${kind}/${id}`) ?? [],
  };
}
