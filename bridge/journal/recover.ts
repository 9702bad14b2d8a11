/** Works out from a journal how a plant was left, and whether that can be trusted to be all. */
import { isDeepStrictEqual } from 'node:util';
import type { EngineSnapshot } from '../../engine/engine.ts';
import { headOf, Playback } from './playback.ts';
import type { Shelf, Volume } from './shelf.ts';

export interface Recovered {
  readonly snapshot?: EngineSnapshot;
  /** Each reason to fear that more was locked than the snapshot shows, in plain words. */
  readonly doubts: readonly string[];
}

/** The last volume, and those before it back to one that has its head. */
function volumesToRead(shelf: Shelf, numbers: readonly number[]): Volume[] {
  const volumes: Volume[] = [];
  for (const number of numbers.toReversed()) {
    const volume = shelf.read(number);
    volumes.unshift(volume);
    if (headOf(volume)) break;
  }
  return volumes;
}

function replayed(volumes: readonly Volume[], doubts: string[]): EngineSnapshot | undefined {
  const playback = new Playback();
  let astray: string | undefined;
  for (const volume of volumes)
    for (const { exact, file, line } of playback.play(volume)) if (!exact) astray ??= `${file}:${line}`;
  const { engine, head, nowMs } = playback;
  if (!engine) doubts.push(`${volumes.at(-1)?.file}: no record of the plant in the journal can be read`);
  else if (astray && doubts.length === 0)
    doubts.push(`${astray}: this Leverline does not work the event as the one that recorded it did`);
  engine?.advance(nowMs);
  return engine?.snapshot() ?? head?.checkpoint;
}

export function recover(shelf: Shelf, plantData: unknown, boot: string): Recovered {
  const numbers = shelf.volumes();
  const volumes = volumesToRead(shelf, numbers);
  const [first, last] = [volumes[0], volumes.at(-1)];
  const bookmark = shelf.bookmark();
  if (!first || !last) return { doubts: bookmark ? [`${shelf.fileOf(bookmark.volume)}: the journal is gone`] : [] };

  const doubts = volumes.flatMap(({ file, damaged: [line] }) =>
    line ? [`${file}:${line}: a record is torn or damaged`] : [],
  );
  const end = last.records.at(-1);
  const snapshot = end?.type === 'stop' ? end.snapshot : replayed(volumes, doubts);
  // A crash between starting a volume and marking it leaves the bookmark one behind, with nothing lost.
  const latest = numbers.at(-1) ?? 0;
  const isWhole =
    bookmark && (bookmark.volume < latest || (bookmark.volume === latest && bookmark.bytes <= last.bytes));
  if (!isWhole && doubts.length === 0) doubts.push(`${last.file}: the end of the journal may be missing`);
  if (isWhole && end?.type !== 'stop' && (boot === '' || boot !== bookmark.boot)) {
    doubts.push(`${last.file}: the computer may have lost power, so the end of the journal may be missing`);
  }
  const recordedPlant = headOf(first)?.plant;
  if (recordedPlant && !isDeepStrictEqual(recordedPlant, plantData))
    doubts.push('the plant file has changed since the journal was written');
  return { snapshot, doubts };
}
