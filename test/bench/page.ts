// What the browser panel costs on the longest shipped railroad: laying it out, and scrolling it while trains run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { describe } from '../../bridge/web/description.ts';
import { findTool } from '../support/tools.ts';

const RAILROAD = 'canadian-pacific';
const FRAMES = 300;
const FRAME_MS = 1000 / 60;

function layoutMs(): number {
  const { plant, panels } = loadRailroad(RAILROAD);
  const before = process.cpuUsage();
  describe(plant, panels, { simulated: true, nodes: [] });
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** CPU time on the page's main thread for each frame, at 40 pixels a frame. */
async function scrollMs(executablePath: string): Promise<number> {
  const state = mkdtempSync(join(tmpdir(), 'leverline-'));
  const flags = ['--simulate', '--speed', '10', '--mqtt-port', '0', '--http-port', '0'];
  const run = spawn(process.execPath, ['bin/leverline.js', 'run', RAILROAD, ...flags], {
    env: { ...process.env, XDG_STATE_HOME: state },
  });
  const ended = once(run, 'exit');
  const browser = await chromium.launch({ executablePath });
  try {
    let url: string | undefined;
    for await (const line of createInterface(run.stdout)) {
      url = /ready.*?(http:\/\/[^\s,]+)/.exec(line)?.[1];
      if (url) break;
    }
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(url ?? '');
    await page.locator('.desk.live').waitFor();
    await page.getByLabel('Machine', { exact: true }).selectOption('line');
    const devtools = await page.context().newCDPSession(page);
    await devtools.send('Performance.enable');
    const threadMs = async () =>
      1000 *
      ((await devtools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime')?.value ??
        Number.NaN);
    const before = await threadMs();
    await page.evaluate(`(async () => {
      const stage = document.querySelector('.stage');
      for (let frame = 1; frame <= ${FRAMES}; frame++) {
        stage.scrollLeft = 40 * frame;
        await new Promise(requestAnimationFrame);
      }
    })()`);
    return ((await threadMs()) - before) / FRAMES;
  } finally {
    await browser.close();
    run.kill();
    await ended;
    rmSync(state, { recursive: true, force: true });
  }
}

export async function measure() {
  const row = (measure: string, ms: number, mostMs: number) => ({
    measure,
    result: `${ms.toFixed(1)} ms of CPU`,
    target: `under ${mostMs.toFixed(1)} ms`,
    met: ms < mostMs,
  });
  const browser = findTool('chromium');
  return [
    row('Laying out the Canadian Pacific’s two machines', layoutMs(), 1000),
    ...(browser
      ? [row('One frame of scrolling its diagram, on the page’s main thread', await scrollMs(browser), FRAME_MS)]
      : []),
  ];
}
