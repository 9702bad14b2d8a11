// Builds small JMRI panel files for the importer's tests.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './brokers.ts';

const escaped = (text: unknown) => String(text).replace(/[&<"]/g, (it) => `&#${it.charCodeAt(0)};`);

export function tag(name: string, attributes: object = {}, ...children: string[]) {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${pairs.map(([key, value]) => ` ${key}="${escaped(value)}"`).join('')}>${children.join('\n')}</${name}>`;
}

export const text = (name: string, value: unknown) => tag(name, {}, escaped(value));

export const row = (kind: string, systemName: string, userName?: string, attributes = {}) =>
  tag(kind, attributes, text('systemName', systemName), userName ? text('userName', userName) : '');

/** Blocks that each have a sensor of their own: the first is MS1. */
export const blocks = (...names: string[]) =>
  tag(
    'sensors',
    { class: 'jmri.jmrix.mqtt.configurexml.MqttSensorManagerXml' },
    ...names.map((_, at) => row('sensor', `MS${at + 1}`)),
  ) +
  tag(
    'layoutblocks',
    {},
    ...names.map((name, at) => row('layoutblock', `ILB${at}`, name, { occupancysensor: `MS${at + 1}` })),
  );

/** An end is a point's ident, or a junction's and the leg, as in `TO1:TURNOUT_A`. */
export function segment(ident: string, blockname: string | undefined, from: string, to: string) {
  const [[connect1name, type1 = 'POS_POINT'], [connect2name, type2 = 'POS_POINT']] = [from.split(':'), to.split(':')];
  return tag('tracksegment', { ident, blockname, connect1name, type1, connect2name, type2 });
}

export const point = (ident: string, type: string, x: number, y: number, more = {}) =>
  tag('positionablepoint', { ident, type, x, y, ...more });

export const panel = (name: string, ...pieces: string[]) => tag('LayoutEditor', { name }, ...pieces);

export function layoutFile(...parts: string[]) {
  const file = join(scratchFolder(), 'layout.xml');
  writeFileSync(file, `<?xml version="1.0" encoding="UTF-8"?>\n${tag('layout-config', {}, ...parts)}`);
  return file;
}

const mastsAt = (legs: string) => [...legs].map((leg) => text(`signal${leg}Mast`, `S${leg}`));

/** One junction J, with a signal SA at leg A and a block A beyond it that ends at bumper EA, and so on. */
export function junction(kind: string, legs: string, attributes: object, ...children: string[]) {
  const prefix = { layoutturnout: 'TURNOUT', layoutSlip: 'SLIP', levelxing: 'LEVEL_XING' }[kind];
  return [
    tag(kind, { ident: 'J', xcen: 100, ycen: 100, xb: 120, yb: 100, ...attributes }, ...mastsAt(legs), ...children),
    ...[...legs].flatMap((leg) => [
      segment(`T${leg}`, leg, `J:${prefix}_${leg}`, `E${leg}`),
      point(`E${leg}`, 'END_BUMPER', leg === 'A' ? 0 : 200, 100),
    ]),
  ];
}
