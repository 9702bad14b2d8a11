/** Spells the railway's ids, which may be in any script, in the few characters that Home Assistant allows. */
import { createHash } from 'node:crypto';

const LONGEST_SLUG = 60;

export const digestOf = (parts: readonly string[], length: number): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, length);

/** Readable where the id is in Latin letters. Where some cannot be kept, a digest of the id stands for them. */
export function slugOf(id: string): string {
  const bare = id.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = bare.match(/[a-z0-9]+/g)?.join('_') ?? '';
  const whole = words !== '' && words.length <= LONGEST_SLUG && !/[^\0-\x7f]/u.test(bare.replace(/[\p{P}\p{Z}]/gu, ''));
  return whole ? words : [...(words.slice(0, LONGEST_SLUG).match(/[a-z0-9]+/g) ?? []), digestOf([id], 6)].join('_');
}

/** Depends on nothing but its parts, so that it stays the same whatever else joins or leaves the plant. */
export const keyOf = (parts: readonly string[]): string => `${parts.map(slugOf).join('_')}_${digestOf(parts, 10)}`;
