/** Reads a panel file's levers. */
import type { Origin, Signal } from '../../plant/model.ts';
import { switchesAhead } from '../line-up.ts';
import type { Lever, Sides } from '../model.ts';
import { type Draft, distinctSubjects, subjectsOf } from './draft.ts';
import { readControls } from './phrases.ts';
import type { LeverEntry } from './schema.ts';

type Job = Pick<Lever, 'role' | 'positions' | 'rest' | 'subjects' | 'working'>;

const TWO_WAY = { positions: ['normal', 'reverse'], rest: 'normal' };
const TOGGLE = { positions: ['on', 'off'], rest: 'off' };
const IDLE = { subjects: [], working: { type: 'nothing' } } as const;

const JOB_KEYS = [['switch'], ['signals', 'left', 'right'], ['control_point'], ['lock'], ['call'], ['on', 'off']];

/** The signals that `ids` name, which must be the operator's to work. */
export function controlledSignals(draft: Draft, ids: readonly string[] | undefined, origin: Origin): Signal[] {
  return draft.find('signal', draft.plant.signals, ids, origin).filter((signal) => {
    if (signal.kind === 'controlled') return true;
    const whose = signal.kind === 'automatic' ? 'automatic' : "another tower's";
    draft.complain(origin, `signal ${signal.id} is ${whose}, so no lever or button works it; take it out here`);
    return false;
  });
}

const byHeading = (signals: readonly Signal[]): Sides => ({
  left: signals.filter((signal) => signal.faces === 'west'),
  right: signals.filter((signal) => signal.faces === 'east'),
});

/** A lever that sends each of its things one word for each position. */
function sending(kind: string, things: readonly { id: string }[], words: Record<string, string>) {
  const subjects = subjectsOf(kind, things);
  const sends = Object.entries(words).map(([position, word]) => [position, subjects.map((to) => ({ ...to, word }))]);
  return { subjects, working: { type: 'controls', sends: Object.fromEntries(sends) } } as const;
}

function switchJob(draft: Draft, entry: LeverEntry, origin: Origin): Job {
  const switches = draft.find('switch', draft.plant.switches, entry.switch, [...origin, 'switch']);
  for (const { id, kind, lock } of switches.filter((points) => points.kind !== 'power')) {
    const cure = lock ? `write lock: ${lock.id} to work its electric lock` : 'make it a power switch, or take it out';
    draft.complain([...origin, 'switch'], `switch ${id} is a ${kind} switch, which no lever throws; ${cure}`);
  }
  return { role: 'switch', ...TWO_WAY, ...sending('switch', switches, { normal: 'normal', reverse: 'reverse' }) };
}

function signalJob(draft: Draft, entry: LeverEntry, origin: Origin): Job {
  const read = (key: 'signals' | 'left' | 'right' | 'fleet'): Signal[] =>
    controlledSignals(draft, entry[key], [...origin, key]);
  const both = byHeading(read('signals'));
  const sides = { left: [...both.left, ...read('left')], right: [...both.right, ...read('right')] };
  const signals = [...sides.left, ...sides.right];
  for (const { id } of sides.left.filter((signal) => sides.right.includes(signal)))
    draft.complain(origin, `signal ${id} is on both sides of lever ${entry.lever}; keep it on one`);
  const fleet = read('fleet');
  for (const { id } of fleet.filter((signal) => !signals.includes(signal)))
    draft.complain(
      [...origin, 'fleet'],
      `lever ${entry.lever} does not work signal ${id}; add it, or take it out here`,
    );
  return {
    role: entry.locked_with === undefined ? 'signal' : 'desk',
    positions: ['left', 'centre', 'right'],
    rest: 'centre',
    subjects: subjectsOf('signal', signals),
    working: { type: 'signals', sides, fleet, lockedWith: entry.locked_with },
  };
}

function controlPointJob(draft: Draft, entry: LeverEntry, origin: Origin): Job {
  const signals = controlledSignals(draft, entry.control_point, [...origin, 'control_point']);
  const switches = switchesAhead(draft.plant, signals);
  const selector = entry.selector ?? `${entry.lever}-direction`;
  return {
    role: 'control-point',
    positions: ['up', 'centre', 'down'],
    rest: 'centre',
    subjects: [...subjectsOf('switch', switches), ...subjectsOf('signal', signals)],
    working: { type: 'control-point', sides: byHeading(signals), switches, selector },
  };
}

function jobOf(draft: Draft, entry: LeverEntry, origin: Origin): Job {
  const { plant } = draft;
  if (entry.switch) return switchJob(draft, entry, origin);
  if (entry.signals || entry.left || entry.right) return signalJob(draft, entry, origin);
  if (entry.control_point) return controlPointJob(draft, entry, origin);
  if (entry.lock) {
    const locks = draft.find('lock', plant.locks, entry.lock, [...origin, 'lock']);
    return { role: 'lock', ...TWO_WAY, ...sending('lock', locks, { normal: 'lock', reverse: 'release' }) };
  }
  if (entry.call) {
    const stations = draft.find('station', plant.stations, entry.call, [...origin, 'call']);
    return { role: 'call', ...TOGGLE, ...sending('call', stations, { on: 'on', off: 'off' }) };
  }
  if (!entry.on && !entry.off) return { role: 'spare', ...TWO_WAY, ...IDLE };
  const on = readControls(draft, entry.on, [...origin, 'on']);
  const off = readControls(draft, entry.off, [...origin, 'off']);
  const subjects = distinctSubjects([...on, ...off]);
  return { role: 'other', ...TOGGLE, subjects, working: { type: 'controls', sends: { on, off } } };
}

/** Adds a lever that others read, unless another fitting has brought it already. */
export function addSharedLever(
  draft: Draft,
  role: 'direction' | 'cut-out',
  { id, subjects, column, origin }: Pick<Lever, 'id' | 'subjects' | 'column' | 'origin'>,
): void {
  if (draft.levers.get(id)?.role === role) return;
  const throws = role === 'direction' ? { positions: ['left', 'right'], rest: 'right' } : TOGGLE;
  draft.add('lever', draft.levers, { id, name: id, role, ...throws, ...IDLE, subjects, column, coded: false, origin });
}

export function readLever(draft: Draft, entry: LeverEntry, origin: Origin): Lever {
  const { lever: id, name = id, column } = entry;
  draft.oneJob(`lever ${id}`, entry, [...JOB_KEYS, ['spare']], origin);
  const lever: Lever = { id, name, column, coded: false, origin, ...jobOf(draft, entry, origin) };
  const { working } = lever;
  for (const key of ['fleet', 'locked_with'] as const)
    if (entry[key] && working.type !== 'signals')
      draft.complain([...origin, key], `${key} is for a signal lever; give lever ${id} signals:, or take it out`);
  if (entry.selector && working.type !== 'control-point')
    draft.complain([...origin, 'selector'], `selector is for a control point; add control_point:, or take it out`);
  draft.add('lever', draft.levers, lever);
  if (working.type === 'control-point') addSharedLever(draft, 'direction', { ...lever, id: working.selector });
  return lever;
}

/** Joins each desk lever to the one that it is locked with, once all are read. */
export function interlockDeskLevers(draft: Draft): void {
  for (const { id, working, origin } of [...draft.levers.values()]) {
    if (working.type !== 'signals' || working.lockedWith === undefined) continue;
    const at = [...origin, 'locked_with'];
    const [master] = draft.find('lever', draft.levers, [working.lockedWith], at);
    if (!master) continue;
    if (master.working.type === 'signals' && master.working.lockedWith === undefined)
      draft.levers.set(master.id, { ...master, role: 'desk' });
    else draft.complain(at, `lever ${id} cannot be locked with ${master.id}; name a signal lever with no locked_with`);
  }
}
