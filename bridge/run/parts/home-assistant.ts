/** Home Assistant's discovery, for `run --home-assistant`. */
import type { Herald } from '../../mqtt/home-assistant/herald.ts';
import type { Part } from '../part.ts';

export const part: Part = {
  commands: ['run'],

  addOptions(command) {
    command
      .option('--home-assistant', 'show the plant in Home Assistant, by MQTT discovery')
      .option('--home-assistant-controls', 'show it with controls that move switches and clear signals')
      .option('--home-assistant-prefix <topic>', 'show it under this discovery prefix in place of homeassistant');
  },

  async prepare({ railroad, options, log }) {
    const { homeAssistant, homeAssistantControls: controls = false, homeAssistantPrefix: typed } = options;
    if (!homeAssistant && !controls && typed === undefined) return undefined;
    const { compile } = await import('../../../engine/circuits/compile.ts');
    const { UserError } = await import('../../config/errors.ts');
    const { discoveryOf } = await import('../../mqtt/home-assistant/discovery.ts');
    const { Herald, USUAL_PREFIX } = await import('../../mqtt/home-assistant/herald.ts');
    const { ledgerFileOf } = await import('../../mqtt/home-assistant/ledger.ts');
    const prefix = String(typed ?? USUAL_PREFIX).replace(/\/$/, '');
    if (/^$|^\$|^leverline(\/|$)|[+#\p{Cc}]/u.test(prefix)) {
      throw new UserError(
        `--home-assistant-prefix "${prefix}": give the discovery prefix that is set in Home Assistant`,
      );
    }
    const { plant, panels } = railroad;
    let herald: Herald | undefined;
    return {
      start({ connect, nodes }) {
        const discovery = discoveryOf({ plant, panels, controls, circuit: compile(plant, nodes) });
        const ledgerFile = ledgerFileOf(plant.id, options.state);
        herald = new Herald({ link: connect({ name: 'home-assistant' }), discovery, prefix, ledgerFile, log });
      },
      stop: () => herald?.stop(),
    };
  },
};
