import { expect, test } from 'vitest';
import { compile } from '../../../engine/circuits/compile.ts';
import { type Circuit, NEVER } from '../../../engine/relays/circuit.ts';
import { DAY_MS } from '../../../engine/simulation/agenda.ts';
import { Trial } from '../../../engine/simulation/trial.ts';
import { plantOf, SIDING } from '../../support/plants.ts';
import { railroadOf, trafficOf, trialOf } from '../../support/trial.ts';

/** Bridges relays, so that they are always up. */
function jumpered(circuit: Circuit, names: RegExp): Circuit {
  const bridged = circuit.relays.filter(({ name }) => names.test(name));
  expect(bridged).not.toEqual([]);
  const nodes = [...circuit.nodes];
  for (const { contact } of bridged) nodes[contact >> 1] = { type: 'gate', contacts: contact & 1 ? [NEVER] : [] };
  return { ...circuit, nodes };
}

const siding = plantOf(SIDING);
const CLASSES = 'classes: { freight: { speed: 40 mph, length: 800 ft, braking: 25 s } }';
const TRAINS = `{ ${CLASSES}, trains: [{ number: 2, from: main-west, to: main-east }, { number: 1, from: main-east, to: main-west }] }`;

/** A person sends two trains at each other on the main. */
function headOn(circuit?: Circuit) {
  const run = trialOf(siding, TRAINS, { circuit, dispatcher: false });
  run.send(0);
  run.send(1);
  run.wait(5);
  run.set('signal 2R clear');
  run.set('signal 4L clear');
  run.wait(600);
  return run;
}

test('with the locking between opposing routes taken out, the watcher reports a collision', () => {
  const { incidents } = headOn(jumpered(compile(siding), /^(2R|4L)-.*\/(CR|FR)$/));
  expect(incidents()).toEqual([expect.stringMatching(/^collision: train \d ran into train \d in MT/)]);
});

test('with that locking in, the same controls are refused and the trains stay apart', () => {
  const { incidents, lines } = headOn();
  expect([incidents(), lines(/^refused/)]).toEqual([[], ['refused signal 4L']]);
});

test.each([
  ['detector and route locking', /\/LR$/, 'switch-under-train'],
  ['approach locking', /\/AP$/, 'run-through'],
  ['every check of the track ahead', /-.*\/(TP|CR|FR|FD)$/, 'collision'],
])("without %s, the simulated dispatcher's own blunders cause a wreck", (_, relays, kind) => {
  const trains = '[{ from: main-west, to: main-east, a_day: 100 }, { from: main-east, to: main-west, a_day: 100 }]';
  const traffic = trafficOf(siding, `{ ${CLASSES}, trains: ${trains}, faults: { blunder: 300 } }`);
  const kindsWith = (circuit?: Circuit) => {
    const trial = new Trial({ plant: siding, traffic, seed: 1, faults: true, circuit });
    trial.runUntil(3 * DAY_MS);
    return trial.result.incidents.map((incident) => incident.kind);
  };
  expect(kindsWith(jumpered(compile(siding), relays))).toContain(kind);
  expect(kindsWith()).toEqual([]);
});

test('a switch that a throttle throws under a train is reported', () => {
  const { send, until, simulator, incidents } = trialOf(siding, TRAINS);
  send();
  until(/report track 1T occupied/);
  simulator.field.overhear({ kind: 'switch', id: '1', channel: 'report', word: 'reverse' });
  expect(incidents()).toEqual(['switch-under-train: switch 1 moved under train 2']);
});

test('a crew that takes a Stop signal for a clear one is reported', () => {
  const { send, until, wait, simulator, incidents } = trialOf(siding, TRAINS, { dispatcher: false });
  send();
  until(/waiting at signal 2R/);
  const [train] = simulator.fleet.trains;
  train.authority = train.watching;
  simulator.fleet.wake(train);
  wait(60);
  expect(incidents()).toEqual(['passed-stop: train 2 passed signal 2R at Stop without authority']);
});

test('a signal that falls too late to stop for is an overrun, and approach locking keeps it safe', () => {
  const { send, set, wait, trial, lines } = trialOf(siding, TRAINS, { dispatcher: false });
  send();
  set('signal 2R clear');
  wait(25);
  set('signal 2R stop');
  set('switch 1 reverse');
  wait(120);
  expect(lines(/^refused/)).toEqual(['refused switch 1']);
  expect(trial.result).toMatchObject({ overruns: 1, incidents: [] });
});

test('a release time shorter than a train takes to stop is named as the cause of the wreck', () => {
  const { send, set, wait, incidents } = trialOf(plantOf(SIDING.replace('release: 60 s', 'release: 5 s')), TRAINS, {
    dispatcher: false,
  });
  send();
  set('signal 2R clear');
  wait(25);
  set('signal 2R stop');
  wait(6);
  set('switch 1 reverse');
  wait(60);
  expect(incidents()).toEqual([expect.stringMatching(/^run-through: .* release time of 5 s is less than the 25 s/)]);
});

test('trains that meet on a diamond collide', () => {
  const plant = plantOf(`
id: diamond
tracks:
  one: [{ section: A }, { signal: 1, faces: east }, { section: X, crossing: x }, { section: B }]
  two: [{ section: C }, { signal: 2, faces: east }, { section: Y, crossing: x }, { section: D }]
`);
  const yaml = `{ ${CLASSES}, trains: [{ from: one-west, to: one-east }, { from: two-west, to: two-east }] }`;
  const circuit = jumpered(compile(plant), /\/(CR|XP)$/);
  const { send, set, wait, incidents } = trialOf(plant, yaml, { circuit, dispatcher: false });
  send(0);
  send(1);
  set('signal 1 clear');
  set('signal 2 clear');
  wait(300);
  expect(incidents()).toEqual([expect.stringMatching(/^collision: .* ran into the side of/)]);
});

test('a flicker reaches the interlocking, and only clear_delay keeps the track occupied through it', () => {
  const { plant } = railroadOf('test/plants/siding');
  const hasty = plantOf(SIDING.replace('clear_delay: 2 s', 'clear_delay: 0 s'));
  const clearings = (on: typeof plant) => {
    const { trial, lines, wait } = trialOf(
      on,
      TRAINS.replace('trains:', 'faults: { flicker: 1000, lost_shunt: 0, blunder: 0 }, trains:').replaceAll(
        'number',
        'a_day: 20, number',
      ),
      { faults: true, trains: true },
    );
    wait(6 * 3600);
    expect(trial.result.faults.flicker).toBeGreaterThan(10);
    return lines(/^report track \S+ clear/).length - lines(/^state track \S+ clear/).length;
  };
  expect(clearings(plant)).toBeGreaterThan(10);
  expect(clearings(hasty)).toBe(0);
});
