// Remakes docs/panel.png by working the real page: node scripts/picture.js. Set CHROMIUM if it is not on the PATH.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import './ready.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const picture = join(root, 'docs', 'panel.png');
const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (!executablePath) {
  console.error('This needs Chromium: install it, or set CHROMIUM to its path.');
  process.exit(2);
}

/** Lines one train up the westward main and another into the yard, and tries a switch that is locked. */
async function pose(page) {
  const lever = (id, key) => page.locator(`[data-lever="${id}"]`).press(key);
  const shows = (path, state) => page.locator(`[data-thing="${path}"][data-state^="${state}"]`).waitFor();
  const speed = (times) => page.getByLabel('Speed of time').selectOption(String(times));
  const start = async (entry) => {
    await page.locator('summary', { hasText: 'Start a train' }).click();
    await page.locator(`[data-entry="${entry}"]`).click();
  };
  await page.locator('.desk.live').waitFor();
  await speed(10);
  await lever(6, 'ArrowRight');
  await shows('switch/6', 'reverse');
  await start('eastward-in');
  await start('westward-in');
  for (const signal of ['2L', '1R']) await page.locator(`.train[aria-label*="${signal}"]`).waitFor();
  await speed(0);
  await lever(2, 'ArrowLeft');
  await lever(1, 'ArrowRight');
  await page.locator('[data-lamp="1-clear"][data-state="on"]').waitFor();
  await lever(5, 'ArrowRight');
  await page.locator('.note').waitFor();
  await page.evaluate('document.activeElement.blur()');
  await page.mouse.move(0, 0);
}

const { chromium } = await import('playwright-core');
const state = mkdtempSync(join(tmpdir(), 'leverline-'));
const flags = ['--simulate', '--no-trains', '--mqtt-port', '0', '--http-port', '0'];
const run = spawn(process.execPath, [join(root, 'bin', 'leverline.js'), 'run', 'botsford', ...flags], {
  stdio: ['ignore', 'pipe', 'inherit'],
  env: { ...process.env, XDG_STATE_HOME: state },
});
const ended = new Promise((resolve) => run.once('exit', resolve));
const browser = await chromium.launch({ executablePath });
try {
  let url;
  for await (const line of createInterface(run.stdout)) {
    url = /ready.*?(http:\/\/[^\s,]+)/.exec(line)?.[1];
    if (url) break;
  }
  const page = await browser.newPage({ viewport: { width: 1440, height: 990 } });
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  await pose(page);
  await page.screenshot({ path: picture, animations: 'disabled' });
  console.log(`Wrote ${picture}: ${Math.round(statSync(picture).size / 1000)} KB`);
} finally {
  await browser.close();
  run.kill();
  await ended;
  rmSync(state, { recursive: true, force: true });
}
