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

  const leverWorking = (id: string): string | undefined =>
    panels.flatMap(({ levers }) => [...levers.values()]).find(({ subjects }) => subjects.some((it) => it.id === id))
      ?.id;

  function idFault(kind: string, id: string): string | undefined {
    const row = rowOf(kind);
    if (!row)
      return `${kind} is no kind of thing; ${suggestion(
        kind,
        TOPICS.map((it) => it.kind),
      )}`;
    if (ids.get(kind)?.has(id)) return undefined;
    const lever = kind === 'lever' ? leverWorking(id) : undefined;
    if (lever) return `${id} is no lever; write lever ${lever}, which works it`;
    return notIn(row.onPanel ? 'panel' : 'plant', kind, id, ids.get(kind) ?? []);
  }

  /** A switch is never `locked`, but its locking is. */
  function stateFault(kind: string, id: string, word: string): string | undefined {
    const fault = wordFault(kind, 'state', word);
    const other =
      fault &&
      TOPICS.find((row) => ids.get(row.kind)?.has(id) && row.channels.state?.words.includes(word) && !row.onPanel);
    return other ? `"${word}" is no word for a ${kind} here; did you mean ${other.kind} ${id} ${word}?` : fault;
  }

  function sectionsFault(sections: readonly string[]): string | undefined {
    const unknown = sections.findIndex((id) => idFault('track', id));
    if (unknown < 0) return undefined;
    const rest = `${sections.slice(unknown).join(' ')} `;
    const spaced = [...(ids.get('track') ?? [])].find((id) => rest.startsWith(`${id} `));
    return spaced
      ? `track ${spaced} has a space in its id; write "${spaced}"`
      : idFault('track', sections[unknown] ?? '');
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
        return idFault(step.kind, step.id) ?? stateFault(step.kind, step.id, step.word);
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
        return trainFault(step.type, step.train) ?? sectionsFault(step.sections);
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
