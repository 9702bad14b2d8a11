import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Emulated chips, brokers and browsers are slow on a small machine; no test asserts a speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: Math.max(2, availableParallelism() >> 1),
    reporters: ['dot', './test/support/tally.ts'],
  },
});
