import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../../engine/circuits/compile.ts';
import { Machine } from '../../../engine/relays/machine.ts';
import { Booking, Timetable } from '../../../engine/relays/timetable.ts';
import { randomPlant, seeded } from '../../support/random-plants.ts';

test('touching only what changes gives what evaluating every gate gives', () => {
  for (let seed = 0; seed < 20; seed++) {
    const circuit = compile(randomPlant(seed));
    const machine = new Machine(circuit, []);
    const random = seeded(seed);
    const inputs = circuit.nodes.flatMap((node, at) => (node.type === 'input' ? [2 * at] : []));
    for (let pass = 0; pass < 30; pass++) {
      for (const input of inputs) if (random() < 0.2) machine.set(input, random() < 0.4);
      const isWrong = (node, at) =>
        node.type === 'gate' && node.contacts.every((it) => machine.isClosed(it)) !== machine.isClosed(2 * at);
      expect(circuit.nodes.findIndex(isWrong)).toBe(-1);
      const sources = circuit.nodes.map((node) => node.type === 'memory' && machine.isClosed(node.source));
      machine.endPass(pass);
      expect(
        circuit.nodes.findIndex((node, at) => node.type === 'memory' && machine.isClosed(2 * at) !== sources[at]),
      ).toBe(-1);
    }
  }
});

test('every stick and timer has a name of its own, for a snapshot to go by', () => {
  for (let seed = 0; seed < 50; seed++) {
    const names = [...compile(randomPlant(seed)).stateNames.values()];
    expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  }
});

test('timers come due soonest first, and in the order started', () => {
  const bookings = fc.array(fc.tuple(fc.nat(20), fc.option(fc.nat(5))), { maxLength: 100 });
  fc.assert(
    fc.property(bookings, (steps) => {
      const [timetable, model] = [new Timetable(), new Map()];
      const timers = Array.from({ length: 21 }, () => new Booking());
      for (const [node, dueMs] of steps) {
        model.delete(node);
        if (dueMs === null) timetable.cancel(timers[node]);
        else timetable.book(timers[node], model.set(node, dueMs).get(node));
      }
      const order = [];
      for (let next = timetable.next; next; next = timetable.next) {
        order.push([timers.indexOf(next), next.dueMs]);
        timetable.cancel(next);
      }
      expect(order).toEqual([...model].sort((one, other) => one[1] - other[1]));
    }),
    { seed: 1 },
  );
});
