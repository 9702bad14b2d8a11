/** Lays out the whole face of one machine from the plant and the panel, with no coordinates from the user. */
import type { Panel } from '../../../engine/office/model.ts';
import type { Plant } from '../../../engine/plant/model.ts';
import { type Arrangement, anchorOf, arrange } from '../diagram/arrange.ts';
import { boxAround, mean } from '../diagram/geometry.ts';
import { readHints } from '../diagram/hints.ts';
import { letterSections, letterStations, letterTrack } from '../diagram/labels.ts';
import { Ground } from '../diagram/lettering.ts';
import { marksOf, spotOf } from '../diagram/marks.ts';
import { strokesOf } from '../diagram/strokes.ts';
import type { Cell } from './cells.ts';
import { mountCells, slotAt, slotForLoose, slotsFor } from './columns.ts';
import { lampsBesideTrack, lampsInTrack, trafficArrows } from './diagram-lamps.ts';
import { type Gathered, type Group, gather } from './gather.ts';
import { COLUMN_PITCH, type Face } from './model.ts';

const LEAST_COLUMNS = 10;
const BORDER = 18;

/** The cells in each column of the machine, from the left, blank columns too. */
function fillSlots({ columns, loose }: Gathered, arrangement: Arrangement): Cell[][] {
  const slots = Array.from({ length: Math.round(arrangement.width / COLUMN_PITCH) }, (): Cell[] => []);
  const wantedBy = ({ pieces }: Group): number | undefined => {
    const xOf = (piece: Group['pieces'][number]): number => spotOf(arrangement, piece).x;
    const anchor = anchorOf(pieces, xOf);
    const alike = pieces.filter(({ type }) => type === anchor?.type).map(xOf);
    return anchor && slotAt(mean([Math.min(...alike), Math.max(...alike)]));
  };
  // A column that works no track, such as a spare, follows the one before it in the file.
  let previous = columns.map(wantedBy).find((slot) => slot !== undefined) ?? slots.length / 2;
  const wanted = columns.map((group) => {
    previous = wantedBy(group) ?? previous + 1;
    return { group, slot: previous };
  });
  wanted.sort((a, b) => a.slot - b.slot);
  const chosen = slotsFor(
    wanted.map(({ slot }) => slot),
    slots.length,
  );
  for (const [index, slot] of chosen.entries()) slots[slot]?.push(...(wanted[index]?.group.cells ?? []));
  for (const group of loose) {
    const near = wantedBy(group) ?? (chosen.at(-1) ?? slots.length / 2) + 1;
    for (const cell of group.cells) slots[slotForLoose(cell, near, slots)]?.push(cell);
  }
  return slots;
}

export function layOutFace(plant: Plant, panel: Panel): Face {
  const { hints } = readHints(plant, panel.diagram);
  const gathered = gather(plant, panel);
  const arrangement = arrange(plant, hints, {
    columns: gathered.columns.map(({ pieces }) => pieces),
    columnPitch: COLUMN_PITCH,
    leastWidth: COLUMN_PITCH * Math.max(LEAST_COLUMNS, gathered.columns.length, Math.ceil(gathered.loose.length / 4)),
  });
  const strokes = strokesOf(arrangement);
  const marks = marksOf(plant, arrangement);

  const ground = new Ground(arrangement.width);
  for (const { points } of strokes) ground.takeTrack(points);
  for (const { box } of marks.signals) ground.take(box);
  for (const end of marks.ends) ground.take(boxAround({ x: end.x + end.outward * 6, y: end.y }, 20, 18));
  for (const { x, y, way, side } of marks.switches.filter(({ derail }) => derail)) {
    ground.take(boxAround({ x: x + way * 9, y: y + side * 8 }, 18, 16));
  }
  for (const { x, y } of marks.diamonds) ground.take(boxAround({ x: x + 14, y }, 14, 24));
  const inTrack = lampsInTrack(gathered.onDiagram, marks, ground);
  const labels = [...letterTrack(ground, marks), ...letterSections(ground, marks, hints)];
  const arrows = trafficArrows(
    inTrack.rest.filter(({ lamp }) => lamp.role === 'traffic'),
    arrangement,
    ground,
  );
  const beside = lampsBesideTrack(
    inTrack.rest.filter(({ lamp }) => lamp.role !== 'traffic'),
    arrangement,
    ground,
  );
  const stations = letterStations(plant, arrangement, ground);

  const seamY = Math.ceil(ground.bottom + BORDER);
  const { fittings, bottom } = mountCells(fillSlots(gathered, arrangement), seamY + 8);
  const top = Math.floor(ground.top - BORDER);
  return {
    id: panel.id,
    name: panel.name,
    box: { x: 0, y: top, width: arrangement.width, height: bottom + BORDER / 2 - top },
    seamY,
    strokes,
    ...marks,
    stations: stations.stations,
    labels: [...labels, ...beside.labels, ...stations.labels],
    ...fittings,
    lamps: [...inTrack.lamps, ...arrows, ...beside.lamps, ...fittings.lamps],
  };
}
