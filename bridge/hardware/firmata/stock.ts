/** Works the pins of a board that runs StandardFirmata. */
import type { Board } from '../wiring/model.ts';
import { pinNumber } from './arduinos.ts';
import type { Dialect, Listener } from './dialect.ts';
import { type FirmataLine, UPLOAD } from './line.ts';
import type { FirmataOptions } from './options.ts';

const [INPUT, OUTPUT, PULLUP] = [0, 1, 11];

/** It drives its pins low at boot, and holds them for ever when its host is gone: harmless only to a panel. */
export function whyNotStock({ options, wires }: Board<FirmataOptions>, { firmware }: FirmataLine): string | undefined {
  const vital = wires.find(
    ({ type, kind }) => type === 'motor' || type === 'head' || kind === 'lock' || kind === 's-light',
  );
  if (vital) return `${firmware} cannot make ${vital.kind} ${vital.id} safe when the computer is gone; ${UPLOAD}`;
  return options.chips?.[0] && `${firmware} cannot scan chip ${options.chips[0].id}; ${UPLOAD}`;
}

export function stockDialect(wired: Board<FirmataOptions>, { board, io }: FirmataLine, listener: Listener): Dialect {
  const pinOf = (name: string): number => pinNumber(wired.options.type, name);
  const lines = [...wired.lines.values()];
  const inputs = new Map(lines.filter(({ use }) => use === 'input').map((line) => [pinOf(line.name), line]));

  io.on('digital-read', ({ pin, value }: { pin: number; value: number }) => {
    const line = inputs.get(pin);
    // firmata-io writes a reading back with the port's outputs, and on a plain input that turns the pull-up on.
    if (!line?.pullUp) io.ports[pin >> 3] = (io.ports[pin >> 3] ?? 0) & ~(1 << (pin & 7));
    if (line) listener.level(line.name, value);
  });
  io.on('reportversion', () => listener.alive());

  return {
    begin() {
      for (const [pin, { pullUp }] of inputs) {
        const hasPullUp = io.pins[pin]?.supportedModes.includes(PULLUP);
        board.pinMode(pin, pullUp && hasPullUp ? PULLUP : INPUT);
        // Before Firmata 2.5, writing an input high is the way to its pull-up.
        if (pullUp && !hasPullUp) board.digitalWrite(pin, 1);
      }
      for (const { name, safe } of lines) {
        if (safe === undefined) continue;
        board.pinMode(pinOf(name), OUTPUT);
        board.digitalWrite(pinOf(name), safe);
      }
      const aPinOfEachPort = new Map([...inputs.keys()].map((pin) => [pin >> 3, pin]));
      for (const pin of aPinOfEachPort.values()) io.reportDigitalPin(pin, 1);
    },
    beat: () => io.reportVersion(() => undefined),
    write(outputs) {
      for (const [name, level] of outputs) board.digitalWrite(pinOf(name), level);
    },
  };
}
