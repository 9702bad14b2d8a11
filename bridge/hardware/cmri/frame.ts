/** C/MRI frames as bytes on the line: `FF FF 02`, 65 + address, a type, escaped data, `03`. */

const SYN = 0xff;
const STX = 0x02;
const ETX = 0x03;
const DLE = 0x10;
const FIRST_ADDRESS = 65;

export const LAST_ADDRESS = 127;

/** A SUSIC with 64 cards of 32 bits. */
export const MOST_DATA_BYTES = 256;

/** Initialise, transmit outputs, poll, and the reply to a poll. */
const TYPES = ['I', 'T', 'P', 'R'] as const;

export interface Frame {
  readonly address: number;
  readonly type: (typeof TYPES)[number];
  readonly data: readonly number[];
}

export function bytesOf({ address, type, data }: Frame): Buffer {
  const escaped = data.flatMap((byte) => (byte === STX || byte === ETX || byte === DLE ? [DLE, byte] : [byte]));
  return Buffer.from([SYN, SYN, STX, FIRST_ADDRESS + address, type.charCodeAt(0), ...escaped, ETX]);
}

/**
 * Finds frames in whatever the line brings.
 *
 * ArduinoCMRI leaves `02` bare in replies, so inside a frame even `FF FF 02` is data. A frame that was cut short
 * therefore swallows the next one, and comes out too long: the caller checks the length, and resets before each poll.
 */
export class FrameReader {
  #body: number[] | undefined;
  #afterSyn = false;
  #escaped = false;

  reset(): void {
    this.#body = undefined;
    this.#afterSyn = false;
    this.#escaped = false;
  }

  read(bytes: Iterable<number>): Frame[] {
    return [...bytes].flatMap((byte) => this.#take(byte) ?? []);
  }

  #take(byte: number): Frame | undefined {
    const body = this.#body;
    if (!body) {
      // One FF is enough: an RS-485 driver may clip the first while it turns round.
      if (byte === STX && this.#afterSyn) this.#body = [];
      this.#afterSyn = byte === SYN;
      return undefined;
    }
    if (this.#escaped || (byte !== DLE && byte !== ETX)) {
      this.#escaped = false;
      if (body.push(byte) > MOST_DATA_BYTES + 2) this.reset();
      return undefined;
    }
    this.#escaped = byte === DLE;
    if (this.#escaped) return undefined;
    this.reset();
    const [addressByte = 0, typeByte, ...data] = body;
    const address = addressByte - FIRST_ADDRESS;
    const type = TYPES.find((letter) => letter.charCodeAt(0) === typeByte);
    return type && address >= 0 && address <= LAST_ADDRESS ? { address, type, data } : undefined;
  }
}
