/** Works out, ahead of time, what each set of levels on a wire's pins means. Bit n is the level of its nth terminal. */
import { leadsFor } from '../lights.ts';
import type { Head, Input, Light, Wire } from '../wiring/model.ts';
import { COLOURS } from '../wiring/schema.ts';

export interface Look {
  readonly word: string;
  readonly levels: number;
  readonly mixedWith?: number;
  readonly flashes?: boolean;
}

/** The levels at which just these roles are active. */
export const levelsOf = ({ terminals }: Wire, ...active: string[]): number =>
  terminals.reduce((levels, { role, activeLow }, n) => levels | (Number(active.includes(role) !== activeLow) << n), 0);

export function wordAt(input: Input, levels: number): string {
  const differing = levels ^ levelsOf(input);
  const [role, second] = input.terminals.filter((_, n) => (differing >> n) & 1).map((terminal) => terminal.role);
  if (role === undefined) return input.open;
  if (input.terminals.some((terminal, n) => terminal.role === 'hand' && (differing >> n) & 1)) return 'hand';
  return (second === undefined && input.closed[role]) || 'unknown';
}

/** The safe look comes first. */
export function looksOf(wire: Light | Head): Look[] {
  const look = (word: string, ...active: string[]): Look => ({ word, levels: levelsOf(wire, ...active) });
  if (wire.type === 'light') {
    if (wire.kind === 'lock') return [look('locked'), look('released', 'pin')];
    return [look('off'), look('on', 'pin'), { ...look('flash', 'pin'), flashes: true }];
  }
  return ['red', ...COLOURS.filter((colour) => colour !== 'red'), 'dark'].map((colour) =>
    colour === 'yellow' && wire.bicolour === 'two-lead'
      ? { ...look(colour, 'red'), mixedWith: levelsOf(wire, 'green') }
      : look(colour, ...leadsFor(wire, colour)),
  );
}
