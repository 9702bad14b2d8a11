/** Finds what is wrong in the `diagram:` hints of a railroad's panel files, by file and line. */
import type { FileProblem } from '../config/errors.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import { checkHints } from './diagram/hints.ts';

export const wrongHints = ({ plant, panelFiles }: LoadedRailroad): FileProblem[] =>
  [...panelFiles].flatMap(([panel, file]) => file.locate(checkHints(plant, panel.diagram)));
