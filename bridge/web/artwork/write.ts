/** Checks the artwork's options, and writes one file for each machine. */
import { writeFileSync } from 'node:fs';
import { lengthFt } from '../../../engine/files/fields.ts';
import { listed, notIn } from '../../../engine/files/problem.ts';
import type { Panel } from '../../../engine/office/model.ts';
import { codeOf, FileError, messageOf, UserError } from '../../config/errors.ts';
import type { LoadedRailroad } from '../../config/railroad.ts';
import { layOutFace } from '../face/face.ts';
import { COLUMN_PITCH } from '../face/model.ts';
import { wrongHints } from '../wrong-hints.ts';
import { cropToFittings } from './crop.ts';
import { HOLE_KINDS, type Hole, type HoleKind, holesIn, tightest } from './holes.ts';
import { artworkOf } from './svg.ts';

export interface ArtworkOptions {
  readonly pitch: string;
  readonly leverHole: string;
  readonly toggleHole: string;
  readonly buttonHole: string;
  readonly lampHole: string;
  readonly diagramLampHole: string;
  readonly light?: boolean;
  readonly panel?: string;
  readonly output?: string;
}

const MM_A_FOOT = 304.8;
const PITCH_MM = { least: 15, most: 300 };
const HOLE_MM = { least: 0.5, most: 100 };

/** A bare number is millimetres. Drills are also sold by the fraction of an inch. */
function millimetresOf(typed: string): number | undefined {
  const text = typed.trim().replace(/["″]$/, ' in');
  const [, over, under] = /^(\d+)\/(\d+)\s*in(?:ch)?$/i.exec(text) ?? [];
  if (over && under) return (Number(over) / Number(under)) * 25.4;
  const feet = lengthFt.safeParse(/\d$/.test(text) ? `${text} mm` : text).data;
  return feet && feet * MM_A_FOOT;
}

function sizesOf(options: ArtworkOptions): { pitchMm: number; holesMm: Record<HoleKind, number> } {
  const faults: string[] = [];
  const read = (flag: string, typed: string, { least, most } = HOLE_MM): number => {
    const mm = millimetresOf(typed) ?? 0;
    if (!(mm >= least && mm <= most))
      faults.push(
        `--${flag} is "${typed}", but should be a length from ${least} to ${most} mm, with mm or in after it`,
      );
    return mm;
  };
  const pitchMm = read('pitch', options.pitch, PITCH_MM);
  const holesMm = {
    lever: read('lever-hole', options.leverHole),
    toggle: read('toggle-hole', options.toggleHole),
    button: read('button-hole', options.buttonHole),
    lamp: read('lamp-hole', options.lampHole),
    'diagram-lamp': read('diagram-lamp-hole', options.diagramLampHole),
  };
  if (faults.length > 0) throw new UserError(faults.join('\n'));
  return { pitchMm, holesMm };
}

function chosenPanels(panels: readonly Panel[], { panel, output }: ArtworkOptions): readonly Panel[] {
  const ids = panels.map(({ id }) => id);
  if (panel !== undefined && !ids.includes(panel)) throw new UserError(notIn('railroad', 'panel', panel, ids));
  if (output !== undefined && output !== '-' && !/\.svg$/i.test(output))
    throw new UserError(
      `--output is "${output}", but should be a file name that ends in .svg, or - for standard output`,
    );
  if (output !== undefined && panel === undefined && panels.length > 1)
    throw new UserError(`--output takes one machine; add --panel with ${listed(ids)}`);
  return panels.filter(({ id }) => id === (panel ?? id));
}

function checkClearance(holes: readonly Hole[], pitchMm: number): void {
  const worst = tightest(holes);
  if (!worst || worst.mmPerUnit * COLUMN_PITCH <= pitchMm) return;
  const flags = new Set(worst.pair.map(({ kind }) => `--${kind}-hole`));
  throw new UserError(
    `the holes for ${listed(
      worst.pair.map(({ kind, id }) => `${kind} ${id}`),
      'and',
    )} would run together; ` +
      `give --pitch ${Math.ceil(worst.mmPerUnit * COLUMN_PITCH)}mm or more, or a smaller ${listed(flags)}`,
  );
}

const drillList = (holes: readonly Hole[]): string[] =>
  HOLE_KINDS.flatMap((kind) => {
    const [first, ...others] = holes.filter((hole) => hole.kind === kind);
    return first
      ? [`  ${others.length + 1} × ${Number(first.diameterMm.toFixed(3))} mm for ${kind.replace('-', ' ')}s`]
      : [];
  });

/** Gives what to print. */
export function writeArtwork(railroad: LoadedRailroad, options: ArtworkOptions): string {
  const { plant, panels } = railroad;
  const problems = wrongHints(railroad);
  if (problems.length > 0) throw new FileError(problems);
  const { pitchMm, holesMm } = sizesOf(options);
  const drawings = chosenPanels(panels, options).map((panel) => {
    const face = cropToFittings(layOutFace(plant, panel));
    const holes = holesIn(face, holesMm);
    checkClearance(holes, pitchMm);
    const stem = `${plant.id}-${panels.length > 1 ? panel.id : 'panel'}`.replace(/^\.|[\\:*?"<>|]/g, '_');
    return {
      file: options.output ?? `${stem}.svg`,
      holes,
      ...artworkOf(face, holes, { pitchMm, light: options.light ?? false }),
    };
  });
  const reports = drawings.map(({ file, svg, holes, widthMm, heightMm }) => {
    if (file === '-') return svg;
    try {
      writeFileSync(file, svg);
    } catch (error) {
      const cause = codeOf(error) === 'ENOENT' ? 'its folder does not exist' : messageOf(error);
      throw new UserError(`${file} cannot be written: ${cause}; name another place with --output`);
    }
    return [`Wrote ${file}: ${widthMm} × ${heightMm} mm, ${holes.length} holes`, ...drillList(holes), ''].join('\n');
  });
  return reports.join('');
}
