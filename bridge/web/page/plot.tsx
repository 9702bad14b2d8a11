/** Plots time against distance on chart paper. Every style is an attribute, so that the saved file looks the same. */
import type { JSX } from 'preact';
import { indexBy } from '../../../engine/plant/multimap.ts';
import { shorten } from '../diagram/lettering.ts';
import { FEET_A_MILE, namesOf, type Sheet } from '../graph/sheet.ts';

const MARGIN = { left: 150, right: 76, top: 64, bottom: 34 };
const INK = { paper: '#f7f2e2', rule: '#d5cfb4', text: '#3b3a30', east: '#173f8a', west: '#b3261a' };
const TICKS_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240];
const LINE_HEIGHT = 14;

interface Props {
  readonly title: string;
  readonly sheet: Sheet;
  readonly spanMs: number;
  readonly width: number;
  readonly height: number;
}

const timeOfDay = (ms: number): string => new Date(ms).toTimeString().slice(0, 5);

export function Plot({ title, sheet, spanMs, width, height: room }: Props): JSX.Element {
  const { nowMs, epochMs, lengthFt, stations, movements } = sheet;
  const height = Math.max(room, stations.length * LINE_HEIGHT + MARGIN.top + MARGIN.bottom);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const startMs = Math.max((movements[0]?.atMs ?? nowMs) - spanMs * 0.02, nowMs - spanMs * 0.97);
  const x = (ms: number): number => MARGIN.left + ((ms - startMs) / spanMs) * (right - MARGIN.left);
  const y = (ft: number): number => MARGIN.top + (ft / lengthFt) * (bottom - MARGIN.top);

  const tickMs = 60_000 * (TICKS_MINUTES.find((minutes) => x(minutes * 60_000) - x(0) >= 64) ?? 480);
  const firstTickMs = Math.ceil((epochMs + startMs) / tickMs) * tickMs - epochMs;
  const ticks = Array.from(
    { length: Math.floor((startMs + spanMs - firstTickMs) / tickMs) + 1 },
    (_, at) => firstTickMs + at * tickMs,
  );
  let free = 0;
  const rules = stations.map(({ name, atFt }) => {
    const named = y(atFt) >= free;
    if (named) free = y(atFt) + LINE_HEIGHT - 2;
    return { name, atFt, named };
  });

  const names = namesOf(movements);
  const trains = [...indexBy(movements, ({ serial }) => [serial])].flatMap(([serial, all]) => {
    const points = all.filter(({ event }, at) => event !== 'name' || at === 0);
    const last = points.at(-1);
    if (!last || (last.event === 'leave' && last.atMs < startMs)) return [];
    // Until the next section reports it, the pen stays where the train was last known to be.
    const course = last.event === 'leave' ? points : [...points, { ...last, atMs: nowMs }];
    const shown = course.filter(({ atMs }) => atMs >= startMs);
    return [{ serial, course, label: shown[shown.length >> 2] ?? last, west: last.heading === 'west' }];
  });
  const pen = (west: boolean): JSX.SVGAttributes<SVGPathElement> => ({
    stroke: west ? INK.west : INK.east,
    'stroke-dasharray': west ? '7 3' : undefined,
    'stroke-width': 2,
  });

  return (
    <svg
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
      font-family="Barlow, 'Arial Narrow', sans-serif"
      font-size={12}
      fill={INK.text}
      role="img"
    >
      <title>{`Train graph of ${title}`}</title>
      <rect {...{ width, height }} fill={INK.paper} />
      <text x={20} y={30} font-size={18} font-weight={600}>
        {shorten(title, Math.floor((width - 280) / 9))}
      </text>
      {[false, true].map((west) => (
        <g key={west} transform={`translate(${right - (west ? 90 : 200)} 25)`}>
          <path d="M0 0h28" {...pen(west)} />
          <text x={34} y={4}>
            {west ? 'Westward' : 'Eastward'}
          </text>
        </g>
      ))}
      {ticks.map((ms) => (
        <g key={ms} transform={`translate(${x(ms)} 0)`}>
          <path d={`M0 ${MARGIN.top}V${bottom}`} stroke={INK.rule} />
          <text y={bottom + 20} text-anchor="middle">
            {timeOfDay(epochMs + ms)}
          </text>
        </g>
      ))}
      {rules.map(({ name, atFt, named }, key) => (
        <g key={key} transform={`translate(0 ${y(atFt)})`}>
          <path d={`M${MARGIN.left} 0H${right}`} stroke={INK.rule} />
          {named && (
            <>
              <text x={MARGIN.left - 8} y={4} text-anchor="end">
                {shorten(name, 24)}
              </text>
              <text x={right + 8} y={4}>{`${(atFt / FEET_A_MILE).toFixed(1)} mi`}</text>
            </>
          )}
        </g>
      ))}
      <path d={`M${MARGIN.left} ${MARGIN.top}H${right}V${bottom}H${MARGIN.left}Z`} fill="none" stroke={INK.text} />
      <path d={`M${x(nowMs)} ${MARGIN.top - 6}V${bottom}`} stroke={INK.text} stroke-dasharray="1 3" />
      <text x={x(nowMs)} y={MARGIN.top - 10} text-anchor="middle">
        {timeOfDay(epochMs + nowMs)}
      </text>
      <clipPath id="chart">
        <rect x={MARGIN.left} width={width} height={height} />
      </clipPath>
      {trains.map(({ serial, course, label, west }) => (
        <g key={serial} clip-path="url(#chart)" data-plotted={names.get(serial)}>
          <path
            d={`M${course.map(({ atMs, atFt }) => `${x(atMs).toFixed(1)} ${y(atFt).toFixed(1)}`).join('L')}`}
            fill="none"
            stroke-linejoin="round"
            {...pen(west)}
          />
          <text
            x={x(label.atMs) + 7}
            y={y(label.atFt) + (west ? 13 : -4)}
            fill={pen(west).stroke}
            font-size={14}
            font-weight={600}
          >
            {names.get(serial)}
          </text>
        </g>
      ))}
      {trains.length === 0 && (
        <text x={(MARGIN.left + right) / 2} y={height / 2} text-anchor="middle" font-size={17}>
          No train has run in this time. Each one draws its own line here.
        </text>
      )}
    </svg>
  );
}
