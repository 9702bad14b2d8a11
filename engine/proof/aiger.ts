/** Writes a model as binary AIGER 1.9, with one bad-state output for each safety claim, for any other model checker. */
import { indexBy } from '../plant/multimap.ts';
import { type Bit, FALSE, TRUE, through } from './logic.ts';
import type { Model } from './model.ts';

/** Seven bits a byte, lowest first; the top bit says that more follow. */
function packed(number: number): number[] {
  return number < 0x80 ? [number] : [0x80 | (number & 0x7f), ...packed(number >>> 7)];
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

export function toAiger({ logic, claims, plant }: Model): Uint8Array {
  const cells = logic.cells.map((cell, at) => ({ ...cell, at }));
  const latches = cells.filter((cell) => cell.type === 'latch');
  const free = cells.filter((cell) => cell.type === 'input');
  const table = new Int32Array(cells.length);
  const inputs: string[] = [];
  const input = (name: string): Bit => 2 * inputs.push(name);

  // Inputs that exclude each other become a number, of which 0 picks none, so that the file needs no constraints.
  for (const { at, name, choice } of free) if (choice === undefined) table[at] = input(name);
  const choices = [...indexBy(free, ({ choice }) => (choice === undefined ? [] : [choice]))].map(([name, members]) => ({
    members,
    digits: Array.from({ length: members.length.toString(2).length }, (_, digit) => input(`${name}, bit ${digit}`)),
  }));
  for (const [count, { at }] of latches.entries()) table[at] = 2 * (inputs.length + count + 1);

  const leaves = inputs.length + latches.length;
  const body: number[] = [];
  let gates = 0;
  const and = (one: Bit, other: Bit): Bit => {
    if (one === TRUE) return other;
    const [gate, high, low] = [2 * (leaves + ++gates), Math.max(one, other), Math.min(one, other)];
    body.push(...packed(gate - high), ...packed(high - low));
    return gate;
  };
  for (const { members, digits } of choices) {
    for (const [count, { at }] of members.entries()) {
      table[at] = digits.map((bit, digit) => bit ^ (((count + 1) >> digit) & 1) ^ 1).reduce(and, TRUE);
    }
  }
  for (const cell of cells) {
    if (cell.type === 'and') table[cell.at] = cell.of.map((bit) => through(table, bit)).reduce(and, TRUE);
    else if (cell.type === 'false') table[cell.at] = FALSE;
  }

  const head = [
    `aig ${leaves + gates} ${inputs.length} ${latches.length} 0 ${gates} ${claims.length}`,
    ...latches.map(({ next }) => through(table, next)),
    ...claims.map(({ bad }) => through(table, bad)),
  ];
  // Some readers refuse two symbols that are alike, so each ends in its own place in the file.
  const symbols = (letter: string, names: readonly string[]): string[] =>
    names.map((name, at) => `${letter}${at} ${oneLine(name)} (${letter}${at})`);
  const tail = [
    ...symbols('i', inputs),
    ...symbols(
      'l',
      latches.map(({ name }) => name),
    ),
    ...symbols(
      'b',
      claims.map(({ property, words }) => `${property}: ${words}`),
    ),
    'c',
    `The interlocking of ${oneLine(plant.name)} and its safety claims, from Leverline. One step is one pass.`,
  ];
  const text = (lines: readonly (string | number)[]): Uint8Array => new TextEncoder().encode(`${lines.join('\n')}\n`);
  return Uint8Array.from([...text(head), ...body, ...text(tail)]);
}
