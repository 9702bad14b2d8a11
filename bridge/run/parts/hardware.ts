/** The wired boards, for `run` and `bridge`. */
import { addBoardOptions } from '../../hardware/flags.ts';
import type { Hardware } from '../../hardware/hardware.ts';
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run', 'bridge'],

  addOptions(command) {
    addBoardOptions(command);
    if (command.name() === 'run') command.option('--no-hardware', 'leave every board to `leverline bridge`');
  },

  async prepare({ command, railroad, options, log }) {
    const { describeProblem, UserError } = await import('../../config/errors.ts');
    const { chooseBoards, loadWiring } = await import('../../hardware/wiring/load.ts');
    const { wiring, nodes, warnings } = loadWiring(railroad, {
      file: options.wiring,
      ports: options.board,
      simulate: options.simulate,
    });
    const boards = chooseBoards(wiring?.boards ?? [], options.only);
    if (command === 'bridge' && !boards.some(({ device }) => device.connect)) {
      throw new UserError(
        `no board is wired in ${wiring?.file ?? railroad.folder}; \`leverline wiring\` proposes some pins`,
      );
    }
    if (!wiring) return undefined;
    for (const warning of warnings) log(describeProblem(warning));

    const { fittingsOf } = await import('../../hardware/wiring/nodes.ts');
    let hardware: Hardware | undefined;
    return {
      nodes,
      files: [wiring.file],
      fittings: wiring.boards.map(fittingsOf),
      async start(services) {
        if (options.hardware === false) return;
        const { WALL_CLOCK } = await import('../../hardware/clock.ts');
        const { startHardware } = await import('../../hardware/hardware.ts');
        hardware = await startHardware(boards, { connect: (link) => services.connect(link), clock: WALL_CLOCK, log });
      },
      stop: () => hardware?.stop(),
    };
  },
};
