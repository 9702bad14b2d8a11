/** The railroads that `init` starts from: each is a plant, a panel, a wiring file and a scenario that ship with Leverline. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { suggestion } from '../../engine/files/problem.ts';
import { UserError } from '../config/errors.ts';
import { PACKAGE_ROOT } from '../config/package.ts';
import { loadRailroad } from '../config/railroad.ts';

/** Each one's folder in the package. */
export const STARTERS: ReadonlyMap<string, string> = new Map([
  ['siding', 'starters/siding'],
  ['oval', 'panel-configs/oval'],
  ['junction', 'starters/junction'],
  ['reversing-loop', 'starters/reversing-loop'],
]);

const read = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

const LAMP_PINS = ['D8', 'D9', 'D10', 'D11', 'D12', 'D13', 'A0', 'A1', 'A2', 'A3', 'A4', 'A5'];

/** The starters have the same four levers, so their wiring differs only in its lamps. */
function wiringFor(starter: string): string {
  const lamps = loadRailroad(join(PACKAGE_ROOT, starter)).panels.flatMap((panel) => [...panel.lamps.keys()]);
  const wires = lamps.map((lamp, at) => `- { lamp: ${lamp}, pin: ${LAMP_PINS[at]} }`);
  return read('starters/wiring.yaml').replace('# The lamps', wires.join('\n      '));
}

/** Text, by its path in the new folder. */
export function starterFiles(template: string, id: string): Map<string, string> {
  const starter = STARTERS.get(template);
  if (!starter) throw new UserError(`there is no template ${template}; ${suggestion(template, STARTERS.keys())}`);
  const yaml = (name: string, text: string): [string, string] => [
    `${name}.yaml`,
    `# yaml-language-server: $schema=schemas/${name}.json\n${text}`,
  ];
  const scenarios = readdirSync(join(PACKAGE_ROOT, starter, 'scenarios')).map((name) => `scenarios/${name}`);
  return new Map([
    yaml('plant', read(`${starter}/plant.yaml`).replace(/^id: .*/m, `id: ${id} # its name in MQTT topics`)),
    yaml('panel', read(`${starter}/panel.yaml`)),
    yaml('wiring', wiringFor(starter)),
    ...scenarios.map((path) => [path, read(`${starter}/${path}`)] as const),
  ]);
}
