/** Changes the users file in place, keeping its comments, and never leaves it half written. */

import { existsSync } from 'node:fs';
import { type Document, isSeq, parseDocument } from 'yaml';
import { notIn } from '../../../engine/files/problem.ts';
import { codeOf, FileError, messageOf, UserError } from '../../config/errors.ts';
import { saveFile } from '../../config/save-file.ts';
import { readTextFile } from '../../config/text-file.ts';
import { parseYaml } from '../../config/yaml-file.ts';
import { hashPassword } from './passwords.ts';
import { nodesOf, type User } from './roles.ts';
import { parseUsers, readUsers } from './users-file.ts';

const EMPTY = '# Who may connect to Leverline. `leverline users add` sets a password.\nformat: 1\n';

function open(file: string): { document: Document; users: User[] } {
  const text = existsSync(file) ? readTextFile(file) : EMPTY;
  return { users: parseUsers(parseYaml(file, text)), document: parseDocument(text, { schema: 'failsafe' }) };
}

function save(file: string, document: Document): void {
  try {
    saveFile(file, document.toString({ lineWidth: 0 }), 0o600);
  } catch (error) {
    throw new UserError(
      `${file} cannot be written (${codeOf(error) ?? messageOf(error)}); check its folder and permissions`,
    );
  }
}

/** What is not given stays as it was. The password is asked for only once all else is found right. */
export async function addUser(
  file: string,
  change: Partial<User> & { name: string },
  password: () => Promise<string>,
): Promise<User> {
  const { document, users } = open(file);
  const found = users.findIndex(({ name }) => name === change.name.normalize());
  const index = found < 0 ? users.length : found;
  const user = { ...change, role: change.role ?? users[index]?.role ?? 'viewer', password: await hashPassword('') };
  if (!isSeq(document.get('users'))) document.set('users', document.createNode([]));
  const list = document.get('users');
  if (isSeq(list) && users.length === 0) list.flow = false;
  if (found < 0) document.addIn(['users'], document.createNode({}));
  for (const [key, value] of Object.entries(user)) {
    if (value !== undefined) document.setIn(['users', index, key], document.createNode(value));
  }
  try {
    parseUsers(parseYaml(file, document.toString()));
  } catch (error) {
    throw error instanceof FileError ? new UserError(error.problems.map(({ message }) => message).join('\n')) : error;
  }
  document.setIn(['users', index, 'password'], await hashPassword(await password()));
  save(file, document);
  return user;
}

export function removeUser(file: string, name: string): void {
  const { document, users } = open(file);
  const names = users.map((user) => user.name);
  if (!names.includes(name.normalize())) throw new UserError(notIn(`file ${file}`, 'user', name, names));
  document.deleteIn(['users', names.indexOf(name.normalize())]);
  save(file, document);
}

export function listUsers(file: string): string {
  const users = existsSync(file) ? readUsers(file) : [];
  if (users.length === 0) return `${file} lists nobody; add someone with leverline users add NAME --role operator`;
  const width = Math.max(...users.map(({ name }) => name.length));
  const describe = (user: User): string[] => [
    user.role,
    ...(user.plant === undefined ? [] : [`in ${user.plant}`]),
    ...nodesOf(user).map((id) => `speaks for ${id}`),
    ...(user.topics ?? []).map((filter) => `uses ${filter}`),
  ];
  return users.map((user) => `${user.name.padEnd(width)}  ${describe(user).join(', ')}`).join('\n');
}
