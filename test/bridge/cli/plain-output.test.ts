import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csvCell } from '../../../bridge/cli/columns.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli } from '../../support/cli.ts';
import { SIDING } from '../../support/plants.ts';

async function ended(...words) {
  const cli = spawnCli(words);
  return [await cli.exited, cli.output()];
}

test("a railroad's name cannot work the terminal, and is still itself in JSON", async () => {
  const folder = scratchFolder({ 'plant.yaml': SIDING.replace(/^name:.*/m, 'name: "100%s \\e[2J\\x9b"') });
  expect(await ended('check', folder)).toEqual([0, expect.stringContaining('100%s \\u001b[2J\\u009b (siding)')]);
  const [, json] = await ended('check', folder, '--json');
  expect(JSON.parse(json).name).toBe('100%s \x1b[2J\x9b');
});

test('a journal that the disk will not give up gets a plain line, and no stack trace', async () => {
  const [linked, mistaken] = [scratchFolder(), scratchFolder()];
  symlinkSync('nowhere', join(linked, 'siding-000001.journal'));
  mkdirSync(join(mistaken, 'siding-000001.journal'));
  expect(await ended('replay', linked)).toEqual([2, expect.stringMatching(/^.*journal: no such file.*; check.*\n$/)]);
  expect(await ended('replay', mistaken)).toEqual([1, expect.stringContaining('a record is torn or damaged')]);
});

test.for([
  ['=1', "'=1"],
  [' =1', "' =1"],
  ['\t@A', "'\t@A"],
  ['A\r=1', '"A\r=1"'],
])('%j stays text in a spreadsheet', ([name, cell]) => expect(csvCell(name)).toBe(cell));
