/** A jewelled lamp. A lit one is bright and throws rays, so that it is told from a dark one by more than colour. */
import type { JSX } from 'preact';
import type { MountedLamp } from '../../face/model.ts';
import { panelPath, useDesk, useWord } from '../desk.ts';
import { placeOf } from '../places.ts';

const corners = (radius: number, turn: number): string[] =>
  Array.from({ length: 6 }, (_, corner) => {
    const angle = ((corner + turn) * Math.PI) / 3;
    return `${(radius * Math.cos(angle)).toFixed(2)} ${(radius * Math.sin(angle)).toFixed(2)}`;
  });

const [TABLE, GIRDLE] = [corners(4.2, 0), corners(8.6, 0.5)];
const FACETS = `M${TABLE.join('L')}Z${TABLE.map((corner, at) => `M${GIRDLE.at(at - 1)}L${corner}L${GIRDLE[at]}`).join('')}`;
const ARROW = 'M11 0L-7-9V9Z';
const RAYS = 'M-21 0L0-1.1L21 0L0 1.1ZM0-17L1.1 0L0 17L-1.1 0Z';

export function Lamp({ lamp }: { lamp: MountedLamp }): JSX.Element {
  const desk = useDesk();
  const { id, name, x, y, radius, colour, arrow, subjects } = lamp;
  const state = useWord(panelPath(desk, 'lamp', id)) ?? 'off';
  const open = (): void => desk.inspect(subjects.map((subject) => placeOf(desk, subject)).find(Boolean));
  const glass = (fill: string): JSX.Element =>
    arrow ? <path d={ARROW} fill={fill} /> : <circle r={8.6} fill={fill} />;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard reaches the same card by the thing itself.
    <g
      class="lamp"
      aria-label={`Lamp ${name}: ${state}`}
      data-lamp={id}
      data-state={state}
      transform={`translate(${x} ${y}) scale(${((arrow ?? 1) * radius) / 9} ${radius / 9})`}
      onClick={open}
    >
      <title>{`${name}: ${state}`}</title>
      {arrow ? <path d={ARROW} class="arrow-bezel" /> : <circle r={11} fill="url(#nickel)" class="bezel" />}
      {glass(`url(#${colour}-dark)`)}
      {state !== 'off' && (
        <g class={state === 'flash' ? 'light flashing' : 'light'}>
          <circle r={28} fill={`url(#${colour}-glow)`} />
          {glass(`url(#${colour}-lit)`)}
          {!arrow && <path d={RAYS} class="rays" />}
        </g>
      )}
      {!arrow && <path d={FACETS} class="facets" />}
      {!arrow && <ellipse cx={-2.8} cy={-3.8} rx={2.4} ry={1.4} class="glint" />}
    </g>
  );
}
