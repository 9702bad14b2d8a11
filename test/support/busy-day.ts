// Seeded inputs for an engine: levers, buttons, controls, reports, answers to its orders, and time passing.

import type { Engine } from '../../engine/engine.ts';
import type { EngineInput } from '../../engine/input.ts';
import { reportsAtRest } from '../../engine/simulation/stand-in.ts';
import type { Message, Outcome } from '../../engine/topics/message.ts';
import { seeded } from './random-plants.ts';

/** Each call is given the outcome of the input before. */
export function busyDay({ circuit, panels }: Engine, seed: number): (last?: Outcome) => EngineInput {
  const random = seeded(seed);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)] as T;
  const atRest = reportsAtRest(circuit);
  const coming = [...atRest];
  const controls = circuit.controls.map(
    ({ kind, id, word, setsTimer }): Message => ({ kind, id, channel: 'set', word: setsTimer ? '3' : word }),
  );
  const lineUps = controls.filter(
    ({ kind, word }) => kind === 'switch' || (kind === 'signal' && ['clear', 'stop'].includes(word)),
  );
  const lifts = controls.filter(({ word }) => ['off', 'end', 'lock'].includes(word));
  const hands = panels.flatMap(({ id: panel, levers, buttons }): Message[] => [
    ...[...levers.values()].flatMap(({ id, positions }) =>
      positions.map((word) => ({ kind: 'lever', id, channel: 'set' as const, word, panel })),
    ),
    ...[...buttons.keys()].map((id) => ({ kind: 'button', id, channel: 'set' as const, word: 'push', panel })),
  ]);
  let nowMs = 0;
  return (last) => {
    for (const order of last?.changes.filter(({ channel }) => channel === 'order') ?? [])
      coming.push({ ...order, channel: 'report' });
    nowMs += pick([0, 0, 100, 1000, 3000]);
    const dice = random();
    if (coming.length === 0 && dice < 0.002) {
      coming.push(...atRest);
      return { type: 'forget', nowMs };
    }
    if (dice > 0.95) return { type: 'advance', nowMs };
    const { kind, id, channel, inputs } = pick(circuit.reports);
    const upset = { kind, id, channel, word: pick([...inputs.keys()]) };
    const groups = [[upset], atRest, atRest, lineUps, lineUps, hands, hands, lifts, controls];
    const message = coming.shift() ?? pick(pick(groups.filter((group) => group.length > 0)));
    return { type: 'step', message, nowMs };
  };
}
