/** Checks logins and holds each client to its rights, for the broker's port, the page and the WebSocket alike. */
import { rootOf } from '../../../engine/topics/table.ts';
import { FilterIndex } from '../filters.ts';
import { Allowance } from '../limits.ts';
import { passwordMatches } from './passwords.ts';
import { openWrites, rightsOf, type Territory, type User } from './roles.ts';

const WRONG_TRIES = 10;
const MOST_REMEMBERED = 10_000;

function indexOf(filters: readonly string[]): FilterIndex<true> {
  const index = new FilterIndex<true>();
  for (const filter of filters) index.add(filter, true);
  return index;
}

export class Doorkeeper {
  readonly #users: ReadonlyMap<string, User> | undefined;
  readonly #rights = new Map<User | undefined, { read: FilterIndex<true>; write: FilterIndex<true> }>();
  readonly #checking = new Map<string, Promise<User | undefined>>();
  readonly #tries = new Map<string, Allowance>();
  #territory: Territory | undefined;
  #root: string | undefined;

  /** With no users, everyone is let in. */
  constructor(users?: readonly User[]) {
    this.#users = users && new Map(users.map((user) => [user.name, user]));
  }

  get needsLogin(): boolean {
    return this.#users !== undefined;
  }

  get plantId(): string | undefined {
    return this.#territory?.plantId;
  }

  guard(territory: Territory): void {
    this.#territory = territory;
    this.#root = `${rootOf(territory.plantId)}/`;
    this.#rights.clear();
  }

  /** Clients that come together with one login, as a bridge's do, count as one try. */
  logIn(name: string, password: string, address: string): Promise<User | undefined> {
    const key = JSON.stringify([name, password, address]);
    const check =
      this.#checking.get(key) ?? this.#check(name, password, address).finally(() => this.#checking.delete(key));
    this.#checking.set(key, check);
    return check;
  }

  mayRead(user: User | undefined, topic: string): boolean {
    if (!this.needsLogin) return true;
    return user !== undefined && this.#rightsOf(user).read.matching(topic).length > 0;
  }

  mayWrite(user: User | undefined, topic: string): boolean {
    if (topic.startsWith('$') || (this.needsLogin && !user)) return false;
    if (!this.needsLogin && !(this.#root && topic.startsWith(this.#root))) return true;
    return this.#rightsOf(user).write.matching(topic).length > 0;
  }

  /** After ten wrong passwords for a name, an address may try it once a second. */
  async #check(name: string, password: string, address: string): Promise<User | undefined> {
    const user = this.#users?.get(name.normalize());
    const key = `${address} ${user?.name ?? ''}`;
    if (this.#tries.size > MOST_REMEMBERED) this.#tries.clear();
    const tries = this.#tries.get(key) ?? new Allowance(1, WRONG_TRIES);
    this.#tries.set(key, tries);
    if (!tries.take() || !(await passwordMatches(password, user?.password))) return undefined;
    tries.charge(-1);
    return user?.plant === undefined || user.plant === this.plantId ? user : undefined;
  }

  #rightsOf(user: User | undefined): { read: FilterIndex<true>; write: FilterIndex<true> } {
    const known = this.#rights.get(user);
    if (known) return known;
    const territory = this.#territory;
    const { read = [], write = [] } = !territory
      ? {}
      : user
        ? rightsOf(user, territory)
        : { write: openWrites(territory.plantId) };
    const rights = { read: indexOf(read), write: indexOf(write) };
    this.#rights.set(user, rights);
    return rights;
  }
}
