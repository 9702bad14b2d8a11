/** Reads a panel file's lamps and bells. */
import type { Origin, Section } from '../../plant/model.ts';
import type { Bell, Condition, Lamp } from '../model.ts';
import { type Draft, distinctSubjects, saysAll } from './draft.ts';
import { addSharedLever } from './levers.ts';
import { readAlarms, readStates } from './phrases.ts';
import { cleared } from './plates.ts';
import type { BellEntry, LampEntry } from './schema.ts';

const ROLES: Readonly<Record<string, Lamp['role']>> = {
  track: 'track',
  signal: 'signal',
  switch: 'position',
  locking: 'hands-off',
  traffic: 'traffic',
  lock: 'lock',
  alarm: 'alarm',
};

const showing = (kind: string, ids: readonly string[], word: string): Condition[] =>
  ids.map((id) => ({ kind, id, words: [word] }));

function detectedSections(draft: Draft, ids: readonly string[] | undefined, origin: Origin): string[] {
  const sections = draft.find('section', draft.plant.sections, ids, origin);
  for (const { id } of sections.filter(({ detected }) => !detected))
    draft.warn(origin, `section ${id} has no detector, so it never shows a train here; take it out`);
  return sections.map(({ id }) => id);
}

/** Gives nothing where the entry names nothing to show. */
export function readLamp(draft: Draft, entry: LampEntry, origin: Origin): Lamp | undefined {
  if (!entry.track && !entry.signal && !entry.alarm && !entry.when && !entry.flash) return undefined;
  const { lamp: id, name = id, column } = entry;
  const sections = detectedSections(draft, entry.track, [...origin, 'track']);
  const alarms = readAlarms(draft, entry.alarm, [...origin, 'alarm']);
  const when = [
    ...showing('track', sections, 'occupied'),
    ...cleared(draft.find('signal', draft.plant.signals, entry.signal, [...origin, 'signal'])),
    ...showing('alarm', alarms, 'acknowledged'),
    ...readStates(draft, entry.when, [...origin, 'when']),
  ];
  const flash = [
    ...showing('track', sections, 'unknown'),
    ...showing('alarm', alarms, 'ringing'),
    ...readStates(draft, entry.flash, [...origin, 'flash']),
  ];
  const until = entry.until && readStates(draft, entry.until, [...origin, 'until']);
  const subjects = distinctSubjects([...when, ...flash]);
  const role = (until ? undefined : ROLES[subjects[0]?.kind ?? '']) ?? 'other';
  const colour = entry.colour ?? entry.color ?? draft.colours[role];
  const [lever] = draft.find('lever', draft.levers, entry.lever ? [entry.lever] : [], [...origin, 'lever']);
  const lamp = { id, name, column, origin, role, colour, subjects, lever: lever?.id, when, flash, until };
  draft.add('lamp', draft.lamps, lamp);
  return lamp;
}

/** `all` leaves out the sections that a lamp of the file's own shows already. */
export function addTrackLamps(draft: Draft, ids: readonly string[] | undefined): void {
  const { sections } = draft.plant;
  const origin = ['track_lamps'];
  const own = [...draft.lamps.values()].filter(({ role }) => role === 'track');
  const shown = new Set(own.flatMap(({ subjects }) => subjects.map(({ id }) => id)));
  const chosen = saysAll(ids, sections)
    ? [...sections.values()].filter(({ id, detected }) => detected && !shown.has(id))
    : draft.find('section', sections, ids, origin);
  for (const { id, name } of chosen) {
    const lamp = draft.lamps.has(id) ? `${id}-track` : id;
    readLamp(draft, { lamp, name, track: [id] }, origin);
  }
}

export function addTrafficLamps(draft: Draft, ids: readonly string[] | undefined): void {
  if (!ids) return;
  const origin = ['traffic_lamps'];
  const blocks = new Map([...draft.idsOf('traffic')].map((id) => [id, id]));
  for (const block of saysAll(ids, blocks) ? blocks.keys() : draft.find('traffic', blocks, ids, origin))
    for (const heading of ['west', 'east']) {
      const [id, when] = [`${block}-${heading}`, showing('traffic', [block], heading)];
      const look = { role: 'traffic', colour: draft.colours.traffic, subjects: distinctSubjects(when) } as const;
      draft.add('lamp', draft.lamps, { id, name: id, origin, ...look, when, flash: [] });
    }
}

const hasPowerSwitch = ({ detected, pieces }: Section): boolean =>
  detected && pieces.some((piece) => piece.type === 'switch' && piece.switch.kind === 'power');

/** Gives nothing where the entry names nothing to ring for. */
export function readBell(draft: Draft, entry: BellEntry, origin: Origin): Bell | undefined {
  if (!entry.approach && !entry.os && !entry.alarm && !entry.when) return undefined;
  const { bell: id, name = id, column, cut_out: cutOut } = entry;
  const { sections } = draft.plant;
  draft.oneJob(`bell ${id}`, entry, [['approach'], ['os'], ['alarm'], ['when']], origin);
  const os = saysAll(entry.os, sections)
    ? [...sections.values()].filter(hasPowerSwitch).map((section) => section.id)
    : detectedSections(draft, entry.os, [...origin, 'os']);
  const when = [
    ...showing('track', [...detectedSections(draft, entry.approach, [...origin, 'approach']), ...os], 'occupied'),
    ...showing('alarm', readAlarms(draft, entry.alarm, [...origin, 'alarm']), 'ringing'),
    ...readStates(draft, entry.when, [...origin, 'when']),
  ];
  const sound = entry.sound ?? (entry.alarm ? 'bell' : entry.when ? 'buzzer' : 'stroke');
  const subjects = distinctSubjects(when);
  const bell = { id, name, column, origin, subjects, sound, when, inboundOnly: entry.approach !== undefined, cutOut };
  draft.add('bell', draft.bells, bell);
  if (cutOut !== undefined) addSharedLever(draft, 'cut-out', { ...bell, id: cutOut });
  return bell;
}
