/** Measures lettering, and finds each label a place where it touches nothing else. */
import { apart, type Box, boxAround, legsOf, overlap, type Point, towards } from './geometry.ts';

export const SIZES = { station: 19, end: 12, signal: 13, switch: 13, section: 12, caption: 12 } as const;

export type Voice = keyof typeof SIZES;

export interface Label {
  readonly text: string;
  readonly voice: Voice;
  readonly box: Box;
  /** What it names, where it had to stand some way off. */
  readonly leader?: Point;
}

/** In ems, a little over the page's own face and the narrow faces that stand in for it. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/^[ iljI.,:;'|!]/, 0.3],
  [/^[MWmw@%&…]/, 0.85],
  [/^[\da-z()-]/, 0.53],
  [/^[\p{Script=Latin}\p{P}]/u, 0.62],
  [/^[\p{Script=Cyrillic}\p{Script=Greek}]/u, 0.85],
];
const WIDEST = 1.25;

let segmenter: Intl.Segmenter | undefined;

/** A segmenter is slow to make, and most railroads never need one. */
function lettersOf(text: string): string[] {
  if (/^[ -~]*$/.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter('en');
  return [...segmenter.segment(text)].map(({ segment }) => segment);
}

const measured = new Map<string, number>();

function emsOf(letter: string): number {
  const ems = measured.get(letter) ?? WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? WIDEST;
  measured.set(letter, ems);
  return ems;
}

export const widthOf = (text: string, size: number): number =>
  size * lettersOf(text).reduce((sum, letter) => sum + emsOf(letter), 0);

/** One line of at most so many letters. */
export function shorten(text: string, most = 28): string {
  const letters = lettersOf(text.replace(/[\s\p{Cc}]+/gu, ' ').trim());
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : letters.join('');
}

export const sizeOf = (text: string, voice: Voice): { width: number; height: number } => ({
  width: widthOf(text, SIZES[voice]) + 4,
  height: SIZES[voice] + 2,
});

const BUCKET = 128;
const TRACK_WIDTH = 8;

/** What already stands on the diagram. */
export class Ground {
  readonly #buckets = new Map<number, Box[]>();
  readonly #width: number;
  top = 0;
  bottom = 0;

  constructor(width: number) {
    this.#width = width;
  }

  #bucketsOf({ x, width }: Box): Box[][] {
    const buckets: Box[][] = [];
    for (let at = Math.floor(x / BUCKET); at * BUCKET <= x + width; at++) {
      const bucket = this.#buckets.get(at) ?? [];
      if (bucket.length === 0) this.#buckets.set(at, bucket);
      buckets.push(bucket);
    }
    return buckets;
  }

  take(box: Box): Box {
    for (const bucket of this.#bucketsOf(box)) bucket.push(box);
    this.top = Math.min(this.top, box.y);
    this.bottom = Math.max(this.bottom, box.y + box.height);
    return box;
  }

  takeTrack(points: readonly Point[]): void {
    for (const [from, to] of legsOf(points)) {
      const length = apart(from, to);
      if (from.y === to.y) this.take(boxAround(towards(from, to, length / 2), length, TRACK_WIDTH));
      else
        for (let run = 0; run <= length; run += 4)
          this.take(boxAround(towards(from, to, run), TRACK_WIDTH, TRACK_WIDTH));
    }
  }

  isFree(box: Box): boolean {
    return this.#bucketsOf(box).every((bucket) => bucket.every((other) => !overlap(box, other)));
  }

  /** Takes the first free place among those preferred, or else the nearest, looking further up and down until there is one. */
  place(size: { width: number; height: number }, near: Point, preferred: readonly Point[]): { box: Box; far: boolean } {
    const boxAt = ({ x, y }: Point): Box => {
      const inside = Math.max(size.width / 2 + 12, Math.min(this.#width - size.width / 2 - 12, x));
      return boxAround({ x: inside, y }, size.width, size.height);
    };
    const choice = preferred.map(boxAt).find((box) => this.isFree(box));
    if (choice) return { box: this.take(choice), far: false };
    for (let step = 1; ; step++) {
      const rise = size.height / 2 + step * 5;
      for (const across of [0, -0.3, 0.3, -0.6, 0.6]) {
        for (const y of [near.y - rise, near.y + rise]) {
          const box = boxAt({ x: near.x + across * size.width, y });
          if (this.isFree(box)) return { box: this.take(box), far: step > 6 };
        }
      }
    }
  }

  letter(name: string, voice: Voice, near: Point, preferred: (width: number) => Point[]): Label {
    const text = shorten(name);
    const size = sizeOf(text, voice);
    const { box, far } = this.place(size, near, preferred(size.width));
    return far && voice !== 'station' ? { text, voice, box, leader: near } : { text, voice, box };
  }
}
