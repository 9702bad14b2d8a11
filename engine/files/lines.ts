/** Goes through a text line by line, since a list of all its lines may take many times its memory. */

/** Each line with its number, from 1. As with `split`, a last line end is followed by an empty line. */
export function* linesOf(text: string): Generator<[line: number, text: string]> {
  for (let [line, from] = [1, 0]; from <= text.length; line++) {
    const found = text.indexOf('\n', from);
    const to = found < 0 ? text.length : found;
    yield [line, text.slice(from, to)];
    from = to + 1;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
