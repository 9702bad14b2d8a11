/** The journal, for `run --state`. */
import type { Part } from '../part.ts';

const NOTE_TIME_MS = 30_000;

export const part: Part = {
  commands: ['run'],

  addOptions(command) {
    command.option('--state <dir>', 'keep a journal in this folder, and start again as the plant was left');
  },

  async prepare({ railroad, options, log }) {
    if (options.state === undefined) return undefined;
    const { FileJournal } = await import('../../journal/journal.ts');
    const { plantFile, panelFiles } = railroad;
    const files = { plant: plantFile.data, panels: [...panelFiles.values()].map(({ data }) => data) };
    const journal = new FileJournal({ folder: options.state, railroad, files, log });
    let noting: NodeJS.Timeout | undefined;
    return {
      journal,
      start({ clock }) {
        noting = setInterval(() => journal.isTiming && journal.noteTime(clock.nowMs()), NOTE_TIME_MS);
      },
      stop: () => clearInterval(noting),
    };
  },
};
