/** Turns the data of a plant file into a plant, or into all of its faults at once. */
import { isMapping, parseWhatIsRight } from '../files/parse.ts';
import { hasErrors, type Problem } from '../files/problem.ts';
import { STOCK_ASPECTS } from './aspects.ts';
import { complain, type Draft, lookUp, readEntry, readOptions, reportedBy, warn } from './draft.ts';
import { inspect } from './inspect.ts';
import { layTracks } from './lay-tracks.ts';
import type { District, Plant, Position, Switch } from './model.ts';
import { finishSwitches, readLocks, readSwitchOptions } from './read-switches.ts';
import * as schema from './schema.ts';
import { assignStations } from './stations.ts';
import { type Entry, entriesOf, expandTemplates } from './templates.ts';

const BATTERY_MS = 8 * 3_600_000;

function startDraft(outline: schema.Outline, problems: Problem[]): Draft {
  const timing = parseWhatIsRight(schema.timingOptions, outline.timing ?? {}, ['timing'], problems) ?? {};
  const releaseMs = timing.release ?? 180_000;
  const draft: Draft = {
    problems,
    timing: {
      releaseMs,
      dwarfReleaseMs: timing.dwarf_release ?? Math.min(releaseMs, 60_000),
      switchThrowMs: timing.switch_throw ?? 5000,
      clearDelayMs: timing.clear_delay ?? 2000,
    },
    defaults: parseWhatIsRight(schema.signalDefaults, outline.defaults ?? {}, ['defaults'], problems) ?? {},
    aspects: new Map(Object.entries(STOCK_ASPECTS)),
    pieces: [],
    tracks: new Map(),
    sections: new Map(),
    switches: new Map(),
    signals: new Map(),
    stations: new Map(),
    nodes: new Map(),
    later: [],
  };
  for (const { id, options } of readOptions(draft, schema.aspectTable, entriesOf(outline.aspects, ['aspects']))) {
    draft.aspects.set(id, options);
  }
  for (const key of ['aspects', 'dwarf_aspects'] as const) {
    lookUp(draft, draft.aspects, 'aspect table', draft.defaults[key], ['defaults', key]);
  }
  return draft;
}

function readStations(draft: Draft, entries: readonly Entry[]): void {
  for (const entry of entries) {
    const value = typeof entry.value === 'string' ? { id: entry.value } : entry.value;
    const options = readEntry(draft, schema.stationOptions, { ...entry, value });
    if (!options) continue;
    const { id, name = id, node } = options;
    if (draft.stations.has(id)) complain(draft, entry.origin, `station ${id} is listed twice; take one out`);
    draft.stations.set(id, { id, name, origin: entry.origin });
    for (const kind of ['power', 'key']) reportedBy(draft, node, kind, id);
  }
}

function readDistricts(draft: Draft, entries: readonly Entry[]): Map<string, District> {
  const districts = new Map<string, District>();
  for (const { id, origin, options } of readOptions(draft, schema.districtOptions, entries)) {
    const stations = options.stations.flatMap(
      (station) => lookUp(draft, draft.stations, 'station', station, [...origin, 'stations']) ?? [],
    );
    const { name = id, battery: batteryMs = BATTERY_MS, standby: standbyMs } = options;
    districts.set(id, { id, name, origin, stations, batteryMs, standbyMs });
    reportedBy(draft, options.node, 'feed', id);
  }
  return districts;
}

function readSlips(draft: Draft, entries: readonly Entry[]): Map<Switch, Position>[] {
  return entries.flatMap((entry) => {
    const slip = readEntry(draft, schema.slipOptions, entry);
    const [one, other] = slip?.switches.map((id) => lookUp(draft, draft.switches, 'switch', id, entry.origin)) ?? [];
    if (!slip || !one || !other) return [];
    if (one !== other) return [new Map<Switch, Position>().set(one, slip.without[0]).set(other, slip.without[1])];
    warn(draft, entry.origin, `this slip names switch ${one.id} twice; name its two switches`);
    return [];
  });
}

export function buildPlant(data: unknown): { plant?: Plant; problems: Problem[] } {
  if (!isMapping(data)) {
    return { problems: [{ origin: [], message: 'this is no plant; a plant file has format: 1, an id: and tracks:' }] };
  }
  const problems: Problem[] = [];
  const outline = parseWhatIsRight(schema.plantOutline, data, [], problems) ?? {};
  // Faults found by the rules of another format would only mislead.
  const wrongFormat = problems.filter(({ origin }) => origin[0] === 'format');
  if (wrongFormat.length > 0) return { problems: wrongFormat };

  const draft = startDraft(outline, problems);
  if (data.id === undefined) complain(draft, [], 'the plant has no id; add a line such as id: my-railroad');
  if (Object.keys(data.tracks ?? {}).length === 0) {
    complain(draft, ['tracks'], 'the plant has no track; add tracks: with a list such as main: [{ section: A }]');
  }
  const written = expandTemplates(outline, problems);
  readStations(draft, written.stations);
  const book = readSwitchOptions(draft, written.switches);
  layTracks(draft, written.tracks, book);
  finishSwitches(draft, book);
  for (const resolve of draft.later) resolve();

  const { id = '', name = id } = outline;
  const { timing, pieces, tracks, sections, switches, signals, stations } = draft;
  const plant: Plant = {
    ...{ id, name, timing, pieces, tracks, sections, switches, signals, stations },
    locks: readLocks(draft, written.locks),
    districts: readDistricts(draft, entriesOf(outline.districts, ['districts'])),
    missingRoads: readSlips(draft, entriesOf(outline.slips, ['slips'])),
    nodes: [...draft.nodes].map(([node, inputs]) => ({ id: node, inputs })),
  };
  if (hasErrors(problems)) return { problems };
  assignStations(plant);
  const all = [...problems, ...inspect(plant)];
  return hasErrors(all) ? { problems: all } : { plant, problems: all };
}
