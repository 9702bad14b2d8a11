// Tokens against the simulator, which knows where each train really is.
import { expect, test } from 'vitest';
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { loadTraffic } from '../../../bridge/config/traffic.ts';
import { Engine } from '../../../engine/engine.ts';
import { sectionOf } from '../../../engine/plant/graph.ts';
import { Trial } from '../../../engine/simulation/trial.ts';

const DAY_MS = 86_400_000;
const LOOK_MS = 10_000;

const sectionsUnder = (train) =>
  train.under.flatMap(({ passage }) => sectionOf(passage.piece) ?? []).filter(({ detected }) => detected);

/** Names each train once, just before it appears, and from then on only looks. Gives each train's first mistake. */
function follow(name) {
  const railroad = loadRailroad(name);
  const engine = new Engine(railroad);
  const numbers = new Map();
  let trains = () => [];
  function trace(atMs, message) {
    for (const train of message.word === 'occupied' ? trains() : []) {
      if (numbers.has(train) || sectionsUnder(train).at(-1)?.id !== message.id) continue;
      numbers.set(train, `${numbers.size + 1}`);
      engine.step({ kind: 'token', id: message.id, channel: 'set', word: numbers.get(train) }, atMs);
    }
    if (['set', 'report', 'status'].includes(message.channel)) engine.step(message, atMs);
  }
  const trial = new Trial({
    plant: railroad.plant,
    traffic: loadTraffic(railroad).traffic,
    seed: 1931,
    faults: false,
    trace,
  });
  trains = () => trial.simulator.fleet.trains;
  const lastSeen = new Map();
  const astray = new Map();
  for (let nowMs = 0; nowMs < DAY_MS; nowMs += LOOK_MS) {
    trial.runUntil(nowMs);
    engine.advance(nowMs);
    for (const train of trains()) {
      const under = sectionsUnder(train).map(({ id }) => id);
      if (under.length === 0) continue;
      // The office believes a train to be in a section for `clear_delay` after it has left, which is less than one look.
      const near = [...under, ...(lastSeen.get(train) ?? [])];
      const shown = near.flatMap((id) => engine.state('token', id).split(', '));
      lastSeen.set(train, under);
      if (!shown.includes(numbers.get(train)) && !astray.has(train))
        astray.set(train, `train ${numbers.get(train)} on ${under} at ${nowMs} ms shows ${shown}`);
    }
  }
  return { trains: numbers.size, astray: [...astray.values()] };
}

test.each(['botsford', 'grand-trunk-western', 'missouri-pacific', 'pere-marquette', 'canadian-pacific', 'oval'])(
  'through a day on %s, every train carries the number that it was given',
  (name) => {
    const { trains, astray } = follow(name);
    expect(trains).toBeGreaterThan(15);
    expect(astray).toEqual([]);
  },
);
