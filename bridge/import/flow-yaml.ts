/** Writes YAML in the style of the shipped files: one item a line. */
import { isMapping } from '../../engine/files/parse.ts';

const NEEDS_NO_QUOTES = /^[\p{L}\p{N}]([\p{L}\p{N} ._()/-]*[\p{L}\p{N}._)/-])?$/u;

/** Any value on one line. JSON's quotes are YAML's too. */
export function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (isMapping(value)) {
    const pairs = Object.entries(value).map(([key, item]) => `${inline(key)}: ${inline(item)}`);
    return `{ ${pairs.join(', ')} }`;
  }
  return typeof value === 'string' && NEEDS_NO_QUOTES.test(value) && value !== 'null' ? value : JSON.stringify(value);
}

export const listLines = (items: readonly unknown[], indent: string): string[] =>
  items.map((item) => `${indent}- ${inline(item)}`);
