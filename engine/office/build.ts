/** Turns a panel file into a control machine for one plant, or into everything that is wrong with it. */
import type { z } from 'zod';
import { isMapping, parseWhatIsRight } from '../files/parse.ts';
import { hasErrors, isPastMending, type Problem } from '../files/problem.ts';
import type { Origin, Plant, Signal, Switch } from '../plant/model.ts';
import { addLeverButtons, readButton } from './file/buttons.ts';
import { Draft, USUAL_COLOURS } from './file/draft.ts';
import { addTrackLamps, addTrafficLamps, readBell, readLamp } from './file/lamps.ts';
import { interlockDeskLevers, readLever } from './file/levers.ts';
import { addPlateLamps } from './file/plates.ts';
import { bellSchema, buttonSchema, lampSchema, leverSchema, outlineSchema } from './file/schema.ts';
import { signalsOf } from './line-up.ts';
import type { Button, Lamp, Panel } from './model.ts';

export { panelSchema } from './file/schema.ts';

type Outline = z.output<typeof outlineSchema>;

interface Item<T> {
  readonly entry: T;
  readonly origin: Origin;
  /** Nothing had to be left out of it. */
  readonly whole: boolean;
}

function* itemsOf<S extends z.ZodType>(
  draft: Draft,
  key: string,
  schema: S,
  list: unknown[] = [],
): Generator<Item<z.output<S>>> {
  for (const [index, value] of list.entries()) {
    if (isPastMending(draft.problems)) return;
    const [origin, before] = [[key, index], draft.problems.length];
    const entry = parseWhatIsRight(schema, value, origin, draft.problems);
    if (entry !== undefined) yield { entry, origin, whole: draft.problems.length === before };
  }
}

/** A bell that waits to be acknowledged needs something to stop it. */
function checkBellsCanStop(draft: Draft): void {
  const pushes = [...draft.buttons.values()].map(({ push }) => push);
  for (const { id, sound, when, cutOut, origin } of draft.bells.values()) {
    if (sound !== 'bell' || cutOut !== undefined || when.every(({ kind }) => kind === 'alarm')) continue;
    if (pushes.some((push) => push.type === 'acknowledge' && (push.bells === 'all' || push.bells.includes(id))))
      continue;
    draft.warn(origin, `nothing can stop bell ${id}; add a button with acknowledge: ${id}, or write sound: stroke`);
  }
}

/** Two levers for one thing undo each other's work. Control points do share their switches. */
function checkOneLeverEach(draft: Draft): void {
  const worked = new Map<Signal | Switch[], string>();
  for (const lever of draft.levers.values()) {
    const switches =
      lever.role === 'switch' ? lever.subjects.flatMap(({ id }) => draft.plant.switches.get(id) ?? []) : [];
    for (const thing of [...signalsOf(lever), ...switches]) {
      const [kind, key] = 'group' in thing ? ['switch', thing.group] : ['signal', thing];
      const other = worked.get(key) ?? lever.id;
      worked.set(key, other);
      if (other !== lever.id)
        draft.warn(lever.origin, `${kind} ${thing.id} is worked by lever ${other} as well; keep it on one lever`);
    }
  }
}

/** A button or lamp stands in its lever's column, which a code button may have given it. */
function inheritColumns<F extends Button | Lamp>(draft: Draft, fittings: Map<string, F>): void {
  for (const fitting of fittings.values())
    fittings.set(fitting.id, { ...fitting, column: fitting.column ?? draft.levers.get(fitting.lever ?? '')?.column });
}

function readFittings(draft: Draft, file: Outline): void {
  for (const { entry, origin, whole } of itemsOf(draft, 'levers', leverSchema, file.levers)) {
    const before = draft.problems.length;
    const lever = readLever(draft, entry, origin);
    // What a lever can bring depends on its job, so a slip in that is the one thing to report.
    if (!whole || hasErrors(draft.problems.slice(before))) continue;
    if (lever.subjects.length === 0 && !entry.spare)
      draft.warn(origin, `lever ${lever.id} works nothing; give it switch: or signals:, or write spare: true`);
    addPlateLamps(draft, lever, entry.lamps ?? []);
    addLeverButtons(draft, lever, entry.buttons ?? []);
  }
  interlockDeskLevers(draft);
  for (const { entry, origin, whole } of itemsOf(draft, 'bells', bellSchema, file.bells))
    if (!readBell(draft, entry, origin) && whole)
      draft.complain(origin, `bell ${entry.bell} rings for nothing; give it approach:, os:, alarm: or when:`);
  for (const { entry, origin, whole } of itemsOf(draft, 'buttons', buttonSchema, file.buttons))
    if (!readButton(draft, entry, origin) && whole)
      draft.complain(origin, `button ${entry.button} does nothing; give it code:, call_on:, acknowledge: or sends:`);
  for (const { entry, origin, whole } of itemsOf(draft, 'lamps', lampSchema, file.lamps))
    if (!readLamp(draft, entry, origin) && whole)
      draft.complain(origin, `lamp ${entry.lamp} shows nothing; give it track:, signal:, alarm: or when:`);
  inheritColumns(draft, draft.buttons);
  inheritColumns(draft, draft.lamps);
  addTrafficLamps(draft, file.traffic_lamps);
  addTrackLamps(draft, file.track_lamps);
}

/** As much of the machine as can be made, whatever is wrong with the rest. */
export function assemblePanel(file: Outline, plant: Plant, problems: Problem[], defaultId = 'main'): Panel {
  const colours = { ...USUAL_COLOURS };
  for (const chosen of [file.colors, file.colours])
    Object.assign(colours, Object.fromEntries(Object.entries(chosen ?? {}).filter(([, colour]) => colour)));
  const draft = new Draft(plant, colours, problems);
  readFittings(draft, file);
  const { levers, buttons, lamps, bells } = draft;
  if (!hasErrors(problems)) {
    checkOneLeverEach(draft);
    checkBellsCanStop(draft);
    if (levers.size + buttons.size + lamps.size + bells.size === 0)
      draft.warn([], 'this panel has nothing on it; add levers:, or delete the file to get the default panel');
  }
  const { id = defaultId, name = plant.name, diagram } = file;
  return { id, name, levers, buttons, lamps, bells, diagram };
}

/** `defaultId` is the machine's id where the file gives none. */
export function buildPanel(data: unknown, plant: Plant, defaultId?: string): { panel?: Panel; problems: Problem[] } {
  if (!isMapping(data)) {
    const message = 'a panel file holds format: 1 and a list of levers:; delete the file to get the default panel';
    return { problems: [{ origin: [], message }] };
  }
  const problems: Problem[] = [];
  const file = parseWhatIsRight(outlineSchema, data, [], problems);
  const panel = file && assemblePanel(file, plant, problems, defaultId);
  return hasErrors(problems) ? { problems } : { panel, problems };
}
