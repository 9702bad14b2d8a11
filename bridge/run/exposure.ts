/** Who can reach `run`: the address that it listens on, its users and its certificate. */
import { networkInterfaces } from 'node:os';
import { createSecureContext } from 'node:tls';
import { messageOf, UserError } from '../config/errors.ts';
import { readTextFile } from '../config/text-file.ts';
import { Doorkeeper } from '../mqtt/access/doorkeeper.ts';
import { readUsers } from '../mqtt/access/users-file.ts';
import type { Certificate } from '../mqtt/listen.ts';

export interface ExposureOptions {
  readonly listen: string;
  readonly users?: string;
  readonly open?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

const isLoopback = (address: string): boolean => /^(localhost|::1|127(\.\d+){3})$/i.test(address);

export function doorkeeperFor({ listen, users, open }: ExposureOptions): Doorkeeper {
  if (users !== undefined) {
    const known = readUsers(users);
    if (known.length === 0) throw new UserError(`${users} lists nobody; add someone with leverline users add NAME`);
    return new Doorkeeper(known);
  }
  if (open || isLoopback(listen)) return new Doorkeeper();
  throw new UserError(
    `--listen ${listen} lets other machines in; give --users FILE, made by \`leverline users add NAME\`, ` +
      'or --open to let anyone on the network work the railway',
  );
}

export function certificateFor({ tlsCert, tlsKey }: ExposureOptions): Certificate | undefined {
  if (tlsCert === undefined && tlsKey === undefined) return undefined;
  if (tlsCert === undefined || tlsKey === undefined) throw new UserError('TLS needs both --tls-cert and --tls-key');
  const certificate = { cert: readTextFile(tlsCert), key: readTextFile(tlsKey) };
  try {
    createSecureContext(certificate);
  } catch (error) {
    throw new UserError(`${tlsCert} and ${tlsKey} should be a certificate and its key, in PEM: ${messageOf(error)}`);
  }
  return certificate;
}

/** The address to print: one that another machine can use, where every address is listened on. */
export function hostToShow(listen: string): string {
  if (listen !== '0.0.0.0' && listen !== '::') return listen.includes(':') ? `[${listen}]` : listen;
  const addresses = Object.values(networkInterfaces()).flatMap((list) => list ?? []);
  return addresses.find(({ family, internal }) => family === 'IPv4' && !internal)?.address ?? '127.0.0.1';
}
