/** Reads one signal. */
import { complain, type Draft, lookUp, reportedBy, warn } from './draft.ts';
import type { Origin, Post, Signal } from './model.ts';
import type { SignalItem } from './schema.ts';

function checkOptions(draft: Draft, item: SignalItem, kind: Signal['kind'], origin: Origin): void {
  const only = (option: keyof SignalItem, wanted: Signal['kind'], cure: string): void => {
    if (!item[option] || kind === wanted) return;
    complain(draft, [...origin, option], `${option} is for ${wanted} signals, and ${item.signal} is ${kind}; ${cure}`);
  };
  only('automatic', 'automatic', 'keep one of automatic and external');
  only('takes_over', 'automatic', 'add automatic: true');
  only('s_light', 'controlled', 'take it out');
  only('follow_past', 'controlled', 'take it out');
  if (item.absolute === false && kind !== 'automatic') {
    const cure = 'only an automatic one may be passed at Stop, so take this out';
    warn(draft, [...origin, 'absolute'], `${kind} signal ${item.signal} is absolute all the same; ${cure}`);
  }
  for (const option of kind === 'controlled' ? [] : (['locking', 'release'] as const)) {
    if (item[option] === undefined) continue;
    warn(
      draft,
      [...origin, option],
      `${kind} signal ${item.signal} locks nothing, so ${option} does nothing; take it out`,
    );
  }
}

function resolveNames(draft: Draft, signal: Signal, item: SignalItem): void {
  const at = (key: string): Origin => [...signal.origin, key];
  signal.overlap = lookUp(draft, draft.sections, 'section', item.overlap, at('overlap'));
  signal.followPast = lookUp(draft, draft.signals, 'signal', item.follow_past, at('follow_past'));
  if (!item.takes_over) return;
  const from = lookUp(draft, draft.signals, 'signal', item.takes_over.from, at('takes_over'));
  const when = lookUp(draft, draft.sections, 'section', item.takes_over.when, at('takes_over'));
  if (from && (from.kind !== 'automatic' || from === signal)) {
    complain(
      draft,
      at('takes_over'),
      `signal ${signal.id} cannot take over from ${from.id}; name another automatic signal`,
    );
  } else if (from && when) signal.takesOver = { from, when, afterMs: item.takes_over.after };
}

export function laySignal(draft: Draft, item: SignalItem, track: string, origin: Origin): Post | undefined {
  const id = item.signal;
  const other = draft.signals.get(id);
  if (other) {
    complain(draft, origin, `signal ${id} already stands on track ${other.piece.track}; give this one another id`);
    return undefined;
  }
  const { defaults, timing } = draft;
  const kind = item.external ? 'external' : item.automatic ? 'automatic' : 'controlled';
  const dwarf = item.dwarf ?? false;
  const usualAspects = dwarf ? defaults.dwarf_aspects : defaults.aspects;
  checkOptions(draft, item, kind, origin);
  const signal: Signal = {
    id,
    name: item.name ?? id,
    origin,
    faces: item.faces,
    kind,
    absolute: kind !== 'automatic' || (item.absolute ?? dwarf),
    dwarf,
    callOn: item.call_on ?? false,
    sLight: item.s_light ?? false,
    proved: item.proved ?? false,
    locking: item.locking ?? defaults.locking ?? 'approach',
    releaseMs: item.release ?? (dwarf ? timing.dwarfReleaseMs : timing.releaseMs),
    approachLit: (item.lighting ?? defaults.lighting) === 'approach',
    aspects:
      lookUp(draft, draft.aspects, 'aspect table', item.aspects, [...origin, 'aspects']) ??
      draft.aspects.get(usualAspects ?? ''),
    station: lookUp(draft, draft.stations, 'station', item.station, [...origin, 'station']),
    get piece() {
      return piece;
    },
  };
  const piece: Post = { type: 'signal', index: draft.pieces.length, track, lengthFt: 0, links: {}, signal };
  draft.signals.set(id, signal);
  draft.later.push(() => resolveNames(draft, signal, item));
  reportedBy(draft, item.node, 'signal', id);
  return piece;
}
