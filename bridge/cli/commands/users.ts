/** `leverline users`: keeps the users file, and writes the same rights as a Mosquitto ACL. */
import { type Command, Option } from 'commander';
import type { Role } from '../../mqtt/access/roles.ts';
import { another } from '../../run/options.ts';

interface AddOptions {
  readonly users: string;
  readonly role?: Role;
  readonly node?: string[];
  readonly topic?: string[];
  readonly plant?: string;
  readonly passwordFile?: string;
}

const ROLES: readonly Role[] = ['viewer', 'operator', 'node', 'engine'];

export function define(program: Command): void {
  const users = program.command('users').description('keep the file of who may connect, for `run --users`');
  const action = (name: string, description: string, isDefault = false): Command =>
    users
      .command(name, { isDefault })
      .description(description)
      .option('--users <file>', 'the users file', 'users.yaml');

  action('add <name>', 'add a user, or change one and its password')
    .addOption(new Option('--role <role>', 'what it may do; a new user is a viewer').choices(ROLES))
    .option('--node <id>', 'a node or board that it speaks for; for a node, by default its own name', another)
    .option('--topic <filter>', "another program's topics that it may use, such as homeassistant/#", another)
    .option('--plant <id>', 'the one plant that it may use')
    .option('--password-file <file>', 'read the password here (or set LEVERLINE_PASSWORD, or type it when asked)')
    .action(async (name: string, options: AddOptions) => {
      const { addUser } = await import('../../mqtt/access/edit-users.ts');
      const { newPassword } = await import('../../mqtt/access/new-password.ts');
      const { role, node: nodes, topic: topics, plant } = options;
      const user = await addUser(options.users, { name, role, nodes, topics, plant }, () =>
        newPassword(options.passwordFile),
      );
      console.log(
        `${user.name} has the role ${user.role}; it counts from the next leverline run --users ${options.users}`,
      );
    });

  action('remove <name>', 'take a user out').action(async (name: string, options: { users: string }) => {
    (await import('../../mqtt/access/edit-users.ts')).removeUser(options.users, name);
    console.log(`${name} is taken out; it counts from the next leverline run --users ${options.users}`);
  });

  action('list', 'list the users and their roles', true).action(async (options: { users: string }) => {
    console.log((await import('../../mqtt/access/edit-users.ts')).listUsers(options.users));
  });

  action('acl <plants...>', "print the users' rights in these plants as an acl_file for Mosquitto")
    .option('--wiring <file>', 'the wiring file, where it is not the one beside the plant')
    .action(async (plants: string[], options: { users: string }) => {
      const { readUsers } = await import('../../mqtt/access/users-file.ts');
      const { mosquittoAcl } = await import('../../mqtt/access/mosquitto-acl.ts');
      const { makePlan } = await import('../../run/plan.ts');
      const known = readUsers(options.users);
      const plans = await Promise.all(plants.map((plant) => makePlan('run', plant, options, console.error)));
      const territories = plans.map(({ railroad, nodes }) => ({ plantId: railroad.plant.id, nodes }));
      process.stdout.write(mosquittoAcl(known, territories));
    });
}
