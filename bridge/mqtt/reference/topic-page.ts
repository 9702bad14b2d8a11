/** Writes docs/topics.md from the topic table. */
import type { TopicRow, Vocabulary } from '../../../engine/topics/message.ts';
import { PANEL_TOPICS } from '../../../engine/topics/panel.ts';
import { RAILWAY_TOPICS } from '../../../engine/topics/railway.ts';
import { SIMULATION_TOPICS } from '../../../engine/topics/simulation.ts';
import { SERVICE_TOPICS } from '../service-topics.ts';

export const REMAKE = 'npx vitest run mqtt/reference --update';

const OPENING = `# Topics

<!-- Made from engine/topics/ and bridge/mqtt/service-topics.ts by: ${REMAKE} -->

Every topic is under \`leverline/<plant id>/\`. A payload is one word unless its row says otherwise; input ignores letter
case and surrounding spaces. [asyncapi.yaml](asyncapi.yaml) holds the same table for tools.

| Topic | From | Retained |
| --- | --- | --- |
| \`KIND/ID\` | the engine: the state | yes, unless its row says not |
| \`KIND/ID/set\` | an operator or a dashboard: a control | never; a retained one is ignored |
| \`KIND/ID/report\` | the field: what a detector or contact sees | may be |
| \`KIND/ID/order\` | the engine: a switch machine's stroke | never; ignore a retained one |
| \`node/ID/status\` | a field node: whether its reports count | yes |

\`\`\`sh
mosquitto_sub -v -t 'leverline/botsford/#'
mosquitto_pub -t leverline/botsford/switch/6/set -m reverse
mosquitto_pub -t leverline/botsford/track/6T/report -m occupied
\`\`\`

A node of your own should:

1. Connect with a clean session, a client id that stays the same, and \`offline\` on \`node/ID/status\` as its retained will.
2. Send every report, and then \`online\`. Do so again whenever \`status\` turns \`online\`.
3. Put its signals to Stop while \`status\` is not \`online\`, or no \`heartbeat\` has come for a few seconds.`;

const table = (headings: readonly string[], rows: readonly (readonly string[])[]): string =>
  [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

function wordsOf(vocabulary: Vocabulary | undefined): string {
  const words = vocabulary?.words.map((word) => `\`${word}\``).join(' ');
  return [words, vocabulary?.other].filter(Boolean).join(', or ');
}

function notesOf({ about, fleeting, channels }: TopicRow): string {
  const momentary = Object.values(channels).flatMap((vocabulary) => vocabulary.momentary ?? []);
  return [
    about,
    channels.order && `\`order\`: ${wordsOf(channels.order)}.`,
    channels.status && `\`status\`: ${wordsOf(channels.status)}.`,
    fleeting && 'Not retained.',
    momentary.length > 0 && `A retained ${wordsOf({ words: momentary })} is ignored.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const tableOf = (rows: readonly TopicRow[]): string =>
  table(
    ['Topic', 'ID names', 'State', '`set`', '`report`', 'Meaning'],
    rows.map((row) => {
      const { state, set, report } = row.channels;
      const topic = `\`${row.onPanel ? 'panel/PANEL/' : ''}${row.kind}/ID\``;
      return [topic, row.names, wordsOf(state), wordsOf(set), wordsOf(report), notesOf(row)];
    }),
  );

export function topicPage(): string {
  const service = SERVICE_TOPICS.map(({ path, from, retained, json, payload, about }) => [
    `\`${path}\``,
    from,
    retained ? 'yes' : 'no',
    json ? `JSON: ${payload}` : payload,
    about,
  ]);
  return `${[
    OPENING,
    '## The railway',
    tableOf(RAILWAY_TOPICS),
    '## The office',
    tableOf(PANEL_TOPICS),
    '## The engine itself',
    table(['Topic', 'From', 'Retained', 'Payload', 'Meaning'], service),
    '## The simulator',
    'These exist only under `run --simulate`. The simulator gives their states and takes their controls.',
    tableOf(SIMULATION_TOPICS),
  ].join('\n\n')}\n`;
}
