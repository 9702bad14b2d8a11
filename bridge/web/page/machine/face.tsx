/** The face of the machine, between `from` and `to`. Levers and buttons are all drawn, so that the Tab key reaches each. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boxAround, centreOf, type Point } from '../../diagram/geometry.ts';
import type { StationMark } from '../../diagram/labels.ts';
import { type Label, SIZES } from '../../diagram/lettering.ts';
import { diamondSymbol, endSymbol, jointSymbol, leaderSymbol } from '../../diagram/symbols.ts';
import { COLUMN_PITCH, type Face } from '../../face/model.ts';
import { useDesk, useWord } from '../desk.ts';
import { PushButton } from './button.tsx';
import { Lamp } from './lamp.tsx';
import { Lever } from './lever.tsx';
import { Materials } from './materials.tsx';
import { Sheets } from './sheets.tsx';
import { Signal } from './signal.tsx';
import { Thing } from './thing.tsx';
import { Timers } from './timers.tsx';
import { Tokens } from './tokens.tsx';
import { Points, Section, Tag, TrackLine } from './track.tsx';
import { Trains } from './trains.tsx';

function Lettering({ label }: { label: Label }): JSX.Element {
  const { text, voice, box, leader } = label;
  return (
    <>
      {leader && <path class="leader" d={leaderSymbol(box, leader)} />}
      <text class={`label ${voice}`} {...centreOf(box)} font-size={SIZES[voice]}>
        {text}
      </text>
    </>
  );
}

function Station({ station, field }: { station: StationMark; field: boolean }): JSX.Element {
  const { id, name, x, y, width } = station;
  const power = useWord(`power/${id}`);
  return (
    <Thing
      kind="station"
      id={id}
      title={name}
      state={power && `power ${power}`}
      box={boxAround(station, width + 12, 30)}
    >
      {field && power === 'off' && <Tag x={x} y={y + 19} text="ON BATTERY" />}
    </Thing>
  );
}

function Controls({ face }: { face: Face }): JSX.Element {
  const controls = [
    ...face.levers.map((lever) => ({ ...lever, drawn: <Lever key={`lever ${lever.id}`} lever={lever} /> })),
    ...face.buttons.map((button) => ({ ...button, drawn: <PushButton key={`button ${button.id}`} button={button} /> })),
  ];
  const column = ({ x }: Point): number => Math.floor(x / COLUMN_PITCH);
  return <g>{controls.sort((a, b) => column(a) - column(b) || a.y - b.y).map(({ drawn }) => drawn)}</g>;
}

export function MachineFace({ field, from, to }: { field: boolean; from: number; to: number }): JSX.Element {
  const { machine, railroad } = useDesk();
  const { face } = machine;
  const near = ({ x }: Point): boolean => x >= from && x <= to;
  const passes = (points: readonly Point[]): boolean =>
    points.some(({ x }) => x >= from) && points.some(({ x }) => x <= to);
  const controls = useMemo(() => <Controls face={face} />, [face]);
  const limits = useMemo(
    () => new Map(railroad.blocks.map(({ id, sections }) => [sections[sections.length >> 1], id])),
    [railroad],
  );
  return (
    <>
      <Materials />
      <Sheets {...{ face, from, to }} />
      <g>
        {face.plates.filter(near).map(({ x, y, path }) => (
          <g key={`${x} ${y}`} transform={`translate(${x} ${y})`}>
            <path d={path} class="shadow" transform="translate(1 2.5)" />
            <path d={path} fill="url(#plate)" class="bezel" />
            <path d={path} class="etch" transform="translate(0 -1.6) scale(0.93)" />
          </g>
        ))}
      </g>
      <g>
        {face.legends.filter(near).map(({ x, y, text, size, onPlate }) => (
          <text key={`${x} ${y}`} class={onPlate ? 'legend etched' : 'legend'} x={x} y={y} font-size={size}>
            {text}
          </text>
        ))}
      </g>
      {controls}
      <g>
        {face.strokes.flatMap((stroke, key) =>
          passes(stroke.points) ? [<TrackLine key={key} stroke={stroke} field={field} />] : [],
        )}
      </g>
      <path class="joint" d={face.joints.filter(near).map(jointSymbol).join('')} />
      <path class="derail" d={face.diamonds.filter(near).map(diamondSymbol).join('')} />
      <g>{face.labels.flatMap((label, key) => (near(label.box) ? [<Lettering key={key} label={label} />] : []))}</g>
      <g>
        {face.sections.filter(near).map((section) => (
          <Section key={section.id} section={section} limits={limits.get(section.id)} />
        ))}
      </g>
      <g>
        {face.switches.filter(near).map((points) => (
          <Points key={points.id} points={points} field={field} />
        ))}
      </g>
      <g>
        {face.signals.filter(near).map((signal) => (
          <Signal key={signal.id} signal={signal} field={field} />
        ))}
      </g>
      <g>
        {face.stations.filter(near).map((station) => (
          <Station key={station.id} station={station} field={field} />
        ))}
      </g>
      <g>
        {face.ends.filter(near).map((end) => (
          <Thing
            key={end.id}
            kind="end"
            id={end.id}
            title={end.name}
            box={boxAround({ x: end.x + end.outward * 8, y: end.y }, 32, 32)}
          >
            <path class="end" d={endSymbol(end)} />
          </Thing>
        ))}
      </g>
      <g>
        {face.lamps.filter(near).map((lamp) => (
          <Lamp key={lamp.id} lamp={lamp} />
        ))}
      </g>
      {field && <Trains />}
      <Tokens />
      {field && <Timers />}
    </>
  );
}
