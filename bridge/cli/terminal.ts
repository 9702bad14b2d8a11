/** Keeps text from files, boards and the network from working the terminal or the log that it is printed on. */
import { format } from 'node:util';

/** Spelt as JSON spells them, so that `--json` output means what it did. */
const visible = (text: string): string =>
  text.replace(/[^\P{Cc}\n\t]/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Done once for the whole console, so that no command has to remember. A progress line writes to its stream itself. */
export function showControlCharacters(): void {
  for (const name of ['log', 'error'] as const) {
    const print = console[name];
    console[name] = (...items: unknown[]) => print(visible(format(...items)));
  }
}
