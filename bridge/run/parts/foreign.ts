/** The nodes of foreign.yaml, for `run`. */
import type { Interpreter } from '../../mqtt/foreign/interpreter.ts';
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],

  async prepare({ railroad, options, log }) {
    const { describeProblem } = await import('../../config/errors.ts');
    const { loadForeign } = await import('../../mqtt/foreign/load.ts');
    const { bound, nodes, warnings } = loadForeign(railroad, { wiring: options.wiring, simulate: options.simulate });
    if (bound.length === 0) return undefined;
    for (const warning of warnings) log(describeProblem(warning));

    const { interpret } = await import('../../mqtt/foreign/interpreter.ts');
    let interpreters: Interpreter[] = [];
    return {
      nodes,
      fittings: bound.map(({ id, inputs }) => ({
        id,
        inputs: inputs.flatMap(({ kind, id, panel }) => (panel ? [{ kind, id, panel }] : [])),
      })),
      start(services) {
        interpreters = interpret(bound, { connect: (link) => services.connect(link), log });
      },
      stop() {
        for (const interpreter of interpreters) interpreter.stop();
      },
    };
  },
};
