// Starts the processes that a benchmark measures, on loopback, and ends them.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import mqtt, { type MqttClient } from 'mqtt';

export async function startNode(
  words: string[],
  ready: RegExp,
): Promise<{ child: ChildProcess; said: RegExpExecArray }> {
  const child = spawn(process.execPath, words, { stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => child.kill('SIGKILL'));
  let output = '';
  const said = await new Promise<RegExpExecArray>((resolve, reject) => {
    child.on('exit', () => reject(new Error(`it ended early:\n${output}`)));
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const match = ready.exec(output);
      if (match) resolve(match);
    });
  });
  return { child, said };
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
