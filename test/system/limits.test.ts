// Files past each limit, or within it and wrong throughout, given to the real command with little memory to spend.
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { spawnCli } from '../support/cli.ts';

const MB = 2 ** 20;
const PLANT = 'id: x\ntracks:\n  main: [{ section: A }, { signal: S, faces: east }, { section: B }]\n';
const SHEET = 'board,kind,id,pin,type\npanel,board,panel,,uno\n';
const COMMANDS = { txt: ['test', '.', 's.txt'], xml: ['import', 'l.xml', 'out'], journal: ['replay', '.'] };

const many = (count: number, each: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => each(at)).join('');
const nested = (innermost: string, use: (inner: string) => string) =>
  `id: x\ntemplates:\n  t0: { items: [${innermost}] }\n${many(7, (at) => `  t${at + 1}: { items: [${use(`t${at}`)}] }\n`)}`;

function loops(count: number) {
  const main = many(count, (at) => `    - { section: s${at}, switch: [w${at}, e${at}] }\n`);
  const legs = many(count, (at) => `  l${at}: [{ switch: w${at} }, { switch: e${at} }]\n`);
  return `id: x\ntracks:\n  main:\n    - { signal: S, faces: east }\n${main}${legs}`;
}

async function given(file: string, text: string) {
  const cwd = scratchFolder({ 'plant.yaml': PLANT, [file]: text });
  const env = { NODE_OPTIONS: '--max-old-space-size=256' };
  const cli = spawnCli(COMMANDS[file.split('.')[1]] ?? ['check', '.'], { cwd, env });
  return { status: await cli.exited, said: cli.output() };
}

test.each([
  ['a huge file', 'plant.yaml', () => '#'.repeat(40 * MB), 'over the limit of 4 MB'],
  ['deep nesting', 'plant.yaml', () => '['.repeat(MB), ':1: this is nested deeper than the limit of 40'],
  ['a million items', 'plant.yaml', () => `[${'a,'.repeat(MB)}]`, ':1: the file is over the limit of 600000 words'],
  ['nothing but faults', 'plant.yaml', () => ']: {\t\n}'.repeat(90_000), 'over the limit of 600000 words'],
  [
    'wrong keys throughout',
    'plant.yaml',
    () => PLANT + many(80_000, (at) => `k${at}: v\n`),
    ':4: "k0" is not an option',
  ],
  [
    'aliases that multiply',
    'plant.yaml',
    () => `a0: &a0 [x]\n${many(30, (at) => `a${at + 1}: &a${at + 1} [${`*a${at},`.repeat(9)}]\n`)}`,
    'write the repeated part out in full',
  ],
  [
    'templates that multiply items',
    'plant.yaml',
    () => `${nested('{ section: a }', (inner) => `{ use: ${inner} },`.repeat(30))}tracks: { m: [{ use: t7 }] }`,
    'more than the limit of 50000 items',
  ],
  [
    'templates that multiply text',
    'plant.yaml',
    () =>
      `${nested('{ section: $a }', (inner) => `{ use: ${inner}, a: ${'$(a)'.repeat(40)} }`)}tracks: { m: [{ use: t7, a: x }] }`,
    'more than the limit of 50000 items',
  ],
  ['switches that multiply routes', 'plant.yaml', () => loops(40), 'over its limit of routes'],
  [
    'a panel for another plant',
    'panel.yaml',
    () => `lamps:\n${many(20_000, (at) => `  - { lamp: l${at}, track: z${at} }\n`)}`,
    ':2: section z0 is not in the plant',
  ],
  ['a long sheet', 'wiring.csv', () => SHEET + 'a\n'.repeat(MB), ':50001: the sheet is over the limit of 50000 rows'],
  [
    'one row over and over',
    'wiring.csv',
    () => SHEET + 'panel,track,A,D2,\n'.repeat(49_000),
    ':4: track A is already wired',
  ],
  [
    'a long scenario',
    's.txt',
    () => 'wait 1 s\n'.repeat(600_000),
    ':500001: the scenario is over the limit of 500000 steps',
  ],
  ['a scenario of wrong steps', 's.txt', () => 'sett x\n'.repeat(490_000), ':1: sett is no step; did you mean set?'],
  [
    'a layout of many tags',
    'l.xml',
    () => `<a>${'<a/>'.repeat(10 * MB)}</a>`,
    ':1: the file is over the limit of 1000000 tags',
  ],
  [
    'a layout of one long text',
    'l.xml',
    () => `<a>\n<b>${'x'.repeat(40 * MB)}</b></a>`,
    ':2: the file is over the limit of 1000000 char',
  ],
])('%s is refused in 256 MB', async (_, file, text, words) => {
  const { status, said } = await given(file, text());
  expect(said).toContain(words);
  expect(said).toContain(`${file}:`);
  expect(said.split('\n').length).toBeLessThan(110);
  expect(status).toBe(2);
});

test.each([
  [
    'the million empty rows that a spreadsheet saves',
    'wiring.csv',
    () => `${SHEET}panel,track,A,D2,\n${',,\n'.repeat(MB)}`,
    0,
    'is sound',
  ],
  [
    'a scenario that is nearly all blank lines',
    's.txt',
    () => `${'\n'.repeat(15 * MB)}expect track A clear`,
    0,
    '1 passed',
  ],
  [
    'a journal that is all noise',
    'x-000001.journal',
    () => 'x\n'.repeat(30 * MB),
    1,
    ':1: a record is torn or damaged',
  ],
])('%s can be read in 256 MB', async (_, file, text, status, words) => {
  expect(await given(file, text())).toEqual({ status, said: expect.stringContaining(words) });
});
