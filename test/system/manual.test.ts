import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/brokers.ts';
import { spawnCli } from '../support/cli.ts';

const PAGES = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => join('docs', name))].filter(
  (it) => it.endsWith('.md'),
);
const proseOf = (page) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, '')
    .replaceAll(' ', '-');

test("the tutorial's files and commands do what it says", { timeout: 600_000 }, async () => {
  const cwd = scratchFolder();
  const blocks = [...readFileSync('docs/tutorial.md', 'utf8').matchAll(/(?:`(\w+\/\S+)`:\n\n)?```(\w*)\n(.*?)```/gs)];
  let commands = 0;
  for (const [, file, language, text] of blocks) {
    if (file) mkdirSync(dirname(join(cwd, file)), { recursive: true });
    if (file) writeFileSync(join(cwd, file), text);
    for (const line of language === 'sh' ? text.trim().split('\n') : []) {
      const [, command, saveAs, prints = ''] = /^leverline (.*?)(?: > (\S+))?(?: +# prints: (.*))?$/.exec(line);
      const serves = command.startsWith('run');
      if (saveAs) writeFileSync(join(cwd, saveAs), '');
      const cli = spawnCli([...command.split(' '), ...(serves ? ['--mqtt-port', '0', '--http-port', '0'] : [])], {
        cwd,
      });
      let printed = '';
      cli.child.stdout.on('data', (chunk) => {
        printed += chunk;
      });
      if (serves) await cli.says(/is ready/);
      expect([line, await (serves ? cli.stop() : cli.exited), cli.output()]).toEqual([
        line,
        0,
        expect.stringContaining(prints),
      ]);
      if (saveAs) writeFileSync(join(cwd, saveAs), printed);
      commands++;
    }
  }
  expect(commands).toBe(12);
});

test('every link in the manual leads to a page and a heading', () => {
  const broken = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const headings =
        existsSync(target) && anchor ? [...proseOf(target).matchAll(/^#+ (.*)$/gm)].map(([, it]) => anchorOf(it)) : [];
      return existsSync(target) && (!anchor || headings.includes(anchor)) ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(PAGES.slice(1).filter((page) => !readme.includes(page.replaceAll('\\', '/')))).toEqual([]);
});
