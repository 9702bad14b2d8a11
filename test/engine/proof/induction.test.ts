import { expect, test } from 'vitest';
import { decide } from '../../../engine/proof/induction.ts';
import { Logic, not } from '../../../engine/proof/logic.ts';
import { Evaluation } from '../../../engine/proof/runs/evaluation.ts';
import { seeded } from '../../support/random-plants.ts';
import { newSolver } from './proving.ts';

/** Counts up to `last`, one a pass, and starts again. Gives the bit for each count. */
function counter(logic: Logic, last: number) {
  const digits = Array.from({ length: 6 }, () => logic.latch('digit'));
  const reads = (count: number) => logic.all(digits.map((bit, at) => ((count >> at) & 1 ? bit : not(bit))));
  for (const [at, bit] of digits.entries()) {
    const carry = logic.all(digits.slice(0, at));
    const flipped = logic.any([logic.all([bit, not(carry)]), logic.all([not(bit), carry])]);
    logic.feed(bit, logic.all([flipped, not(reads(last))]));
  }
  return reads;
}

test('a fault that lies 40 passes deep is found, and a count that is never reached is proved', () => {
  const logic = new Logic();
  const reads = counter(logic, 40);
  expect(decide(logic, reads(40), newSolver, new Map(), 1e6).answer).toBe('reachable');
  expect(decide(logic, reads(43), newSolver, new Map(), 1e6).answer).toBe('never');
});

test('a search that runs out of effort is never called a proof', () => {
  const logic = new Logic();
  const reads = counter(logic, 40);
  for (const effort of [1, 5, 50])
    expect(decide(logic, reads(40), newSolver, new Map(), effort).answer).toBe('undecided');
});

test('on random sticks, with lemmas handed on, induction agrees with visiting every state', () => {
  const answers = { never: 0, reachable: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const pick = (bits) => bits[Math.floor(random() * bits.length)] ^ (random() < 0.4 ? 1 : 0);
    const logic = new Logic();
    const inputs = [logic.input('one', 'control'), logic.input('other', 'control')];
    const latches = Array.from({ length: 7 }, () => logic.latch('stick'));
    const bits = [...inputs, ...latches];
    while (bits.length < 30) bits.push(logic.all([pick(bits), pick(bits)]));
    for (const latch of latches) logic.feed(latch, pick(bits));
    const bads = Array.from({ length: 6 }, () => logic.all([pick(latches), pick(latches), pick(bits)]));

    const reached = new Set();
    const states = new Set([0]);
    for (const state of states) {
      for (const given of [undefined, ...inputs]) {
        const values = new Evaluation(logic);
        for (const [at, latch] of latches.entries()) values.set(latch, ((state >> at) & 1) === 1);
        if (given) values.set(given, true);
        values.evaluate();
        for (const bad of bads) if (values.isTrue(bad)) reached.add(bad);
        values.latch();
        states.add(latches.reduce((sum, latch, at) => sum + (Number(values.isTrue(latch)) << at), 0));
      }
    }
    const lemmas = new Map();
    for (const bad of bads) {
      const { answer } = decide(logic, bad, newSolver, lemmas, 1e6);
      expect(answer, `seed ${seed}`).toBe(reached.has(bad) ? 'reachable' : 'never');
      answers[answer]++;
    }
  }
  expect(Math.min(answers.never, answers.reachable)).toBeGreaterThan(200);
});
