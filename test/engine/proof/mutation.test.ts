// Takes each kind of safety term out of the circuits. `leverline table PLANT --relays` says what the names mean.
import { describe, expect, test } from 'vitest';
import { compile } from '../../../engine/circuits/compile.ts';
import { modelOf } from '../../../engine/proof/model.ts';
import { Prover } from '../../../engine/proof/prove.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { termKinds, withTermStuck } from '../../support/mutants.ts';
import { newSolver, unproved } from './proving.ts';
import { SMALL_PLANTS } from './small-plants.ts';

type Mutant = [without: string, plant: keyof typeof SMALL_PLANTS, term: string, stuck: 'up' | 'down', note: string];

/** Each ends in the property that it breaks. */
const NEEDED: Mutant[] = [
  ['occupancy', 'apb', 'TK in TP', 'down', 'proceed'],
  ['unknown track being restrictive', 'apb', 'TU in TP', 'down', 'proceed'],
  ['the clear delay', 'apb', 'T-TE in TU', 'up', 'proceed'],
  ['the clear delay starting afresh', 'junction', 'NODE in T-TE', 'down', 'proceed'],
  ['unknown being no evidence of a train', 'apb', 'was TK in TK', 'up', 'proceed'],
  ["a detector's node", 'junction', 'NODE in TU', 'down', 'proceed'],
  ["a switch's node", 'junction', 'NODE in xWP', 'down', 'proceed'],
  ['switch detection', 'spring', 'report switch normal in xWP', 'up', 'proceed'],
  ['the stroke', 'releases', 'was WS in WS', 'down', 'proceed'],
  ['doubt of contacts that have not moved', 'releases', 'W-TE in WS', 'up', 'proceed'],
  ['a route proving its switches', 'spring', 'WC in HR', 'up', 'proceed'],
  ['a call-on proving its switches', 'junction', 'WC in COR', 'up', 'proceed'],
  ['talking past minding the switches', 'releases', 'xWZ in WZ', 'up', 'proceed'],
  ["a route's track being clear", 'apb', 'TP in HR', 'up', 'proceed'],
  ['crossed track being clear', 'diamond', 'TP in XP', 'up', 'proceed'],
  ['a call-on minding crossed track', 'diamond', 'XP in COR', 'up', 'proceed'],
  ['the overlap', 'spring', 'OP in HR', 'up', 'proceed'],
  ['the end of a shortened overlap', 'spring', 'TK in RWS', 'up', 'proceed'],
  ['detector locking', 'releases', 'LTP in LR', 'up', 'switches'],
  ['locking of the order', 'releases', 'LR in xWR', 'up', 'switches'],
  ['dual control', 'releases', 'HAND in LR', 'down', 'switches'],
  ['route locking on entry', 'junction', 'RE in RS', 'down', 'switches'],
  ['route locking ahead of the train', 'junction', 'RS in RS', 'down', 'switches'],
  ['the route locking stick', 'junction', 'was RS in RS', 'down', 'switches'],
  ['release in order', 'junction', 'TK in RP', 'up', 'switches'],
  ['time for a vanished train', 'junction', 'RES-TE in RS', 'up', 'switches'],
  ['occupancy resetting that time', 'junction', 'RTP in RES-TE', 'up', 'switches'],
  ['the operator giving a train up', 'junction', 'RTS in RES', 'down', 'switches'],
  ['a route holding its switches', 'releases', 'RL in LR', 'down', 'approach'],
  ['the approach locking stick', 'releases', 'was AS in AS', 'down', 'approach'],
  ['approach track', 'junction', 'TP in AP', 'up', 'approach'],
  ['memory of a train that lost its shunt', 'junction', 'was ATS in ATS', 'down', 'approach'],
  ['the release time', 'releases', 'AS-TE in ASR', 'up', 'approach'],
  ['the key', 'releases', 'KR in ASR', 'up', 'approach'],
  ['a key being turned anew', 'releases', 'was KS in KR', 'down', 'approach'],
  ['the distant signal proving', 'releases', 'DP in ASR', 'up', 'approach'],
  ['the clockwork being wound', 'releases', 'set signal release in TES', 'up', 'approach'],
  ['obeying Stop', 'releases', 'set signal stop in HS', 'down', 'approach'],
  ['doubt holding switches', 'releases', 'DOUBT in LR', 'down', 'approach'],
  ['doubt holding signals', 'spur', 'DOUBT in HS', 'down', 'approach'],
  ['doubt lasting its time', 'spur', 'DOUBT-TE in DOUBT', 'up', 'approach'],
  ['conflicting routes', 'diamond', 'RK in CR', 'down', 'conflicts'],
  ['conflicting routes barring a call-on', 'diamond', 'RK in CRC', 'down', 'conflicts'],
  ['routes holding automatic signals', 'diamond', 'AK in CR', 'down', 'conflicts'],
  ['opposing traffic', 'block', 'FR in HS', 'up', 'conflicts'],
  ['opposing traffic barring a call-on', 'block', 'FRC in HS', 'up', 'conflicts'],
  ['a take-over holding the other signal', 'spring', 'TOR in HR', 'down', 'conflicts'],
  ['the time of a take-over', 'spring', 'TO-TE in TOP', 'up', 'conflicts'],
  ['a train holding traffic', 'block', 'TP in FS', 'up', 'traffic'],
  ['a train short of the block holding traffic', 'line', 'RS in FS', 'down', 'traffic'],
  ['traffic holding automatic signals', 'line', 'FS in CR', 'down', 'conflicts'],
  ['running time holding traffic', 'block', 'AS in FS', 'down', 'traffic'],
  ['a vanished train holding traffic', 'block', 'FTS in FS', 'down', 'traffic'],
  ['its time', 'block', 'FS-TE in FTS', 'up', 'traffic'],
  ['minding a train of no known direction', 'block', 'FD in HS', 'up', 'traffic'],
  ['the tumble-down', 'apb', 'TD in HR', 'up', 'traffic'],
  ['the tumble-down running on', 'apb', 'TD in TD', 'up', 'traffic'],
  ['a directional stick needing a clear signal', 'apb', 'was GP in DS', 'up', 'traffic'],
  ['a directional stick dropping', 'apb', 'TP in DS', 'down', 'traffic'],
  ['the next signal', 'apb', 'HR in HP', 'up', 'aspects'],
  ["another tower's report", 'spring', 'report signal clear in CLEAR-G', 'up', 'aspects'],
  ['routes holding a lock', 'spur', 'ELK in ELR', 'down', 'locks'],
  ['a lock minding trains', 'spur', 'ELT in EL', 'up', 'locks'],
  ["a lock's time", 'spur', 'EL-TE in EL', 'up', 'locks'],
  ['doubt holding locks', 'spur', 'DOUBT in ELR', 'down', 'locks'],
  ['a lock holding signals', 'spur', 'ELS in ELP', 'down', 'locks'],
  ['a reverse leg needing the release', 'spur', 'EL in ELP', 'up', 'locks'],
  ['blocked track', 'apb', 'TRACK-BLOCK in BR', 'down', 'locks'],
  ['a block lasting', 'apb', 'was TRACK-BLOCK in TRACK-BLOCK', 'down', 'locks'],
  ['a blocked signal', 'spur', 'SIGNAL-BLOCK in BR', 'down', 'locks'],
  ['a blocked switch', 'releases', 'SWITCH-BLOCK in LR', 'down', 'locks'],
  ['an automatic signal being held', 'apb', 'STOP in HR', 'down', 'locks'],
  ['limits holding signals', 'spur', 'LMS in LMP', 'down', 'locks'],
  ['signals barring limits', 'spur', 'LMK in LMR', 'down', 'locks'],
  ['limits lasting', 'spur', 'was LMS in LMS', 'down', 'locks'],
];

/** Each ends in its reason: another term, or the next pass, does the same work. */
const REDUNDANT: Mutant[] = [
  ['lined switches at the request', 'junction', 'WL in HS', 'up', 'the aspect needs them proved'],
  ['detection in "proved"', 'releases', 'xWP in xWC', 'up', 'a switch is accounted for only in place or in stroke'],
  ['a hand report in "proved"', 'releases', 'HAND in xWC', 'down', 'a switch in hand reports no position'],
  ['an overdue stroke in "proved"', 'releases', 'WO in xWC', 'down', 'its stroke still runs'],
  ['a route keeping the called position', 'junction', 'RL in xWZ', 'down', 'the route holds its own position'],
  ['routes refusing the request for a lock', 'spur', 'ELR in ELS', 'up', 'they hold the release as well'],
  ['a recovering route holding a lock', 'spur', 'was RES in EL', 'down', 'the lock runs its own time'],
  ['call-on keeping the proceed aspect off', 'junction', 'CALL-ON in HR', 'down', 'that aspect needs clear track'],
  ['a directional stick needing an arrival', 'apb', 'was TK in DS', 'down', 'the signal was clear, so its track was'],
];

const mutantOf = (name: Mutant[1], term: string, stuck: Mutant[3]) =>
  withTermStuck(compile(SMALL_PLANTS[name]), term, stuck);

/** The first refutation of the property, or of any, once the engine has been seen to fail its scenario. */
function refutation(name: Mutant[1], term: string, stuck: Mutant[3], property?: string) {
  const [plant, circuit] = [SMALL_PLANTS[name], mutantOf(name, term, stuck)];
  const model = modelOf(plant, circuit);
  const prover = new Prover(model, newSolver);
  let unknown = 0;
  for (const claim of model.claims.filter((it) => it.property === (property ?? it.property))) {
    const finding = prover.settle(claim);
    if (finding.status === 'unknown' && ++unknown === 3) break;
    if (finding.status !== 'refuted') continue;
    const replay = (options = {}) => runScenario({ plant, panels: [] }, finding.scenario, options);
    const lastLine = finding.scenario.trimEnd().split('\n').length;
    expect(replay({ circuit }).failure?.line, finding.scenario).toBe(lastLine);
    return { status: 'refuted', scenario: finding.scenario, onSoundCircuit: replay() };
  }
  return { status: unknown > 0 ? 'unknown' : 'proved' };
}

test.each(NEEDED)('a circuit without %s is refuted by a scenario that replays', (_, name, term, stuck, property) => {
  const { status, scenario, onSoundCircuit } = refutation(name, term, stuck, property);
  expect(status).toBe('refuted');
  expect(onSoundCircuit, scenario).toEqual({ problems: [], expectations: 1 });
});

test.each(REDUNDANT)('a circuit without %s is still proved', (_, name, term, stuck) => {
  expect(unproved(SMALL_PLANTS[name], mutantOf(name, term, stuck))).toEqual([]);
});

test('a circuit that never clears its signals is safe, and is refuted as useless', () => {
  const circuit = mutantOf('junction', 'LMS in LMP', 'up');
  const findings = unproved(SMALL_PLANTS.junction, circuit);
  expect(findings.map(({ property, status }) => `${property} ${status}`)).toEqual(['useful refuted', 'useful refuted']);
  for (const { scenario } of findings) {
    const railroad = { plant: SMALL_PLANTS.junction, panels: [] };
    expect(runScenario(railroad, scenario, { circuit }).failure?.expected).toBe('signal 2R not stop');
    expect(runScenario(railroad, scenario).failure).toBeUndefined();
  }
});

// The search may start the time early within one instant, which no clock can tell apart, so the run is given here.
test('a release time that does not start afresh at each cancellation is refuted, and frees a switch too soon', () => {
  const mutant = ['junction', 'HS in AS-TE', 'down'] as const;
  expect(refutation(...mutant, 'approach').status).toBe('refuted');
  const steps = `report track A occupied
    set signal 2R clear
    wait 30 s
    set signal 2R stop
    wait 30 s
    set switch 1 reverse
    expect no order switch 1`;
  const railroad = { plant: SMALL_PLANTS.junction, panels: [] };
  expect(runScenario(railroad, steps, { circuit: mutantOf(...mutant) }).failure?.line).toBe(7);
  expect(runScenario(railroad, steps)).toEqual({ problems: [], expectations: 1 });
});

test('a release time that is a second short is refuted', () => {
  const plant = SMALL_PLANTS.junction;
  const sound = compile(plant);
  const nodes = sound.nodes.map((node, at) =>
    sound.stateNames.get(at)?.endsWith('/AS-TE') ? { ...node, durationMs: node.durationMs - 1000 } : node,
  );
  const model = modelOf(plant, { ...sound, nodes });
  const claim = model.claims.find(({ words }) => words.includes('while a train may be coming'));
  const { scenario } = new Prover(model, newSolver).settle(claim);
  const waits = [...scenario.matchAll(/^wait (\d+) s/gm)].map(([, seconds]) => Number(seconds));
  expect(waits.reduce((sum, seconds) => sum + seconds, 0)).toBe(59);
  expect(scenario).toContain('expect no order switch 1');
});

// Some minutes' work: LEVERLINE_MUTANTS=all npx vitest run proof/mutation --reporter=verbose
if (process.env.LEVERLINE_MUTANTS === 'all') {
  describe('every kind of term, stuck up and stuck down', () => {
    const plants = Object.entries(SMALL_PLANTS)
      .map(([name, plant]) => ({ name, circuit: compile(plant) }))
      .sort((one, other) => one.circuit.nodes.length - other.circuit.nodes.length)
      .map(({ name, circuit }) => ({ name, kinds: termKinds(circuit) }));
    // These guard against two events in one pass, which the engine never takes, so no scenario can show their lack.
    const ONLY_AT_ONE_INSTANT = ['RE in RTS', 'RTP in RS'];
    // Annunciators and phrases decide nothing, a signal's modes share their wiring with HS, and a control is no term.
    const vital = (kind: string) =>
      !/ in (AK|BS|ASK|RESK|RSK|PO|CALL|CLEAR|FLEET|TALK-PAST|CALL-ON|FOLLOW|S-LIGHT)$|^set /.test(kind);
    test.for([...new Set(plants.flatMap(({ kinds }) => [...kinds]))].filter(vital))(
      '%s is refuted or redundant',
      { timeout: 900_000 },
      (term) => {
        const statuses = [];
        for (const { name } of plants.filter(({ kinds }) => kinds.has(term))) {
          for (const stuck of ['down', 'up'] as const) {
            if (!statuses.includes('refuted')) statuses.push(refutation(name, term, stuck).status);
          }
        }
        const outcome = ['refuted', 'unknown'].find((status) => statuses.includes(status)) ?? 'redundant';
        console.log(`${outcome}: ${term}`);
        expect(outcome === 'unknown').toBe(ONLY_AT_ONE_INSTANT.includes(term));
      },
    );
  });
}
