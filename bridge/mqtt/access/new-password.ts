/** Takes a new password from a file, the environment or the keyboard, and never from the command line. */
import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { UserError } from '../../config/errors.ts';
import { readPasswordFile } from '../endpoint.ts';

async function typed(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const prompt = async (words: string): Promise<string> => {
    if (terminal) process.stderr.write(words);
    const { value = '' } = await lines.next();
    if (terminal) process.stderr.write('\n');
    return value;
  };
  try {
    const password = await prompt('Password: ');
    if (!terminal || password === '' || password === (await prompt('And again: '))) return password;
    throw new UserError('the two passwords differ, so nothing was changed');
  } finally {
    reader.close();
  }
}

export async function newPassword(file: string | undefined): Promise<string> {
  const password = file === undefined ? process.env.LEVERLINE_PASSWORD || (await typed()) : readPasswordFile(file);
  if (password === '')
    throw new UserError('no password was given; type one, set LEVERLINE_PASSWORD or give --password-file');
  return password;
}
