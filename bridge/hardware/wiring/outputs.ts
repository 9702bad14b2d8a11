/** Reads the wires of lamps, signal heads and switch machines, and gives each line its safe level. */
import type { Plant } from '../../../engine/plant/model.ts';
import type { Entry } from './entry.ts';
import type { Head, Light, Motor, Terminal, Use } from './model.ts';
import type { PinBook } from './pins.ts';

const PULSE_MS = 100;
const RECHARGE_MS = 400;
const SWEEP_MS = 2000;

function leads(entry: Entry, book: PinBook, use: Use, safelyActive: (role: string) => boolean | undefined): Terminal[] {
  const { kind, id, options, origin } = entry;
  const lead = { owner: `${kind} ${id}`, use, pullUp: false };
  const activeLow = options.active === 'low' || options.common === 'anode';
  return [...entry.pins].flatMap(
    ([role, typed]) =>
      book.claim({ ...lead, role, typed, activeLow, safelyActive: safelyActive(role), origin: [...origin, role] }) ??
      [],
  );
}

const has = ({ pins }: Entry, ...roles: string[]): boolean =>
  pins.size === roles.length && roles.every((role) => pins.has(role));

export function readLight(kind: Light['kind'], entry: Entry, book: PinBook): Light | undefined {
  if (!has(entry, 'pin')) return entry.complain('has no pin; add pin:');
  const { id, panel, origin } = entry;
  return { type: 'light', kind, id, panel: panel?.id, terminals: leads(entry, book, 'output', () => false), origin };
}

export function readHead(entry: Entry, book: PinBook): Head | undefined {
  const { id, origin, options } = entry;
  const { arm = 1, bicolour, common, active } = options;
  if (entry.pins.size === 0) return entry.complain('has no lamp; add red:, yellow:, green: or lunar:');
  if (bicolour && !has(entry, 'red', 'green')) return entry.complain('is bicolour; give it red: and green: only');
  if (common && active) return entry.complain('has both common: and active:, which set the same thing; keep one');
  const terminals = leads(entry, book, 'output', (role) => role === 'red');
  return { type: 'head', kind: 'head', id, arm, bicolour, terminals, origin };
}

/** A motor starts out unproven: its contacts may come later in the file. */
export function readMotor(kind: Motor['kind'], entry: Entry, book: PinBook, plant: Plant): Motor | undefined {
  const { id, origin, options } = entry;
  const points = plant.switches.get(id);
  if (points?.kind !== 'power') return entry.complain(`is for a ${points?.kind} switch, which takes no orders`);
  const machine = { type: 'motor', id, origin, unproven: true, throwMs: points.throwMs } as const;
  const paired = has(entry, 'normal', 'reverse');
  if (kind === 'stall') {
    if (!paired && !has(entry, 'pin')) return entry.complain('needs normal: and reverse:, or else one pin:');
    return { ...machine, kind, terminals: leads(entry, book, 'output', () => (paired ? false : undefined)) };
  }
  if (kind === 'coils') {
    if (!paired) return entry.complain('needs a pin for each coil: normal: and reverse:');
    const { pulse: pulseMs = PULSE_MS, recharge: rechargeMs = RECHARGE_MS } = options;
    return { ...machine, kind, pulseMs, rechargeMs, terminals: leads(entry, book, 'coil', () => false) };
  }
  const { normal_us: normalUs, reverse_us: reverseUs, sweep: sweepMs = Math.min(SWEEP_MS, points.throwMs) } = options;
  if (!has(entry, 'pin')) return entry.complain('has no pin; add pin:');
  if (normalUs === undefined || reverseUs === undefined || normalUs === reverseUs) {
    return entry.complain('needs two end points; start with normal_us: 1450, reverse_us: 1550 and widen them');
  }
  return { ...machine, kind, normalUs, reverseUs, sweepMs, terminals: leads(entry, book, 'servo', () => undefined) };
}
