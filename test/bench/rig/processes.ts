// Starts the processes that a benchmark measures, on loopback, and ends them.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import mqtt, { type MqttClient } from 'mqtt';
import { freePort } from '../../support/ports.ts';
import { findTool } from '../../support/tools.ts';

async function start(
  program: string,
  words: string[],
  ready: RegExp,
): Promise<{ child: ChildProcess; said: RegExpExecArray }> {
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = (): boolean => child.kill('SIGKILL');
  process.on('exit', kill);
  child.on('exit', () => process.off('exit', kill));
  let output = '';
  const said = await new Promise<RegExpExecArray>((resolve, reject) => {
    child.on('exit', () => reject(new Error(`it ended early:\n${output}`)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const match = ready.exec(output);
        if (match) resolve(match);
      });
    }
  });
  return { child, said };
}

export const startNode = (words: string[], ready: RegExp) => start(process.execPath, words, ready);

/** With the settings that the manual advises. */
export async function startMosquitto(wantedPort?: number): Promise<{ child: ChildProcess; url: string }> {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'leverline-bench-')), wantedPort ?? (await freePort())];
  const settings = [
    `listener ${port} 127.0.0.1`,
    'allow_anonymous true',
    'set_tcp_nodelay true',
    'max_queued_messages 20000',
  ];
  writeFileSync(join(folder, 'mosquitto.conf'), `${settings.join('\n')}\n`);
  const { child } = await start(
    findTool('mosquitto') ?? 'mosquitto',
    ['-c', join(folder, 'mosquitto.conf')],
    / running/,
  );
  rmSync(folder, { recursive: true });
  return { child, url: `mqtt://127.0.0.1:${port}` };
}

export async function end(child: ChildProcess): Promise<void> {
  child.kill();
  await once(child, 'exit');
}

/** `leverline run`, with its journal on, up to its `ready` line. */
export async function startEngine(plant: string, more: string[] = []): Promise<{ child: ChildProcess; url: string }> {
  const state = mkdtempSync(join(tmpdir(), 'leverline-bench-'));
  const words = [
    'bin/leverline.js',
    'run',
    plant,
    '--mqtt-port',
    '0',
    '--http-port',
    '0',
    '--no-hardware',
    '--state',
    state,
    ...more,
  ];
  const { child, said } = await startNode(words, /is ready.*?(mqtt:\/\/[^\s,]+)\s/);
  child.on('exit', () => rmSync(state, { recursive: true, force: true }));
  return { child, url: said[1] ?? '' };
}

export async function connect(url: string): Promise<MqttClient> {
  const client = await mqtt.connectAsync(url);
  client.stream.setNoDelay(true);
  return client;
}
