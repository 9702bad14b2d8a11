/** Where a broker is and how to reach it, with the password kept out of everything that is printed. */
import { connect as connectTcp, isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls } from 'node:tls';
import { UserError } from '../config/errors.ts';
import { readTextFile } from '../config/text-file.ts';
import type { Call, Caller } from './call.ts';
import { WireCall } from './wire-call.ts';

export interface Endpoint {
  /** Safe to print. */
  readonly label: string;
  readonly username?: string;
  readonly password?: string;
  /** The broker shares this process, so it cannot stall by itself or outlive the engine. */
  readonly inProcess?: boolean;
  dial(caller: Caller): Call;
}

export interface BrokerLogin {
  readonly brokerUser?: string;
  readonly brokerPasswordFile?: string;
  readonly brokerCa?: string;
}

const PORTS: Record<string, number> = { 'mqtt:': 1883, 'tcp:': 1883, 'mqtts:': 8883, 'ssl:': 8883, 'tls:': 8883 };

/** The first line, since an editor or `echo` adds a line end. */
export const readPasswordFile = (file: string): string => readTextFile(file).split('\n')[0] ?? '';

function parse(typed: string): { url: URL; username: string; password: string } {
  try {
    const url = new URL(typed.includes('://') ? typed.trim() : `mqtt://${typed.trim()}`);
    if (url.hostname && PORTS[url.protocol] && url.pathname.length <= 1 && !url.hash && !url.search) {
      return { url, username: decodeURIComponent(url.username), password: decodeURIComponent(url.password) };
    }
  } catch {
    // The one message below covers every wrong form, and repeats none of it: it may hold a password.
  }
  throw new UserError('--broker should be mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS; the port may be left out');
}

export function endpointOf(typed: string, login: BrokerLogin = {}): Endpoint {
  const { url, username, password } = parse(typed);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = Number(url.port || PORTS[url.protocol]);
  const secure = PORTS[url.protocol] === 8883;
  if (login.brokerCa && !secure) throw new UserError('--broker-ca is for TLS; start the --broker URL with mqtts://');
  const ca = login.brokerCa === undefined ? undefined : readTextFile(login.brokerCa);
  const filed = login.brokerPasswordFile === undefined ? undefined : readPasswordFile(login.brokerPasswordFile);
  const servername = isIP(host) ? undefined : host;
  // Nagle's algorithm would add some 88 ms to each acknowledged round trip.
  const open = (): Duplex =>
    (secure ? connectTls({ host, port, ca, servername }) : connectTcp({ host, port })).setNoDelay(true);
  return {
    label: `${secure ? 'mqtts' : 'mqtt'}://${url.hostname}:${port}`,
    username: login.brokerUser ?? (username || process.env.LEVERLINE_BROKER_USER || undefined),
    password: filed ?? (password || process.env.LEVERLINE_BROKER_PASSWORD || undefined),
    dial: (caller) => new WireCall(open, caller),
  };
}
