/** A lever or toggle, worked by a click on a position, a drag, or the arrow keys. It shows what the engine says, not what was asked. */
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { MountedLever } from '../../face/model.ts';
import { panelPath, useDesk, useWord } from '../desk.ts';

const HANDLE = 'M0-35L7.5-9A12 12 0 0 1 8 9L6.5 21Q0 27-6.5 21L-8 9A12 12 0 0 1-7.5-9Z';
const NUT = 'M13 0L6.5 11.3H-6.5L-13 0L-6.5-11.3H6.5Z';
const DRAG_PX = 8;
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

type Pointing = JSX.TargetedPointerEvent<SVGRectElement>;

function Handle({ angle }: { angle: number }): JSX.Element {
  const turned = { transform: `rotate(${angle}deg)` };
  return (
    <>
      <circle r={16} class="boss" />
      <g transform="translate(2 4)">
        <path d={HANDLE} class="swing shadow" style={turned} />
      </g>
      <g class="swing" style={turned}>
        <path d={HANDLE} fill="url(#bakelite)" class="handle" />
        <path d="M0-29V-10" class="pointer" />
      </g>
      <circle r={5.5} fill="url(#nickel)" />
      <path d="M-3.5 2L3.5-2" class="slot" />
    </>
  );
}

function Bat({ angle }: { angle: number }): JSX.Element {
  return (
    <>
      <path d={NUT} fill="url(#nickel)" class="bezel" />
      <circle r={7.5} fill="url(#dome)" />
      <path d="M-2.5 1L-5-14A5 5 0 0 1 5-14L2.5 1Z" fill="url(#plate)" class="bezel" transform={`rotate(${angle})`} />
    </>
  );
}

export function Lever({ lever }: { lever: MountedLever }): JSX.Element {
  const desk = useDesk();
  const { id, name, x, y, box, stops, rest, role, style } = lever;
  const path = panelPath(desk, 'lever', id);
  const word = useWord(path);
  const node = desk.machine.wired.find((wire) => wire.lever === id)?.node;
  const wired = useWord(node && `node/${node}/status`) === 'online';
  const [held, setHeld] = useState<number | undefined>(undefined);
  const grasp = useRef<{ x: number; y: number } | undefined>(undefined);
  const stopOf = (position: string | undefined): number => stops.findIndex((stop) => stop.position === position);
  const known = stopOf(word) >= 0;
  const current = stopOf(known ? word : rest);
  const upright = stops.some(({ position }) => position === 'up' || position === 'on');

  const move = (stop: number): void => {
    const position = stops[stop]?.position;
    if (position === undefined || (known && stop === current)) return;
    if (wired) desk.say({ at: lever, title: 'Wired lever', words: `It shows the real one on ${node}. Move that.` });
    else desk.control(path, position, lever);
  };
  const stopUnder = ({ currentTarget, clientX, clientY }: Pointing): number => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const down = ((clientY - top) / height) * box.height + box.y - y;
    const share = upright ? 0.5 + down / 72 : (clientX - left) / width;
    return Math.max(0, Math.min(stops.length - 1, Math.floor(share * stops.length)));
  };
  const take = (event: Pointing): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grasp.current = { x: event.clientX, y: event.clientY };
  };
  const drag = (event: Pointing): void => {
    const from = grasp.current;
    const dragged =
      from && (held !== undefined || Math.hypot(event.clientX - from.x, event.clientY - from.y) > DRAG_PX);
    if (dragged && !wired) setHeld(stopUnder(event));
  };
  const drop = (): void => {
    grasp.current = undefined;
    setHeld(undefined);
  };
  // A click where the lever already stands puts it back, or over if it has only the one other place.
  const letGo = (event: Pointing): void => {
    if (!grasp.current) return;
    const stop = stopUnder(event);
    move(held === undefined && stop === current ? (stops.length === 2 ? 1 - stop : stopOf(rest)) : stop);
    drop();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    const flips = event.key === ' ' || event.key === 'Enter';
    if (step === undefined && !flips) return;
    event.preventDefault();
    if (!event.repeat) move(step ? current + step : stops.length === 2 ? 1 - current : stopOf(rest));
  };

  const angle = stops[held ?? current]?.angle ?? 0;
  const title = `${role === 'other' ? '' : `${role} `}lever ${name}`;
  return (
    <g
      class={known ? 'lever' : 'lever unknown'}
      role="slider"
      tabindex={0}
      aria-label={title}
      aria-orientation={upright ? 'vertical' : 'horizontal'}
      aria-valuemin={0}
      aria-valuemax={stops.length - 1}
      aria-valuenow={current}
      aria-valuetext={known ? word : 'unknown'}
      aria-readonly={wired}
      data-lever={id}
      onKeyDown={onKeyDown}
    >
      <title>{`${title}: ${known ? word : 'unknown'}${wired ? `, wired to ${node}` : ''}`}</title>
      <g transform={`translate(${x} ${y})`}>{style === 'handle' ? <Handle angle={angle} /> : <Bat angle={angle} />}</g>
      {wired && (
        <path
          class="plug"
          transform={`translate(${box.x + box.width - 12} ${y + 10})`}
          d="M-3-8v4M3-8v4M-6-4h12v4a6 6 0 0 1-12 0zM0 6v5"
        />
      )}
      <rect
        class="reach"
        {...box}
        rx={10}
        onPointerDown={take}
        onPointerMove={drag}
        onPointerUp={letGo}
        onPointerCancel={drop}
      />
    </g>
  );
}
