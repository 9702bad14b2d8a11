/** The track lines and switches. In the field view they show trains, locked routes and how the points lie. */
import type { JSX } from 'preact';
import { boxAround, type Point, pathThrough, towards } from '../../diagram/geometry.ts';
import type { SectionMark, SwitchMark } from '../../diagram/marks.ts';
import type { Stroke } from '../../diagram/strokes.ts';
import { derailSymbol } from '../../diagram/symbols.ts';
import { useWord } from '../desk.ts';
import { Thing } from './thing.tsx';

/** A hair longer, so that no seam shows where it meets the next. */
const lapped = (points: readonly Point[]): Point[] =>
  points.map((point, at) => {
    const inner = at === 0 ? points[1] : at === points.length - 1 && points[at - 1];
    return inner ? towards(point, inner, -0.5) : point;
  });

export function TrackLine({ stroke, field }: { stroke: Stroke; field: boolean }): JSX.Element {
  const { points, section, blind, when, blade } = stroke;
  const shown = field && section !== undefined;
  const track = useWord(shown && !blind ? `track/${section}` : undefined);
  const held = useWord(shown ? `held/${section}` : undefined) === 'locked';
  const lying = useWord(field && when ? `switch/${when.switch}` : undefined);
  const off = when && lying !== undefined && lying !== when.position;
  const state = off ? 'unset' : track === 'occupied' || track === 'unknown' ? track : held ? 'held' : 'plain';
  const d = pathThrough(lapped(points));
  return (
    <>
      {(state === 'occupied' || state === 'held') && <path class={`halo ${state}`} d={pathThrough(points)} />}
      <path class={`rail ${state}${blade ? ' blade' : ''}`} d={d} data-section={section} />
      {state === 'held' && <path class="core" d={d} />}
    </>
  );
}

/** The operator's own marker on something that is blocked. */
export function Tag({ x, y, text }: { x: number; y: number; text: string }): JSX.Element {
  const width = text.length * 6.2 + 8;
  return (
    <g class="tag" transform={`translate(${x} ${y})`}>
      <rect x={-width / 2} y={-7} width={width} height={14} rx={2} />
      <text>{text}</text>
    </g>
  );
}

export function Section({ section, limits }: { section: SectionMark; limits?: string }): JSX.Element {
  const { id, name, x, y } = section;
  const blocked = useWord(`track-block/${id}`) === 'on';
  const granted = useWord(limits && `limits/${limits}`) ?? 'none';
  const tag = blocked ? 'BLOCKED' : granted === 'none' ? undefined : granted === 'overdue' ? 'OVERDUE' : 'LIMITS';
  return (
    <Thing kind="track" id={id} title={`Track ${name}`} state={useWord(`track/${id}`)} box={boxAround(section, 44, 26)}>
      {tag && <Tag x={x} y={y + 18} text={tag} />}
    </Thing>
  );
}

const PADLOCK = 'M-4-1h8v7h-8zM-2.5-1v-2a2.5 2.5 0 0 1 5 0v2';
const OPEN_PADLOCK = 'M-4-1h8v7h-8zM2.5-1v-3a2.5 2.5 0 0 1 5 0v1';

export function Points({ points, field }: { points: SwitchMark; field: boolean }): JSX.Element {
  const { id, name, x, y, way, side, derail, lock } = points;
  const lying = useWord(`switch/${id}`);
  const locking = useWord(lock === undefined ? `locking/${id}` : `lock/${lock}`);
  const blocked = useWord(`switch-block/${id}`) === 'on';
  const astray = lying !== undefined && lying !== 'normal' && lying !== 'reverse';
  const padlock = locking === 'locked' || locking === 'timing' ? PADLOCK : locking === 'released' && OPEN_PADLOCK;
  const state = lying && [lying, locking].filter(Boolean).join(', ');
  const box = boxAround({ x: x + way * 17, y: y - side * 2 }, 38, 46);
  return (
    <Thing kind="switch" id={id} title={`${derail ? 'Derail' : 'Switch'} ${name}`} state={state} box={box}>
      {derail && <path class={field && lying === 'reverse' ? 'derail open' : 'derail'} d={derailSymbol(points)} />}
      {field && astray && <circle class="astray flashing" cx={x + way * 7} cy={y + side * 3} r={10} />}
      {field && padlock && (
        <path class={`padlock ${locking}`} d={padlock} transform={`translate(${x + way * 35} ${y + side * 13})`} />
      )}
      {(blocked || (field && lying === 'hand')) && (
        <Tag x={x} y={y - side * 33} text={blocked ? 'BLOCKED' : 'BY HAND'} />
      )}
    </Thing>
  );
}
