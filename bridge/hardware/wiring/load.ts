/** Finds and reads a railroad's wiring file. */

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Railroad } from '../../../engine/engine.ts';
import { hasErrors, listed, notIn } from '../../../engine/files/problem.ts';
import type { FieldNode } from '../../../engine/plant/model.ts';
import { FileError, type FileProblem, UserError } from '../../config/errors.ts';
import { readYamlFile, type YamlFile } from '../../config/yaml-file.ts';
import { buildWiring, type Ports } from './build.ts';
import { readWiringCsv } from './csv.ts';
import { type Board, inField, portOf, type Wiring } from './model.ts';
import { nodesOf } from './nodes.ts';

export interface WiringChoices {
  /** `--wiring`: in place of the file beside the plant. */
  readonly file?: string;
  /** `--board`: each `PORT` or `ID=PORT`. */
  readonly ports?: readonly string[];
  /** `--simulate`: the track belongs to the simulator, so only panels stay wired. */
  readonly simulate?: boolean;
}

export interface LoadedWiring {
  readonly wiring?: Wiring;
  readonly nodes: FieldNode[];
  readonly warnings: FileProblem[];
}

export const isCsv = (file: string): boolean => /\.(csv|tsv|txt)$/i.test(file);

export const readWiringFile = (file: string): YamlFile => (isCsv(file) ? readWiringCsv(file) : readYamlFile(file));

function findWiringFile(folder: string): string | undefined {
  const files = ['wiring.yaml', 'wiring.yml', 'wiring.csv'].map((name) => join(folder, name)).filter(existsSync);
  // The shell makes an empty wiring.csv before `wiring --csv` can fill it.
  const [file, second] = files.length > 1 ? files.filter((name) => statSync(name).size > 0) : files;
  if (file && second)
    throw new FileError([{ file, message: `${second} is here too; keep one, or choose with --wiring` }]);
  return file;
}

function portsOf(flags: readonly string[], boards: readonly Board[]): Ports {
  const ids = boards.map(({ id }) => id);
  return new Map(
    flags.flatMap((flag): [string, string][] => {
      const [, named, port = ''] = /^(?:([^=]+)=)?(.*)$/s.exec(flag.trim()) ?? [];
      const id = named ?? (ids.length === 1 ? ids[0] : undefined);
      if (!port) throw new UserError('--board needs a port; `leverline devices` lists them');
      if (!id)
        throw new UserError(`--board ${flag}: say which board, as ${listed(ids.map((each) => `${each}=${port}`))}`);
      if (!ids.includes(id)) throw new UserError(`--board ${flag}: ${notIn('wiring file', 'board', id, ids)}`);
      // Nodes that share a line move with it.
      const line = boards.filter((board) => board.id === id).map(portOf)[0];
      return boards
        .filter((board) => board.id === id || (line && portOf(board) === line))
        .map((board) => [board.id, port]);
    }),
  );
}

/** The field's outputs keep their lines, and so their safe levels, but nothing works them. */
function withoutField(board: Board): Board[] {
  const wires = board.wires.filter((wire) => !inField(wire));
  return wires.length > 0 ? [{ ...board, wires }] : [];
}

/** Throws FileError for a wrong file. A railroad need not have one. */
export function loadWiring(
  railroad: Railroad & { readonly folder: string },
  choices: WiringChoices = {},
): LoadedWiring {
  const { file = findWiringFile(railroad.folder), ports = [], simulate = false } = choices;
  if (file === undefined) {
    if (ports.length === 0) return { nodes: [], warnings: [] };
    throw new UserError(`--board: there is no wiring.yaml in ${railroad.folder}; \`leverline wiring\` proposes one`);
  }
  const source = readWiringFile(file);
  let built = buildWiring(source.data, railroad);
  if (ports.length > 0 && built.boards.length > 0)
    built = buildWiring(source.data, railroad, portsOf(ports, built.boards));
  const problems = source.locate(built.problems);
  if (hasErrors(problems)) throw new FileError(problems);
  const boards = simulate ? built.boards.flatMap(withoutField) : built.boards;
  return { wiring: { file, boards }, nodes: boards.flatMap(nodesOf), warnings: problems };
}

/** The boards that `--only` names, or else all. */
export function chooseBoards(boards: readonly Board[], only: readonly string[] = []): readonly Board[] {
  const ids = boards.map(({ id }) => id);
  const stranger = only.find((id) => !ids.includes(id));
  if (stranger) throw new UserError(`--only: ${notIn('wiring file', 'board', stranger, ids)}`);
  return only.length > 0 ? boards.filter(({ id }) => only.includes(id)) : boards;
}
