import fc from 'fast-check';
import { expect, test } from 'vitest';
import { defaultPanel } from '../../../engine/office/default-panel.ts';
import { runScenario } from '../../../engine/simulation/scenario/run.ts';
import { plantOf, SIDING } from '../../support/plants.ts';

const plant = plantOf(SIDING.replace('section: EA', 'section: East Approach'));
const run = (text) => runScenario({ plant, panels: [defaultPanel(plant)] }, text);

test('a failure gives its line, what was expected, what was found and why', () => {
  expect(run('# comment\nreport track MT occupied\nexpect signal 2R approach').failure).toEqual({
    line: 3,
    expected: 'signal 2R approach',
    actual: 'stop',
    why: 'signal 2R is at Stop: track MT is occupied',
  });
});

test.each([
  'expect signal 2R not stop',
  'set signal 2R clear\nexpect refusal',
  'set signal 2R call-on\nset switch 1 reverse\nexpect no refusal',
  'set signal 2R clear\nset switch 1 reverse\nexpect refusal "blocked"',
  'set switch 1 reverse\nexpect no order',
  'set switch 1 reverse\nexpect order switch 1 normal',
  'expect why signal 2R "occupied"',
])('%j fails', (text) => expect(run(text).failure?.line).toBe(text.split('\n').length));

test('words may be in any case, and ids in any quotes', () => {
  const text = "Report Track “East Approach” OCCUPIED # here\n\tWait 1.5s\nexpect track 'East Approach' occupied";
  expect(run(text)).toEqual({ problems: [], expectations: 1 });
});

test('a slip of the pen is a fault in the file, never a pass', () => {
  const { problems } = run(
    'expect signal 2X not stop\nexpect signal 2R not stpo\nwiat 5 s\nwait 5\nmove train 1 to WA\nset track "WA',
  );
  expect(problems.map(({ line, message }) => `${line}: ${message}`)).toEqual([
    '1: signal 2X is not in the plant; did you mean 2R?',
    expect.stringMatching(/^2: "stpo" is no word for a signal here; .*stop/),
    expect.stringMatching(/^3: wiat is no step; did you mean wait/),
    expect.stringMatching(/^4: .*wait 10 s/),
    expect.stringMatching(/^5: train 1 is not on the railroad/),
    expect.stringMatching(/^6: a quote is not closed/),
  ]);
});

test.each([
  ['set turnout 1 reverse', 'did you mean switch?'],
  ['set switch 1 thrown', 'did you mean reverse?'],
  ['report section WA clear', 'did you mean track?'],
  ['expect signal 2R yellow', 'did you mean approach?'],
  ['expect switch 1 locked', 'did you mean locking 1 locked?'],
  ['lever 2R right', 'write lever 2, which works it'],
  ['throw lever 2 right', 'lever ID POSITION for a lever'],
  ['place train 1 on 3T East Approach', 'write "East Approach"'],
])("a railroader's %j is put into our words", (text, cure) => expect(run(text).problems[0].message).toContain(cure));

test('a failure just behind a train says how long to wait, and one under a train does not', () => {
  const step = '\nset switch 1 reverse\nexpect no refusal';
  expect(run(`place train 1 on 1T\nmove train 1 to MT${step}`).failure.why).toContain('so first wait 2 s');
  expect(run(`place train 1 on 1T\nmove train 1 to MT\nwait 2 s${step}`).failure).toBeUndefined();
  expect(run(`place train 1 on 1T${step}`).failure.why).not.toContain('wait');
});

test('no text makes the runner throw', () => {
  const words =
    'set report expect wait lever push place move remove train throw trail jam mend restart start cold field manual no not refusal order why on to signal switch track lamp node limits 2R 1 WA clear normal 5 s " # constructor';
  const line = fc.array(fc.oneof({ weight: 20, arbitrary: fc.constantFrom(...words.split(' ')) }, fc.string()), {
    maxLength: 6,
  });
  fc.assert(
    fc.property(fc.array(line, { maxLength: 3 }), (lines) => {
      for (const problem of run(lines.map((it) => it.join(' ')).join('\n')).problems)
        expect(problem.line).toBeLessThanOrEqual(lines.length);
    }),
    { seed: 1946, numRuns: 300 },
  );
});
