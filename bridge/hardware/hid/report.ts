/** Reads lines out of input reports, and tells the bytes that hold switches from those that wander. */

const AXIS_LOW = 0x40;
const AXIS_HIGH = 0xc0;

/** `in5.4` is bit 4 of byte 5. `in0.low` and `in0.high` are an axis at either end, as a joystick's switches put it. */
const INPUT_LINE = /^in(\d+)\.([0-7]|low|high)$/;

export interface Place {
  readonly byte: number;
  readonly part: string;
}

export function placeOf(line: string): Place {
  const [, byte, part = ''] = INPUT_LINE.exec(line) ?? [];
  return { byte: Number(byte), part };
}

export function levelIn(report: Uint8Array, { byte, part }: Place): number | undefined {
  const value = report[byte];
  if (value === undefined) return undefined;
  if (part === 'low') return Number(value < AXIS_LOW);
  if (part === 'high') return Number(value >= AXIS_HIGH);
  return (value >> Number(part)) & 1;
}

/** How long a device is watched, with hands off, before anything is learnt from it. */
export const CALM_MS = 1000;
/** A hand moves one contact, or two on a rotary switch; a number that steps from 7F to 80 moves eight bits. */
const MOST_BITS_BY_HAND = 3;
const MOST_CHANGES_A_SECOND = 16;

const bitsSet = (byte: number): number => byte.toString(2).replaceAll('0', '').length;

/** Finds the bytes that are axes, counters or clocks, so that learning does not take their bits for levers. */
export class Noise {
  readonly #bytes = new Set<number>();
  readonly #changesMs = new Map<number, number[]>();
  #last: Uint8Array | undefined;

  has(byte: number): boolean {
    return this.#bytes.has(byte);
  }

  watch(report: Uint8Array, nowMs: number, handsOff: boolean): void {
    report.forEach((value, byte) => {
      const moved = value ^ (this.#last?.[byte] ?? value);
      if (moved === 0 || this.has(byte)) return;
      const recent = [...(this.#changesMs.get(byte) ?? []).filter((atMs) => nowMs - atMs < 1000), nowMs];
      this.#changesMs.set(byte, recent);
      if (handsOff || bitsSet(moved) > MOST_BITS_BY_HAND || recent.length > MOST_CHANGES_A_SECOND)
        this.#bytes.add(byte);
    });
    this.#last = report;
  }
}
