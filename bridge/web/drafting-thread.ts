/** The thread that lays out a long railroad. It builds its own copy of the plant, which is too tangled to send. */
import { parentPort, workerData } from 'node:worker_threads';
import { buildPanel } from '../../engine/office/build.ts';
import { defaultPanel } from '../../engine/office/default-panel.ts';
import { buildPlant } from '../../engine/plant/build.ts';
import { describe } from './description.ts';
import type { Commission } from './drafting.ts';

const commission: Commission = workerData;
const { plant } = buildPlant(commission.plant);
if (!plant) throw new Error('the running plant could not be built again');
const panels = commission.panels.flatMap((data) => buildPanel(data, plant).panel ?? []);
const description = describe(plant, panels.length > 0 ? panels : [defaultPanel(plant)], commission.running);
parentPort?.postMessage(JSON.stringify(description));
