import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../../engine/circuits/compile.ts';
import { Interlocking } from '../../../engine/interlocking.ts';
import { ALWAYS, nodeOf } from '../../../engine/relays/circuit.ts';
import { reportsAtRest, StandIn } from '../../../engine/simulation/stand-in.ts';
import { Oracle } from '../../support/oracle.ts';
import { randomPlant, seeded } from '../../support/random-plants.ts';

function drive(plantSeed, eventSeed, alter = (_circuit) => {}) {
  const plant = randomPlant(plantSeed);
  const circuit = compile(plant);
  alter(circuit);
  const interlocking = new Interlocking(plant, { circuit });
  const [oracle, field, random] = [new Oracle(plant), new StandIn(plant), seeded(eventSeed)];
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const atRest = reportsAtRest(circuit);
  const useful = circuit.controls.filter(({ kind }) => ['signal', 'switch', 'lock'].includes(kind));
  let nowMs = 0;
  const send = (event) => {
    const { changes } = interlocking.step(event, nowMs);
    oracle.see(event, changes, nowMs);
    for (const answer of changes
      .filter(({ channel }) => channel === 'order')
      .flatMap((order) => field.answer(order, nowMs)))
      send(answer);
  };
  oracle.see(undefined, interlocking.states(), nowMs);
  for (const event of atRest) send(event);
  for (let count = 0; count < 400; count++) {
    const dice = random();
    if (dice < 0.45) {
      const { kind, id, word } = pick(dice < 0.02 ? circuit.controls : useful);
      send({ kind, id, channel: 'set', word });
    } else if (dice < 0.53) {
      const { kind, id, inputs } = pick(circuit.reports);
      send({ kind, id, channel: 'report', word: pick([...inputs.keys(), 'unknown']) });
    } else if (dice < 0.85) send(pick(atRest.filter(({ kind }) => kind === 'track' || dice < 0.58)));
    else {
      nowMs += pick([500, 2000, 5000, 16_000]);
      oracle.see(undefined, interlocking.advance(nowMs).changes, nowMs);
      for (const event of field.takeDue(nowMs)) send(event);
    }
  }
  return oracle;
}

test('no plant shows conflicting signals, or orders a switch under a train or a lock', () => {
  const judged = { proceeds: 0, pairs: 0, orders: 0, takenAway: 0 };
  fc.assert(
    fc.property(fc.nat(), fc.nat(), (plantSeed, eventSeed) => {
      const oracle = drive(plantSeed, eventSeed);
      for (const rule of Object.keys(judged)) judged[rule] += oracle.judged[rule];
      expect(oracle.faults.slice(0, 1)).toEqual([]);
    }),
    { seed: 1938, numRuns: Number(process.env.LEVERLINE_RUNS ?? 150), endOnFailure: true },
  );
  for (const count of Object.values(judged)) expect(count).toBeGreaterThan(50);
});

test.each([
  ['detector locking', /\/LTP$/, 'under a train'],
  ['approach locking', /\/AP$/, 'held it'],
  ['the check for opposing routes', /\/(CR|FR)C?$/, 'conflict'],
  ['point detection', /\/WC$|\/WL$/, 'leads over'],
])('the oracle notices when %s is strapped out', (_, name, fault) => {
  const strapOut = ({ relays, nodes }) => {
    for (const { contact } of relays.filter((relay) => name.test(relay.name))) {
      nodes[nodeOf(contact)] = { type: 'gate', contacts: [ALWAYS ^ (contact & 1)] };
    }
  };
  const seeds = Array.from({ length: 300 }, (_, seed) => seed);
  expect(seeds.some((seed) => drive(seed, seed, strapOut).faults.some((it) => it.includes(fault)))).toBe(true);
});
