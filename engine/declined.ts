/** Words the refusal of a message for which the circuit has no contact at all. */
import { listed, notIn, suggestion } from './files/problem.ts';
import type { Plant } from './plant/model.ts';
import type { Message } from './topics/message.ts';
import { rowOf, TOPICS } from './topics/table.ts';

const LONGEST_ECHO = 40;

export const shortened = (text: string): string =>
  text.length > LONGEST_ECHO ? `${text.slice(0, LONGEST_ECHO)}…` : text;

const SIGNAL_OPTIONS: Readonly<Record<string, string>> = {
  'call-on': 'call_on: true',
  follow: 'follow_past:',
  release: 'locking: clockwork',
};

function lacking(plant: Plant, { kind, id, channel, word }: Message): string {
  const signal = kind === 'signal' ? plant.signals.get(id) : undefined;
  const points = kind === 'switch' ? plant.switches.get(id) : undefined;
  if (channel === 'report') {
    return kind === 'track'
      ? `track ${id} has no detector; take out detected: false`
      : `${kind} ${id} is not one that reports`;
  }
  if (points) return `switch ${id} is a ${points.kind} switch, which only a crew can throw`;
  if (signal?.kind === 'external') return `signal ${id} is worked by another tower`;
  if (signal?.kind === 'automatic') return `signal ${id} is automatic, and clears by itself`;
  if (signal) return `signal ${id} has no ${word}; give it ${SIGNAL_OPTIONS[word]} in the plant file`;
  return `${kind} ${id} takes no ${word}`;
}

/** `known` are the ids that the plant has of the message's kind. */
export function declined(plant: Plant, message: Message, known: readonly string[]): string {
  const { kind, id, channel, word } = message;
  const row = rowOf(kind);
  if (!row)
    return `${shortened(kind)} is no kind of topic; ${suggestion(
      kind,
      TOPICS.map((it) => it.kind),
    )}`;
  const vocabulary = row.channels[channel];
  if (!vocabulary || channel === 'state' || channel === 'order') return `a ${kind} takes no ${channel}`;
  if (!known.includes(id)) return notIn('plant', kind, shortened(id), known);
  if (vocabulary.words.includes(word)) return lacking(plant, message);
  const choices = listed([...vocabulary.words, ...(vocabulary.other ? [vocabulary.other] : [])]);
  return `"${shortened(word)}" is no ${channel === 'set' ? 'control' : 'report'} for a ${kind}; send ${choices}`;
}
