// Opens the panel in real Chromium. Call `needs(context, 'chromium')` first; each page closes when its test ends.
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findTool } from './tools.ts';
import { until } from './wait.ts';

let launched: Promise<Browser> | undefined;
afterAll(async () => (await launched)?.close());

export type Desk = Awaited<ReturnType<typeof openDesk>>;

/** The test fails if the page throws, or asks any other host for anything. */
export async function openDesk(
  url: string,
  options: BrowserContextOptions = {},
  login?: [name: string, password: string],
) {
  launched ??= chromium.launch({ executablePath: findTool('chromium'), args: ['--disable-gpu'] });
  const context = await (await launched).newContext({ viewport: { width: 1440, height: 900 }, ...options });
  context.setDefaultTimeout(45_000);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && new URL(request.url()).origin !== new URL(url).origin)
      faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  if (login) {
    await page.getByLabel('Name').fill(login[0]);
    await page.getByLabel('Password').fill(login[1]);
    await page.getByRole('button', { name: 'Log in' }).click();
  }
  const is = (condition: string) => page.locator(`[data-condition="${condition}"]`).waitFor();
  await is('live');

  const lever = (id: string) => page.locator(`[data-lever="${id}"]`);
  const leverIs = (id: string, position: string) =>
    lever(id)
      .and(page.locator(`[aria-valuetext="${position}"]`))
      .waitFor();
  /** Where a hand takes a lever to put it left, centre or right, in the pixels of its plate. */
  const grip = async (id: string, position: string) => {
    const plate = lever(id).locator('.reach');
    const { width, height } = await until(() => plate.boundingBox());
    const share = { left: 0.15, normal: 0.15, centre: 0.5 }[position] ?? 0.85;
    return { plate, position: { x: width * share, y: height / 2 } };
  };
  const thing = (path: string) => page.locator(`[data-thing="${path}"]`);
  return {
    page,
    is,
    lever,
    leverIs,
    grip,
    thing,
    async throwLever(id: string, to: string) {
      const { plate, position } = await grip(id, to);
      await plate.click({ position });
      await leverIs(id, to);
    },
    push: (id: string) => page.locator(`[data-button="${id}"] .reach`).click(),
    press: (name: string) => page.getByRole('button', { name, exact: true }).click(),
    /** Opens a thing's card from the keyboard. */
    inspect: (path: string) => thing(path).press('Enter'),
    lampIs: (id: string, state: string) => page.locator(`[data-lamp="${id}"][data-state="${state}"]`).waitFor(),
    shows: (path: string, state: string) => page.locator(`[data-thing="${path}"][data-state^="${state}"]`).waitFor(),
  };
}
