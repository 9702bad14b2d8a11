/** Reads switches: their options, the groups that move as one, and the electric locks on them. */
import { complain, type Draft, lookUp, readOptions, reportedBy, warn } from './draft.ts';
import type { ElectricLock, Origin, Section, Switch, Turnout } from './model.ts';
import { lockOptions, type SwitchOptions, switchOptions } from './schema.ts';
import type { Entry } from './templates.ts';

const SPRING_CLOSES_MS = 20_000;

export type SwitchBook = ReadonlyMap<string, { readonly origin: Origin; readonly options: SwitchOptions }>;

/** A plant's own options for a switch are laid over those that a template gave it. */
export function readSwitchOptions(draft: Draft, entries: readonly Entry[]): SwitchBook {
  const book = new Map<string, { origin: Origin; options: SwitchOptions }>();
  for (const { id, origin, options } of readOptions(draft, switchOptions, entries)) {
    const own = book.get(id);
    book.set(id, { origin: own?.origin ?? origin, options: { ...options, ...own?.options } });
  }
  return book;
}

export function laySwitch(
  draft: Draft,
  book: SwitchBook,
  at: { id: string; derail: boolean; section: Section; track: string; lengthFt: number; origin: Origin },
): Turnout | undefined {
  const { id, derail, section, track, lengthFt, origin } = at;
  const other = draft.switches.get(id);
  if (other) {
    complain(draft, origin, `switch ${id} already lies in section ${other.piece.section.id}; give this one another id`);
    return undefined;
  }
  const options = book.get(id)?.options ?? {};
  // The switch and its piece refer to each other, so one is reached through a getter.
  const points: Switch = {
    id,
    name: options.name ?? id,
    origin,
    kind: options.kind ?? 'power',
    derail,
    dualControl: options.dual_control ?? false,
    diverging: options.diverging ?? !derail,
    signalled: options.signalled ?? false,
    throwMs: options.throw ?? (options.kind === 'spring' ? SPRING_CLOSES_MS : draft.timing.switchThrowMs),
    group: [],
    get piece() {
      return piece;
    },
  };
  const index = draft.pieces.length;
  const piece: Turnout = { type: 'switch', index, track, lengthFt, links: {}, section, switch: points, faces: 'east' };
  points.group.push(points);
  draft.switches.set(id, points);
  reportedBy(draft, options.node, 'switch', id);
  return piece;
}

function couple(draft: Draft, book: SwitchBook, one: Switch, other: Switch, origin: Origin): void {
  if (one === other) warn(draft, origin, `switch ${one.id} is with itself; name the crossover's other end`);
  if (one.group === other.group) return;
  const group = [...one.group, ...other.group].sort((a, b) => a.piece.index - b.piece.index);
  const kinds = new Set(group.flatMap((member) => book.get(member.id)?.options.kind ?? []));
  const [kind = 'power'] = kinds;
  if (kinds.size > 1) complain(draft, origin, `switches ${one.id} and ${other.id} move as one; give them one kind`);
  else if (kind === 'spring') complain(draft, origin, `spring switch ${one.id} moves alone; take out with:`);
  for (const member of group) Object.assign(member, { group, kind });
}

/** A hand switch leads to signalled track, unless the file says otherwise, if its leg is a siding or has a signal. */
function leadsToSignalledTrack(draft: Draft, { kind, piece }: Switch): boolean {
  const leg = piece.links.reverse;
  if (!leg || leg.port === 'reverse') return false;
  return (draft.tracks.get(leg.piece.track) ?? []).some((laid) =>
    laid.type === 'signal' ? kind === 'hand' : laid.type !== 'end' && laid.section.siding,
  );
}

export function finishSwitches(draft: Draft, book: SwitchBook): void {
  for (const [id, { origin, options }] of book) {
    const points = lookUp(draft, draft.switches, 'switch', id, origin);
    if (!points) continue;
    points.piece.faces = options.faces ?? points.piece.faces;
    for (const partner of options.with ?? []) {
      const other = lookUp(draft, draft.switches, 'switch', partner, [...origin, 'with']);
      if (other) couple(draft, book, points, other, [...origin, 'with']);
    }
    for (const signal of Array.isArray(options.signalled) ? options.signalled : []) {
      lookUp(draft, draft.signals, 'signal', signal, [...origin, 'signalled']);
    }
  }
  for (const points of draft.switches.values()) {
    const { origin = [], options } = book.get(points.id) ?? {};
    const said = options?.signalled;
    if (points.kind === 'power' && (said ?? true) !== true) {
      const cure = 'take out signalled, or give it kind: hand or spring';
      warn(draft, [...origin, 'signalled'], `signals clear into either leg of power switch ${points.id}; ${cure}`);
    }
    points.signalled = points.kind === 'power' || (said ?? leadsToSignalledTrack(draft, points));
  }
}

export function readLocks(draft: Draft, entries: readonly Entry[]): Map<string, ElectricLock> {
  const locks = new Map<string, ElectricLock>();
  for (const { id, origin, options } of readOptions(draft, lockOptions, entries)) {
    const at = [...origin, 'switches'];
    const named = options.switches.flatMap(
      (member) => lookUp(draft, draft.switches, 'switch', member, at)?.group ?? [],
    );
    const guards = (options.guards ?? []).flatMap(
      (section) => lookUp(draft, draft.sections, 'section', section, [...origin, 'guards']) ?? [],
    );
    // Uses of a template that name one lock add their switches to it.
    const timeMs = options.time ?? draft.timing.releaseMs;
    const lock = locks.get(id) ?? { id, name: options.name ?? id, origin, switches: [], guards: [], timeMs };
    locks.set(id, lock);
    lock.guards.push(...guards);
    for (const points of named.filter((points) => points.lock !== lock)) {
      if (points.kind === 'power') {
        complain(draft, at, `lock ${id} is for hand switches; give switch ${points.id} kind: hand under switches:`);
      } else if (points.lock) {
        complain(draft, at, `switch ${points.id} already has lock ${points.lock.id}; list it under one lock`);
      }
      if (points.lock !== lock) lock.switches.push(points);
      points.lock = lock;
    }
  }
  return locks;
}
