/** Simulated trains. Each engine creeps along the section that its head end is in, at the speed that it last gave. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { SectionMark } from '../../diagram/marks.ts';
import { useAll, useSeconds, useWord } from '../desk.ts';
import { SIMULATOR, type Train, trainOf } from '../simulator.ts';
import { slidTo, useSections } from './tokens.tsx';

/** A steam engine in side view, facing right. */
const ENGINE = 'M-18-13h12v2h-1v3h5v-3h4v3h5v-6h4v6h3v8l5 6h-36v-17h-1z';
const HALF_ENGINE = 20;
const FEET_A_MS_AN_MPH = 5280 / 3_600_000;

function Engine({ train, section }: { train: Train; section: SectionMark }): JSX.Element {
  const { id, heading, mph, doing, signal } = train;
  const speed = Number(useWord(SIMULATOR.speed) ?? 1);
  useSeconds(mph * speed > 0);
  const nowMs = performance.now();
  const last = useRef({ section: section.id, share: 0.3, atMs: nowMs, feetAMs: 0 });
  const { share: before, atMs, feetAMs } = last.current;
  const run = last.current.section === section.id ? before + (feetAMs * (nowMs - atMs)) / section.lengthFt : 0;
  const share = signal === undefined ? Math.min(1, run) : 1;
  last.current = { section: section.id, share, atMs: nowMs, feetAMs: mph * FEET_A_MS_AN_MPH * speed };

  const way = heading === 'west' ? -section.eastward : section.eastward;
  const x = section.x + way * (2 * share - 1) * Math.max(0, section.reach - HALF_ENGINE);
  const words = `Train ${id}, ${mph} mph: ${doing}`;
  return (
    <g class="train" aria-label={words} data-train={id} style={slidTo(x, section.y)}>
      <g transform={`scale(${way} 1)`}>
        <path d={ENGINE} />
        <path class="cab" d="M-14.5-9h5v4h-5z" />
        {[-11, -3, 5].map((wheel) => (
          <circle key={wheel} cx={wheel} cy={5} r={3.6} />
        ))}
      </g>
    </g>
  );
}

export function Trains(): JSX.Element {
  const sections = useSections();
  return (
    <g>
      {useAll('train')
        .flatMap(trainOf)
        .map((train) => {
          const section = sections.get(train.sections[0] ?? '');
          return section && <Engine key={train.id} train={train} section={section} />;
        })}
    </g>
  );
}
