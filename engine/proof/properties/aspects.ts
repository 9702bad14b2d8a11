/** No aspect promises more than the next signal shows or the switches allow, and the lamps say what the aspect is. */
import { STOCK_ASPECTS } from '../../plant/aspects.ts';
import { type AspectTable, INDICATIONS, type Indication, type Signal } from '../../plant/model.ts';
import { type Bit, FALSE, not, TRUE } from '../logic.ts';
import type { Path } from '../track/paths.ts';
import type { Breach, Claim } from './claim.ts';
import type { Movement, Scene } from './movements.ts';
import type { Watch } from './watch.ts';

const FULL_SPEED: readonly Indication[] = ['approach', 'approach-medium', 'clear'];
const PROCEED: readonly Indication[] = [...FULL_SPEED, 'diverging-approach', 'diverging-clear'];

/** What the next signal must show, for each aspect that promises anything. */
const PROMISES = new Map<Indication, readonly Indication[]>([
  ['clear', FULL_SPEED],
  ['approach-medium', PROCEED],
  ['diverging-clear', PROCEED],
]);

function nextShows(watch: Watch, { next, end }: Path, words: readonly Indication[]): Bit {
  if (!next) return end && words.includes(end.beyond) ? TRUE : FALSE;
  if (next.kind === 'external') return watch.any(...words.map((word) => watch.heard('signal', next.id, word)));
  return watch.shows('signal', next.id, ...words);
}

function overPromises(watch: Watch, { path, lies }: Movement): Breach[] {
  const forbid = (word: Indication, when: Bit): Breach =>
    watch.mustNotShow(watch.all(lies, when), 'signal', path.signal.id, word);
  const diverges = path.needs.some((it) => it.position === 'reverse' && it.points.diverging && !it.trailed);
  return [
    ...[...PROMISES].map(([word, needed]) => forbid(word, not(nextShows(watch, path, needed)))),
    ...(diverges ? FULL_SPEED.map((word) => forbid(word, TRUE)) : []),
  ];
}

function wrongLamps(watch: Watch, { id, aspects, approachLit }: Signal): Breach[] {
  const tables: readonly AspectTable[] = aspects ? [aspects] : Object.values(STOCK_ASPECTS);
  return INDICATIONS.map((word) => {
    const colours = tables.flatMap((table) => table[word] ?? []);
    const right = watch.shows('heads', id, ...colours, ...(approachLit ? ['dark'] : []));
    const published = colours.find((it) => watch.shows('heads', id, it) !== FALSE) ?? colours[0] ?? 'dark';
    return watch.mustShow(watch.all(watch.shows('signal', id, word), not(right)), 'heads', id, published);
  });
}

export function* aspectClaims({ watch, bySignal }: Scene): Generator<Claim> {
  for (const [signal, movements] of bySignal) {
    yield {
      property: 'aspects',
      words: `signal ${signal.id} and its lamps promise no more than the line ahead allows`,
      breaches: [...movements.flatMap((movement) => overPromises(watch, movement)), ...wrongLamps(watch, signal)],
    };
  }
}
