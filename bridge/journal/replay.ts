/** Replays a journal, and tells whether every event gave what it gave on the day. */
import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { listed } from '../../engine/files/problem.ts';
import { codeOf, messageOf, UserError } from '../config/errors.ts';
import { loadRailroad } from '../config/railroad.ts';
import { Cutting } from './cutting.ts';
import { Playback, type Played } from './playback.ts';
import { plantsIn, Shelf } from './shelf.ts';
import { stretchOf, wallTime } from './stretch.ts';

export interface ReplayOptions {
  readonly state?: string;
  readonly from?: string;
  readonly to?: string;
  readonly list?: boolean;
  readonly scenario?: string;
  readonly json?: boolean;
}

const journalsIn = (folder: string): string[] =>
  existsSync(folder) && statSync(folder).isDirectory() ? plantsIn(folder) : [];

function findShelf(argument: string, state: string | undefined): Shelf {
  const [only, ...others] = state === undefined ? journalsIn(argument) : [];
  if (only !== undefined && others.length === 0) return new Shelf(argument, only);
  if (only !== undefined) {
    throw new UserError(
      `${argument} holds the journals of ${listed([only, ...others], 'and')}; write: leverline replay PLANT --state ${argument}`,
    );
  }
  const id = state !== undefined && journalsIn(state).includes(argument) ? argument : loadRailroad(argument).plant.id;
  const folder = (state === undefined ? [join(argument, 'state'), 'state'] : [state]).find((it) =>
    journalsIn(it).includes(id),
  );
  if (folder !== undefined) return new Shelf(folder, id);
  throw new UserError(
    `there is no journal of ${id} in ${state ?? 'a folder named state'}; name the folder that \`run --state\` was given`,
  );
}

function lastWallMs(shelf: Shelf): number {
  let [nowMs, aheadMs] = [0, 0];
  for (const record of shelf.read(shelf.volumes().at(-1) ?? 0).records) {
    if (record.type === 'stop') continue;
    nowMs =
      record.type === 'head'
        ? record.head.checkpoint.office.atMs
        : record.type === 'clock'
          ? record.nowMs
          : record.input.nowMs;
    if (record.type !== 'input') aheadMs = (record.type === 'head' ? record.head : record).wallMs - nowMs;
  }
  return nowMs + aheadMs;
}

function describe(event: number, { wallMs, input, outcome }: Played): string {
  const { message } = input.type === 'step' ? input : { message: undefined };
  const cause = message
    ? `${message.channel} ${message.kind} ${message.id} ${message.word}`
    : input.type === 'forget'
      ? 'the broker is gone'
      : 'time passes';
  const changes = outcome.changes.map(
    ({ kind, id, channel, word }) => `${kind} ${id} ${channel === 'order' ? 'ordered ' : ''}${word}`,
  );
  const effects = [...changes, ...outcome.refusals.map(({ reason }) => `refused: ${reason}`)];
  return `${event} ${wallTime(wallMs)} ${cause}${effects.length > 0 ? ` -> ${effects.join(', ')}` : ''}`.replace(
    /\p{Cc}/gu,
    '?',
  );
}

function save(file: string, { lines }: Cutting): void {
  if (lines.length === 0) throw new UserError('no event lies in that stretch; --list shows their numbers and times');
  try {
    writeFileSync(file, `${lines.join('\n')}\n`, { flag: 'wx' });
  } catch (error) {
    throw new UserError(
      codeOf(error) === 'EEXIST' ? `${file} is there already; name a new file` : `${file}: ${messageOf(error)}`,
    );
  }
}

/** Gives the exit status. */
export function replay(argument: string, options: ReplayOptions): number {
  const shelf = findShelf(argument, options.state);
  const isInStretch = stretchOf(options, lastWallMs(shelf));
  const [playback, cutting] = [new Playback(), new Cutting()];
  const faults: string[] = [];
  const summary = { events: 0, differing: 0, damaged: 0, from: '', to: '' };
  let [event, wanted] = [0, false];
  for (const number of shelf.volumes()) {
    const volume = shelf.read(number);
    summary.damaged += volume.damaged.length;
    if (volume.damaged.length > 0)
      faults.push(`${volume.file}:${volume.damaged[0]}: a record is torn or damaged, and was passed over`);
    const events = playback.play(volume, (wallMs, engine) => {
      wanted = isInStretch(++event, wallMs);
      if (wanted && options.scenario) cutting.follow(engine, playback.head?.nodes ?? [], wallTime(wallMs));
    });
    for (const played of events) {
      if (!wanted) continue;
      summary.events++;
      summary.to = wallTime(played.wallMs);
      summary.from ||= summary.to;
      if (!played.exact && ++summary.differing === 1)
        faults.push(`${played.file}:${played.line}: event ${event} gives something else than on the day`);
      if (options.list) console.log(describe(event, played));
      if (options.scenario) cutting.add(played);
    }
    if (!playback.engine) faults.push(`${volume.file}: its plant cannot be read, so it was not replayed`);
  }
  if (options.scenario) save(options.scenario, cutting);
  for (const fault of faults) console.error(fault);
  const { events, differing, from, to } = summary;
  const verdict = differing === 0 ? 'each gave exactly what it gave on the day' : `${differing} gave something else`;
  const saved = options.scenario ? `\nWrote ${options.scenario}; run it with leverline test.` : '';
  const told =
    events === 0 ? 'No event to replay.' : `Replayed ${events} events from ${from} to ${to}: ${verdict}.${saved}`;
  console.log(options.json ? JSON.stringify(summary) : told);
  return faults.length > 0 ? 1 : 0;
}
