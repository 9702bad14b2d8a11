/** What an import has to tell its user: things to do, and things left behind, each under its heading by name. */
import { append } from '../../engine/plant/multimap.ts';

const listOf = (names: readonly string[], most: number): string[] => {
  const all = [...new Set(names)];
  return all.length > most ? [...all.slice(0, most), `and ${all.length - most} more`] : all;
};

const wrapped = (text: string): string => text.replace(/(.{1,110})( |$)/g, '  $1\n');

export class Notes {
  readonly #toDo = new Map<string, string[]>();
  readonly #leftBehind = new Map<string, string[]>();

  toDo(heading: string, name: string): void {
    append(this.#toDo, heading, name);
  }

  leftBehind(heading: string, name: string): void {
    append(this.#leftBehind, heading, name);
  }

  /** With at most `most` names under a heading. */
  text(most = Number.POSITIVE_INFINITY): string {
    const chapter = (title: string, notes: ReadonlyMap<string, string[]>): string[] =>
      [...notes].map(([heading, names], at) => {
        const lines = listOf(names, most).map((name) => `    - ${name.replace(/\p{Cc}/gu, ' ')}\n`);
        return `${at === 0 ? `\n${title}\n` : ''}${wrapped(`${heading}:`)}${lines.join('')}`;
      });
    return [...chapter('To do', this.#toDo), ...chapter('Not carried over', this.#leftBehind)].join('');
  }
}
