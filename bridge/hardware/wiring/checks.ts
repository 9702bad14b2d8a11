/** What only the whole wiring shows: things wired twice or not at all, and switches that nothing proves. */
import type { Railroad } from '../../../engine/engine.ts';
import { listed, type Problem } from '../../../engine/files/problem.ts';
import type { Panel } from '../../../engine/office/model.ts';
import type { Board, Wire } from './model.ts';

const MOST_NAMED = 12;

/** "lever 5", "head 2L arm 2" */
export const titleOf = (wire: Wire): string =>
  `${wire.kind} ${wire.id}${wire.type === 'head' && wire.arm > 1 ? ` arm ${wire.arm}` : ''}`;

function doubles(boards: readonly Board[], { plant }: Railroad): Problem[] {
  const problems: Problem[] = [];
  const ids = new Set<string>();
  const sources = new Map<string, string>();
  for (const node of plant.nodes) {
    for (const { kind, id } of node.inputs) sources.set(`/${kind}/${id}`, `node ${node.id} of the plant file`);
  }
  for (const { id, wires, origin } of boards) {
    if (ids.has(id)) problems.push({ origin, message: `there are two boards called ${id}; rename one` });
    if (plant.nodes.some((node) => node.id === id)) {
      problems.push({ origin, message: `the plant file has a node called ${id} too; rename one` });
    }
    ids.add(id);
    // A lamp or head may be repeated elsewhere, but a word has one source and a switch one machine.
    for (const wire of wires.filter(({ type }) => type === 'input' || type === 'motor')) {
      const key = `${wire.panel ?? ''}/${wire.type === 'motor' ? 'motor' : wire.kind}/${wire.id}`;
      const first = sources.get(key);
      const message = `${titleOf(wire)} is already wired, on ${first}; keep one, with all its pins on one board`;
      if (first) problems.push({ origin: wire.origin, message });
      sources.set(key, first ?? `board ${id}`);
    }
  }
  return problems;
}

function switchDoubts({ wires }: Board): Problem[] {
  return wires.flatMap((wire): Problem[] => {
    const { id, origin, terminals } = wire;
    const warn = (text: string): Problem => ({ origin, warning: true, message: `switch ${id} ${text}` });
    if (wire.kind === 'switch') {
      const contacts = terminals.filter(({ role }) => role !== 'hand');
      if (contacts.length === 1) return [warn(`is unproven in ${wire.open}, which has no contact; add ${wire.open}:`)];
      if (contacts.length > 0 || wires.some((other) => other.type === 'motor' && other.id === id)) return [];
      return [{ origin, message: `switch ${id} has only a selector; add its contacts, or its machine on this board` }];
    }
    if (wire.type !== 'motor') return [];
    const assumed = `is unproven: it has no contacts, so it is taken as thrown after ${wire.throwMs / 1000} s`;
    const oneLead = 'has a motor on one pin, which may run when its board is powered up; use normal: and reverse:';
    return [
      ...(wire.unproven ? [warn(`${assumed}; wire { switch: ${id}, normal: PIN, reverse: PIN } to prove it`)] : []),
      ...(wire.kind === 'stall' && terminals.length === 1 ? [warn(oneLead)] : []),
    ];
  });
}

/** The ids on a panel that no wire reaches. A spare lever does nothing, and so needs none. */
export function unwiredOn(
  panel: Panel,
  boards: readonly Board[],
): Record<'lever' | 'button' | 'lamp' | 'bell', string[]> {
  const wires = boards.flatMap((board) => board.wires).filter((wire) => wire.panel === panel.id);
  const wired = new Set(wires.map(titleOf));
  const bare = (kind: string, ids: Iterable<string>): string[] => [...ids].filter((id) => !wired.has(`${kind} ${id}`));
  const working = [...panel.levers.values()].filter(({ role }) => role !== 'spare').map(({ id }) => id);
  return {
    lever: bare('lever', working),
    button: bare('button', panel.buttons.keys()),
    lamp: bare('lamp', panel.lamps.keys()),
    bell: bare('bell', panel.bells.keys()),
  };
}

/** Only warnings, since a machine is built a lever at a time, and only for a panel that has been begun. */
function leftUnwired(panel: Panel, boards: readonly Board[]): Problem[] {
  const home = boards.find(({ wires }) => wires.some((wire) => wire.panel === panel.id));
  return Object.entries(unwiredOn(panel, boards)).flatMap(([kind, ids]) => {
    if (!home || ids.length === 0) return [];
    const shown = ids.length > MOST_NAMED ? [...ids.slice(0, MOST_NAMED), `${ids.length - MOST_NAMED} more`] : ids;
    const [subject, verb] = ids.length > 1 ? [`${kind}s`, 'are'] : [kind, 'is'];
    const message = `${subject} ${listed(shown, 'and')} of panel ${panel.id} ${verb} not wired; add { ${kind}: ${ids[0]}, ... }`;
    return [{ origin: home.origin, warning: true, message }];
  });
}

/** `whole` says that every wire was read, so that a gap is not merely the echo of another error. */
export function crossCheck(boards: readonly Board[], railroad: Railroad, whole: boolean): Problem[] {
  const gaps = [...boards.flatMap(switchDoubts), ...railroad.panels.flatMap((panel) => leftUnwired(panel, boards))];
  return [...doubles(boards, railroad), ...(whole ? gaps : [])];
}
