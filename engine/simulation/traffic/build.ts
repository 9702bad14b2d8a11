/** Reads a traffic file against its plant, and finds every train that could not run. */
import { parseWhatIsRight } from '../../files/parse.ts';
import { hasErrors, listed, notIn, type Problem } from '../../files/problem.ts';
import type { End, Origin, Plant } from '../../plant/model.ts';
import { type Call, Journey } from '../road/journey.ts';
import { type Entry, type Road, roadOf } from '../road/road.ts';
import { type Service, type Traffic, type TrainClass, USUAL_FAULTS } from './model.ts';
import { classOptions, type TrainOptions, trafficOutline, trainOptions } from './schema.ts';
import { lapsFrom, USUAL_DWELL_MS, USUAL_WORK_MS, usualClass, usualClasses, usualServices } from './usual.ts';

interface Reading {
  readonly plant: Plant;
  readonly road: Road;
  readonly classes: readonly TrainClass[];
  readonly problems: Problem[];
}

type Complain = (key: Origin, message: string) => [];

const placesOf = ({ plant, road }: Reading): string[] => [...road.ends.keys(), ...plant.sections.keys()];

function readClasses(plant: Plant, written: Record<string, unknown>, problems: Problem[]): TrainClass[] {
  const usual = usualClass(plant);
  return Object.entries(written).map(([id, value], place) => {
    const { speed, length, braking, rank } =
      parseWhatIsRight(classOptions, value ?? {}, ['classes', id], problems) ?? {};
    return {
      id: id.normalize(),
      topFps: speed ?? usual.topFps,
      lengthFt: length ?? usual.lengthFt,
      brakingMs: braking,
      rank: rank ?? place + 1,
    };
  });
}

function readEntry(reading: Reading, { from, heading }: TrainOptions, complain: Complain): Entry[] {
  const { plant, road } = reading;
  const [end, section] = [road.ends.get(from), plant.sections.get(from)];
  if (!end && !section) return complain(['from'], notIn('plant', 'edge, bumper or section', from, placesOf(reading)));
  if (!end && !heading) return complain(['from'], `${from} is a section, so add heading: east or heading: west`);
  const entry = section && heading ? road.entryOn(section, heading) : end && road.entryAt(end);
  return entry ? [entry] : complain(['from'], `${from} has no plain track for a train to stand on; start elsewhere`);
}

function readCalls(reading: Reading, { via = [], laps = 1, to = [] }: TrainOptions, complain: Complain): Call[] {
  const { plant, road } = reading;
  const lap = via.flatMap((id, at): Call[] => {
    const [end, section] = [road.ends.get(id), plant.sections.get(id)];
    if (end?.bumper) return [{ ends: [end] }];
    if (section) return [{ section }];
    const message = end ? `${id} is an edge, where a train leaves; put it in to:` : undefined;
    return complain(['via', at], message ?? notIn('plant', 'section or bumper', id, placesOf(reading)));
  });
  const ends = to.flatMap(
    (id, at) => road.ends.get(id) ?? complain(['to', at], notIn('plant', 'edge or bumper', id, road.ends.keys())),
  );
  if (laps > 1 && via.length === 0) complain(['laps'], 'laps counts the times through via:, so name a section there');
  return [...Array.from({ length: laps }, () => lap).flat(), ...(to.length > 0 ? [{ ends }] : [])];
}

const nameOf = (call: Call): string => ('section' in call ? call.section.id : listed(call.ends.map(({ id }) => id)));

/** A train must stand clear of the switch wherever it starts or turns back. */
function checkRoom(
  { road }: Reading,
  kind: TrainClass,
  entry: Entry,
  calls: readonly Call[],
  complain: Complain,
): void {
  const turns = new Set(calls.slice(0, -1).flatMap((call): readonly End[] => ('ends' in call ? call.ends : [])));
  for (const { id, link, rolling } of [entry, ...[...turns].flatMap((end) => road.entryAt(end) ?? [])]) {
    const roomFt = road.roomFt(link);
    if (rolling || kind.lengthFt <= roomFt) continue;
    const [length, room] = [kind.lengthFt, Math.max(0, roomFt)].map((feet) => `${Number(feet.toPrecision(4))} ft`);
    complain([], `a ${kind.id} train is ${length} long, but only ${room} can stand at ${id}; give it a shorter class`);
  }
}

function readService(reading: Reading, value: unknown, origin: Origin): Service[] {
  const { plant, road, classes, problems } = reading;
  const before = problems.length;
  const options = parseWhatIsRight(trainOptions, value, origin, problems);
  if (!options) return [];
  const complain: Complain = (key, message) => {
    problems.push({ origin: [...origin, ...key], message });
    return [];
  };
  const kind = options.class === undefined ? classes.at(-1) : classes.find(({ id }) => id === options.class);
  const names = classes.map(({ id }) => id);
  if (!kind) complain(['class'], notIn('traffic file', 'class', options.class ?? '', names));
  const stops = (options.stops ?? []).flatMap(
    (id, at) => plant.sections.get(id) ?? complain(['stops', at], notIn('plant', 'section', id, plant.sections.keys())),
  );
  const [entry] = readEntry(reading, options, complain);
  const written = readCalls(reading, options, complain);
  if (!kind || !entry || problems.length > before) return [];

  const calls = written.length > 0 ? written : lapsFrom(road, entry);
  if (!calls) return complain([], `the train from ${entry.id} has nowhere to go; add to: with an edge or bumper`);
  const journey = new Journey(road, entry.link, calls, kind.lengthFt);
  if (!Number.isFinite(journey.costFrom(entry.link, 0))) {
    const way = [...new Set(calls.map(nameOf))].join(', then ');
    const cure = Number.isFinite(new Journey(road, entry.link, calls, road.shortFt).costFrom(entry.link, 0))
      ? `a ${kind.id} train is longer than the loop on the way, so give it a shorter class`
      : 'a train goes head first and turns back only at a bumper in via:, so check the order and the ends';
    return complain([], `no way leads from ${entry.id} to ${way}; ${cure}`);
  }
  checkRoom(reading, kind, entry, calls, complain);
  const { a_day: aDay = 1, number, dwell: dwellMs = USUAL_DWELL_MS, work: workMs = USUAL_WORK_MS } = options;
  return [{ class: kind, entry, journey, aDay, number, stops: new Set(stops), dwellMs, workMs }];
}

/** With no data it gives the usual traffic. */
export function buildTraffic(data: unknown, plant: Plant): { traffic?: Traffic; problems: Problem[] } {
  const problems: Problem[] = [];
  const outline = parseWhatIsRight(trafficOutline, data ?? {}, [], problems);
  if (!outline) return { problems };
  const written = readClasses(plant, outline.classes ?? {}, problems);
  const classes = written.length > 0 ? written : usualClasses(plant);
  const reading = { plant, road: roadOf(plant), classes, problems };
  const services =
    outline.trains?.flatMap((value, at) => readService(reading, value, ['trains', at])) ??
    usualServices(plant, classes);
  if (hasErrors(problems)) return { problems };
  const rates = Object.entries(outline.faults ?? {}).filter(([, rate]) => rate !== undefined);
  const faults = { ...USUAL_FAULTS, ...Object.fromEntries(rates) };
  return { traffic: { services, superior: outline.superior, faults }, problems };
}
