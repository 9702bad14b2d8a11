import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Clock } from '../../../bridge/run/clock.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a time release follows the speed of time, and stands still with it', () => {
  const clock = new Clock();
  const rungAt: number[] = [];
  clock.alarm(() => rungAt.push(clock.nowMs())).set(60_000);
  vi.advanceTimersByTime(10_000);
  clock.setSpeed(0);
  vi.advanceTimersByTime(3_600_000);
  expect(clock.nowMs()).toBe(10_000);
  clock.setSpeed(10);
  vi.advanceTimersByTime(4999);
  expect(rungAt).toEqual([]);
  vi.advanceTimersByTime(1);
  expect(rungAt).toEqual([60_000]);
});

test('a jump of the wall clock shortens no timer, and one of forty days does not ring early', () => {
  const clock = new Clock();
  const ring = vi.fn();
  const fortyDaysMs = 40 * 86_400_000;
  clock.alarm(ring).set(fortyDaysMs);
  vi.setSystemTime(Date.now() + 2 * fortyDaysMs);
  vi.advanceTimersByTime(fortyDaysMs - 1);
  expect(ring).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(ring).toHaveBeenCalledOnce();
});
