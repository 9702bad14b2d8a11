// A small, quick railway for tests of the running process, and a field node that reports for it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import type { Link } from '../../bridge/mqtt/link.ts';
import { scratchFolder } from './brokers.ts';
import type { Watcher } from './topics.ts';
import { until } from './wait.ts';

export const JUNCTION = `format: 1
id: junction
name: The junction
timing: { release: 10 min, switch_throw: 10 min, clear_delay: 100 ms }
stations:
  - { id: west }
switches:
  1: { node: west }
tracks:
  main:
    - { section: WA, node: west }
    - { signal: 2R, faces: east }
    - { section: 1T, switch: 1, node: west }
    - { signal: 2LA, faces: west }
    - { section: MT, node: west }
  branch:
    - { switch: 1 }
    - { signal: 2LB, faces: west }
    - { section: BT, node: west }
`;

const PANEL = `format: 1
id: main
levers:
  - { lever: 1, switch: 1, lamps: usual }
  - { lever: 2, signals: [2R, 2LA, 2LB], lamps: usual }
lamps:
  - { lamp: 1T, track: 1T }
`;

export const junctionFolder = (plant = JUNCTION, others = {}) =>
  scratchFolder({ 'plant.yaml': plant, 'panel.yaml': PANEL, ...others });

export const WEST = { name: 'west', will: { kind: 'node', id: 'west', channel: 'status', word: 'offline' } } as const;

/** Detectors and a switch machine that is over at once, on a link made with `WEST`. */
export function fieldNode(link: Link) {
  const inputs = new Map([
    ...['WA', '1T', 'MT', 'BT'].map((id) => [`track/${id}`, 'clear'] as const),
    ['switch/1', 'normal'],
  ]);
  const node = { orders: [] as string[], engineLive: false, link, report };
  function report(path: string, word: string) {
    const [kind = '', id = ''] = path.split('/');
    inputs.set(path, word);
    link.publish({ kind, id, channel: 'report', word });
  }
  link.onConnect(() => {
    for (const [path, word] of inputs) report(path, word);
    link.publish({ ...WEST.will, word: 'online' });
  });
  link.onEngine((live) => {
    node.engineLive = live;
  });
  link.subscribe({ kind: 'switch', channel: 'order' }, ({ word }) => {
    node.orders.push(word);
    report('switch/1', word);
  });
  return node;
}

export async function settled(watcher: Watcher, lie = 'normal') {
  await watcher.sees('status', 'online');
  for (const id of ['WA', '1T', 'MT', 'BT']) await watcher.sees(`track/${id}`, 'clear');
  await watcher.sees('switch/1', lie);
}

let questions = 0;

/** Asks why. The answer also shows that the engine has dealt with all that this client sent before. */
export async function why(watcher: Watcher, kind = 'switch', id = '1') {
  const token = ++questions;
  await watcher.publish('why/ask', JSON.stringify({ kind, id, token }));
  const answers = () => watcher.all('why/answer').map((payload) => JSON.parse(payload));
  return until(() => answers().find((answer) => answer.token === token), `the answer about ${kind} ${id}`);
}

export async function clearSignal(watcher: Watcher) {
  await watcher.publish('signal/2R/set', 'clear');
  await watcher.sees('signal/2R', /approach/);
}

/** Call `needs(context, 'openssl')` first. The certificate is its own authority. */
export function loopbackCertificate() {
  const folder = scratchFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=layout';
  const files = ['-addext', 'subjectAltName=IP:127.0.0.1', '-out', cert, '-keyout', key];
  execFileSync('openssl', [...request.split(' '), ...files], { stdio: 'ignore' });
  return { cert, key };
}

/** Call `needs(context, 'mosquitto_passwd')` first. */
export function mosquittoPasswords(passwords: Record<string, string>) {
  const lines = Object.entries(passwords).map(([name, password]) => `${name}:${password}\n`);
  const file = join(scratchFolder({ passwords: lines.join('') }), 'passwords');
  execFileSync('mosquitto_passwd', ['-U', file], { stdio: 'ignore' });
  return file;
}
