/** The operator's tokens, which carry train numbers along the diagram. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Point } from '../../diagram/geometry.ts';
import { shorten, widthOf } from '../../diagram/lettering.ts';
import type { SectionMark } from '../../diagram/marks.ts';
import { useAll, useDesk } from '../desk.ts';

export const slidTo = (x: number, y: number): JSX.CSSProperties => ({ transform: `translate(${x}px, ${y}px)` });

export function useSections(): Map<string, SectionMark> {
  const { sections } = useDesk().machine.face;
  return useMemo(() => new Map(sections.map((section) => [section.id, section])), [sections]);
}

const RISE = 27;
const RISE_OVER_ARROWS = 43;

/** A token stands clear of its block's traffic lamps, which matter most while a train is there. */
const riseAt = (section: Point, arrows: readonly Point[]): number =>
  arrows.some(({ x, y }) => Math.abs(x - section.x) < 24 && Math.abs(section.y - RISE - y) < 12)
    ? RISE_OVER_ARROWS
    : RISE;

export function Tokens(): JSX.Element {
  const { inspect, machine } = useDesk();
  const arrows = useMemo(() => machine.face.lamps.filter(({ role }) => role === 'traffic'), [machine]);
  const sections = useSections();
  const tokens = useAll('token').filter(([, train]) => train !== 'none');
  // A token is keyed by its train, so that it slides from one section to the next.
  const keyOf = (train: string, index: number): string =>
    tokens.findIndex(([, other]) => other === train) === index ? train : `${train} ${index}`;
  return (
    <g>
      {tokens.map(([id, train], index) => {
        const section = sections.get(id);
        const text = shorten(train, 16);
        const half = widthOf(text, 13) / 2 + 7;
        return (
          section && (
            // biome-ignore lint/a11y/noStaticElementInteractions: the keyboard reaches the same card by the section.
            <g
              key={keyOf(train, index)}
              class="token"
              aria-label={`Train ${train} on ${section.name}`}
              data-token={id}
              style={slidTo(section.x, section.y - riseAt(section, arrows))}
              onClick={() => inspect({ kind: 'track', id })}
            >
              <path d={`M${-half} -9H${half}V9H4L0 14L-4 9H${-half}Z`} />
              <text>{text}</text>
            </g>
          )
        );
      })}
    </g>
  );
}
