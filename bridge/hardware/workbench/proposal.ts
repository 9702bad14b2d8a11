/** Proposes boards and pins for a railroad's machines: the least hardware that will carry them, a column at a time. */
import { Document, isMap, visit } from 'yaml';
import type { Panel } from '../../../engine/office/model.ts';
import { numbered } from '../firmata/arduinos.ts';
import { linesFor } from '../firmata/lines.ts';
import { firmataOptions } from '../firmata/options.ts';

type Keys = Record<string, unknown>;

interface Need {
  readonly kind: string;
  readonly id: string;
  readonly reads: boolean;
  readonly roles: readonly string[];
  readonly column?: string;
}

const INPUTS_AN_EXPANDER = 14;
const MOST_EXPANDERS = 8;
/** Leaves room within the sketch's 576 for chips that are not full. */
const MOST_LINES_A_BOARD = 512;

function needsOf(panel: Panel): Need[] {
  const single = (kind: string, reads: boolean, fittings: Iterable<{ id: string; column?: string }>): Need[] =>
    [...fittings].map(({ id, column }) => ({ kind, id, column, reads, roles: ['pin'] }));
  const needs = [
    ...[...panel.levers.values()].map(({ id, column, positions, rest }): Need => {
      return { kind: 'lever', id, column, reads: true, roles: positions.filter((position) => position !== rest) };
    }),
    ...single('button', true, panel.buttons.values()),
    ...single('lamp', false, panel.lamps.values()),
    ...single('bell', false, panel.bells.values()),
  ];
  const columns = [...new Set(needs.flatMap(({ column }) => column ?? [])), undefined];
  return needs.toSorted((a, b) => columns.indexOf(a.column) - columns.indexOf(b.column));
}

const linesIn = (needs: readonly Need[]): number => needs.reduce((sum, { roles }) => sum + roles.length, 0);

function hardwareFor(needs: readonly Need[]): Keys {
  const inputs = linesIn(needs.filter(({ reads }) => reads));
  const outputs = linesIn(needs) - inputs;
  for (const type of ['uno', 'mega'] as const) {
    const fits =
      inputs + outputs <= linesFor({ type }, 'output').length && inputs <= linesFor({ type }, 'input').length;
    if (fits) return { type };
  }
  const expanders = Math.ceil(inputs / INPUTS_AN_EXPANDER);
  const readers =
    expanders > MOST_EXPANDERS
      ? [{ id: 'in', type: '74hc165', count: Math.ceil(inputs / 8), data: 'D6', clock: 'D7', load: 'D8' }]
      : numbered(expanders, (index) => `0x2${index}`).map((address, index) => ({
          id: `x${index + 1}`,
          type: 'mcp23017',
          address,
        }));
  const chain = {
    id: 'out',
    type: '74hc595',
    count: Math.ceil(outputs / 8),
    data: 'D2',
    clock: 'D3',
    latch: 'D4',
    enable: 'D5',
  };
  return { type: 'uno', chips: [...readers, ...(outputs > 0 ? [chain] : [])] };
}

function boardFor(id: string, needs: readonly Need[], panel: Keys): Keys {
  const keys = hardwareFor(needs);
  const options = firmataOptions.parse(keys);
  const taken = new Set<string>();
  const wiresOf = (reads: boolean): Keys[] => {
    // Outputs go on the chain, and not on what the expanders have left over.
    const free = linesFor(options, reads ? 'input' : 'output').filter(
      (line) => !taken.has(line) && (reads || !/^x\d/.test(line)),
    );
    return needs
      .filter((need) => need.reads === reads)
      .map(({ kind, id, roles }) => {
        const pins = free.splice(0, roles.length);
        for (const pin of pins) taken.add(pin);
        return { [kind]: id, ...Object.fromEntries(roles.map((role, index) => [role, pins[index]])) };
      });
  };
  return { id, ...panel, ...keys, wires: [...wiresOf(true), ...wiresOf(false)] };
}

export function proposeBoards(panels: readonly Panel[]): Keys[] {
  return panels.flatMap((panel) => {
    const needs = needsOf(panel);
    const shares: Need[][] = [];
    const fairShare = linesIn(needs) / Math.ceil(linesIn(needs) / MOST_LINES_A_BOARD);
    let lines = 0;
    for (const need of needs) {
      const share = Math.floor(lines / fairShare);
      shares[share] ??= [];
      shares[share].push(need);
      lines += need.roles.length;
    }
    const [name, keys] = panels.length > 1 ? [panel.id, { panel: panel.id }] : ['panel', {}];
    return shares.map((share, index) => boardFor(shares.length > 1 ? `${name}-${index + 1}` : name, share, keys));
  });
}

export function yamlOf(boards: readonly Keys[], comment: string): string {
  const document = new Document(
    { format: '1', boards: JSON.parse(JSON.stringify(boards), numbersAsText) },
    { schema: 'failsafe' },
  );
  document.commentBefore = comment.replace(/^/gm, ' ');
  visit(document, {
    Map(_, map, path) {
      map.flow = path.filter(isMap).length > 1;
    },
  });
  return document.toString({ lineWidth: 0 }).trimEnd();
}

const numbersAsText = (_key: string, value: unknown): unknown => (typeof value === 'number' ? String(value) : value);
