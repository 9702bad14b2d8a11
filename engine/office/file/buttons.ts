/** Reads a panel file's buttons, and those that a lever brings with a word. */
import type { Origin, Signal } from '../../plant/model.ts';
import { signalsOf } from '../line-up.ts';
import type { Button, Lever } from '../model.ts';
import { type Draft, distinctSubjects, saysAll, subjectsOf } from './draft.ts';
import { controlledSignals } from './levers.ts';
import { readControls } from './phrases.ts';
import type { ButtonEntry, LeverEntry } from './schema.ts';

type Job = Pick<Button, 'role' | 'subjects' | 'push'> & Partial<Pick<Button, 'column' | 'lever'>>;

const SIGNAL_BUTTONS = [
  { word: 'call-on', key: 'call_on', role: 'call-on', needs: 'call_on: true', fits: (s: Signal) => s.callOn },
  { word: 'follow', key: 'follow', role: 'follow', needs: 'follow_past:', fits: (s: Signal) => !!s.followPast },
  { word: 'talk-past', key: 'talk_past', role: 'other', needs: '', fits: () => true },
  {
    word: 'release',
    key: 'release',
    role: 'release',
    needs: 'locking: clockwork',
    fits: (s: Signal) => s.locking === 'clockwork',
  },
] as const;

const JOB_KEYS = ['code', ...SIGNAL_BUTTONS.map(({ key }) => key), 'acknowledge', 'sends'];

function signalJob({ word, role }: (typeof SIGNAL_BUTTONS)[number], signals: readonly Signal[]): Job {
  const subjects = subjectsOf('signal', signals);
  if (word !== 'release') return { role, subjects, push: { type: 'qualify', word, signals } };
  return { role, subjects, push: { type: 'controls', sends: subjects.map((signal) => ({ ...signal, word })) } };
}

/** A code button's levers wait for it, and stand in its column unless they have their own. */
function codeJob(draft: Draft, levers: readonly Lever[], column: string): Job {
  for (const lever of levers) draft.levers.set(lever.id, { ...lever, coded: true, column: lever.column ?? column });
  const subjects = distinctSubjects(levers.flatMap((lever) => lever.subjects));
  return { role: 'code', subjects, column, push: { type: 'code', levers: levers.map(({ id }) => id) } };
}

function jobOf(draft: Draft, entry: ButtonEntry, origin: Origin): Job | undefined {
  if (entry.code) {
    const levers = draft.find('lever', draft.levers, entry.code, [...origin, 'code']);
    return codeJob(draft, levers, entry.column ?? levers.find(({ column }) => column)?.column ?? entry.button);
  }
  if (entry.acknowledge) {
    const all = saysAll(entry.acknowledge, draft.bells);
    const bells = all ? [] : draft.find('bell', draft.bells, entry.acknowledge, [...origin, 'acknowledge']);
    const push = { type: 'acknowledge', bells: all ? 'all' : bells.map(({ id }) => id) } as const;
    return { role: 'acknowledge', subjects: [], push };
  }
  if (entry.sends) {
    const sends = readControls(draft, entry.sends, [...origin, 'sends']);
    return { role: 'other', subjects: distinctSubjects(sends), push: { type: 'controls', sends } };
  }
  const kind = SIGNAL_BUTTONS.find(({ key }) => entry[key]);
  if (!kind) return undefined;
  const at = [...origin, kind.key];
  const signals = controlledSignals(draft, entry[kind.key], at);
  const levers = [...draft.levers.values()];
  const leverOf = (signal: Signal): Lever | undefined => levers.find((lever) => signalsOf(lever).includes(signal));
  for (const signal of signals) {
    if (!kind.fits(signal)) draft.complain(at, `signal ${signal.id} has no ${kind.word}; give it ${kind.needs}`);
    if (kind.word !== 'release' && !leverOf(signal))
      draft.complain(at, `this button acts with a lever, but none works signal ${signal.id}; add one, or use sends:`);
  }
  return { ...signalJob(kind, signals), lever: entry.column ? undefined : signals.map(leverOf)[0]?.id };
}

export function readButton(draft: Draft, entry: ButtonEntry, origin: Origin): Button | undefined {
  const { button: id, name = id } = entry;
  const groups = JOB_KEYS.map((key) => [key]);
  draft.oneJob(`button ${id}`, entry, groups, origin);
  const job = jobOf(draft, entry, origin);
  if (!job) return undefined;
  const [beside] = draft.find('lever', draft.levers, entry.lever ? [entry.lever] : [], [...origin, 'lever']);
  const button = { ...job, id, name, origin, lever: beside?.id ?? job.lever, column: entry.column ?? job.column };
  draft.add('button', draft.buttons, button);
  return button;
}

export function addLeverButtons(draft: Draft, lever: Lever, words: NonNullable<LeverEntry['buttons']>): void {
  const origin = [...lever.origin, 'buttons'];
  for (const word of new Set(words)) {
    const kind = SIGNAL_BUTTONS.find((candidate) => candidate.word === word);
    const signals = signalsOf(lever).filter((signal) => kind?.fits(signal));
    if (kind && signals.length === 0) {
      const cure = signalsOf(lever).length > 0 ? `give one ${kind.needs} in the plant file` : 'take it out';
      draft.complain(origin, `lever ${lever.id} works no signal with ${word}; ${cure}`);
    }
    const job = kind ? signalJob(kind, signals) : codeJob(draft, [lever], lever.column ?? lever.id);
    const id = `${lever.id}-${word}`;
    draft.add('button', draft.buttons, { id, name: id, origin, lever: lever.id, column: lever.column, ...job });
  }
}
