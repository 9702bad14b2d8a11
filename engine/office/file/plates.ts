/** The lamps that a lever brings with a word. */
import { listed } from '../../files/problem.ts';
import type { Signal } from '../../plant/model.ts';
import type { Condition, Lamp, Lever, Subject } from '../model.ts';
import type { Draft } from './draft.ts';
import type { LampWord } from './schema.ts';

type PlateLamp = Pick<Lamp, 'role' | 'when'> & Partial<Pick<Lamp, 'flash' | 'colour' | 'over'>> & { word: string };

const is = ({ kind, id }: Subject, ...words: string[]): Condition => ({ kind, id, words });
const isNot = (subject: Subject, ...words: string[]): Condition => ({ ...is(subject, ...words), not: true });

export const cleared = (signals: readonly Signal[]): Condition[] =>
  signals.map(({ id }) => isNot({ kind: 'signal', id }, 'stop'));

/** One condition that holds when all of these do. */
const together = ([first, ...rest]: readonly Condition[]): Condition[] =>
  first ? [{ ...first, and: together(rest)[0] }] : [];

function switchLamps(draft: Draft, lever: Lever): Partial<Record<LampWord, PlateLamp[]>> {
  const switches = lever.subjects.filter(({ kind }) => kind === 'switch');
  const powered = switches.filter(({ id }) => draft.plant.switches.get(id)?.kind === 'power');
  if (switches.length === 0) return {};
  const self = { kind: 'lever', id: lever.id };
  const astray = (points: Subject): Condition[] => [
    isNot(points, 'normal', 'reverse'),
    { ...is(points, 'normal'), and: is(self, 'reverse') },
    { ...is(points, 'reverse'), and: is(self, 'normal') },
  ];
  const lying = (word: string): Condition[] => switches.map((points) => is(points, word));
  const [normal, reverse] = lever.role === 'switch' ? ['normal', 'reverse'] : ['down', 'up'];
  const position: PlateLamp[] = [
    { word: 'normal', role: 'position', over: normal, colour: 'green', when: together(lying('normal')) },
    { word: 'reverse', role: 'position', over: reverse, colour: 'yellow', when: lying('reverse') },
  ];
  if (powered.length === 0) return { position };
  const locked = powered.map(({ id }) => is({ kind: 'locking', id }, 'locked'));
  return {
    transit: [{ word: 'transit', role: 'transit', when: powered.flatMap(astray) }],
    'hands-off': [{ word: 'hands-off', role: 'hands-off', when: locked }],
    position,
  };
}

function signalLamps({ working }: Lever): Partial<Record<LampWord, PlateLamp[]>> {
  if (working.type !== 'signals' && working.type !== 'control-point') return {};
  const { left, right } = working.sides;
  const signals = [...left, ...right];
  const atStop = together(signals.map(({ id }) => is({ kind: 'signal', id }, 'stop')));
  const clear: PlateLamp[] = [{ word: 'clear', role: 'signal', when: cleared(signals) }];
  const direction: PlateLamp[] = [
    { word: 'left', role: 'signal', over: 'left', when: cleared(left) },
    { word: 'stop', role: 'signal', over: 'centre', colour: 'red', when: atStop },
    { word: 'right', role: 'signal', over: 'right', when: cleared(right) },
  ];
  if (working.type === 'signals') return { clear, direction: direction.filter(({ when }) => when.length > 0) };
  const lit = signals.filter(({ sLight }) => sLight).map(({ id }) => is({ kind: 's-light', id }, 'on'));
  return lit.length === 0 ? { clear } : { clear, s: [{ word: 's', role: 'other', over: 'up', when: lit }] };
}

function otherLamps({ role, subjects, working }: Lever): Partial<Record<LampWord, PlateLamp[]>> {
  const each = (word: string): Condition[] => subjects.map((subject) => is(subject, word));
  if (role === 'lock') return { released: [{ word: 'released', role, when: each('released'), flash: each('timing') }] };
  const sent = working.type === 'controls' ? (working.sends.on ?? []).filter(({ word }) => word === 'on') : [];
  return sent.length === 0 ? {} : { repeat: [{ word: 'on', role: 'other', when: sent.map((to) => is(to, 'on')) }] };
}

const UNUSUAL = ['position', 'direction'];

export function addPlateLamps(draft: Draft, lever: Lever, words: readonly LampWord[]): void {
  const offered = { ...switchLamps(draft, lever), ...signalLamps(lever), ...otherLamps(lever) };
  const choices = Object.keys(offered);
  const origin = [...lever.origin, 'lamps'];
  for (const word of words.filter((asked) => asked !== 'usual' && !choices.includes(asked))) {
    const cure = choices.length > 0 ? `use ${listed(['usual', ...choices])}` : 'take it out';
    draft.complain(origin, `lever ${lever.id} can have no ${word} lamp; ${cure}`);
  }
  const wanted = (word: string): boolean =>
    words.some((asked) => asked === word || (asked === 'usual' && !UNUSUAL.includes(word)));
  for (const { word, ...lamp } of Object.entries(offered).flatMap(([key, lamps]) => (wanted(key) ? lamps : []))) {
    const id = `${lever.id}-${word}`;
    const subjects = lever.subjects;
    const place = { id, name: id, lever: lever.id, column: lever.column, subjects, origin };
    draft.add('lamp', draft.lamps, { ...place, colour: draft.colours[lamp.role], flash: [], ...lamp });
  }
}
