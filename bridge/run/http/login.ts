/** The page's login: a form, a cookie, and HTTP Basic for programs. */
import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { TLSSocket } from 'node:tls';
import type { Doorkeeper } from '../../mqtt/access/doorkeeper.ts';
import type { User } from '../../mqtt/access/roles.ts';

const LONGEST_FORM_BYTES = 4096;
const MOST_SESSIONS = 1000;

const form = (complaint: string): string => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<title>Log in to Leverline</title>
<style>
body{margin:0;min-height:100vh;display:grid;place-items:center;background:#14171a;color:#eee;font:17px system-ui,sans-serif}
form{display:grid;gap:1rem;width:min(19rem,80vw);padding:2rem;background:#22272b;border:1px solid #49525a;border-radius:8px}
h1{margin:0;font-size:1.2rem;letter-spacing:.25em;text-align:center}
label{display:grid;gap:.3rem}p{margin:0;color:#ffb4a6}
input,button{font:inherit;padding:.6rem;border:1px solid #6b757d;border-radius:4px;background:#14171a;color:inherit}
button{background:#d9d3c0;color:#111;font-weight:600;cursor:pointer}
</style>
<form method="post" action="/login"><h1>LEVERLINE</h1>${complaint && `<p role="alert">${complaint}</p>`}
<label>Name<input name="name" autocomplete="username" autocapitalize="none" required autofocus></label>
<label>Password<input name="password" type="password" autocomplete="current-password" required></label>
<button>Log in</button></form></html>`;

export function showForm(response: ServerResponse, status: number, complaint = ''): void {
  response.writeHead(status, {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; form-action 'self'",
    'cache-control': 'no-store',
  });
  response.end(form(complaint));
}

async function fieldsOf(request: IncomingMessage): Promise<URLSearchParams> {
  let body = '';
  for await (const chunk of request.setEncoding('utf8')) {
    if (body.length < LONGEST_FORM_BYTES) body += chunk;
  }
  return new URLSearchParams(body);
}

/** A browser shares cookies among a machine's ports, and each port may be another plant. */
const cookieName = (request: IncomingMessage): string => `leverline-${request.socket.localPort}`;

function tokenOf(request: IncomingMessage): string {
  const cookies = (request.headers.cookie ?? '').split(';').map((cookie) => cookie.trim().split('='));
  return cookies.find(([name]) => name === cookieName(request))?.[1] ?? '';
}

export class Login {
  readonly #doorkeeper: Doorkeeper;
  readonly #sessions = new Map<string, User>();

  constructor(doorkeeper: Doorkeeper) {
    this.#doorkeeper = doorkeeper;
  }

  async userOf(request: IncomingMessage): Promise<User | undefined> {
    const basic = /^basic (.+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (basic === undefined || !this.#doorkeeper.needsLogin) return this.#sessions.get(tokenOf(request));
    const [name = '', ...password] = Buffer.from(basic, 'base64').toString().split(':');
    return this.#doorkeeper.logIn(name, password.join(':'), request.socket.remoteAddress ?? '');
  }

  async enter(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const fields = await fieldsOf(request);
    const [name, password] = [fields.get('name')?.trim() ?? '', fields.get('password') ?? ''];
    const user = await this.#doorkeeper.logIn(name, password, request.socket.remoteAddress ?? '');
    if (!user) return showForm(response, 401, 'That name or password is wrong.');
    const token = randomBytes(32).toString('base64url');
    this.#sessions.set(token, user);
    const [oldest = ''] = this.#sessions.keys();
    if (this.#sessions.size > MOST_SESSIONS) this.#sessions.delete(oldest);
    const secure = request.socket instanceof TLSSocket ? '; Secure' : '';
    const cookie = `${cookieName(request)}=${token}; Path=/; HttpOnly; SameSite=Strict${secure}`;
    response.writeHead(303, { location: '/', 'set-cookie': cookie }).end();
  }

  leave(request: IncomingMessage, response: ServerResponse): void {
    this.#sessions.delete(tokenOf(request));
    response.writeHead(303, { location: '/', 'set-cookie': `${cookieName(request)}=; Path=/; Max-Age=0` }).end();
  }
}
