/** The whole railroad in one strip, with its occupied track, to jump by. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { useAll, useDesk } from './desk.ts';

const HEIGHT = 54;
const TRACK_TOP = 27;
const TRACK_DEPTH = 19;
const LETTER_WIDTH = 6;

function Miniature({ width }: { width: number }): JSX.Element {
  const { face } = useDesk().machine;
  const occupied = new Set(useAll('track').flatMap(([id, word]) => (word === 'occupied' ? [id] : [])));
  const across = width / face.box.width;
  const { track, down, names } = useMemo(() => {
    const deepest = Math.max(1, ...face.strokes.flatMap(({ points }) => points.map(({ y }) => y)));
    const down = (y: number): number => TRACK_TOP + y * Math.min(TRACK_DEPTH / deepest, 0.13);
    const lines = face.strokes.map(
      ({ points }) => `M${points.map(({ x, y }) => `${(x * across).toFixed(1)} ${down(y)}`).join('L')}`,
    );
    let free = 0;
    const names = face.stations.flatMap(({ id, name, x }) => {
      const half = (name.length * LETTER_WIDTH) / 2;
      const middle = Math.max(half + 4, Math.min(width - half - 4, x * across));
      if (middle - half < free) return [];
      free = middle + half + 10;
      return [{ id, name, middle }];
    });
    return { track: lines.join(''), down, names };
  }, [face, across, width]);
  return (
    <>
      <path class="miniature" d={track} />
      {names.map(({ id, name, middle }) => (
        <text key={id} x={middle} y={15}>
          {name}
        </text>
      ))}
      {face.sections
        .filter(({ id }) => occupied.has(id))
        .map(({ id, x, y }) => (
          <circle key={id} cx={x * across} cy={down(y)} r={3.5} />
        ))}
    </>
  );
}

/** `from` and `to` are the part of the face that is on the screen. */
export function Overview({ from, to, width }: { from: number; to: number; width: number }): JSX.Element {
  const { machine, goTo } = useDesk();
  const { box, stations } = machine.face;
  const across = width / box.width;
  const middle = (from + to) / 2;
  const miniature = useMemo(() => <Miniature width={width} />, [width]);
  const drag = (event: JSX.TargetedPointerEvent<HTMLDivElement>): void => {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (event.buttons === 1) goTo((event.clientX - event.currentTarget.getBoundingClientRect().left) / across);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = (to - from) / 2;
    const wanted = { ArrowLeft: middle - step, ArrowRight: middle + step, Home: 0, End: box.width }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    goTo(wanted);
  };
  const [nearest] = stations.toSorted((a, b) => Math.abs(a.x - middle) - Math.abs(b.x - middle));
  return (
    <div
      class="overview"
      role="slider"
      tabIndex={0}
      aria-label="Overview"
      aria-valuenow={Math.round((100 * middle) / box.width)}
      aria-valuetext={nearest?.name}
      onPointerDown={drag}
      onPointerMove={drag}
      onKeyDown={onKeyDown}
    >
      <svg width={width} height={HEIGHT} aria-hidden="true">
        {miniature}
      </svg>
      <span class="seen" style={{ transform: `translateX(${from * across}px)`, width: (to - from) * across }} />
    </div>
  );
}
