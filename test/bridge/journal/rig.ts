// A journal on a real folder, worked by seeded inputs.
import { loadRailroad } from '../../../bridge/config/railroad.ts';
import { FileJournal } from '../../../bridge/journal/journal.ts';
import { feed } from '../../../engine/input.ts';
import { busyDay } from '../../support/busy-day.ts';

export function openJournal(folder, railroad = loadRailroad('test/plants/siding'), options = {}) {
  const said = [];
  const files = { plant: railroad.plantFile.data, panels: [...railroad.panelFiles.values()].map(({ data }) => data) };
  const journal = new FileJournal({
    folder,
    railroad,
    files,
    log: (line) => said.push(line),
    boot: 'first',
    ...options,
  });
  const engine = journal.restore({ nodes: [], nowMs: 0 });
  function take(input) {
    const outcome = feed(engine, input);
    journal.record(input, outcome);
    return outcome;
  }
  return {
    ...{ journal, engine, said, take },
    inDoubt: () => engine.timers().some(({ kind }) => kind === 'plant'),
    set: (kind, id, word) => take({ type: 'step', message: { kind, id, channel: 'set', word }, nowMs: 0 }),
    work(seed, events) {
      const next = busyDay(engine, seed);
      for (let count = 0, last = undefined; count < events; count++) last = take(next(last));
    },
  };
}
