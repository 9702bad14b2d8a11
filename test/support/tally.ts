// Ends a test run on one plain line, and fails it where skipping is forbidden and something was skipped.
import type { Reporter, TestModule } from 'vitest/node';

export default class Tally implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], errors: readonly unknown[]): void {
    const tests = modules.flatMap((module) => [...module.children.allTests()]);
    const count = (state: string) => tests.filter((test) => test.result().state === state).length;
    const broken = modules.filter((module) => module.errors().length > 0).length + errors.length;
    const forbidden = process.env.LEVERLINE_NO_SKIP ? count('skipped') : 0;
    const skipped = count('skipped') - forbidden;
    const notes = tests.map((test) => test.result()).map((result) => (result.state === 'skipped' ? result.note : ''));
    for (const note of new Set(notes)) if (note) console.log(`skipped: ${note}`);
    if (forbidden > 0) process.exitCode = 1;
    const failed = count('failed') + broken + forbidden;
    console.log(`${count('passed')} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
  }
}
