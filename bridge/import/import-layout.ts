/** Turns a JMRI Layout Editor file into the files of a railroad. */
import { basename, extname } from 'node:path';
import { buildPlant } from '../../engine/plant/build.ts';
import { deriveLayout } from '../../engine/plant/layout.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { describeProblem, FileError } from '../config/errors.ts';
import { parseYaml } from '../config/yaml-file.ts';
import { foreignText } from './bindings.ts';
import { readDrawing } from './drawing.ts';
import { noteLeftovers } from './leftovers.ts';
import { linesOf } from './lines.ts';
import { Notes } from './notes.ts';
import { choosePanels, hasTrack, titleOf } from './panels.ts';
import { plantDataOf } from './plant-data.ts';
import { markAutomaticSignals, plantText } from './plant-text.ts';
import { Tables } from './tables.ts';
import { startTrackwork } from './trackwork.ts';
import { childrenOf, type Element, readXml } from './xml.ts';

export interface Imported {
  /** Text, by its path in the railroad's folder. */
  readonly files: ReadonlyMap<string, string>;
  /** None if the plant needs mending before it passes `check`. */
  readonly plant?: Plant;
  readonly panels: readonly string[];
  readonly notes: Notes;
}

function readLayout(file: string): { root: Element; panels: Element[] } {
  const [root] = childrenOf(readXml(file), 'layout-config');
  const panels = childrenOf(root, 'LayoutEditor').filter(hasTrack);
  if (root && panels.length > 0) return { root, panels };
  const message = root
    ? "there is no Layout Editor track in this file, and JMRI's other editors store only pictures; " +
      'open your Layout Editor panel and store it, or start with: leverline init'
    : 'this is no JMRI panel file; in PanelPro, use File > Store ALL table content and panels';
  throw new FileError([{ file, message }]);
}

function noteUnsignalled(plant: Plant, notes: Notes): void {
  const routed = new Set(deriveLayout(plant).routes.flatMap(({ settings }) => settings.map(({ points }) => points)));
  const heading = 'Switches that no signal leads over, so that no route locks them. Add a signal before each leg';
  for (const points of plant.switches.values()) if (!routed.has(points)) notes.toDo(heading, points.id);
}

export function importLayout(file: string, id: string, wanted: readonly string[] = []): Imported {
  const { root, panels } = readLayout(file);
  const [tables, notes] = [new Tables(root), new Notes()];
  const chosen = choosePanels(panels, wanted, tables);
  const work = startTrackwork(tables, notes);
  readDrawing(work, chosen);
  const data = plantDataOf(work, linesOf(work.parts));
  markAutomaticSignals(data);
  const titles = chosen.map(titleOf);
  const text = plantText(id, titles.length === 1 ? titles.join() : basename(file, extname(file)), data);

  const plantFile = parseYaml('plant.yaml', text);
  const { plant, problems } = buildPlant(plantFile.data);
  for (const problem of plantFile.locate(problems)) notes.toDo('What leverline check says', describeProblem(problem));
  if (plant) noteUnsignalled(plant, notes);
  const foreign = foreignText(work, data);
  noteLeftovers(work, root, chosen);
  const report = `Imported from ${basename(file)}.\n${notes.text()}`;
  const files = new Map([
    ['plant.yaml', text],
    ...(foreign ? [['foreign.yaml', foreign] as const] : []),
    ['import-notes.txt', report],
  ]);
  return { files, plant, panels: titles, notes };
}
