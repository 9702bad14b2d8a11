/** A signal: an engraved symbol on the machine, and in the field view its heads as they burn. */
import type { JSX } from 'preact';
import type { SignalMark } from '../../diagram/marks.ts';
import { signalSymbol } from '../../diagram/symbols.ts';
import { useWord } from '../desk.ts';
import { Thing } from './thing.tsx';
import { Tag } from './track.tsx';

/** Each colour also shows as a semaphore arm would: across the mast for red, aslant for yellow, in line for green. */
const ARMS: Record<string, string> = { red: 'M0-4V4', yellow: 'M-2.8 2.8L2.8-2.8', green: 'M-4 0H4' };
const GLOWS: Record<string, string> = { red: 'red', yellow: 'yellow', green: 'green', blue: 'blue', purple: 'blue' };

/** An approach-lit signal is dark most of the time, so its rim hints at what it would show. */
const hintFor = (indication = 'stop'): string =>
  indication === 'stop' ? 'red' : indication.endsWith('clear') ? 'green' : 'yellow';

interface HeadProps {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly word: string;
  readonly hint?: string;
}

function Head({ x, y, radius, word, hint }: HeadProps): JSX.Element {
  const colour = word.replace('flashing-', '');
  const lit = colour !== 'dark' && colour !== 'engraved';
  return (
    <g class={word === colour ? undefined : 'flashing'} transform={`translate(${x} ${y}) scale(${radius / 6})`}>
      {lit && <circle r={colour === 'red' ? 10 : 16} fill={`url(#${GLOWS[colour] ?? 'white'}-glow)`} class="light" />}
      <circle r={5.6} class={`head ${colour}`} />
      {lit && <path class="arm" d={ARMS[colour]} />}
      {hint && <path class={`unlit ${hint}`} d={`M5.6 0A5.6 5.6 0 1 1 5.6-.01${ARMS[hint]}`} />}
    </g>
  );
}

export function Signal({ signal, field }: { signal: SignalMark; field: boolean }): JSX.Element {
  const { id, name, x, y, way, box } = signal;
  const state = useWord(`signal/${id}`);
  const heads = useWord(field ? `heads/${id}` : undefined);
  const blocked = useWord(`signal-block/${id}`) === 'on';
  const permitted = useWord(`permit/${id}`) === 'on';
  const takeSiding = useWord(field && signal.sLight ? `s-light/${id}` : undefined) === 'on';
  const colours = heads?.split('/') ?? ['engraved'];
  const symbol = signalSymbol(signal, colours.length);
  const tag = blocked ? 'BLOCKED' : permitted ? 'TALKED PAST' : takeSiding && 'S';
  const reach = { ...box, y: box.y - (way === 1 ? 2 : 16), height: box.height + 18 };
  return (
    <Thing kind="signal" id={id} title={`Signal ${name}`} state={state} box={reach}>
      <path class="mast" d={symbol.mast} />
      {symbol.letter && (
        <text class="absolute" {...symbol.letter}>
          A
        </text>
      )}
      {symbol.heads.map((head, index) => (
        <Head
          key={index}
          {...head}
          word={colours[index] ?? 'dark'}
          hint={heads === 'dark' ? hintFor(state) : undefined}
        />
      ))}
      {tag && <Tag x={x + way * 22} y={y + way * 31} text={tag} />}
    </Thing>
  );
}
