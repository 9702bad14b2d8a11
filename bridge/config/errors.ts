/** Faults in what a user gave us, which end a command with plain lines and no stack trace. */

export interface FileProblem {
  readonly file: string;
  readonly line?: number;
  readonly message: string;
  readonly warning?: boolean;
}

/** Bad input or usage: exit status 2. */
export class UserError extends Error {}

export const describeProblem = ({ file, line, message, warning }: FileProblem): string =>
  `${file}${line === undefined ? '' : `:${line}`}: ${warning ? 'warning: ' : ''}${message}`;

const MOST_SHOWN = 100;

export class FileError extends UserError {
  readonly problems: readonly FileProblem[];

  constructor(problems: readonly FileProblem[]) {
    const lines = [...new Set(problems.map(describeProblem))];
    const more = lines.length > MOST_SHOWN ? [`and ${lines.length - MOST_SHOWN} more`] : [];
    super([...lines.slice(0, MOST_SHOWN), ...more].join('\n'));
    this.problems = problems;
  }
}

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Error && 'code' in error ? String(error.code) : undefined;

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Words for a file or folder that the system refused, wherever that was met. Any other error is a fault of ours. */
export function diskTrouble(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error && 'path' in error)) return undefined;
  const [, cause = error.message] = /^\w+: (.*?), /.exec(error.message) ?? [];
  return `${error.path}: ${cause}; check the name and its permissions`;
}
