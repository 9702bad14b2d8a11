// C/MRI nodes at the far end of a pty, with their own reading of the protocol and the habits of real ones.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../brokers.ts';
import { until } from '../wait.ts';

export class ModelNode {
  powered = true;
  /** An SMINI says nothing until it is initialised. */
  initialisation: string | undefined;
  /** It hears, but is not heard. */
  mute = false;
  /** Replies to give once each, before its inputs again. */
  garbled: number[][] = [];
  polls = 0;
  /** The data of each `T`, in hex. */
  outputs: string[] = [];

  constructor(
    readonly address: number,
    public inputs: number[],
    /** ArduinoCMRI needs no initialising, and leaves 02 bare. */
    readonly isArduino = false,
  ) {}

  hear(type: string, data: Buffer): number[] {
    if (type === 'I') this.initialisation = data.toString('hex');
    if (!this.initialisation && !this.isArduino) return [];
    if (type === 'T') this.outputs.push(data.toString('hex'));
    if (type !== 'P') return [];
    this.polls += 1;
    const escaped = this.isArduino ? [0x03, 0x10] : [0x02, 0x03, 0x10];
    const reply = (this.garbled.shift() ?? this.inputs).flatMap((byte) =>
      escaped.includes(byte) ? [0x10, byte] : byte,
    );
    return this.mute ? [] : [0xff, 0xff, 0x02, 65 + this.address, 0x52, ...reply, 0x03];
  }

  switchOff() {
    this.powered = false;
    this.initialisation = undefined;
    this.outputs = [];
  }
}

const FRAME = /^ffff02(..)(..)((?:10..|(?!03|10)..)*)03/;

/** With `echo`, the host hears itself, as on two-wire RS-485. */
export async function cmriLine(nodes: ModelNode[], { echo = false } = {}) {
  const path = join(scratchFolder(), 'cmri');
  let socat: ChildProcess;
  const plug = async () => {
    const child = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
    let hex = '';
    socat = child;
    child.stdin.on('error', () => {});
    child.stdout.on('data', (bytes) => {
      if (echo) child.stdin.write(bytes);
      hex += bytes.toString('hex');
      for (let frame = FRAME.exec(hex); frame; frame = FRAME.exec(hex)) {
        const [whole, address, type, data] = frame;
        hex = hex.slice(whole.length);
        const node = nodes.find((each) => each.powered && 65 + each.address === Number.parseInt(address, 16));
        const unescaped = Buffer.from(data.replace(/10(..)|(..)/g, '$1$2'), 'hex');
        child.stdin.write(Buffer.from(node?.hear(Buffer.from(type, 'hex').toString(), unescaped) ?? []));
      }
    });
    await until(() => existsSync(path), 'the pty');
  };
  const unplug = async () => {
    if (socat.kill()) await once(socat, 'exit');
  };
  onTestFinished(unplug);
  await plug();
  return { path, plug, unplug };
}
