/** What every part of the page works with, and the hooks by which a part follows the topics that it shows. */
import { createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect, useReducer, useState } from 'preact/hooks';
import type { Subject } from '../../../engine/office/model.ts';
import type { Description, MachineDescription } from '../description.ts';
import type { Point } from '../diagram/geometry.ts';
import type { Line } from './line.ts';

/** A few words beside something on the face. */
export interface Note {
  readonly at?: Point;
  readonly title: string;
  readonly words: string;
}

export interface Desk {
  readonly railroad: Description;
  readonly machine: MachineDescription;
  readonly line: Line;
  /** How far the server's clock is ahead of the browser's. */
  readonly skewMs: number;
  /** Sends a control, or says beside `at` why this page may not. */
  control(path: string, word: string, at?: Point): void;
  say(note: Note | undefined): void;
  /** Opens the card of a thing on the diagram. */
  inspect(subject: Subject | undefined): void;
  /** Scrolls the machine to a place. */
  goTo(x: number): void;
}

export const DeskContext = createContext<Desk | undefined>(undefined);

export function useDesk(): Desk {
  const desk = useContext(DeskContext);
  if (!desk) throw new Error('a part of the page is outside the desk');
  return desk;
}

export const panelPath = ({ machine }: Desk, kind: string, id: string): string =>
  `panel/${machine.face.id}/${kind}/${id}`;

function useRedraw(path: string | undefined): void {
  const { states } = useDesk().line;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => (path === undefined ? undefined : states.watch(path, () => redraw(0))), [states, path]);
}

export function useWord(path: string | undefined): string | undefined {
  const { states } = useDesk().line;
  useRedraw(path);
  return path === undefined ? undefined : states.word(path);
}

export function useAll(kind: string): [id: string, word: string][] {
  useRedraw(`${kind}/`);
  return useDesk().line.states.all(kind);
}

/** Counts the seconds while `running`. */
export function useSeconds(running = true): number {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const ticker = running ? window.setInterval(() => setSeconds((count) => count + 1), 1000) : undefined;
    return () => clearInterval(ticker);
  }, [running]);
  return seconds;
}

/** A setting that this browser keeps, where it is allowed to. */
export function useKept(key: string, usual: string): [string, (value: string) => void] {
  const name = `leverline.${key}`;
  const [value, setValue] = useState(() => {
    try {
      return localStorage.getItem(name) ?? usual;
    } catch {
      return usual;
    }
  });
  const keep = (next: string): void => {
    setValue(next);
    try {
      localStorage.setItem(name, next);
    } catch {
      // It holds until the page is loaded again.
    }
  };
  return [value, keep];
}

export const sentence = (words: string): string =>
  words.charAt(0).toUpperCase() + words.slice(1) + (/[.?!]$|^$/.test(words) ? '' : '.');
