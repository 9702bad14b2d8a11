// Wires boards to the siding and a small machine, and records what a driver tells its host.
import { parse } from 'yaml';
import { WALL_CLOCK } from '../../../bridge/hardware/clock.ts';
import { buildWiring } from '../../../bridge/hardware/wiring/build.ts';
import { plantOf, SIDING } from '../plants.ts';

const byId = (...fittings) => new Map(fittings.map((fitting) => [fitting.id, fitting]));
const switchLever = (id) => ({ id, role: 'switch', positions: ['normal', 'reverse'], rest: 'normal' });

export const PANEL = {
  id: 'desk',
  levers: byId(switchLever('1'), switchLever('3'), { id: '2', positions: ['left', 'centre', 'right'], rest: 'centre' }),
  buttons: byId({ id: 'code' }),
  lamps: byId({ id: 'A' }, { id: 'B' }),
  bells: byId({ id: 'gong' }),
};

/** `boards` is the YAML list under that key. Warnings of unwired levers are left out. */
export function wired(boards: string, plantText = SIDING) {
  const plant = plantOf(plantText);
  const built = buildWiring({ boards: parse(boards, { schema: 'failsafe' }) }, { plant, panels: [PANEL] });
  const messages = (warning) =>
    built.problems.filter((problem) => Boolean(problem.warning) === warning).map(({ message }) => message);
  const warnings = messages(true).filter((message) => !message.includes('not wired'));
  return { plant, boards: built.boards, errors: messages(false), warnings };
}

export function recordingHost(clock = WALL_CLOCK) {
  /** Each online board's levels. */
  const inputs = new Map<string, Record<string, number | undefined>>();
  const reasons = new Map<string, string>();
  const changes: string[] = [];
  const losses: string[] = [];
  const notices: string[] = [];
  const host = {
    clock,
    online(board, levels) {
      inputs.set(board, Object.fromEntries(levels));
      reasons.delete(board);
    },
    input(board, line, level) {
      changes.push(`${board} ${line}=${level}`);
      inputs.get(board)[line] = level;
    },
    offline(board, reason) {
      if (inputs.delete(board)) losses.push(board);
      reasons.set(board, reason);
    },
    notice: (_board, text) => notices.push(text),
  };
  return { host, inputs, reasons, changes, losses, notices };
}
