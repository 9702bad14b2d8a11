/** Hands out one board's lines to its wires, and catches a pin that is used twice or that the board lacks. */
import type { Problem } from '../../../engine/files/problem.ts';
import type { Origin } from '../../../engine/plant/model.ts';
import type { DeviceType } from '../device.ts';
import type { Line, Terminal, Use } from './model.ts';

/** Ladder steps nearer than this cannot be told apart with ordinary resistors. */
export const LEAST_STEP = 40;

export interface Claim {
  /** "lever 5", for messages. */
  readonly owner: string;
  readonly role: string;
  readonly typed: string;
  readonly use: Use;
  readonly activeLow: boolean;
  readonly pullUp: boolean;
  /** Whether an output is active when its host is gone; nothing where it must be left as it is. */
  readonly safelyActive?: boolean;
  readonly origin: Origin;
}

export class PinBook {
  readonly lines = new Map<string, Line>();
  readonly #holders = new Map<string, { owner: string; reading?: number }[]>();
  readonly #device: DeviceType;
  readonly #options: unknown;
  readonly #problems: Problem[];

  constructor(
    device: DeviceType,
    /** Nothing where the board's own keys were wrong, and so its pins cannot be judged. */
    options: unknown,
    problems: Problem[],
  ) {
    this.#device = device;
    this.#options = options;
    this.#problems = problems;
  }

  get closedIsLow(): boolean {
    return this.#device.closedIsLow;
  }

  claim({ role, typed, activeLow, safelyActive, origin, ...claim }: Claim): Terminal | undefined {
    const owner = role === 'pin' ? claim.owner : `${claim.owner} ${role}`;
    const refuse = (message: string): undefined =>
      void this.#problems.push({ origin, message: `${owner}: ${message}` });
    const [pin = '', ...step] = typed.split('=').map((part) => part.trim());
    const reading = step.length > 0 ? Number(step.join('=') || Number.NaN) : undefined;
    if (reading !== undefined && claim.use !== 'input') return refuse(`an output has no reading; write ${pin}`);
    if (reading !== undefined && !(Number.isInteger(reading) && reading >= 0 && reading <= 1023)) {
      return refuse(`a step of a resistor ladder is a reading from 0 to 1023, such as ${pin}=512`);
    }
    if (this.#options === undefined) return undefined;
    const use = reading === undefined ? claim.use : 'analog';
    const found = this.#device.line(this.#options, pin, use);
    if ('problem' in found) return refuse(found.problem);

    const { name } = found;
    const holders = this.#holders.get(name) ?? [];
    for (const other of holders) {
      if (reading === undefined || other.reading === undefined) {
        return refuse(`pin ${name} is used twice, here and by ${other.owner}; move one to a free pin`);
      }
      if (Math.abs(reading - other.reading) < LEAST_STEP) {
        return refuse(`${typed} is too near ${other.owner} at ${other.reading}; keep steps ${LEAST_STEP} apart`);
      }
    }
    this.#holders.set(name, [...holders, { owner, reading }]);
    const safe = safelyActive === undefined ? undefined : Number(safelyActive !== activeLow);
    this.lines.set(name, { name, use, pullUp: use === 'input' && claim.pullUp, safe });
    return { role, line: name, activeLow, reading, origin };
  }
}
