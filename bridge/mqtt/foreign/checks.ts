/** What only the whole file shows: things bound twice, echoes taken for reports, and reports that nothing vouches for. */
import { listed, type Problem } from '../../../engine/files/problem.ts';
import type { Origin, Plant } from '../../../engine/plant/model.ts';
import { append } from '../../../engine/plant/multimap.ts';
import { rootOf } from '../../../engine/topics/table.ts';
import { type ForeignNode, type Input, inField, OPEN, type Output, titleOf } from './model.ts';
import { plain, valueIn } from './payloads.ts';

/** Who outside this file already has a thing, by `claimOf`. */
export type Claims = ReadonlyMap<string, string>;

const MOST_NAMED = 6;

export const claimOf = (
  side: 'input' | 'output' | 'node',
  { kind, id, panel }: { readonly kind: string; readonly id: string; readonly panel?: string },
): string => `${side}/${panel ?? ''}/${kind === 'head' ? 'signal' : kind}/${id}`;

function doubles(nodes: readonly ForeignNode[], claims: Claims): Problem[] {
  const problems: Problem[] = [];
  const holders = new Map(claims);
  const claim = (key: string, holder: string, origin: Origin, fault: (first: string) => string): void => {
    const first = holders.get(key);
    if (first) problems.push({ origin, message: fault(first) });
    else holders.set(key, holder);
  };
  for (const { id, inputs, outputs, origin } of nodes) {
    const node = `node ${id} of this file`;
    claim(claimOf('node', { kind: 'node', id }), node, origin, (first) => `there is already a ${first}; rename one`);
    for (const input of inputs) {
      claim(
        claimOf('input', input),
        node,
        input.origin,
        (first) => `${titleOf(input)} is already reported by ${first}; keep one`,
      );
    }
    // A lamp or signal may be repeated elsewhere, but a switch has one machine.
    for (const output of outputs.filter(({ kind }) => kind === 'switch')) {
      claim(
        claimOf('output', output),
        node,
        output.origin,
        (first) => `${titleOf(output)} is already thrown by ${first}; keep one`,
      );
    }
  }
  return problems;
}

/** Outputs may share a topic where their payloads differ, and the two ends of a crossover may share a decoder. */
function clashes(nodes: readonly ForeignNode[], { switches }: Plant): Problem[] {
  const senders = new Map<string, Output>();
  const moverOf = (output: Output): unknown => (output.kind === 'switch' ? switches.get(output.id)?.group : output);
  return nodes
    .flatMap(({ outputs }) => outputs)
    .flatMap((output) => {
      const keys = Object.values(output.payloads).map((payload) => `${output.topic}#${plain(payload)}`);
      const first = keys.map((key) => senders.get(key)).find((it) => it && moverOf(it) !== moverOf(output));
      for (const key of keys) senders.set(key, output);
      const message =
        first && `${titleOf(output)} and ${titleOf(first)} are both sent to ${output.topic}; give each its own`;
      return message ? { origin: output.origin, message } : [];
    });
}

function echoes(nodes: readonly ForeignNode[]): Problem[] {
  const senders = new Map<string, Output[]>();
  for (const output of nodes.flatMap(({ outputs }) => outputs)) {
    for (const { topic } of [output, ...output.echoes]) append(senders, topic, output);
  }
  const echoIn = ({ readings }: Input): string | undefined => {
    for (const { sources, words } of readings) {
      for (const { topic, field } of sources) {
        const sender = senders.get(topic)?.find((output) => {
          const heard = Object.values(output.payloads).some((payload) => words.has(valueIn(payload, field) ?? ''));
          return output.topic === topic ? heard : output.echoes.some((it) => it.topic === topic && it.field === field);
        });
        if (sender) return `${topic}, which only echoes what is sent to ${titleOf(sender)}`;
      }
    }
    return undefined;
  };
  return nodes
    .flatMap(({ inputs }) => inputs)
    .flatMap((input) => {
      const echo = echoIn(input);
      const cure =
        input.kind === 'switch'
          ? 'bind its point contacts, or take this out to have it timed'
          : 'give it another topic';
      return echo ? { origin: input.origin, message: `${titleOf(input)} would be read from ${echo}; ${cure}` } : [];
    });
}

/** The bindings speak with the engine's rights, so they must not be a way round the roles. */
function trespasses({ inputs, outputs, ask, origin }: ForeignNode, plantId: string): Problem[] {
  const read = inputs.flatMap(({ readings, origin }) =>
    readings.flatMap(({ sources }) => sources.map(({ topic }) => ({ topic, origin }))),
  );
  return [...read, ...outputs, ...(ask ? [{ ...ask, origin }] : [])]
    .filter(({ topic }) => topic === '' || topic.startsWith('$') || topic.startsWith(`${rootOf(plantId)}/`))
    .map(({ topic, origin }) => ({ origin, message: `"${topic}" is no other program's topic; give the node's own` }));
}

export const crossCheck = (nodes: readonly ForeignNode[], plant: Plant, claims: Claims): Problem[] => [
  ...doubles(nodes, claims),
  ...clashes(nodes, plant),
  ...echoes(nodes),
  ...nodes.flatMap((node) => trespasses(node, plant.id)),
];

function warning(bindings: readonly (Input | Output)[], words: (titles: string) => string): Problem[] {
  const titles = bindings.map(titleOf);
  const shown =
    titles.length > MOST_NAMED
      ? [...titles.slice(0, MOST_NAMED - 1), `${titles.length - MOST_NAMED + 1} more`]
      : titles;
  return bindings.slice(0, 1).map(({ origin }) => ({ origin, warning: true, message: words(listed(shown, 'and')) }));
}

export function doubts({ inputs, outputs, availability }: ForeignNode): Problem[] {
  const unwatched = inputs.filter((it) => inField(it) && !availability?.online && !it.availability && !it.maxAgeMs);
  const timed = outputs.filter((output) => output.kind === 'switch' && output.timedMs !== undefined);
  const halfProved = inputs.filter(({ kind, open, readings }) => {
    const words = new Set(readings.flatMap((reading) => [...reading.words.values()]));
    return kind === 'switch' && words.has(OPEN) && open !== 'moving';
  });
  return [
    ...warning(
      unwatched,
      (it) => `the last word of ${it} is believed even if its sender has died; add availability: or max_age:`,
    ),
    ...warning(
      timed,
      (it) => `nothing proves ${it}, so an order is trusted after the throw time; add point contacts to inputs:`,
    ),
    ...warning(
      halfProved,
      (it) => `one position of ${it} is unproven, since it has no contact; add the other to contacts:`,
    ),
  ];
}
