// A simulated railroad for one test, with a log of all that passes.
import { FileError } from '../../bridge/config/errors.ts';
import { loadRailroad } from '../../bridge/config/railroad.ts';
import { loadTraffic } from '../../bridge/config/traffic.ts';
import { parseYaml } from '../../bridge/config/yaml-file.ts';
import type { Plant } from '../../engine/plant/model.ts';
import { Desk } from '../../engine/simulation/desk.ts';
import { buildTraffic } from '../../engine/simulation/traffic/build.ts';
import { doingOf, sectionsUnder } from '../../engine/simulation/trains/doing.ts';
import { Trial, type TrialOptions } from '../../engine/simulation/trial.ts';

export function trafficOf(plant: Plant, yaml: string) {
  const file = parseYaml('traffic.yaml', yaml);
  const { traffic, problems } = buildTraffic(file.data, plant);
  if (!traffic) throw new FileError(file.locate(problems));
  return traffic;
}

export function railroadOf(name: string) {
  const railroad = loadRailroad(name);
  return { plant: railroad.plant, traffic: loadTraffic(railroad).traffic };
}

/** No train runs until it is sent. `traffic` is a traffic file's text. */
export function trialOf(plant: Plant, yaml: string, options: Partial<TrialOptions> & { dispatcher?: boolean } = {}) {
  const traffic = trafficOf(plant, yaml);
  const log: { atS: number; line: string }[] = [];
  const told = new Map<string, string>();
  const note = (atMs: number, line: string) => log.push({ atS: atMs / 1000, line });
  const trial: Trial = new Trial({
    ...{ plant, traffic, seed: 1, faults: false, trains: false },
    trace: (atMs, it) =>
      note(atMs, 'reason' in it ? `refused ${it.kind} ${it.id}` : `${it.channel} ${it.kind} ${it.id} ${it.word}`),
    observer: {
      moved(train) {
        const line = `train ${train.id} ${doingOf(train)} on ${sectionsUnder(train).join(' ')}`;
        if (told.get(train.id) !== line) note(trial.nowMs, line);
        told.set(train.id, line);
      },
      gone: ({ id }, completed) => note(trial.nowMs, `train ${id} ${completed ? 'completed' : 'lifted off'}`),
    },
    ...options,
  });
  const { simulator } = trial;
  const desk = new Desk(simulator, traffic, 1);
  simulator.dispatcher.on = options.dispatcher ?? true;
  const wait = (seconds: number) => trial.runUntil(trial.nowMs + seconds * 1000);
  const find = (pattern: RegExp) => log.find(({ line }) => pattern.test(line));
  const words = (text: string) => {
    const [kind = '', id = '', word = ''] = text.split(' ');
    return { kind, id, word, channel: 'set' as const };
  };
  wait(5);
  return {
    trial,
    simulator,
    wait,
    lines: (pattern: RegExp) => log.filter(({ line }) => pattern.test(line)).map(({ line }) => line),
    /** When the first such line was logged, in seconds. */
    at: (pattern: RegExp) => find(pattern)?.atS ?? Number.NaN,
    /** Sends the train at this place in the file's list. */
    send: (place = 0) => simulator.arrivals.send(traffic.services[place]),
    /** A control for the engine, such as `signal 2R clear`. */
    set: (text: string) => trial.send(words(text)),
    /** A control for the simulator; gives the reason if it is refused. */
    ask: (text: string) => desk.control(words(text)),
    /** Runs until such a line is logged. */
    until(pattern: RegExp, mostS = 4 * 3600) {
      let seen = log.length;
      for (const endMs = trial.nowMs + mostS * 1000; trial.nowMs < endMs; wait(0.25)) {
        for (; seen < log.length; seen++) if (pattern.test(log[seen].line)) return;
      }
      const tail = log.slice(-15).map(({ line }) => line);
      throw new Error(`never saw ${pattern}; the log ends:\n${tail.join('\n')}`);
    },
    incidents: () => trial.result.incidents.map(({ kind, words }) => `${kind}: ${words}`),
  };
}
