/** The traffic of a plant that has no traffic file: trains that suit its size, between its ends or round its oval. */
import { sectionOf } from '../../plant/graph.ts';
import type { End, Link, Plant } from '../../plant/model.ts';
import { MINUTE_MS, SECOND_MS } from '../agenda.ts';
import { type Call, Journey } from '../road/journey.ts';
import type { Leg } from '../road/legs.ts';
import { type Entry, type Road, roadOf } from '../road/road.ts';
import { FPS_AN_MPH, type Service, type TrainClass } from './model.ts';

export const USUAL_DWELL_MS = 2 * MINUTE_MS;
export const USUAL_WORK_MS = 20 * MINUTE_MS;
const USUAL_BRAKING_MS = 40 * SECOND_MS;
const TRAINS_A_DAY = 24;
const LAPS = 3;
const MOST_ENTRIES = 12;
const MOST_BRANCHES = 3;

interface Trip {
  readonly entry: Entry;
  readonly calls: readonly Call[];
  readonly share: number;
}

/** It fits every siding, takes half a minute or more over a typical section, and can stop within every release time. */
export function usualClass(plant: Plant): TrainClass {
  const road = roadOf(plant);
  const sidings = [...plant.tracks.values()]
    .map((pieces) => pieces.reduce((sum, piece) => sum + (sectionOf(piece)?.siding ? piece.lengthFt : 0), 0))
    .filter((lengthFt) => lengthFt > 0);
  const lengthFt = Math.min(3000, 0.6 * Math.min(road.typicalFt, ...sidings));
  const releasesMs = [...plant.signals.values()]
    .filter(({ kind }) => kind === 'controlled')
    .map(({ releaseMs }) => releaseMs);
  const brakingMs = Math.max(
    SECOND_MS,
    releasesMs.reduce((least, ms) => Math.min(least, (2 / 3) * ms), USUAL_BRAKING_MS),
  );
  return { id: 'freight', rank: 2, brakingMs, lengthFt, topFps: Math.min(40 * FPS_AN_MPH, road.typicalFt / 30) };
}

export function usualClasses(plant: Plant): TrainClass[] {
  const freight = usualClass(plant);
  return [
    { ...freight, id: 'passenger', rank: 1, lengthFt: freight.lengthFt / 3, topFps: freight.topFps * 1.5 },
    freight,
  ];
}

/** The ends that can be reached without turning back, those with the fewest switches to reverse first. */
function endsFrom(road: Road, start: Link, isFit: (leg: Leg) => boolean): End[] {
  const turns = new Map<Link | End, number>([[start, 0]]);
  const open = new Set([start]);
  for (const place of open) {
    open.delete(place);
    for (const leg of road.legsFrom(place).filter(isFit)) {
      const next = leg.end ?? leg.onward;
      const reversed = leg.steps.filter(({ passage }) => passage.position === 'reverse').length;
      const count = (turns.get(place) ?? 0) + reversed + leg.handThrows;
      if (!next || count >= (turns.get(next) ?? Number.POSITIVE_INFINITY)) continue;
      turns.set(next, count);
      if ('port' in next) open.add(next);
    }
  }
  const ends = [...road.ends.values()].filter((end) => turns.has(end));
  return ends.sort((one, other) => (turns.get(one) ?? 0) - (turns.get(other) ?? 0));
}

/** A train that is sent to a bumper comes out again, if there is an edge to leave by. */
function callsTo(road: Road, end: End): Call[] {
  const back = end.bumper ? road.entryAt(end) : undefined;
  const edges = back ? endsFrom(road, back.link, (leg) => !leg.dark).filter(({ bumper }) => !bumper) : [];
  return edges.length > 0 ? [{ ends: [end] }, { ends: edges }] : [{ ends: [end] }];
}

function tripsBetweenEnds(road: Road, isFit: (leg: Leg) => boolean): Trip[] {
  const ends = [...road.ends.values()];
  const edges = ends.filter(({ bumper }) => !bumper);
  const entries = (edges.length > 0 ? edges : ends).flatMap((end) => road.entryAt(end) ?? []);
  return entries
    .filter(({ rolling, link }) => rolling || road.roomFt(link) > 0)
    .slice(0, MOST_ENTRIES)
    .flatMap((entry) =>
      endsFrom(road, entry.link, isFit)
        .slice(0, 1 + MOST_BRANCHES)
        .map((end, place) => ({ entry, calls: callsTo(road, end), share: place === 0 ? 6 : 1 })),
    );
}

/** Laps are counted in the section just beyond the first holding point, which a main and its siding share. */
export function lapsFrom(road: Road, { link }: Entry): Call[] | undefined {
  const hold = road.legsFrom(link).find(({ end }) => !end)?.onward;
  const leg = hold && road.legsFrom(hold).find(({ end, dark }) => !end && !dark);
  const [section] = leg?.steps.flatMap(({ passage }) => sectionOf(passage.piece) ?? []) ?? [];
  const calls = section ? Array.from({ length: LAPS + 1 }, () => ({ section })) : [];
  return section && Number.isFinite(new Journey(road, link, calls, road.shortFt).costFrom(link, 0)) ? calls : undefined;
}

/** One each way, from a siding if there is one, and from different sections if there are two. */
function tripsRound(plant: Plant, road: Road): Trip[] {
  const sections = [...plant.sections.values()].sort((one, other) => Number(other.siding) - Number(one.siding));
  const trips: Trip[] = [];
  for (const heading of ['east', 'west'] as const) {
    const isSignalled = [...plant.signals.values()].some(({ faces }) => faces === heading);
    if (!isSignalled && (plant.signals.size > 0 || heading === 'west')) continue;
    for (const section of sections.filter(({ id }) => id !== trips[0]?.entry.id)) {
      const entry = road.entryOn(section, heading);
      const calls = entry && road.roomFt(entry.link) > road.typicalFt / 2 ? lapsFrom(road, entry) : undefined;
      if (!entry || !calls) continue;
      trips.push({ entry, calls, share: 12 });
      break;
    }
  }
  return trips;
}

/** The train is cut to fit its stub tracks, and halved until it fits its loops. */
function serviceOn(road: Road, { entry, calls }: Trip, kind: TrainClass, aDay: number): Service[] {
  const stubs = calls.flatMap((call) => ('ends' in call ? call.ends.filter(({ bumper }) => bumper) : []));
  const standsAt = [...stubs.flatMap((end) => road.entryAt(end) ?? []), ...(entry.rolling ? [] : [entry])];
  const longestFt = Math.min(kind.lengthFt, ...standsAt.map(({ link }) => road.roomFt(link)));
  for (let lengthFt = longestFt; lengthFt > 10 * road.shortFt; lengthFt /= 2) {
    const journey = new Journey(road, entry.link, calls, lengthFt);
    if (journey.costFrom(entry.link, 0) === Number.POSITIVE_INFINITY) continue;
    const times = { dwellMs: USUAL_DWELL_MS, workMs: USUAL_WORK_MS / 4 };
    return [{ class: { ...kind, lengthFt }, entry, journey, aDay, stops: new Set(), ...times }];
  }
  return [];
}

/** A train keeps to tracks that are signalled for its direction, where the plant has any. */
export function usualServices(plant: Plant, classes: readonly TrainClass[]): Service[] {
  const road = roadOf(plant);
  const isClosed = [...road.ends.values()].every(({ bumper }) => bumper);
  const signalled = [...(isClosed ? tripsRound(plant, road) : []), ...tripsBetweenEnds(road, (leg) => !leg.dark)];
  const trips = signalled.length > 0 ? signalled : tripsBetweenEnds(road, () => true);
  const aShare = TRAINS_A_DAY / trips.reduce((sum, { share }) => sum + share, 0) / classes.length;
  return trips.flatMap((trip) => classes.flatMap((kind) => serviceOn(road, trip, kind, aShare * trip.share)));
}

/** For a train that a person starts where no service does. */
export function serviceFrom(plant: Plant, entry: Entry): Service | undefined {
  const road = roadOf(plant);
  const [end] = endsFrom(road, entry.link, (leg) => !leg.dark);
  const calls = end ? callsTo(road, end) : lapsFrom(road, entry);
  return calls && serviceOn(road, { entry, calls, share: 0 }, usualClass(plant), 0)[0];
}
