/** The users file: who may connect, in which role. */
import { z } from 'zod';
import { choice, formatVersion, id, ids, oneOrMore, text } from '../../../engine/files/fields.ts';
import { isMapping, parsePart } from '../../../engine/files/parse.ts';
import type { Problem } from '../../../engine/files/problem.ts';
import { FileError } from '../../config/errors.ts';
import { readYamlFile, type YamlFile } from '../../config/yaml-file.ts';
import { HASH_FORMAT } from './passwords.ts';
import { ROLES, type User } from './roles.ts';

const FILTER = /^[^+#$/\p{Cc}][^+#/\p{Cc}]*(\/(\+|[^+#/\p{Cc}]*))*(\/#)?$/u;

const userSchema = z.strictObject({
  name: text
    .refine((name) => /^[^:/+#\p{Cc}]{1,100}$/u.test(name), 'should have 1 to 100 characters, and none of : / + #')
    .describe('The name to log in with.'),
  role: choice(...ROLES).describe('A viewer reads, an operator sends controls, a node reports its own inputs.'),
  password: text
    .refine((hash) => HASH_FORMAT.test(hash), 'should be a hash, not the password; set it with leverline users add')
    .describe('The hash that `leverline users add` writes.'),
  nodes: ids.optional().describe('The nodes or boards that it speaks for. For a node, by default its own name.'),
  plant: id.optional().describe('The one plant that it may use. By default, any.'),
  topics: oneOrMore(
    text.refine(
      (filter) => FILTER.test(filter) && filter.split('/')[0] !== 'leverline',
      'should be a topic filter outside leverline/ whose first level is spelt out, such as tele/#',
    ),
  )
    .optional()
    .describe('Topics of other programs that it may read and write, such as homeassistant/#.'),
});

export const usersSchema = z.strictObject({
  format: formatVersion(1).optional().describe('The version of this file format: 1.'),
  users: z.array(userSchema).default([]).describe('Everyone who may connect.'),
});

export function parseUsers(file: YamlFile): User[] {
  const problems: Problem[] = [];
  const users = parsePart(usersSchema, file.data ?? {}, [], problems)?.users ?? [];
  const listed: unknown[] = isMapping(file.data) && Array.isArray(file.data.users) ? file.data.users : [];
  const names = listed.map((user) => (isMapping(user) ? user.name : undefined));
  for (const [index, name] of names.entries()) {
    if (typeof name !== 'string' || names.indexOf(name) === index) continue;
    problems.push({ origin: ['users', index], message: `user ${name} is listed twice; take one out` });
  }
  if (problems.length > 0) throw new FileError(file.locate(problems));
  return users;
}

export const readUsers = (file: string): User[] => parseUsers(readYamlFile(file));
