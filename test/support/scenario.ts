// Runs scenario text as a test.
import { expect } from 'vitest';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { runScenario } from '../../engine/simulation/scenario/run.ts';

export const testPlant = (name: string): Plant => loadRailroad(`test/plants/${name}`).plant;

export function play(plant: Plant, text: string): void {
  const { problems, failure, expectations } = runScenario({ plant, panels: [defaultPanel(plant)] }, text);
  expect(problems).toEqual([]);
  expect(failure && { ...failure, step: text.split('\n')[failure.line - 1] }).toBeUndefined();
  expect(expectations).toBeGreaterThan(0);
}
