import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Doorkeeper } from '../../../bridge/mqtt/access/doorkeeper.ts';
import { hashPassword } from '../../../bridge/mqtt/access/passwords.ts';
import type { User } from '../../../bridge/mqtt/access/roles.ts';
import { readUsers } from '../../../bridge/mqtt/access/users-file.ts';
import { scratchFolder } from '../../support/brokers.ts';
import { spawnCli } from '../../support/cli.ts';

function doorkeeperOf(users: User[]) {
  const doorkeeper = new Doorkeeper(users);
  const inputs = [
    { kind: 'lever', id: '5', panel: 'main' },
    { kind: 'track', id: '5T' },
  ];
  doorkeeper.guard({ plantId: 'p', nodes: [{ id: 'desk', inputs }] });
  return doorkeeper;
}

test('the users command adds, changes and removes users, keeps comments, and writes no password down', async () => {
  const cwd = scratchFolder({ secret: 'from a file\r\n' });
  const file = join(cwd, 'users.yaml');
  const users = async (args: string, options = {}) => {
    const cli = spawnCli(['users', ...args.split(' ').filter(Boolean)], { cwd, ...options });
    return [await cli.exited, cli.output()];
  };
  await users('add anna --role operator', { input: 'first\n' });
  expect(statSync(file).mode & 0o777).toBe(0o600);
  writeFileSync(file, `# The club's dispatchers\n${readFileSync(file, 'utf8')}`);
  await users('add 007 --role node --topic tele/007/# --password-file secret');
  await users('add guest', { input: 'brief' });
  await users('add anna', { env: { LEVERLINE_PASSWORD: 'second' } });
  await users('remove guest');
  expect(await users('')).toEqual([0, 'anna  operator\n007   node, speaks for 007, uses tele/007/#\n']);
  const before = readFileSync(file, 'utf8');
  expect(before).toMatch(/^# The club's dispatchers/);
  expect(before).not.toMatch(/first|second|from a file/);
  const doorkeeper = doorkeeperOf(readUsers(file));
  expect(await doorkeeper.logIn('anna', 'first', '')).toBeUndefined();
  expect(await doorkeeper.logIn('anna', 'second', '')).toMatchObject({ role: 'operator' });
  expect(await doorkeeper.logIn('007', 'from a file', '')).toMatchObject({ role: 'node' });

  expect(await users('add ben')).toEqual([2, expect.stringContaining('no password was given')]);
  expect(await users('add ben --topic #', { input: 'x' })).toEqual([2, expect.stringContaining('outside leverline/')]);
  expect(await users('remove ana')).toEqual([2, expect.stringContaining('did you mean anna?')]);
  expect(readFileSync(file, 'utf8')).toBe(before);
});

test('a wrong users file gets every fault with its line, and a password typed into it is not repeated', () => {
  const text = 'users:\n  - { name: anna, role: boss, password: lantern }\n  - { name: anna, role: node }\n';
  const read = () => readUsers(join(scratchFolder({ 'users.yaml': text }), 'users.yaml'));
  expect(read).toThrow(
    /:2: role is "boss".*\n.*:2: password should be a hash.*\n.*:3: password: is missing.*\n.*:3: user anna/,
  );
  expect(read).not.toThrow(/lantern/);
});

test("a panel's login moves the levers wired to it and no others, and reads other topics only where given", () => {
  const desk: User = { name: 'desk', role: 'node', password: '', topics: ['tele/desk/#'] };
  const doorkeeper = doorkeeperOf([desk]);
  const paths = [
    'panel/main/lever/5/set',
    'panel/main/lever/6/set',
    'panel/tower/lever/5/set',
    'track/5T/report',
    'track/5T/set',
  ];
  expect(paths.filter((path) => doorkeeper.mayWrite(desk, `leverline/p/${path}`))).toEqual([paths[0], paths[3]]);
  const topics = ['leverline/p/status', 'leverline/other/status', 'tele/desk/LWT', 'tele/door/LWT'];
  expect(topics.filter((topic) => doorkeeper.mayRead(desk, topic))).toEqual([topics[0], topics[2]]);
});

test("guessing at a password is slowed for that address alone, and another plant's user is kept out", async () => {
  const password = await hashPassword('right');
  const doorkeeper = doorkeeperOf([
    { name: 'anna', role: 'operator', password },
    { name: 'ben', role: 'operator', password, plant: 'other' },
  ]);
  const guesses = [...Array.from({ length: 30 }, (_, n) => `guess ${n}`), 'right'];
  expect((await Promise.all(guesses.map((guess) => doorkeeper.logIn('anna', guess, 'a')))).filter(Boolean)).toEqual([]);
  expect(await doorkeeper.logIn('anna', 'right', 'b')).toMatchObject({ name: 'anna' });
  expect(await doorkeeper.logIn('ben', 'right', 'b')).toBeUndefined();
});

test('a classroom of tablets that share one login all get in at once', async () => {
  const doorkeeper = doorkeeperOf([{ name: 'guest', role: 'viewer', password: await hashPassword('right') }]);
  const logins = await Promise.all(Array.from({ length: 30 }, () => doorkeeper.logIn('guest', 'right', 'router')));
  expect(logins.filter(Boolean)).toHaveLength(30);
});
