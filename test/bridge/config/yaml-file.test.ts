import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseYaml, readYamlFile } from '../../../bridge/config/yaml-file.ts';
import { scratchFolder } from '../../support/brokers.ts';

const TEXT = 'id: café\ntracks:\n  main: [{ section: 07 }]\n';
const DATA = { id: 'café', tracks: { main: [{ section: '07' }] } };

function saved(bytes) {
  const file = join(scratchFolder(), 'plant.yaml');
  writeFileSync(file, bytes);
  return file;
}

test.each([
  ['a byte-order mark', `\ufeff${TEXT}`],
  ['Windows line ends', TEXT.replaceAll('\n', '\r\n')],
  ['old Macintosh line ends', TEXT.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['no-break spaces from a web page', TEXT.replaceAll(' ', '\u00a0')],
  ['decomposed accents', TEXT.normalize('NFD')],
  ['a code fence', `\`\`\`yaml\n${TEXT}\`\`\`\n`],
  ['a comment in an old code page', Buffer.concat([Buffer.from('# café\n', 'latin1'), Buffer.from(TEXT)])],
  ['document marks', `---\n${TEXT}---\n`],
  ['a key left empty', `${TEXT}name:\n`],
])('a file with %s reads as a clean one', (_, bytes) => expect(readYamlFile(saved(bytes)).data).toEqual(DATA));

test('an old code page is refused by its line', () => {
  expect(() => readYamlFile(saved(Buffer.from(`\n${TEXT}`, 'latin1')))).toThrow(
    /plant.yaml:2: .*save the file again as UTF-8/,
  );
});

const laughs = Array.from(
  { length: 12 },
  (_, at) => `a${at}: &a${at} [${Array(9).fill(at ? `*a${at - 1}` : 'x')}]`,
).join('\n');

test.each([
  ['a tab', 'a:\n\tb: c', 'f:2: this line is indented with a tab'],
  ['a tab in a list', 'a:\n  - b: c\n\td: e\n  - f: g', /^f:3: this line is indented with a tab; use spaces$/],
  ['a lost dash', 'a:\n  - { b: c }\n  { d: e }\n  - { f: g }', /^f:3: this item of a list needs a dash[^\n]*$/],
  ['a dash with no space', 'a:\n  - { b: c }\n  -{ d: e }', /^f:3: this item of a list needs a dash[^\n]*$/],
  ['a key given twice', 'a: 1\nb: 2\na: 3', 'f:3: a is given twice'],
  ['a second document', 'a: 1\n---\na: 2', 'f:2: a second document'],
  ['an alias of nothing', 'a: 1\nb: *c', 'f:2: *c repeats nothing'],
  ['an alias inside itself', 'a: &a [*a]', 'f:1: *a holds itself'],
  ['aliases that multiply', laughs, 'write the repeated part out in full'],
  ['deep brackets', '['.repeat(100_000), 'nested deeper than the limit'],
  ['deep lists', '- '.repeat(100_000), 'nested deeper than the limit'],
  ['a million items', `[${'a,'.repeat(1_000_000)}]`, 'over the limit'],
])('%s is refused in plain words', (_, text, message) => expect(() => parseYaml('f', text)).toThrow(message));

test('a file over the size limit is refused unread', () => {
  expect(() => readYamlFile(saved(Buffer.alloc(5 << 20, '#')))).toThrow('over the limit of 4 MB');
});
