/** The steel under the levers: its columns, rail and screws. */
import type { JSX } from 'preact';
import { COLUMN_PITCH, type Face } from '../../face/model.ts';

/** The sheets run on past the face, to fill a screen of any shape. */
const BEYOND = 2000;

export function Sheets({ face, from, to }: { face: Face; from: number; to: number }): JSX.Element {
  const { seamY, box } = face;
  const first = Math.floor(from / COLUMN_PITCH);
  const seams = Array.from(
    { length: Math.ceil((to - from) / COLUMN_PITCH) + 1 },
    (_, at) => (first + at) * COLUMN_PITCH,
  );
  // As on a real machine, the holes of a spare column are plugged.
  const used = new Set(
    [...face.levers, ...face.buttons, ...face.legends].map(({ x }) => Math.floor(x / COLUMN_PITCH) * COLUMN_PITCH),
  );
  const rows = new Set(
    [
      ...face.levers.filter(({ style }) => style === 'handle'),
      ...face.buttons.filter(({ role }) => role === 'code'),
    ].map(({ y }) => y),
  );
  const plugs = seams
    .filter((x) => !used.has(x))
    .flatMap((x) => [...rows].map((y) => ({ x: x + COLUMN_PITCH / 2, y })));
  const across = { x: from - BEYOND, width: to - from + 2 * BEYOND };
  const depth = box.y + box.height - seamY;
  const lines = (shift: number): string => seams.map((x) => `M${x + shift} ${seamY}v${depth + BEYOND}`).join('');
  return (
    <>
      <rect {...across} y={seamY} height={depth + BEYOND} fill="#1a2321" />
      <rect {...across} y={seamY} height={depth + 1} fill="url(#steel)" />
      <path class="seam dark" d={lines(0)} />
      <path class="seam light" d={lines(1)} />
      {plugs.map(({ x, y }) => (
        <circle key={`${x} ${y}`} class="plugged" cx={x} cy={y} r={9} />
      ))}
      <rect {...across} y={seamY + 2} height={5} class="shadow" />
      <rect {...across} y={seamY - 3} height={6} fill="url(#rail)" />
      {seams.map((x) => (
        <g key={x} transform={`translate(${x} ${seamY + 12}) rotate(${(x * 37) % 180})`}>
          <circle r={3.2} class="screw" />
          <path d="M-2.6 0H2.6" class="slot" />
        </g>
      ))}
    </>
  );
}
