/** Opens a server's port, and words what stops it. */
import type { Server } from 'node:net';
import { codeOf, messageOf, UserError } from '../config/errors.ts';

export interface Certificate {
  readonly cert: string;
  readonly key: string;
}

/** Gives the port, which is a free one when 0 was asked for. `cure` says how to choose another. */
export async function listen(server: Server, host: string, port: number, cure: string): Promise<number> {
  try {
    await new Promise<void>((resolve, reject) => server.on('error', reject).listen(port, host, resolve));
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EADDRINUSE') throw new UserError(`port ${port} is in use; stop the program that has it, or ${cure}`);
    if (code === 'EACCES') throw new UserError(`port ${port} is not open to this user; ${cure}`);
    throw new UserError(
      `cannot listen on ${host} (${code ?? messageOf(error)}); give --listen an address of this machine`,
    );
  }
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}
