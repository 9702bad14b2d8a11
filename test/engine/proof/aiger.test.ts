import { beforeEach, expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { compile } from '../../../engine/circuits/compile.ts';
import { toAiger } from '../../../engine/proof/aiger.ts';
import { decide } from '../../../engine/proof/induction.ts';
import { modelOf } from '../../../engine/proof/model.ts';
import { withTermStuck } from '../../support/mutants.ts';
import { needs } from '../../support/tools.ts';
import { abc, newSolver } from './proving.ts';
import { SMALL_PLANTS } from './small-plants.ts';

beforeEach((context) => needs(context, 'berkeley-abc'));

test.each(['botsford', 'grand-trunk-western', 'oval'])("berkeley-abc's pdr confirms the proof of %s", (name) => {
  const { plant } = loadRailroad(name);
  const model = modelOf(plant, compile(plant));
  const said = abc(toAiger(model), 'print_stats; pdr');
  expect(said).toMatch(new RegExp(`i/o = *\\d+/ *${model.claims.length} `));
  expect(said).toContain('Property proved');
});

test.each([
  ['junction', 'RL in LR', 'down'],
  ['block', 'FR in HS', 'up'],
  ['spur', 'ELP in HS', 'up'],
] as const)('berkeley-abc finds the same claims broken in a %s that lacks %s', (name, term, stuck) => {
  const plant = SMALL_PLANTS[name];
  const model = modelOf(plant, withTermStuck(compile(plant), term, stuck));
  const lemmas = new Map();
  const broken = model.claims.flatMap(({ bad }, at) =>
    decide(model.logic, bad, newSolver, lemmas, 1e6).answer === 'never' ? [] : [at],
  );
  const said = abc(toAiger(model), 'pdr -a');
  const asserted = [...said.matchAll(/Output +(\d+) was (?:trivially )?asserted/g)].map(([, at]) => Number(at));
  expect(broken).not.toEqual([]);
  expect(new Set(asserted)).toEqual(new Set(broken));
});
