/** Checks that a scenario names only what the railroad has, so that a slip of the pen never passes as a result. */
import type { Engine } from '../../engine.ts';
import { notIn, suggestion } from '../../files/problem.ts';
import { indexBy } from '../../plant/multimap.ts';
import type { Channel } from '../../topics/message.ts';
import { rowOf, TOPICS } from '../../topics/table.ts';
import type { LineProblem, Step } from './read.ts';

const JAMMABLE = ['switch', 'signal', 'feed'];

export const channelOf = (kind: string, channel: Channel): Channel =>
  kind === 'node' && channel === 'report' ? 'status' : channel;

function wordFault(kind: string, channel: Channel, typed: string): string | undefined {
  const vocabulary = rowOf(kind)?.channels[channel];
  const word = typed === 'center' ? 'centre' : typed;
  if (!vocabulary) return `a ${kind} has no ${channel}; see the manual's page of topics for what it has`;
  if (vocabulary.other || vocabulary.words.includes(word)) return undefined;
  const cure = word.includes(' ') ? 'put quotes round an id that has spaces' : suggestion(word, vocabulary.words);
  return `"${word}" is no word for a ${kind} here; ${cure}`;
}

export function checkNames(engine: Engine, steps: readonly Step[]): LineProblem[] {
  const { circuit, panels } = engine;
  const buttons = panels.flatMap((panel) => [...panel.buttons.keys()].map((id) => ({ kind: 'button', id })));
  const things = indexBy([...engine.states(), ...circuit.reports, ...buttons], ({ kind }) => [kind]);
  const ids = new Map([...things].map(([kind, all]) => [kind, new Set(all.map(({ id }) => id))]));
  const trains = new Set<string>();

  function idFault(kind: string, id: string): string | undefined {
    const row = rowOf(kind);
    if (!row)
      return `${kind} is no kind of thing; ${suggestion(
        kind,
        TOPICS.map((it) => it.kind),
      )}`;
    return ids.get(kind)?.has(id) ? undefined : notIn(row.onPanel ? 'panel' : 'plant', kind, id, ids.get(kind) ?? []);
  }

  function trainFault(type: Step['type'], train: string): string | undefined {
    const isPlaced = trains.has(train);
    if (type === 'remove') trains.delete(train);
    else trains.add(train);
    if (type === 'place') return isPlaced ? `train ${train} is already placed; move it, or remove it first` : undefined;
    return isPlaced ? undefined : `train ${train} is not on the railroad; first write: place train ${train} on SECTION`;
  }

  function faultOf(step: Step, at: number): string | undefined {
    switch (step.type) {
      case 'send': {
        const next = steps[at + 1];
        if (next?.type === 'expect-refusal' && !next.not) return idFault(step.kind, step.id);
        return idFault(step.kind, step.id) ?? wordFault(step.kind, channelOf(step.kind, step.channel), step.word);
      }
      case 'expect':
        return idFault(step.kind, step.id) ?? wordFault(step.kind, 'state', step.word);
      case 'expect-why':
        return idFault(step.kind, step.id);
      case 'expect-order':
      case 'throw':
        if (step.id === undefined) return undefined;
        return idFault('switch', step.id) ?? wordFault('switch', 'order', step.word ?? 'normal');
      case 'trail':
        if (engine.plant.switches.get(step.id)?.kind === 'spring') return undefined;
        return (
          idFault('switch', step.id) ?? `switch ${step.id} is no spring switch; write throw switch ${step.id} reverse`
        );
      case 'jam':
      case 'mend':
        return JAMMABLE.includes(step.kind)
          ? idFault(step.kind, step.id)
          : `a ${step.kind} does not jam; ${suggestion(step.kind, JAMMABLE)}`;
      case 'place':
      case 'move':
        return trainFault(step.type, step.train) ?? step.sections.map((id) => idFault('track', id)).find(Boolean);
      case 'remove':
        return trainFault(step.type, step.train);
      case 'panel':
        return panels.some(({ id }) => id === step.id)
          ? undefined
          : notIn(
              'railroad',
              'panel',
              step.id,
              panels.map(({ id }) => id),
            );
      case 'start-cold':
        return steps.slice(0, at).every(({ type }) => type === 'field-manual')
          ? undefined
          : 'start cold must come first; move it up';
      default:
        return undefined;
    }
  }

  return steps.flatMap((step, at) => {
    const message = faultOf(step, at);
    return message === undefined ? [] : [{ line: step.line, message }];
  });
}
