import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Agenda } from '../../../engine/simulation/agenda.ts';

function heldBytes() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed;
}

test('deeds are done in order of time, then of booking, unless cancelled', () => {
  const agenda = new Agenda(100);
  const done = [];
  const book = (delayMs, name) => agenda.after(delayMs, () => done.push(`${name} ${agenda.nowMs}`));
  book(20, 'late');
  book(10, 'first');
  agenda.cancel(book(10, 'cancelled'));
  book(10, 'second');
  book(31, 'not yet');
  agenda.runUntil(130);
  expect(done).toEqual(['first 110', 'second 110', 'late 120']);
  expect(agenda.nextDueMs).toBe(131);
});

test('nothing is kept of a deed that is done or cancelled', () => {
  const agenda = new Agenda(0);
  const before = heldBytes();
  for (let nowMs = 1; nowMs <= 200_000; nowMs++) {
    agenda.cancel(agenda.after(5, () => {}));
    agenda.after(1, () => {});
    agenda.runUntil(nowMs);
  }
  expect(heldBytes() - before).toBeLessThan(2 ** 20);
  expect(agenda.nextDueMs).toBeUndefined();
});
