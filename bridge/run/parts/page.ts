/** The browser panel, as a part of `run`. */
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],
  async prepare({ railroad, options }) {
    const { servePage } = await import('../../web/serve.ts');
    return { start: (services) => servePage(railroad, Boolean(options.simulate), services) };
  },
};
