import { parse } from 'csv-parse/sync';
import { expect, test, vi } from 'vitest';
import { printTable } from '../../../bridge/cli/print-table.ts';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import { Machine } from '../../../engine/relays/machine.ts';
import { equationsOf } from '../../../engine/tables/equations.ts';
import { lockingTable } from '../../../engine/tables/locking-table.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { seeded } from '../../support/random-plants.ts';

const rowOf = (plant, route: string) => lockingTable(plant).find((row) => row.route[0] === route);

function printed(plant: string, options = {}): string {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  printTable(plant, options);
  const [[text]] = log.mock.calls;
  log.mockRestore();
  return text;
}

test('the route into a siding lists its switch, track, rivals, approach, time and aspects', () => {
  const row = rowOf(plantOf(SIDING), '2R-4RB');
  expect({ ...row, conflicts: row.conflicts.toSorted() }).toEqual({
    route: ['2R-4RB'],
    signal: ['2R'],
    switches: ['1 reverse'],
    sections: ['1T', 'ST'],
    conflicts: ['2LA-main-west', '2LB-main-west', '2R-4RA', '4L-2LB'],
    approach: ['WA'],
    release: ['60 s'],
    aspects: ['restricting red/red/yellow', 'diverging-approach red/yellow/red', 'diverging-clear red/green/red'],
  });
});

test('routes from the two ends of a long block conflict through its traffic, though they share no track', () => {
  const row = rowOf(loadRailroad('grand-trunk-western').plant, '504-4D');
  expect(row.conflicts).toContain('553-29D');
  expect(row.switches).toEqual(['S1 reverse (trailed)']);
  expect(row.release).toEqual(['120 s clockwork']);
});

test('the CSV has one row for each route, and the text has each route at the start of a line', () => {
  const rows = parse(printed('botsford', { csv: true }), { columns: true });
  expect(rows).toHaveLength(7);
  expect(rows.find(({ route }) => route === '2L-yard')).toMatchObject({ switches: '6 reverse', sections: '6T, SP' });
  for (const { route } of rows) expect(printed('botsford')).toMatch(new RegExp(`^${route} `, 'm'));
});

test('an equation stands under its plain words', () => {
  expect(printed('botsford', { relays: true })).toMatch(/# switch 6 is free to move\n6\/LR = .*6\/LTP/);
  const rows = parse(printed('botsford', { relays: true, csv: true }), { columns: true });
  expect(rows).toContainEqual({ name: '6/LTP', equals: '6T/TP', words: 'nothing stands on switch 6' });
});

test('the printed equations, read back, give what the machine gives for every relay', () => {
  const circuit = compile(plantOf(SIDING));
  const equations = equationsOf(circuit);
  const random = seeded(1);
  for (let round = 0; round < 20; round++) {
    const machine = new Machine(circuit, []);
    const known = new Map([
      ['always', true],
      ['never', false],
    ]);
    const toss = (name: string, contact: number) => {
      known.set(name, random() < 0.3);
      machine.set(contact, known.get(name));
    };
    for (const [at, name] of circuit.stateNames)
      toss(circuit.nodes[at].type === 'memory' ? `was(${name})` : name, 2 * at);
    for (const { kind, id, word, pulse } of circuit.controls) toss(`[set ${kind} ${id} ${word}]`, pulse);
    for (const { kind, id, inputs } of circuit.reports) {
      for (const [word, input] of inputs) toss(`[${kind} ${id} ${word}]`, input);
    }
    const read = (name: string) => known.get(name) ?? expect.unreachable(`${name} is used before it is given`);
    for (const { name, equals } of equations.filter((it) => !known.has(it.name))) {
      const sum = equals.replace(/\[.*?\]|was\(.*?\)|[^\s&|!()]+/g, (term) => String(read(term)));
      known.set(name, Boolean(new Function(`return ${sum}`)()));
    }
    for (const { name, contact } of circuit.relays) expect(known.get(name), name).toBe(machine.isClosed(contact));
  }
});
