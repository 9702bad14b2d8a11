/** SMINI, SUSIC and cpNode nodes on C/MRI serial lines, as boards in a wiring file. */
import { checkNodes } from '../cmri/check.ts';
import { driveCmri } from '../cmri/driver.ts';
import { bitsOf, CMRI_NAMES, type CmriOptions, cmriOptions } from '../cmri/model.ts';
import type { DeviceType } from '../device.ts';
import type { Use } from '../wiring/model.ts';

const sideOf = (use: Use): 'in' | 'out' | undefined =>
  use === 'input' ? 'in' : use === 'output' || use === 'coil' ? 'out' : undefined;

function lines(options: CmriOptions, use: Use): string[] {
  const side = sideOf(use);
  return side ? Array.from({ length: bitsOf(options, `${side}put`) }, (_, bit) => `${side}${bit + 1}`) : [];
}

/** JMRI's system names: `CS3005` and `CS3B5` are both input 5 of node 3, and `CL` and `CT` are outputs. */
function fromJmri(name: string): { side: string; address: number; bit: number } | undefined {
  const [, letter, first, second] = /^c\d*([slt])(\d+)(?:[b:](\d+))?$/.exec(name) ?? [];
  if (!letter) return undefined;
  const side = letter === 's' ? 'in' : 'out';
  if (second) return { side, address: Number(first), bit: Number(second) };
  return { side, address: Math.floor(Number(first) / 1000), bit: Number(first) % 1000 };
}

function line(options: CmriOptions, typed: string, use: Use): { name: string } | { problem: string } {
  const side = sideOf(use);
  if (!side) return { problem: 'a C/MRI node has only on and off; put servos and resistor ladders on an Arduino' };
  const bare = typed.toLowerCase().replace(/\s/g, '');
  const jmri = fromJmri(bare);
  if (jmri && jmri.address !== options.address) {
    return { problem: `${typed} is on node ${jmri.address}, but this board has address ${options.address}` };
  }
  const [, typedSide = side, bit] = /^(?:(in|out)(?:put)?)?(\d+)$/.exec(bare) ?? [];
  const name = jmri ? `${jmri.side}${jmri.bit}` : `${typedSide}${Number(bit)}`;
  const known = lines(options, use);
  if (known.includes(name)) return { name };
  const size = options.type === 'susic' ? 'list its cards:' : `say how many ${side}puts: it has`;
  return {
    problem: `${typed} is not an ${side}put of this ${options.type}; ${known.length > 0 ? `use ${known[0]} to ${known.at(-1)}, or ` : ''}${size}`,
  };
}

export const CMRI: DeviceType<CmriOptions> = {
  names: CMRI_NAMES,
  options: cmriOptions,
  // A node's own hardware inverts: a grounded input arrives as 1.
  closedIsLow: false,
  line,
  lines,
  check: checkNodes,
  connect: driveCmri,
};
