/** Writes docs/asyncapi.yaml from the topic table, from the engine's point of view. */
import { stringify } from 'yaml';
import type { Channel, TopicRow, Vocabulary } from '../../../engine/topics/message.ts';
import { TOPICS, topicOf } from '../../../engine/topics/table.ts';
import { isRetained } from '../retention.ts';
import { SERVICE_TOPICS, serviceTopic } from '../service-topics.ts';
import { REMAKE } from './topic-page.ts';

/** The version of the interface. It rises only if a topic changes its meaning. */
const INTERFACE_VERSION = '1';
const CHANNELS: readonly Channel[] = ['state', 'set', 'report', 'order', 'status'];
const PLANT = { plant: { description: "the plant's id" } };

interface Entry {
  readonly name: string;
  readonly channel: object;
  readonly sends: boolean;
  readonly retain: boolean;
  readonly qos: number;
}

function payloadOf({ words, other }: Vocabulary): object {
  if (other === undefined) return { type: 'string', enum: words };
  return { type: 'string', description: [...words, other].join(', or ') };
}

function entriesOf(row: TopicRow): Entry[] {
  const { kind, names, about, onPanel } = row;
  const parameters = {
    ...PLANT,
    ...(onPanel && { panel: { description: "the panel's id" } }),
    id: { description: names },
  };
  return CHANNELS.flatMap((channel) => {
    const vocabulary = row.channels[channel];
    if (!vocabulary) return [];
    const address = { kind, id: '{id}', channel, panel: onPanel ? '{panel}' : undefined };
    const messages = { word: { payload: payloadOf(vocabulary) } };
    return {
      name: `${kind}-${channel}`,
      channel: { address: topicOf('{plant}', address), description: about, parameters, messages },
      sends: channel === 'state' || channel === 'order',
      retain: isRetained({ ...address, word: '' }),
      qos: 1,
    };
  });
}

function serviceEntry({ path, from, retained, json, payload, about }: (typeof SERVICE_TOPICS)[number]): Entry {
  const schema = { type: json ? 'object' : 'string', description: payload };
  const messages = json
    ? { json: { contentType: 'application/json', payload: schema } }
    : { word: { payload: schema } };
  return {
    name: `engine-${path.replace('/', '-')}`,
    channel: { address: serviceTopic('{plant}', path), description: about, parameters: PLANT, messages },
    sends: from === 'engine',
    retain: retained,
    qos: path === 'heartbeat' ? 0 : 1,
  };
}

export function asyncApi(): string {
  const entries = [...TOPICS.flatMap(entriesOf), ...SERVICE_TOPICS.map(serviceEntry)];
  const operationOf = ({ name, sends, retain, qos }: Entry): object => ({
    action: sends ? 'send' : 'receive',
    channel: { $ref: `#/channels/${name}` },
    bindings: { mqtt: { qos, retain } },
  });
  const document = {
    asyncapi: '3.0.0',
    info: { title: 'Leverline', version: INTERFACE_VERSION, description: 'What `leverline run` sends and receives.' },
    defaultContentType: 'text/plain',
    servers: {
      embedded: { host: 'localhost:1883', protocol: 'mqtt' },
      page: { host: 'localhost:8080', pathname: '/mqtt', protocol: 'ws' },
    },
    channels: Object.fromEntries(entries.map(({ name, channel }) => [name, channel])),
    operations: Object.fromEntries(entries.map((entry) => [entry.name, operationOf(entry)])),
  };
  // Version 1.1 puts `on` and `off` in quotes, which older readers would take for true and false.
  return `# Made by: ${REMAKE}\n${stringify(document, { aliasDuplicateObjects: false, lineWidth: 0, version: '1.1' })}`;
}
