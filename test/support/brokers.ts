// Starts the embedded broker or a real Mosquitto on a free loopback port. Call inside a test: it stops when that ends.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Broker } from '../../bridge/mqtt/broker.ts';
import { endpointOf } from '../../bridge/mqtt/endpoint.ts';
import { Link, type LinkOptions } from '../../bridge/mqtt/link.ts';
import { freePort } from './ports.ts';
import { findTool } from './tools.ts';
import { until } from './wait.ts';

export interface TestBroker {
  readonly url: string;
  readonly port: number;
  /** Without warning: no will is sent, and retained messages are lost. */
  stop(): Promise<void>;
  /** Again, on the same port. */
  start(): Promise<void>;
}

export const BROKERS = ['aedes', 'mosquitto'] as const;

/** A folder with these files in it, removed when the test ends. */
export function scratchFolder(files: Record<string, string> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'leverline-'));
  chmodSync(folder, 0o755);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function startAedes(): Promise<TestBroker> {
  let broker: Broker | undefined;
  let port = 0;
  const start = async () => {
    broker = await Broker.start();
    port = await broker.listen('127.0.0.1', port);
  };
  const stop = async () => broker?.stop();
  await start();
  onTestFinished(stop);
  return { url: `mqtt://127.0.0.1:${port}`, port, start, stop };
}

/** Call `needs(context, 'mosquitto')` first. `settings` are lines of mosquitto.conf, after the listener's. */
export async function startMosquitto(settings = ['allow_anonymous true']): Promise<TestBroker> {
  const port = await freePort();
  const lines = [`user ${userInfo().username}`, 'set_tcp_nodelay true', `listener ${port} 127.0.0.1`, ...settings];
  const folder = scratchFolder({ 'mosquitto.conf': `${lines.join('\n')}\n` });
  let child: ChildProcess | undefined;
  const start = async () => {
    let said = '';
    child = spawn(findTool('mosquitto') ?? 'mosquitto', ['-c', join(folder, 'mosquitto.conf')]);
    child.stderr?.on('data', (chunk) => {
      said += chunk;
    });
    await until(() => / running/.test(said) || child?.exitCode !== null, 'mosquitto to start');
    if (child.exitCode !== null) throw new Error(said);
  };
  const stop = async () => {
    if (child?.kill('SIGKILL')) await once(child, 'exit');
    child = undefined;
  };
  onTestFinished(stop);
  await start();
  return { url: `mqtt://127.0.0.1:${port}`, port, start, stop };
}

export const startBroker = (kind: (typeof BROKERS)[number] = 'aedes'): Promise<TestBroker> =>
  kind === 'aedes' ? startAedes() : startMosquitto();

/** A link as a part gets it from `connect`, closed when the test ends. */
export function linkTo(url: string, plantId: string, options: LinkOptions = { name: 'test' }): Link {
  const link = new Link(endpointOf(url), plantId, options);
  onTestFinished(() => link.close());
  return link;
}
