/** The browser panel, as a part of `run`. */
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],
  async prepare({ railroad, options, log }) {
    const [{ describeProblem }, { servePage }, { wrongHints }] = await Promise.all([
      import('../../config/errors.ts'),
      import('../../web/serve.ts'),
      import('../../web/wrong-hints.ts'),
    ]);
    // A slip in the drawing is no reason to stop the railroad.
    for (const problem of wrongHints(railroad)) log(describeProblem({ ...problem, warning: true }));
    return { start: (services) => servePage(railroad, Boolean(options.simulate), services) };
  },
};
