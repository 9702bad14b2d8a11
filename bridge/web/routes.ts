/** Serves the page's few files, the description of the railroad that it draws, and the train graph's record. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../config/package.ts';
import type { Route } from '../run/part.ts';

import type { Sheet } from './graph/sheet.ts';

const FILES = new Map([
  ['/', { file: 'index.html', type: 'text/html; charset=utf-8' }],
  ['/page.js', { file: 'page.js', type: 'text/javascript; charset=utf-8' }],
  ['/page.css', { file: 'page.css', type: 'text/css; charset=utf-8' }],
  ['/icon.svg', { file: 'icon.svg', type: 'image/svg+xml' }],
]);

/** Nothing comes from another host, and no text from a user's file could run even if it reached the markup. */
const policyFor = (host: string): string =>
  `default-src 'self'; connect-src 'self' ws://${host} wss://${host}; font-src data:; img-src 'self' data:; ` +
  "object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

export interface PageSources {
  /** As JSON. */
  describe(): Promise<string>;
  sheet(record: string | undefined, after: number): Sheet;
}

export function pageRoute({ describe, sheet }: PageSources): Route {
  let json: Promise<string> | undefined;
  return async (request, response, url) => {
    const send = (status: number, type: string, body: string | Buffer): true => {
      const headers = { 'content-type': type, 'content-length': Buffer.byteLength(body), 'cache-control': 'no-cache' };
      const host = (request.headers.host ?? '').replace(/[^\w.:-]/g, '');
      response.writeHead(status, { ...headers, 'content-security-policy': policyFor(host) }).end(body);
      return true;
    };
    if (url.pathname === '/railroad.json') {
      json ??= describe();
      return send(200, 'application/json', await json);
    }
    if (url.pathname === '/train-graph.json') {
      const [record, after] = [url.searchParams.get('record') ?? undefined, Number(url.searchParams.get('after')) || 0];
      return send(200, 'application/json', JSON.stringify(sheet(record, after)));
    }
    const known = FILES.get(url.pathname);
    if (!known) return false;
    const file = join(PACKAGE_ROOT, 'dist', 'page', known.file);
    if (existsSync(file)) return send(200, known.type, readFileSync(file));
    return send(503, 'text/plain', 'The page has not been built. Run npm run build, and load it again.\n');
  };
}
