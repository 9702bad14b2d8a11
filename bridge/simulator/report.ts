/** The report of a simulated run, for a program and for a person. */
import { counted } from '../../engine/files/problem.ts';
import { DAY_MS, MINUTE_MS } from '../../engine/simulation/agenda.ts';
import type { TrialResult } from '../../engine/simulation/trial.ts';

export interface Run {
  readonly plant: string;
  readonly hours: number;
  readonly seed: number;
}

const MOST_SHOWN = 10;

const minutes = (ms: number): number => Math.round((ms / MINUTE_MS) * 10) / 10;

export const timeOf = (atMs: number): string =>
  `day ${Math.floor(atMs / DAY_MS) + 1} ${new Date(atMs).toISOString().slice(11, 21)}`;

export function reportOf(run: Run, result: TrialResult) {
  const deadlocks = result.incidents.filter(({ kind }) => kind === 'deadlock').length;
  return {
    ...run,
    trains_completed: result.completed,
    violations: result.incidents.length - deadlocks,
    deadlocks,
    trains_offered: result.offered,
    trains_on_the_road: result.onTheRoad,
    trains_waiting: result.waiting,
    classes: [...result.classes].map(([id, { completed, totalMs, longestMs }]) => ({
      class: id,
      completed,
      mean_minutes: minutes(totalMs / Math.max(1, completed)),
      longest_minutes: minutes(longestMs),
    })),
    faults: result.faults,
    controls: result.controls,
    refusals: result.refusals,
    authorized_passes: result.authorized,
    overruns: result.overruns,
    incidents: result.incidents.map(({ kind, atMs, trains, words }) => ({
      kind,
      time: timeOf(atMs),
      trains,
      words,
    })),
  };
}

export type Report = ReturnType<typeof reportOf>;

export function describeReport(name: string, report: Report): string {
  const { incidents, seed } = report;
  const faults = Object.entries(report.faults).filter(([, count]) => count > 0);
  const rows: [string, string][] = [
    [
      'Trains',
      `${report.trains_completed} completed, ${report.trains_on_the_road} on the road, ${report.trains_waiting} waiting to come in`,
    ],
    ...report.classes
      .filter(({ completed }) => completed > 0)
      .map((it): [string, string] => [
        `  ${it.class}`,
        `${it.completed}, taking ${it.mean_minutes} min on average and ${it.longest_minutes} at most`,
      ]),
    ['Faults', faults.map(([kind, count]) => `${kind.replace('_', ' ')} ${count}`).join(', ') || 'none'],
    ['Controls', `${report.controls}, of which ${report.refusals} were refused`],
    [
      'Past Stop',
      `${report.authorized_passes} with authority, ${report.overruns} too close to stop when the signal fell`,
    ],
  ];
  const width = Math.max(...rows.map(([title]) => title.length));
  return [
    `${name}: ${counted(report.hours, 'hour')}, seed ${seed}`,
    ...rows.map(([title, words]) => `  ${title.padEnd(width)}  ${words}`),
    ...incidents.slice(0, MOST_SHOWN).map(({ time, kind, words }) => `${time} ${kind}: ${words}`),
    ...(incidents.length > MOST_SHOWN ? [`and ${incidents.length - MOST_SHOWN} more`] : []),
    `${counted(report.violations, 'violation')}, ${counted(report.deadlocks, 'deadlock')}`,
    ...(incidents.length > 0 ? [`To see what led to each, run it again with --seed ${seed} --trace trace.txt`] : []),
  ].join('\n');
}
