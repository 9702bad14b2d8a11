/** What moves over the diagram: the operator's train tokens, and in the field view the trains and running timers. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { shorten, widthOf } from '../../diagram/lettering.ts';
import type { SectionMark } from '../../diagram/marks.ts';
import { useAll, useDesk, useSeconds, useWord } from '../desk.ts';
import { timersOf } from '../payloads.ts';
import { placeOf } from '../places.ts';
import { trainOf } from '../simulator.ts';

/** A timer shorter than this, such as a detector's delay, would only flicker. */
const WORTH_SHOWING_MS = 4000;

const at = (x: number, y: number): JSX.CSSProperties => ({ transform: `translate(${x}px, ${y}px)` });

function useSections(): Map<string, SectionMark> {
  const { sections } = useDesk().machine.face;
  return useMemo(() => new Map(sections.map((section) => [section.id, section])), [sections]);
}

export function Tokens(): JSX.Element {
  const { inspect } = useDesk();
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
              style={at(section.x, section.y - 23)}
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

/** A steam engine in side view, facing right. */
const ENGINE = 'M-17-9h11v5h4v-3h4v3h5v-5h4v5h3v6l4 5h-35z';

export function Trains(): JSX.Element {
  const sections = useSections();
  return (
    <g>
      {useAll('train')
        .flatMap(trainOf)
        .map(({ id, sections: [head = ''], heading, mph, doing }) => {
          const section = sections.get(head);
          if (!section) return null;
          const way = heading === 'west' ? -section.eastward : section.eastward;
          const words = `Train ${id}, ${Math.round(mph)} mph: ${doing}`;
          return (
            <g key={id} class="train" aria-label={words} data-train={id} style={at(section.x, section.y)}>
              <title>{words}</title>
              <path d={ENGINE} transform={`scale(${way} 1)`} />
            </g>
          );
        })}
    </g>
  );
}

const clockFace = (ms: number): string => {
  const seconds = Math.ceil(ms / 1000);
  if (seconds >= 3600) return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60}`;
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
};

export function Timers(): JSX.Element {
  const desk = useDesk();
  const { sentAt, speed, timers } = timersOf(useWord('timers'));
  useSeconds(timers.length > 0);
  const passedMs = Math.max(0, Date.now() + desk.skewMs - sentAt) * speed;
  return (
    <g>
      {timers.map((timer) => {
        const place = placeOf(desk, timer);
        if (!place || (timer.kind === 'track' && timer.leftMs < WORTH_SHOWING_MS)) return null;
        const left = clockFace(Math.max(0, timer.leftMs - passedMs));
        const signal = desk.machine.face.signals.find(({ id }) => place.kind === 'signal' && id === place.id);
        const [x, y] = signal ? [place.x - signal.way * 32, place.y + signal.way * 4] : [place.x, place.y + 34];
        return (
          <g key={timer.name} class="timer" aria-label={`${timer.words}: ${left}`} transform={`translate(${x} ${y})`}>
            <title>{timer.words}</title>
            <rect x={-28} y={-10} width={56} height={20} rx={10} />
            <path d="M-18-5.5a5.5 5.5 0 1 0 .01 0M-18-3v3l2.5 1.5" />
            <text x={7}>{left}</text>
          </g>
        );
      })}
    </g>
  );
}
