/** Salted scrypt hashes of passwords, as a users file holds them. */
import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** The format names the scheme, whose costs are Node's defaults: N 16384, r 8, p 1. */
export const HASH_FORMAT = /^scrypt:([\da-f]{32}):([\da-f]{64})$/;

const derive = (password: string, salt: Buffer): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    scrypt(password.normalize(), salt, 32, (error, key) => (error ? reject(error) : resolve(key)));
  });

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  return `scrypt:${salt.toString('hex')}:${(await derive(password, salt)).toString('hex')}`;
}

/** Takes as long with no hash, so that the time does not tell which names exist. */
export async function passwordMatches(password: string, hash: string | undefined): Promise<boolean> {
  const [, salt = '', key] = HASH_FORMAT.exec(hash ?? '') ?? [];
  const derived = await derive(password, Buffer.from(salt, 'hex'));
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'hex'));
}
