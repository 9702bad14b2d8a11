/** The stretch of a journal that `--from` and `--to` name: event numbers, or times on the wall clock. */
import { UserError } from '../config/errors.ts';

/** Compares an event with the bound: below zero if the event is earlier. */
type Bound = (event: number, wallMs: number) => number;

const two = (number: number): string => String(number).padStart(2, '0');

export function wallTime(wallMs: number): string {
  const at = new Date(wallMs);
  const day = `${at.getFullYear()}-${two(at.getMonth() + 1)}-${two(at.getDate())}`;
  return `${day} ${two(at.getHours())}:${two(at.getMinutes())}:${two(at.getSeconds())}`;
}

function boundOf(flag: string, typed: string, lastDay: string): Bound {
  if (/^\d+$/.test(typed.trim())) return (event) => event - Number(typed);
  const [, day = lastDay, hour, rest] =
    /^(?:(\d{4}-\d\d-\d\d)[T ])?([01]?\d|2[0-3])((?::[0-5]\d){1,2})$/.exec(typed.trim()) ?? [];
  if (hour === undefined)
    throw new UserError(`${flag} ${typed}: give an event's number, a time such as 19:30, or 2031-05-17T19:30:15`);
  const bound = `${day} ${hour.padStart(2, '0')}${rest}`;
  return (_, wallMs) => {
    const time = wallTime(wallMs).slice(0, bound.length);
    return time < bound ? -1 : time > bound ? 1 : 0;
  };
}

/**
 * Gives a function to be asked of every event in turn. Both ends count, and a time alone is on the journal's last day.
 * The stretch is unbroken even where the wall clock jumped back.
 */
export function stretchOf(
  { from, to }: { from?: string; to?: string },
  lastWallMs: number,
): (event: number, wallMs: number) => boolean {
  const lastDay = wallTime(lastWallMs).slice(0, 10);
  const first = from === undefined ? undefined : boundOf('--from', from, lastDay);
  const last = to === undefined ? undefined : boundOf('--to', to, lastDay);
  let [begun, ended] = [false, false];
  return (event, wallMs) => {
    begun ||= (first?.(event, wallMs) ?? 0) >= 0;
    ended ||= begun && (last?.(event, wallMs) ?? 0) > 0;
    return begun && !ended;
  };
}
