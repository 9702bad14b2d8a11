/** The browser panel, as a part of `run`. */
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],
  async prepare({ railroad: { plant, panels }, options }) {
    const [{ describe }, { pageRoute }] = await Promise.all([
      import('../../web/description.ts'),
      import('../../web/routes.ts'),
    ]);
    return {
      start: ({ route, nodes }) =>
        route(pageRoute(() => describe(plant, panels, { simulated: Boolean(options.simulate), nodes }))),
    };
  },
};
