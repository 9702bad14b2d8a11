/** The one table of topics and words, and the spelling of a message as an MQTT topic. */
import type { Channel, Message, TopicRow } from './message.ts';
import { PANEL_TOPICS } from './panel.ts';
import { RAILWAY_TOPICS } from './railway.ts';
import { SIMULATION_TOPICS } from './simulation.ts';

export const TOPICS: readonly TopicRow[] = [...RAILWAY_TOPICS, ...PANEL_TOPICS, ...SIMULATION_TOPICS];

const ROWS = new Map(TOPICS.map((row) => [row.kind, row]));
const SUFFIXES: readonly Channel[] = ['set', 'report', 'order', 'status'];

export type Address = Omit<Message, 'word'>;

export const rowOf = (kind: string): TopicRow | undefined => ROWS.get(kind);

export const rootOf = (plantId: string): string => `leverline/${plantId}`;

export function topicOf(plantId: string, { kind, id, channel, panel }: Address): string {
  const machine = panel === undefined ? '' : `panel/${panel}/`;
  return `${rootOf(plantId)}/${machine}${kind}/${id}${channel === 'state' ? '' : `/${channel}`}`;
}

/** Reads a topic of the pattern `KIND/ID[/CHANNEL]`, whether or not the plant has such a thing. */
export function addressOf(plantId: string, topic: string): Address | undefined {
  const root = `${rootOf(plantId)}/`;
  if (!topic.startsWith(root)) return undefined;
  const levels = topic.slice(root.length).split('/');
  const panel = levels[0] === 'panel' ? levels.splice(0, 2)[1] : undefined;
  const [kind, id, suffix] = levels;
  const channel = suffix === undefined ? 'state' : SUFFIXES.find((name) => name === suffix);
  if (!kind || !id || !channel || levels.length > 3) return undefined;
  return panel === undefined ? { kind, id, channel } : { kind, id, channel, panel };
}

/** Input ignores letter case and surrounding spaces. */
export const wordOf = (payload: string): string => payload.trim().toLowerCase();
