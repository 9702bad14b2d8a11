/** What differs between stock Firmata and our sketch, once a line is open. */
import type { Levels } from '../device.ts';

export interface Dialect {
  /** Sets the pins up. Every input is then reported. */
  begin(): void;
  /** Asks for a sign of life. */
  beat(): void;
  write(outputs: Levels): void;
}

export interface Listener {
  /** No level where the line is out of reach. */
  level(line: string, level: number | undefined): void;
  alive(): void;
  notice(text: string): void;
  fail(reason: string): void;
}
