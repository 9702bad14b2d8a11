/** Keeps other web sites out: a request must name this machine, and come from this server's own page. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

export interface Welcome {
  /** Names of this machine besides its own. */
  readonly hosts: readonly string[];
  /** Pages elsewhere that may open the WebSocket. */
  readonly origins: readonly string[];
}

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Why the request is turned away, if it is. */
export function objectionTo({ headers }: IncomingMessage, { hosts, origins }: Welcome): string | undefined {
  const host = /^[\w.:[\]-]+$/.test(headers.host ?? '') ? urlOf(`http://${headers.host}`) : undefined;
  const name = host?.hostname.replace(/^\[|\]$|\.$/g, '') ?? '';
  // A site that points its own name at this machine is what the check is for, and an address cannot do that.
  const known = ['localhost', hostname(), `${hostname().split('.')[0]}.local`, ...hosts];
  if (!isIP(name) && !known.some((other) => other.toLowerCase() === name)) {
    return 'This name is not known here. Use the address, or start Leverline with --allow-host NAME.';
  }
  if (headers.origin === undefined) return undefined;
  const origin = urlOf(headers.origin);
  const own = origin?.host && origin.host === urlOf(`${origin.protocol}//${headers.host}`)?.host;
  if (own || (origin?.host && origins.some((other) => urlOf(other)?.origin === origin.origin))) return undefined;
  return 'A page from another site may not use this. Start Leverline with --allow-origin URL to let it.';
}
