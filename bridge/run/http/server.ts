/** The HTTP server: the parts' routes and MQTT over a WebSocket, behind the Host and Origin checks and the login. */
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { Duplex } from 'node:stream';
import type { WebSocketServer } from 'ws';
import { messageOf } from '../../config/errors.ts';
import type { Doorkeeper } from '../../mqtt/access/doorkeeper.ts';
import type { User } from '../../mqtt/access/roles.ts';
import { LIMITS } from '../../mqtt/limits.ts';
import { type Certificate, listen } from '../../mqtt/listen.ts';
import type { Route } from '../part.ts';
import { Login, showForm } from './login.ts';
import { objectionTo, type Welcome } from './strangers.ts';

export interface HttpOptions {
  readonly doorkeeper: Doorkeeper;
  readonly welcome: Welcome;
  readonly certificate?: Certificate;
  log(line: string): void;
  /** Takes a WebSocket's stream of MQTT. */
  accept(socket: Duplex, address: string, user?: User): void;
  /** What keeps the engine from serving, if anything does. */
  trouble(): string | undefined;
  metrics(): string;
}

const PLAIN = 'text/plain; charset=utf-8';

function say(response: ServerResponse, status: number, text: string, type = PLAIN): void {
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(`${text}\n`);
}

export class HttpServer {
  readonly routes = new Set<Route>();
  readonly #options: HttpOptions;
  readonly #login: Login;
  readonly #server: Server;
  #webSockets: WebSocketServer | undefined;

  constructor(options: HttpOptions) {
    this.#options = options;
    this.#login = new Login(options.doorkeeper);
    this.#server = options.certificate ? createSecureServer(options.certificate) : createServer();
    this.#server.maxConnections = 2 * LIMITS.clients;
    this.#server.on('request', (request, response) => {
      this.#answer(request, response).catch((error) => {
        if (!request.errored) options.log(`a request for the page failed: ${messageOf(error)}`);
        if (response.headersSent) response.destroy();
        else say(response, 500, 'That request failed; the log says why.');
      });
    });
    this.#server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => socket.destroy());
      this.#upgrade(request, socket, head).catch(() => socket.destroy());
    });
  }

  listen(host: string, port: number): Promise<number> {
    return listen(this.#server, host, port, 'choose another with --http-port N');
  }

  stop(): void {
    this.#server.close();
    this.#server.closeAllConnections();
    for (const webSocket of this.#webSockets?.clients ?? []) webSocket.terminate();
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { doorkeeper, welcome } = this.#options;
    response.setHeader('x-content-type-options', 'nosniff').setHeader('x-frame-options', 'DENY');
    const objection = objectionTo(request, welcome);
    if (objection) return say(response, 403, objection);
    if (!request.url?.startsWith('/')) return say(response, 400, 'Ask for a path.');
    const url = new URL(`http://localhost${request.url}`);
    const path = url.pathname;
    if (request.method === 'POST' && path === '/login') return this.#login.enter(request, response);
    if (request.method === 'POST' && path === '/logout') return this.#login.leave(request, response);
    if (request.method !== 'GET' && request.method !== 'HEAD') return say(response, 405, 'Controls go by MQTT.');
    const trouble = this.#options.trouble();
    if (path === '/healthz') return say(response, trouble ? 503 : 200, trouble ?? 'ok');

    const user = await this.#login.userOf(request);
    if (doorkeeper.needsLogin && (!user || path === '/login')) {
      return path === '/' || path === '/login'
        ? showForm(response, user ? 200 : 401)
        : say(response, 401, 'Log in first.');
    }
    if (path === '/metrics') return say(response, 200, this.#options.metrics(), `${PLAIN}; version=0.0.4`);
    if (path === '/session') {
      const role = !user || user.role === 'operator' || user.role === 'engine' ? 'operator' : 'viewer';
      return say(response, 200, JSON.stringify({ user: user?.name, role }), 'application/json');
    }
    for (const route of this.routes) if (await route(request, response, url)) return;
    if (trouble) response.setHeader('refresh', '2');
    say(response, trouble ? 503 : 404, trouble ?? 'There is no such page.');
  }

  /** A client with no cookie gets this far, and must then give a name and password in MQTT. */
  async #upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    if (objectionTo(request, this.#options.welcome)) {
      socket.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n', () => socket.destroy());
      return;
    }
    const user = await this.#login.userOf(request);
    // The railroad starts sooner without it, and may never be looked at.
    const { createWebSocketStream, WebSocketServer } = await import('ws');
    if (!this.#server.listening) return void socket.destroy();
    this.#webSockets ??= new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.packetBytes });
    this.#webSockets.handleUpgrade(request, socket, head, (webSocket) => {
      const stream = createWebSocketStream(webSocket).on('error', () => {});
      this.#options.accept(stream, request.socket.remoteAddress ?? '', user);
    });
  }
}
