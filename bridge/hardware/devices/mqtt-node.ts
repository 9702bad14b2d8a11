/** Boards that run the LeverlineNode sketch and speak MQTT themselves, as boards in a wiring file. They need no driver. */
import { listed, type Problem } from '../../../engine/files/problem.ts';
import type { DeviceType } from '../device.ts';
import { CHIPS, NODE_NAMES, type NodeOptions, nodeOptions } from '../mqtt-node/chips.ts';
import type { Board, Use } from '../wiring/model.ts';

function lines({ type }: NodeOptions, use: Use): readonly string[] {
  const { pins, inputsOnly } = CHIPS[type];
  return use === 'analog'
    ? []
    : use === 'input'
      ? [...pins.keys()]
      : [...pins.keys()].filter((pin) => !inputsOnly.has(pin));
}

function line(options: NodeOptions, typed: string, use: Use): { name: string } | { problem: string } {
  if (use === 'analog') return { problem: 'a network node reads no resistor ladder; give each contact its own pin' };
  const { prefix, pins, taken, inputsOnly, choices } = CHIPS[options.type];
  const [, letters, digits] = /^(d|a|io|gpio|)(\d+)$/.exec(typed.toLowerCase().replace(/\s/g, '')) ?? [];
  const name = `${letters === 'a' ? 'A' : prefix}${Number(digits)}`;
  const reason = taken.get(name) ?? (use === 'input' ? undefined : inputsOnly.get(name));
  if (reason) return { problem: `${name} ${reason}; use another of ${choices}` };
  if (pins.has(name)) return { name };
  return { problem: `${typed} is not a pin of this ${options.type}, which works only its own pins; use ${choices}` };
}

function check({ options, lines, origin }: Board<NodeOptions>): Problem[] {
  const floating = CHIPS[options.type].noPullUp.filter((pin) => lines.get(pin)?.pullUp);
  const message = `the chip has no pull-up on ${listed(floating, 'and')}; fit 10 kΩ to 3.3 V, and write pull_up: false`;
  return floating.length > 0 ? [{ origin, warning: true, message }] : [];
}

export const MQTT_NODE: DeviceType<NodeOptions> = {
  names: NODE_NAMES,
  options: nodeOptions,
  closedIsLow: true,
  line,
  lines,
  check: (boards) => boards.flatMap(check),
};
