/** The running timers, each counting down beside what it holds. */
import type { JSX } from 'preact';
import { useDesk, useSeconds, useWord } from '../desk.ts';
import { timersOf } from '../payloads.ts';
import { placeOf } from '../places.ts';

/** A timer shorter than this, such as a detector's delay, would only flicker. */
const WORTH_SHOWING_MS = 4000;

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
