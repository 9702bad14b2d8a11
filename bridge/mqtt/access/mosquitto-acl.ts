/** Writes the users' rights as an `acl_file` for Mosquitto. */
import { rightsOf, type Territory, type User } from './roles.ts';

export function mosquittoAcl(users: readonly User[], territories: readonly Territory[]): string {
  const entries = users.map((user) => {
    const rights = territories.map((territory) => rightsOf(user, territory));
    const lines = rights.flatMap(({ read, write }) => [
      ...read.map((filter) => `topic read ${filter}`),
      ...write.map((filter) => `topic write ${filter}`),
    ]);
    return [`# ${user.role}`, `user ${user.name}`, ...new Set(lines)].join('\n');
  });
  return `${['# Made by `leverline users acl`. Make it again when the users or the wiring change.', ...entries].join('\n\n')}\n`;
}
