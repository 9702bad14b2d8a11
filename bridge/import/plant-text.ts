/** Writes an imported plant file, and settles which of its signals are automatic. */
import { buildPlant } from '../../engine/plant/build.ts';
import { deriveLayout } from '../../engine/plant/layout.ts';
import type { Route } from '../../engine/plant/routes.ts';
import { parseYaml } from '../config/yaml-file.ts';
import { inline, listLines } from './flow-yaml.ts';
import { LONE_HEAD, type PlantData } from './plant-data.ts';

const LONE_HEAD_ASPECTS = {
  stop: 'red',
  approach: 'yellow',
  clear: 'green',
  'diverging-approach': 'yellow',
  'diverging-clear': 'green',
};

export function plantText(id: string, name: string, { tracks, switches, slips }: PlantData): string {
  const part = (key: string, lines: string[]): string[] => (lines.length > 0 ? ['', `${key}:`, ...lines] : []);
  const hasLoneHead = [...tracks.values()].flat().some(({ aspects }) => aspects === LONE_HEAD);
  return [
    '# yaml-language-server: $schema=schemas/plant.json',
    '# Imported from JMRI. import-notes.txt lists what is left to do, and what was not carried over.',
    '# Each track is a list from west to east, and runs straight through its switches.',
    'format: 1',
    `id: ${inline(id)}`,
    `name: ${inline(name)}`,
    '',
    'timing: { release: 30 s } # how long a route stays locked after its signal is taken from a train',
    ...part('aspects', hasLoneHead ? [`  ${LONE_HEAD}: ${inline(LONE_HEAD_ASPECTS)}`] : []),
    ...part(
      'tracks',
      [...tracks].flatMap(([track, items]) => [`  ${inline(track)}:`, ...listLines(items, '    ')]),
    ),
    ...part(
      'switches',
      [...switches].map(([points, options]) => `  ${inline(points)}: ${inline(options)}`),
    ),
    ...part('slips', listLines(slips, '  ')),
    '',
  ].join('\n');
}

const isPlainLine = ({ settings, passages, sections }: Route): boolean =>
  settings.length === 0 &&
  sections.length > 0 &&
  sections.every(({ detected }) => detected) &&
  !passages.some(({ piece }) => piece.type === 'span' && piece.crosses.length > 0);

/** A signal with only plain, detected track ahead has nothing to lock, so the trains can work it as they did in JMRI. */
export function markAutomaticSignals(data: PlantData): void {
  const { plant } = buildPlant(parseYaml('plant.yaml', plantText('draft', 'draft', data)).data);
  if (!plant) return;
  for (const item of [...data.tracks.values()].flat()) {
    const signal = typeof item.signal === 'string' ? plant.signals.get(item.signal) : undefined;
    const routes = signal ? deriveLayout(plant).routesFrom(signal) : [];
    if (routes.length > 0 && routes.every(isPlainLine)) item.automatic = true;
  }
}
