import { expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import { encode } from '../../../engine/proof/encode.ts';
import { Evaluation } from '../../../engine/proof/runs/evaluation.ts';
import { Machine } from '../../../engine/relays/machine.ts';
import { findSticks, takeSnapshot } from '../../../engine/relays/snapshot.ts';
import { randomPlant, seeded } from '../../support/random-plants.ts';
import { SMALL_PLANTS } from './small-plants.ts';

const PASSES = 1500;
const AT_REST = ['clear', 'normal', 'online', 'on'];

/** Drives the engine's machine and the encoding with the same random passes, and compares every node in each. */
function compare(plant, seed: number) {
  const random = seeded(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const circuit = compile(plant);
  const { logic, timers, restart, bitOf } = encode(circuit);
  const values = new Evaluation(logic);
  let machine = new Machine(circuit, []);
  const set = (contact, closed) => {
    machine.set(contact, closed);
    values.set(bitOf(contact), closed);
  };
  const hear = ({ inputs }, heard) => {
    for (const [word, input] of inputs) set(input, word === heard);
  };
  const everUp = new Set<number>();

  for (let pass = 0; pass < PASSES; pass++) {
    for (const report of circuit.reports) {
      const words = [...report.inputs.keys()];
      if (random() < 0.1) hear(report, words.find((word) => AT_REST.includes(word)) ?? pick(words));
      if (random() < 0.3 / circuit.reports.length) hear(report, pick([...words, 'unknown']));
    }
    const control =
      random() < 0.7 ? pick(circuit.controls.filter((it) => it.word !== 'on' || random() < 0.1)) : undefined;
    const due = timers.filter(() => random() < 0.3);
    const restarts = random() < 0.005;
    if (control) set(control.pulse, true);
    for (const timer of timers) values.set(timer.expires, due.includes(timer));
    values.set(restart, restarts);
    values.evaluate();
    const differs = circuit.nodes.findIndex((_, at) => machine.isClosed(2 * at) !== values.isTrue(bitOf(2 * at)));
    if (differs >= 0) throw new Error(`seed ${seed}, pass ${pass}: node ${differs} differs`);
    for (const at of circuit.stateNames.keys()) if (machine.isClosed(2 * at)) everUp.add(at);

    machine.endPass(pass);
    values.latch();
    if (restarts) {
      machine = new Machine(circuit, [], findSticks(circuit, takeSnapshot(circuit, machine, pass).sticks).nodes);
      for (const report of circuit.reports) hear(report, 'unknown');
    }
    for (const timer of machine.timetable.inOrder())
      if (due.some(({ node }) => node === timer.node)) machine.expire(timer);
    if (control) set(control.pulse, false);
  }
  return everUp.size / circuit.stateNames.size;
}

const plants = [
  ...Object.values(SMALL_PLANTS),
  ...['botsford', 'grand-trunk-western', 'oval'].map((name) => loadRailroad(name).plant),
  ...Array.from({ length: 12 }, (_, seed) => randomPlant(seed)),
];

test.each(plants.map((plant, seed) => [plant.id, plant, seed]))(
  'the encoding of %s agrees with the running machine in every node of every pass, restarts included',
  (_, plant, seed) => {
    const shareOfSticksAndTimersThatPickedUp = compare(plant, seed);
    expect(shareOfSticksAndTimersThatPickedUp).toBeGreaterThan(0.4);
  },
);
