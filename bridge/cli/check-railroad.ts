/** Reads every file of a railroad, and tells what was derived and what looks wrong. */
import { compile } from '../../engine/circuits/compile.ts';
import { counted, listed } from '../../engine/files/problem.ts';
import { deriveLayout } from '../../engine/plant/layout.ts';
import { describeProblem, FileError } from '../config/errors.ts';
import { type LoadedRailroad, loadRailroad } from '../config/railroad.ts';
import { readSideFiles } from './side-files.ts';

const MOST_NAMED = 6;

function summarise(railroad: LoadedRailroad) {
  const { plant, panels } = railroad;
  const { warnings, nodes } = readSideFiles(railroad);
  const layout = deriveLayout(plant);
  const circuit = compile(plant, nodes);
  const watched = new Set(
    [...plant.nodes, ...nodes].flatMap(({ inputs }) => inputs.map(({ kind, id }) => `${kind} ${id}`)),
  );
  const inputs = circuit.reports.filter(({ kind }) => kind !== 'node').map(({ kind, id }) => `${kind} ${id}`);
  return {
    ok: true,
    id: plant.id,
    name: plant.name,
    sections: plant.sections.size,
    switches: plant.switches.size,
    signals: plant.signals.size,
    stations: plant.stations.size,
    routes: layout.routes.length,
    conflicts: [...layout.controlled.keys()].reduce((sum, route) => sum + layout.conflictsOf(route).length, 0) / 2,
    relays: circuit.relays.length,
    traffic_blocks: layout.blocks.filter(({ twoWay }) => twoWay).map(({ id }) => id),
    panels: panels.map(({ id, levers, buttons, lamps, bells }) => ({
      ...{ id, levers: levers.size, buttons: buttons.size, lamps: lamps.size, bells: bells.size },
    })),
    inputs_without_node: inputs.filter((input) => !watched.has(input)),
    warnings,
  };
}

const some = (names: readonly string[]): string =>
  listed(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names,
    'and',
  );

function* linesOf(summary: ReturnType<typeof summarise>): Generator<string> {
  const { traffic_blocks: blocks, inputs_without_node: believed } = summary;
  const doubts = summary.warnings.length;
  yield `${summary.name} (${summary.id}) ${doubts === 0 ? 'is sound' : `can run, but has ${counted(doubts, 'warning')}`}.`;
  yield `  track    ${counted(summary.sections, 'section')}, ${counted(summary.switches, 'switch', 'switches')}, ${counted(summary.signals, 'signal')}, ${counted(summary.stations, 'station')}`;
  yield `  derived  ${counted(summary.routes, 'route')}, ${counted(summary.conflicts, 'conflict')}, ${counted(summary.relays, 'relay')}`;
  if (blocks.length > 0) yield `  traffic  locked in ${counted(blocks.length, 'block')}: ${some(blocks)}`;
  for (const { id, levers, buttons, lamps, bells } of summary.panels) {
    yield `  panel    ${id}: ${counted(levers, 'lever')}, ${counted(buttons, 'button')}, ${counted(lamps, 'lamp')}, ${counted(bells, 'bell')}`;
  }
  if (believed.length > 0) {
    yield `note: nothing is wired to ${some(believed)}. That is fine for --simulate.`;
    yield '  If another program reports them, give each a `node:`, so that they turn unknown if that program dies.';
  }
  yield* summary.warnings.map(describeProblem);
}

export function checkRailroad(plantArgument: string, json: boolean): void {
  try {
    const summary = summarise(loadRailroad(plantArgument));
    console.log(json ? JSON.stringify(summary, undefined, 2) : [...linesOf(summary)].join('\n'));
  } catch (error) {
    if (json && error instanceof FileError)
      console.log(JSON.stringify({ ok: false, errors: error.problems }, undefined, 2));
    throw error;
  }
}
