/** `/metrics`, in Prometheus's text format. */
import type { Message } from '../../engine/topics/message.ts';
import type { Tally } from '../mqtt/engine-service.ts';

export interface Readings {
  readonly plantId: string;
  readonly online: boolean;
  readonly tally: Tally;
  readonly states: readonly Message[];
  /** Of the embedded broker, where there is one. */
  readonly broker?: { readonly clientCount: number; readonly forbiddenCount: number };
}

const COUNTED = ['track', 'switch', 'signal', 'power', 'alarm'];

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replace(/\n/g, '\\n')}"`;

function family(name: string, help: string, samples: readonly (readonly [labels: string, value: number])[]): string[] {
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  const lines = samples.map(([labels, value]) => `${name}${labels && `{${labels}}`} ${value}`);
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`, ...lines];
}

export function metricsOf({ plantId, online, tally, states, broker }: Readings): string {
  const plant = `plant=${quoted(plantId)}`;
  const one = (name: string, help: string, value: number | undefined): string[] =>
    value === undefined ? [] : family(`leverline_${name}`, help, [[plant, value]]);
  const things = new Map<string, number>();
  for (const { kind, word } of states.filter((state) => COUNTED.includes(state.kind))) {
    const labels = `${plant},kind=${quoted(kind)},state=${quoted(word)}`;
    things.set(labels, (things.get(labels) ?? 0) + 1);
  }
  const { user, system } = process.cpuUsage();
  return [
    ...one('online', 'Whether the engine is online on its broker.', Number(online)),
    ...one('events_total', 'Controls and reports that the engine took.', tally.events),
    ...one('refusals_total', 'Controls and reports that were refused.', tally.refusals),
    ...one('ignored_total', 'Retained messages that were ignored.', tally.ignored),
    ...one('shed_total', 'Messages dropped in a flood.', tally.shed),
    ...one('connections_total', 'Times that the engine connected to its broker.', tally.connections),
    ...one('clients', 'Outside clients of the embedded broker.', broker?.clientCount),
    ...one('forbidden_total', 'Publishes that the embedded broker forbade.', broker?.forbiddenCount),
    ...family('leverline_things', 'How many things of a kind are in a state.', [...things]),
    ...family('process_cpu_seconds_total', 'Processor time used.', [['', (user + system) / 1e6]]),
    ...family('process_resident_memory_bytes', 'Memory in use.', [['', process.memoryUsage.rss()]]),
  ].join('\n');
}
