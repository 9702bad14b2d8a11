/** Finds what is wrong in the `diagram:` hints of a railroad's panel files, by file and line. */
import type { FileProblem } from '../config/errors.ts';
import type { LoadedRailroad } from '../config/railroad.ts';
import { checkHints } from './diagram/hints.ts';

export type DrawnRailroad = Pick<LoadedRailroad, 'plant'> & Partial<Pick<LoadedRailroad, 'panelFiles'>>;

export const wrongHints = ({ plant, panelFiles }: DrawnRailroad): FileProblem[] =>
  [...(panelFiles ?? [])].flatMap(([panel, file]) => file.locate(checkHints(plant, panel.diagram)));
