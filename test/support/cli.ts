// Spawns the built command line. Call inside a test: the process is ended when that ends.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './brokers.ts';
import { until } from './wait.ts';

const BIN = fileURLToPath(new URL('../../bin/leverline.js', import.meta.url));

export type Cli = ReturnType<typeof spawnCli>;

export function spawnCli(args: string[], { env = {}, cwd = process.cwd(), input = '' } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  child.stdin.on('error', () => {}).end(input);
  let output = '';
  let ended = false;
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (chunk) => {
      output += chunk;
    });
  }
  const exited = once(child, 'close').then(([status]): number | null => {
    ended = true;
    return status;
  });
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(async () => void (await stop('SIGKILL')));
  return {
    child,
    /** The exit status. */
    exited,
    stop,
    /** Both streams, so far. */
    output: () => output,
    says: (pattern: RegExp) =>
      until(
        () => {
          if (ended && !pattern.test(output)) throw new Error(`it ended without saying ${pattern}:\n${output}`);
          return pattern.exec(output);
        },
        () => `${pattern} in:\n${output}`,
      ),
  };
}

/** `leverline run PLANT ...` on free ports, up to its `ready` line. A port in `args` wins. */
export async function startRun(plant: string, args: string[] = [], env = {}) {
  const ports = [...(args.includes('--broker') ? [] : ['--mqtt-port', '0']), '--http-port', '0'];
  const cli = spawnCli(['run', plant, ...ports, ...args], { env: { XDG_STATE_HOME: scratchFolder(), ...env } });
  const [, httpUrl = '', mqttUrl = ''] = await cli.says(/is ready.*?(https?:\/\/[^\s,]+).*?(mqtts?:\/\/[^\s,]+)\s/);
  return { ...cli, httpUrl, mqttUrl };
}
