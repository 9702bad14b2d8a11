/** Turns lines into the data of a plant file: blocks become sections, and each line a track. */
import { facesEast, type Line, type Step } from './lines.ts';
import type { Bean } from './tables.ts';
import type { Points, Signal, Span, Trackwork } from './trackwork.ts';

export type Item = Record<string, string | boolean | string[]>;

export interface PlantData {
  readonly tracks: Map<string, Item[]>;
  readonly switches: Map<string, Item>;
  readonly slips: Item[];
  /** Each section that has a detector, with its block and that block's sensor. */
  readonly detectors: Map<string, { readonly block: Bean; readonly sensor: Bean }>;
}

/** The table for a lone head, which must also be able to send a train over a reversed switch. */
export const LONE_HEAD = 'lone-head';
const TABLE_FOR_HEADS = [undefined, LONE_HEAD, 'two-head', 'three-head'];

const named = (id: string, name: string | undefined): Item => (name === undefined || name === id ? {} : { name });

function signalItem({ id, mast, heads }: Signal, faces: string): Item {
  const aspects = TABLE_FOR_HEADS[heads.length];
  const dwarf = /:[^:(]*(dwarf|-low)[^:(]*\(/i.test(mast?.systemName ?? '');
  return {
    signal: id,
    faces,
    ...named(id, (mast ?? heads[0])?.name),
    ...(dwarf && { dwarf }),
    ...(aspects && { aspects }),
  };
}

/** Parts that follow one another in one section. */
type Run = [Span | Points, ...(Span | Points)[]];

function continues(run: Run, part: Span | Points): boolean {
  // An item lays its crossing after its switches, and has only one.
  if (run.some((it) => it.type === 'span' && it.crossing !== undefined)) return false;
  return run[0].block === part.block && (part.block !== undefined || run[0].type === part.type);
}

function contentsOf({ steps, westLegOf, eastLegOf }: Line): (Run | Item)[] {
  const contents: (Run | Item)[] = [];
  for (const { part, west, east } of steps) {
    if (west.signal) contents.push(signalItem(west.signal, 'east'));
    const last = contents.at(-1);
    if (part.type !== 'joint' && Array.isArray(last) && continues(last, part)) last.push(part);
    else if (part.type !== 'joint') contents.push([part]);
    if (east.signal) contents.push(signalItem(east.signal, 'west'));
  }
  // A switch's own section covers the start of its leg, unless that is all there is of a stub.
  const isCovered = (run: Run | Item | undefined, points: Points | undefined): boolean =>
    Array.isArray(run) &&
    run.every((part) => part.type === 'span' && !part.crossing && part.block && part.block === points?.block) &&
    (contents.length > 1 || (westLegOf !== undefined && eastLegOf !== undefined));
  if (isCovered(contents[0], westLegOf)) contents.shift();
  if (isCovered(contents.at(-1), eastLegOf)) contents.pop();
  return contents;
}

function sectionWriter(work: Trackwork, data: PlantData): (run: Run) => Item {
  const ids = new Map<Bean, string>();
  function introduce(block: Bean): Item {
    const section = work.idFor('section', block.name);
    const sensor = work.tables.takeSensorOf(block);
    ids.set(block, section);
    if (sensor) data.detectors.set(section, { block, sensor });
    else work.notes.toDo('Blocks with no sensor. Fit a detector to each, and take out its detected: false', section);
    return { section, ...named(section, block.name), ...(!sensor && { detected: false }) };
  }
  function unblocked(label: string): Item {
    const section = work.idFor('section', label);
    work.notes.toDo('Track in no block. Fit a detector to each, and take out its detected: false', section);
    return { section, detected: false };
  }
  return (run) => {
    const [{ block, label }] = run;
    const known = block && ids.get(block);
    const switches = run.flatMap((part) => (part.type === 'switch' ? [part.id] : []));
    const [crossing] = run.flatMap((part) => (part.type === 'span' && part.crossing) || []);
    return {
      ...(known ? { section: known, shared: true } : block ? introduce(block) : unblocked(label)),
      ...(switches.length > 0 && { switch: switches.length === 1 ? switches.join() : switches }),
      ...(crossing && { crossing }),
    };
  };
}

function terminal(work: Trackwork, legOf: Points | undefined, step: Step | undefined): Item[] {
  if (legOf) return [{ switch: legOf.id }];
  if (!step) return [];
  const { part } = step;
  if (part.type === 'joint' && part.bumper) return [{ bumper: work.idFor('end', part.label) }];
  const edge = work.idFor('end', part.label);
  work.notes.toDo(
    'Open ends, taken as edges where trains enter. If the track stops there, change edge to bumper',
    edge,
  );
  return [{ edge }];
}

function switchOptions(step: Step, points: Points, lines: readonly Line[]): Item {
  const faces = facesEast(step) ? 'east' : 'west';
  const isUsual = lines.some((line) => (faces === 'east' ? line.westLegOf : line.eastLegOf) === points);
  const partners = [...new Set(points.with)].map(({ id }) => id);
  return {
    ...named(points.id, points.with.length === 0 ? points.turnout?.name : undefined),
    ...(partners.length > 0 && { with: partners.length === 1 ? partners.join() : partners }),
    ...(!isUsual && { faces }),
  };
}

/** A line that leaves another and comes back to it is a passing track. */
function isSiding({ steps, westLegOf, eastLegOf }: Line, lines: readonly Line[]): boolean {
  const holds = (line: Line, points: Points | undefined): boolean => line.steps.some(({ part }) => part === points);
  const home = lines.find((line) => holds(line, westLegOf));
  return home !== undefined && home.steps !== steps && holds(home, eastLegOf);
}

export function plantDataOf(work: Trackwork, lines: readonly Line[]): PlantData {
  const slips = work.singleSlips.map(({ switches, without }) => ({
    switches: switches.map(({ id }) => id),
    without: [...without],
  }));
  const data: PlantData = { tracks: new Map(), switches: new Map(), slips, detectors: new Map() };
  const sectionItem = sectionWriter(work, data);
  for (const line of lines) {
    const { steps, westLegOf, eastLegOf } = line;
    const items = contentsOf(line).map((content) => (Array.isArray(content) ? sectionItem(content) : content));
    const own = items.filter((item) => item.section && !item.shared);
    if (isSiding(line, lines)) for (const item of own) if (!item.switch && item.detected !== false) item.siding = true;
    const leg = westLegOf ?? eastLegOf;
    const name = work.idFor(
      'track',
      data.tracks.size === 0 ? 'main' : String(own[0]?.section ?? `${leg?.id ?? 'other'} leg`),
    );
    const [first, last] = line.isRing
      ? [[{ join: name }], [{ join: name }]]
      : [terminal(work, westLegOf, steps[0]), terminal(work, eastLegOf, steps.at(-1))];
    data.tracks.set(name, [...first, ...items, ...last]);
    for (const step of steps) {
      if (step.part.type !== 'switch') continue;
      const options = switchOptions(step, step.part, lines);
      if (Object.keys(options).length > 0) data.switches.set(step.part.id, options);
    }
  }
  return data;
}
