/** Runs a railroad in simulated time for the `simulate` command, and shows how far a long run has got. */
import { HOUR_MS } from '../../engine/simulation/agenda.ts';
import { Trial } from '../../engine/simulation/trial.ts';
import { describeProblem, UserError } from '../config/errors.ts';
import { loadRailroad } from '../config/railroad.ts';
import { loadTraffic } from '../config/traffic.ts';
import { describeReport, reportOf } from './report.ts';
import { Trace } from './trace.ts';

export interface SimulateOptions {
  readonly hours: number;
  readonly seed?: number;
  readonly traffic?: string;
  readonly faults?: boolean;
  readonly trace?: string;
  readonly json?: boolean;
}

/** A terminal's one line is rewritten often; a log gets a new line now and then. */
const PROGRESS = process.stderr.isTTY
  ? { everyMs: 250, end: '\r', wipe: '\x1b[K' }
  : { everyMs: 5000, end: '\n', wipe: '' };
const QUIET_MS = 2000;

function run(trial: Trial, hours: number, trace: Trace | undefined): void {
  let showAtMs = performance.now() + QUIET_MS;
  for (let hour = 1; hour < hours + 1; hour++) {
    trial.runUntil(Math.min(hour, hours) * HOUR_MS);
    trace?.flush();
    if (performance.now() < showAtMs || hour >= hours) continue;
    const { completed, incidents } = trial.result;
    process.stderr.write(`hour ${hour} of ${hours}: ${completed} trains, ${incidents.length} incidents${PROGRESS.end}`);
    showAtMs = performance.now() + PROGRESS.everyMs;
  }
  process.stderr.write(PROGRESS.wipe);
}

/** Gives the exit status. */
export function simulate(argument: string, options: SimulateOptions): number {
  const { hours, seed = 1, faults = true } = options;
  const railroad = loadRailroad(argument);
  const { plant } = railroad;
  const { traffic, file } = loadTraffic(railroad, options.traffic);
  for (const warning of railroad.warnings) console.error(describeProblem(warning));
  if (!traffic.services.some(({ aDay }) => aDay > 0)) {
    const source = file ?? railroad.plantFile.file;
    throw new UserError(
      `${source}: no train has a way to run; list one under trains: in traffic.yaml, with from: and to:`,
    );
  }

  const trace = options.trace === undefined ? undefined : new Trace(options.trace);
  const trial: Trial = new Trial({
    ...{ plant, traffic, seed, faults },
    trace: trace?.message.bind(trace),
    observer: trace && {
      moved: (train) => trace.train(trial.nowMs, train),
      gone: (train) => trace.train(trial.nowMs, train),
      incident: ({ atMs, kind, words }) => trace.note(atMs, `${kind}: ${words}`),
    },
  });
  run(trial, hours, trace);
  trace?.close();
  const report = reportOf({ plant: plant.id, hours, seed }, trial.result);
  console.log(options.json ? JSON.stringify(report, undefined, 2) : describeReport(plant.name, report));
  return report.incidents.length > 0 ? 1 : 0;
}
