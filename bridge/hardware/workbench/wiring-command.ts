/** What `leverline wiring` does for each of its options. */

import { createInterface } from 'node:readline';
import type { Railroad } from '../../../engine/engine.ts';
import { isMapping } from '../../../engine/files/parse.ts';
import { listed, notIn } from '../../../engine/files/problem.ts';
import type { Plant } from '../../../engine/plant/model.ts';
import { describeProblem, UserError } from '../../config/errors.ts';
import { loadRailroad } from '../../config/railroad.ts';
import { WALL_CLOCK } from '../clock.ts';
import { isDriven } from '../drivers.ts';
import { pinTable } from '../mqtt-node/header.ts';
import { chooseBoards, loadWiring, readWiringFile } from '../wiring/load.ts';
import type { Board } from '../wiring/model.ts';
import { learnWiring, lessonsFor } from './learn.ts';
import { proposeBoards, yamlOf } from './proposal.ts';
import { recordWire } from './record.ts';
import { sheetOf } from './sheet.ts';
import { csvOf } from './spreadsheet.ts';
import { type Bench, testWiring } from './walk.ts';

export interface WiringOptions {
  readonly wiring?: string;
  readonly board?: string[];
  readonly only?: string[];
  readonly csv?: boolean;
  readonly propose?: boolean;
  readonly test?: boolean;
  readonly learn?: true | 'panel' | 'track';
  readonly header?: true | string;
}

function propose({ plant, panels }: Railroad, csv: boolean | undefined): void {
  const boards = proposeBoards(panels);
  if (boards.length === 0) throw new UserError(`${plant.id} has no lever, button or lamp to wire`);
  const comment = 'Proposed pins. Save this as wiring.yaml beside plant.yaml, and give each board its port: or name:.';
  console.log(csv ? csvOf(boards) : yamlOf(boards, comment));
}

function header(plant: Plant, boards: readonly Board[], named: true | string): string {
  const nodes = boards.filter((board) => !isDriven(board));
  const ids = nodes.map(({ id }) => id);
  const node = named === true ? nodes.length === 1 && nodes[0] : nodes.find(({ id }) => id === named);
  if (node) return pinTable(plant, node);
  if (nodes.length === 0)
    throw new UserError('--header is for a node that speaks MQTT itself, such as type: uno-ethernet; there is none');
  throw new UserError(
    named === true ? `say which: --header ${listed(ids)}` : notIn('wiring file', 'MQTT node', named, ids),
  );
}

async function atTheBench(
  boards: readonly Board[],
  work: (boards: Board[], bench: Bench) => Promise<void>,
): Promise<void> {
  const sought = boards.filter((board) => isDriven(board) && board.device.isSought?.(board.options) !== false);
  if (sought.length === 0) {
    const [first] = boards.filter(isDriven);
    const cure = `add --board ${first?.id}=PORT (\`leverline devices\` lists the ports)`;
    throw new UserError(first ? `no board has a port; ${cure}` : 'no board in the wiring plugs into this computer');
  }
  const stopping = new AbortController();
  const keyboard = createInterface({ input: process.stdin, terminal: false });
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopping.abort());
  const onEnter = (listener: () => void): (() => void) => {
    keyboard.on('line', listener);
    return () => void keyboard.off('line', listener);
  };
  try {
    await work(sought, { clock: WALL_CLOCK, stop: stopping.signal, say: console.log, onEnter });
  } finally {
    keyboard.close();
  }
}

export async function wiringCommand(plantArgument: string, options: WiringOptions): Promise<void> {
  const railroad = loadRailroad(plantArgument);
  if (options.propose) return propose(railroad, options.csv);
  const { wiring, warnings } = loadWiring(railroad, { file: options.wiring, ports: options.board });
  // An empty file is what `wiring PLANT > PLANT/wiring.yaml` finds.
  if (!wiring?.boards.length) {
    if (!options.test && !options.learn && !options.header) return propose(railroad, options.csv);
    const least = 'boards: [{ id: panel, type: uno, port: PORT }]';
    throw new UserError(
      `no board is wired; save what \`leverline wiring\` proposes, or start wiring.yaml with ${least}`,
    );
  }
  const boards = chooseBoards(wiring.boards, options.only);
  if (options.header) return void process.stdout.write(header(railroad.plant, boards, options.header));
  if (options.test) return atTheBench(boards, testWiring);
  if (options.learn) {
    const lessons = lessonsFor(railroad, wiring.boards, options.learn === true ? 'panel' : options.learn);
    if (lessons.length === 0)
      return console.log(`Nothing is left to learn; take a wire out of ${wiring.file} to learn it again.`);
    return atTheBench(boards, async (sought, bench) => {
      const count = await learnWiring(sought, lessons, bench, (board, wire) => recordWire(wiring.file, board, wire));
      console.log(`${count} of ${lessons.length} recorded in ${wiring.file}.`);
    });
  }

  const { data } = readWiringFile(wiring.file);
  const written = isMapping(data) && Array.isArray(data.boards) ? data.boards.filter(isMapping) : [];
  const keysOf = (board: Board): Record<string, unknown> => written[wiring.boards.indexOf(board)] ?? {};
  const sheets = boards.map((board) => sheetOf(board, keysOf(board), railroad.panels.length > 1).join('\n'));
  console.log(
    options.csv ? csvOf(boards.map(keysOf)) : [`${railroad.plant.name}: ${wiring.file}`, ...sheets].join('\n\n'),
  );
  for (const warning of warnings) console.error(describeProblem(warning));
}
